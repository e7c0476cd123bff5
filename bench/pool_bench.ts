// Two threads each, and every result checked. All pools share this process, so
// `deno task bench:report` gives the cleaner figures.

import process from "node:process";
import { ArrayBlockingQueue, ThreadPoolExecutor } from "../mod.ts";
import {
  type Batch,
  busyTasks,
  checkResult,
  runAtOnce,
  runInLoop,
  smallObjects,
  tinyTasks,
} from "./harness/batches.ts";
import { loadAdapter, type OpenPool, POOLS } from "./harness/contenders.ts";

const THREADS = 2;
const PASSES = { warmup: 1, n: 3 };
const WARM_UP_MS = 600;

const executors = await POOLS.executors();
const everyPool = Object.entries({
  executors,
  piscina: await POOLS.piscina(),
  postMessage: await POOLS.postMessage(),
});

/** Times one pass of `body` on a new pool, once others have warmed it up. */
function benchPool<T>(
  definition: Omit<Deno.BenchDefinition, "fn">,
  open: OpenPool,
  body: (pool: ReturnType<OpenPool>) => Promise<T>,
  check?: (results: T) => void,
): void {
  Deno.bench({ ...PASSES, ...definition }, async (timer) => {
    const pool = open(THREADS);
    try {
      const warmAt = performance.now() + WARM_UP_MS;
      while (performance.now() < warmAt) await body(pool);
      timer.start();
      const results = await body(pool);
      timer.end();
      check?.(results);
    } finally {
      await pool.close();
    }
  });
}

function benchBatch(
  definition: Omit<Deno.BenchDefinition, "fn">,
  open: OpenPool,
  batch: Batch,
): void {
  benchPool(definition, open, (pool) => runAtOnce(pool, batch), batch.check);
}

for (const [name, open] of everyPool) {
  const named = (group: string) => {
    return { name, group, baseline: name === "executors" };
  };
  benchBatch(named("20,000 tiny tasks at once"), open, tinyTasks());
  benchBatch(named("20,000 small objects in and out"), open, smallObjects());
  benchPool(named("5,000 round trips, one at a time"), open, async (pool) => {
    const increment = pool.caller("increment");
    for (let n = 0; n < 5000; n++) checkResult(await increment(n), n + 1);
  });
}

const adapt = await loadAdapter();
const queueBatch = tinyTasks(100_000);
for (const bounded of [false, true]) {
  const name = bounded ? "ArrayBlockingQueue" : "unbounded";
  const open = (corePoolSize: number) =>
    adapt(
      new ThreadPoolExecutor({
        corePoolSize,
        ...bounded && { workQueue: new ArrayBlockingQueue(100_000) },
      }),
    );
  const group = "100,000 tiny tasks by kind of queue";
  benchBatch({ name, group, baseline: !bounded }, open, queueBatch);
}

// A thread pays from the size at which the pool overtakes the loop.
for (const microseconds of [0.5, 1, 2, 5, 10, 100, 1000]) {
  const count = Math.min(20_000, 100_000 / microseconds);
  const batch = busyTasks(count, microseconds);
  const group = `${count.toLocaleString("en-US")} tasks of ${microseconds} µs`;
  const loop = { name: "plain loop", group, baseline: true };
  Deno.bench({ ...PASSES, ...loop }, (timer) => {
    timer.start();
    const results = runInLoop(batch);
    timer.end();
    batch.check(results);
  });
  for (
    const [name, open] of microseconds === 10 ? everyPool : [everyPool[0]!]
  ) {
    benchBatch({ name, group }, open, batch);
  }
}

// `Deno.bench` reports only time on the wall, so the idle CPU time is printed.
for (const [name, open] of everyPool) {
  const sleep = (ms: number) => new Promise((wake) => setTimeout(wake, ms));
  const pool = open(THREADS);
  await runAtOnce(pool, tinyTasks(100));
  await sleep(300);
  const before = process.cpuUsage();
  await sleep(500);
  const { user, system } = process.cpuUsage(before);
  await pool.close();
  console.log(
    `Idle, ${name}: ${((user + system) / 5000).toFixed(2)}% of a core`,
  );
}
