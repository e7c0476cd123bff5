import {
  Executors,
  type Future,
  type ThreadFactory,
} from "@concurrent/executors";
import { bytesUsed, percentile, scaled, times } from "../harness/measure.ts";
import { each, type Section } from "../harness/section.ts";

const HOUR = 3_600_000;
const noop = () => {};
/** The date, to a microsecond. `performance.now` and `hrtime` differ from thread to thread. */
const stamp = () => Number(Temporal.Now.instant().epochNanoseconds) / 1e6;

interface Timers {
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
  };
}

function time(body: () => void): number {
  const start = performance.now();
  body();
  return performance.now() - start;
}

function cost(timers: Timers): number[] {
  const count = scaled(1_000_000);
  const pending = new Array(count).fill(null);
  const before = bytesUsed();
  const setMs = time(() => {
    for (let i = 0; i < count; i++) pending[i] = timers.set(HOUR + i);
  });
  const bytes = (bytesUsed() - before) / count;
  const cancelMs = time(() => pending.forEach(timers.clear));
  return [setMs, cancelMs, bytes];
}

async function lateness(timers: Timers): Promise<number[]> {
  const pending = times(scaled(100_000), (i) => timers.set(HOUR + i));
  bytesUsed();
  const late = await Promise.all(times(scaled(1000), async (i) => {
    const delay = 100 + i;
    const deadline = stamp() + delay;
    return await timers.fire(delay) - deadline;
  }));
  pending.forEach(timers.clear);
  return [percentile(late, 50), percentile(late, 99)];
}

const contenders = (
  measure: (timers: Timers) => number[] | Promise<number[]>,
) =>
  each(Object.keys(CONTENDERS), async (name) => {
    const timers = await CONTENDERS[name]!();
    return async () => await measure(timers);
  });

export default {
  title: "Timers",
  conclusion: `A scheduled pool sets and cancels timers in bulk much faster than
    \`setTimeout\` does, and in less memory. Its timers are about as punctual.`,
  method:
    `The pools are scheduled pools of one thread, and every row is cold. Lateness
    runs from the deadline to the task's first line, for 1,000 timers while
    100,000 others are pending.`,
  trials: [{
    rows: [
      ["Schedule 1,000,000 long timers", "ms"],
      ["Cancel them", "ms"],
      ["A pending timer", "bytes"],
    ],
    contenders: contenders(cost),
    cold: true,
    rounds: 1,
  }, {
    rows: [["Lateness, median", "ms"], ["Lateness, 99th percentile", "ms"]],
    contenders: contenders(lateness),
    cold: true,
    rounds: 1,
  }],
} satisfies Section;
