// The cost of a million long timers, and the lateness of short ones among
// 100,000 pending. Each trial has a process of its own.
//
//   deno run -A bench/timers_report.ts [cost | lateness]

import { Executors, type Future, type ThreadFactory } from "../mod.ts";

declare const gc: () => void;

const HOUR = 3_600_000;
const noop = () => {};
/** The date, to a microsecond. `performance.now` and `hrtime` differ from thread to thread. */
const stamp = () => Number(Temporal.Now.instant().epochNanoseconds) / 1e6;

interface Timers extends AsyncDisposable {
  set(delay: number): unknown;
  clear(timer: unknown): void;
  /** Resolves to the `stamp` at which the timer's code started. */
  fire(delay: number): PromiseLike<number>;
}

const CONTENDERS: Record<string, () => Timers | Promise<Timers>> = {
  setTimeout: () => ({
    set: (delay) => setTimeout(noop, delay),
    clear: (timer) => clearTimeout(timer as number),
    fire: (delay) =>
      new Promise((resolve) => setTimeout(() => resolve(stamp()), delay)),
    async [Symbol.asyncDispose]() {},
  }),
  workers: () => scheduled(Executors.defaultThreadFactory()),
  "virtual threads": () => scheduled(Executors.virtualThreadFactory()),
};

async function scheduled(threadFactory: ThreadFactory): Promise<Timers> {
  const pool = Executors.newScheduledThreadPool(1, { threadFactory });
  await pool.submit(stamp);
  return {
    set: (delay) => pool.schedule(noop, delay),
    clear: (future) => (future as Future<void>).cancel(),
    fire: (delay) => pool.schedule(stamp, delay),
    [Symbol.asyncDispose]: () => pool.close(),
  };
}

const TRIALS: Record<string, (timers: Timers) => object | Promise<object>> = {
  cost(timers) {
    const count = 1_000_000;
    const pending = new Array(count).fill(null);
    const heapBefore = heapUsed();
    const setMs = time(() => {
      for (let i = 0; i < count; i++) pending[i] = timers.set(HOUR + i);
    });
    const bytes = (heapUsed() - heapBefore) / count;
    const cancelMs = time(() => pending.forEach(timers.clear));
    return {
      "schedule ms": Math.round(setMs),
      "cancel ms": Math.round(cancelMs),
      "total ms": Math.round(setMs + cancelMs),
      "bytes each": Math.round(bytes),
    };
  },

  async lateness(timers) {
    const pending = Array.from(
      { length: 100_000 },
      (_, i) => timers.set(HOUR + i),
    );
    gc();
    const lateness = await Promise.all(
      Array.from({ length: 1000 }, async (_, i) => {
        const delay = 100 + 2 * i;
        const deadline = stamp() + delay;
        return await timers.fire(delay) - deadline;
      }),
    );
    pending.forEach(timers.clear);
    lateness.sort((a, b) => a - b);
    const at = (rank: number) => Number(lateness[rank]!.toFixed(2));
    return {
      "median ms": at(499),
      "99th percentile ms": at(989),
      "early of 1000": lateness.filter((ms) => ms < 0).length,
    };
  },
};

function heapUsed(): number {
  gc();
  return Deno.memoryUsage().heapUsed;
}

function time(body: () => void): number {
  const start = performance.now();
  body();
  return performance.now() - start;
}

async function inOwnProcess(trial: string, contender: string): Promise<object> {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      "--v8-flags=--expose-gc",
      import.meta.url,
      trial,
      contender,
    ],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`The ${trial} trial of ${contender} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

const [trial, contender] = Deno.args;
if (trial && !(trial in TRIALS)) {
  console.error(`The trial must be cost or lateness, received ${trial}`);
  Deno.exit(2);
} else if (contender) {
  await using timers = await CONTENDERS[contender]!();
  console.log(JSON.stringify(await TRIALS[trial!]!(timers)));
} else {
  for (const name of trial ? [trial] : Object.keys(TRIALS)) {
    const rows: Record<string, object> = {};
    for (const contender of Object.keys(CONTENDERS)) {
      rows[contender] = await inOwnProcess(name, contender);
    }
    console.table(rows);
  }
}
