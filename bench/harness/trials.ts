// The measurements. Each runs in a process of its own, the same for every pool.

import process from "node:process";
import {
  type Batch,
  busyTasks,
  checkResult,
  maps,
  runAtOnce,
  runInLoop,
  smallObjects,
  strings,
  tinyTasks,
} from "./batches.ts";
import type { Contender, OpenPool, Pool } from "./contenders.ts";
import { percentile } from "./statistics.ts";

export type Figures = Record<string, number>;
type Trial = (open: OpenPool, contender: Contender) => Promise<Figures>;

/** Does some work and checks it. Gives the milliseconds that the work alone took. */
type Pass = () => Promise<number>;

const THREADS = 2;
/**
 * Warm-up and measurement each last for whole passes, and at least this long.
 * On two cores, V8 is still compiling after half of it.
 */
export const PHASE_MS = 1000;
const WATCH_MS = 1000;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const collectGarbage = () => (globalThis as unknown as { gc(): void }).gc();

/** The mean time of a pass, so that the garbage it makes is paid for. */
async function phase(pass: Pass): Promise<number> {
  let total = 0;
  let passes = 0;
  for (; total < PHASE_MS; passes++) total += await pass();
  return total / passes;
}

async function warmRate(tasks: number, pass: Pass): Promise<number> {
  await phase(pass);
  return tasks * 1000 / await phase(pass);
}

function passOf(batch: Batch, run: () => unknown[] | Promise<unknown[]>): Pass {
  return async () => {
    const start = performance.now();
    const results = await run();
    const elapsed = performance.now() - start;
    batch.check(results);
    return elapsed;
  };
}

function batchRate(pool: Pool, batch: Batch): Promise<number> {
  const pass = passOf(batch, () => runAtOnce(pool, batch));
  return warmRate(batch.inputs.length, pass);
}

function throughput(makeBatch: () => Batch, threads = THREADS): Trial {
  return async (open) => {
    const batch = makeBatch();
    return { rate: await batchRate(await started(open, threads), batch) };
  };
}

/** The first batch of a process, which pays for starting the threads and for compiling. */
const coldBatch: Trial = async (open) => {
  const batch = tinyTasks();
  const ms = await passOf(batch, () => runAtOnce(open(THREADS), batch))();
  return { rate: batch.inputs.length * 1000 / ms };
};

/** A pool whose threads have all run a task. */
async function started(open: OpenPool, threads = THREADS): Promise<Pool> {
  const pool = open(threads);
  const release = await occupy(pool, threads);
  await release();
  return pool;
}

/** Keeps every thread busy until the returned function is called. */
async function occupy(pool: Pool, threads: number) {
  const gate = new Int32Array(new SharedArrayBuffer(8));
  const hold = pool.caller("hold");
  const holding = Promise.all(
    Array.from({ length: threads }, () => hold(gate)),
  );
  while (Atomics.load(gate, 1) < threads) await sleep(1);
  return () => {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    return holding;
  };
}

function speedup(count: number, microseconds: number): Trial {
  return async (open) => {
    const batch = busyTasks(count, microseconds);
    // The loop runs before there is a pool that could disturb it.
    // Its fastest pass counts: V8 makes it a third slower by inlining the task.
    const loop = passOf(batch, () => runInLoop(batch));
    let loopMs = Infinity;
    await phase(async () => {
      const ms = await loop();
      loopMs = Math.min(loopMs, ms);
      return ms;
    });
    const rate = await batchRate(await started(open), batch);
    return { speedup: rate / (count * 1000 / loopMs) };
  };
}

/**
 * Four buffers of 1 MB go to a thread and back, over and over. They go bare: in
 * a `Uint8Array`, piscina and workerpool take tenths of a second a trip on Deno.
 */
function buffers(sender: (pool: Pool) => Pool["move"], moves: boolean): Trial {
  const [inFlight, trips] = [4, 25];
  return async (open) => {
    const send = sender(await started(open));
    const shuttle = async () => {
      let { buffer } = new Uint8Array(2 ** 20).fill(1);
      for (let trip = 1; trip <= trips; trip++) {
        const sent = buffer;
        buffer = await send(sent) as ArrayBuffer;
        const bytes = new Uint8Array(buffer);
        checkResult(sent.detached, moves);
        checkResult(bytes[0]! + bytes[2 ** 20 - 1]!, 2 + 2 * trip);
      }
    };
    const rate = await warmRate(inFlight * trips, async () => {
      const start = performance.now();
      await Promise.all(Array.from({ length: inFlight }, shuttle));
      return performance.now() - start;
    });
    return { rate };
  };
}

const roundTrip: Trial = async (open) => {
  const increment = (await started(open)).caller("increment");
  const micros: number[] = [];
  const pass = async () => {
    const begin = performance.now();
    for (let n = 0; n < 5000; n++) {
      const start = performance.now();
      const result = await increment(n);
      micros.push((performance.now() - start) * 1000);
      checkResult(result, n + 1);
    }
    return performance.now() - begin;
  };
  await phase(pass);
  micros.length = 0;
  await phase(pass);
  return { median: percentile(micros, 50), p99: percentile(micros, 99) };
};

/** The library is already imported. The thread and its task module are not. */
const firstResult: Trial = async (open) => {
  const start = performance.now();
  const result = await open(THREADS).caller("increment")(1);
  const ms = performance.now() - start;
  checkResult(result, 2);
  return { ms };
};

/** The CPU time of the whole process during `body`, in percent of one core. */
async function cpuPercent(body: () => Promise<unknown>): Promise<number> {
  const [before, start] = [process.cpuUsage(), performance.now()];
  await body();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / (performance.now() - start) * 100;
}

const cpu: Trial = async (open) => {
  const increment = (await started(open)).caller("increment");
  for (let n = 0; n < 5000; n++) checkResult(await increment(n), n + 1);
  await sleep(PHASE_MS);
  const idle = await cpuPercent(() => sleep(WATCH_MS));
  const trickle = await cpuPercent(async () => {
    for (let n = 0; n < WATCH_MS / 10; n++) {
      const [result] = await Promise.all([increment(n), sleep(10)]);
      checkResult(result, n + 1);
    }
  });
  return { idle, trickle };
};

/** A 1 ms timer runs over and over, while 1,000 tiny tasks are kept in flight. */
const timers: Trial = async (open) => {
  const increment = (await started(open)).caller("increment");
  // The producers watch the time themselves, in case the timers are starved.
  const warmAt = performance.now() + PHASE_MS;
  const endAt = warmAt + WATCH_MS;
  const late: number[] = [];
  const watch = async () => {
    for (let start; (start = performance.now()) < endAt;) {
      await sleep(1);
      const now = performance.now();
      if (now > warmAt) late.push(Math.max(0, now - start - 1));
    }
  };
  const produce = async () => {
    for (let n = 0; performance.now() < endAt; n++) {
      checkResult(await increment(n), n + 1);
    }
  };
  await Promise.all([watch(), ...Array.from({ length: 1000 }, produce)]);
  return { p99: percentile(late, 99) };
};

/** How much the heap and external memory grow for each value that is kept. */
function bytesEach<T>(count: number, make: (index: number) => T) {
  const used = () => {
    collectGarbage();
    collectGarbage();
    const { heapUsed, external } = Deno.memoryUsage();
    return heapUsed + external;
  };
  const kept = new Array<T | null>(count).fill(null);
  const before = used();
  for (let index = 0; index < count; index++) kept[index] = make(index);
  return { bytes: (used() - before) / count, kept: kept as T[] };
}

/** A million tasks would take each peer minutes, so they queue fewer. */
export const PEER_QUEUE_LENGTH = 20_000;

const memory: Trial = async (open, contender) => {
  const count = contender === "executors" ? 1_000_000 : PEER_QUEUE_LENGTH;
  const pool = await started(open);
  const increment = pool.caller("increment");
  const release = await occupy(pool, THREADS);
  const { bytes: whole, kept } = bytesEach(count, increment);
  const argumentArrays = bytesEach(count, (...args) => args).bytes;
  await release();
  tinyTasks(count).check(await Promise.all(kept));
  return { whole, beyondArguments: whole - argumentArrays };
};

const longQueue: Trial = async (open) => {
  const pool = await started(open);
  const short = await batchRate(pool, tinyTasks(100_000));
  const batch = tinyTasks(1_000_000);
  const long = 1e9 / await phase(passOf(batch, () => runAtOnce(pool, batch)));
  return { short, long };
};

export const TRIALS = {
  tiny: throughput(tinyTasks),
  cold: coldBatch,
  object: throughput(smallObjects),
  latency: roundTrip,
  "10us": speedup(10_000, 10),
  "1ms": speedup(300, 1000),
  string1k: throughput(() => strings(5000, 1024)),
  string64k: throughput(() => strings(500, 65_536)),
  copy: buffers((pool) => pool.caller("stamp"), false),
  transfer: buffers((pool) => pool.move, true),
  map: throughput(() => maps(2000, 100)),
  start: firstResult,
  eight: throughput(tinyTasks, 8),
  cpu,
  timers,
  memory,
  million: longQueue,
} satisfies Record<string, Trial>;

export type TrialName = keyof typeof TRIALS;
