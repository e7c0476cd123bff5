// User code and the runtime may call back into a pool at any point.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import {
  CEILING_MS,
  errorLog,
  failure,
  range,
  runProgram,
} from "../support/helpers.ts";
import { REMOTE } from "../support/kinds.ts";
import { testProgramOn } from "../support/programs.ts";

const { Executors, PriorityBlockingQueue, ThreadPoolExecutor } = lib;
const virtual = () => Executors.virtualThreadFactory();

// In a program of its own, as Deno runs microtasks only when it first loads a module.
testProgramOn(
  REMOTE,
  "a timer may start a program's first thread",
  `await using pool = Executors.newFixedThreadPool(1, { threadFactory: factory({ daemon: true }) });
  pool.pause();
  setTimeout(() => pool.resume());
  assert.equal(await pool.submit(() => 42), 42);`,
);

testProgramOn(
  REMOTE,
  "a microtask may stop a pool whose first thread is being started",
  `const pool = Executors.newFixedThreadPool(1, { threadFactory: factory({ daemon: true }) });
  const { promise, resolve } = Promise.withResolvers();
  setTimeout(() => {
    Promise.resolve().then(() => pool.shutdownNow());
    resolve({ future: pool.submit(() => 42) });
  });
  const { future } = await promise;
  await pool.close();
  assert(future.isCancelled());`,
);

Deno.test("a comparator may cancel and submit, and the queue stays in order", async () => {
  const ran = [];
  const ranks = new Map();
  const actions = [];
  const workQueue = new PriorityBlockingQueue((a, b) => {
    actions.shift()?.();
    return ranks.get(a.task) - ranks.get(b.task);
  });
  const pool = new ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue,
    threadFactory: virtual(),
  });
  const submit = (rank) => {
    const task = () => void ran.push(rank);
    ranks.set(task, rank);
    return pool.submit(task);
  };
  pool.pause();
  const futures = range(50).map((i) => submit(i * 7 % 50));
  const odd = futures.filter(({ task }) => ranks.get(task) % 2);
  actions.push(...odd.map((future) => () => future.cancel()), () => submit(25));
  pool.resume();
  await Promise.allSettled(futures);
  await pool.close();
  const even = range(25).map((i) => 2 * i);
  assert.deepEqual(ran, even.toSpliced(13, 0, 25));
});

Deno.test("a factory that shuts its pool down gets no task and no thread", async () => {
  const builtIn = virtual();
  const pool = Executors.newFixedThreadPool(2, { threadFactory: builtIn });
  await pool.submit(() => {});
  pool.threadFactory = {
    newThread: () => (pool.shutdown(), builtIn.newThread()),
  };
  assert.throws(() => pool.submit(() => {}), lib.RejectedExecutionError);
  await pool.close();
  assert.equal(pool.largestPoolSize, 1);
});

Deno.test("a factory that submits does not take its pool past the maximum", async () => {
  const builtIn = virtual();
  const inner = [];
  const newThread = () => {
    inner.push(pool.submit(() => 1));
    return builtIn.newThread();
  };
  const pool = Executors.newFixedThreadPool(2, {
    threadFactory: { newThread },
  });
  assert.equal(await pool.submit(() => 2), 2);
  assert.deepEqual(new Set(await Promise.all(inner)), new Set([1]));
  await pool.close();
  assert.equal(pool.largestPoolSize, 2);
});

Deno.test("a task that a hook submits while the only thread is replaced keeps its turn", async () => {
  const ran = [];
  class Pool extends ThreadPoolExecutor {
    afterExecute() {
      if (ran.length === 1) last = this.submit(() => ran.push("third"));
    }
  }
  let last;
  const threadFactory = Executors.virtualThreadFactory({ maxTasks: 1 });
  await using pool = new Pool({ corePoolSize: 1, threadFactory });
  pool.submit(() => ran.push("first"));
  await pool.submit(() => ran.push("second"));
  await last;
  assert.deepEqual(ran, ["first", "second", "third"]);
});

Deno.test("a map that its own toTask aborts leaves no task behind", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ onError });
  const stop = new AbortController();
  let ran = false;
  const toTask = () => (stop.abort(), () => ran = true);
  const results = pool.map([1], toTask, { signal: stop.signal });
  assert.equal((await failure(results.next())).name, "AbortError");
  await pool.close();
  assert.deepEqual({ ran, errors }, { ran: false, errors: [] });
});

Deno.test("a comparator's submit may take the thread that the outer one was to start", async () => {
  const builtIn = lib.Executors.defaultThreadFactory();
  let [declines, duringCompare] = [false, undefined];
  await using pool = new lib.ThreadPoolExecutor({
    corePoolSize: 2,
    threadFactory: { newThread: () => declines ? null : builtIn.newThread() },
    workQueue: new lib.PriorityBlockingQueue(() => {
      const call = duringCompare;
      duringCompare = undefined;
      call?.();
      return 0;
    }),
  });
  const latch = new lib.CountDownLatch(1);
  const submit = () => pool.submit(lib.task((latch) => latch.await(), latch));
  const futures = [submit()];
  declines = true;
  futures.push(submit(), submit());
  declines = false;
  duringCompare = () => futures.push(submit());
  try {
    futures.push(submit());
  } finally {
    latch.countDown();
  }
  assert.deepEqual([futures.length, pool.poolSize], [5, 2]);
  await Promise.all(futures);
});

Deno.test("a thread that is free gets its task, though a comparator has used the pool", async () => {
  let duringCompare;
  class Pool extends ThreadPoolExecutor {
    afterExecute() {
      duringCompare = () => this.resume();
      Array.from(this.queue);
      duringCompare = undefined;
    }
  }
  await using pool = new Pool({
    corePoolSize: 1,
    threadFactory: virtual(),
    workQueue: new PriorityBlockingQueue(() => (duringCompare?.(), 0)),
  });
  const futures = range(3).map((n) =>
    pool.submit(({ sleep }) => sleep(1).then(() => n))
  );
  assert.equal(await futures[2].get({ timeout: CEILING_MS }), 2);
});

// Deno loads its timers on first use, and runs pending microtasks as it does.
Deno.test("a program's first timer runs none of its microtasks, and keeps its deadline", async () => {
  const { stdout, stderr } = await runProgram(`
    const events = [];
    Promise.resolve().then(() => events.push("microtask"));
    new lib.FutureTask(() => {}).get({ timeout: 200 }).catch(() => events.push("timeout"));
    events.push("started");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 210);
    Promise.resolve().then(() => setTimeout(() => console.log(events.join()), 100));`);
  assert.equal(stdout.trim(), "started,microtask,timeout", stderr);
});
