// What every ExecutorService promises, on every kind of thread.

import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import * as lib from "../../mod.ts";
import { errorLog, failure, until } from "../support/helpers.ts";
import { FileGate, KINDS } from "../support/kinds.ts";
import { serviceOver } from "../support/services.ts";
import { kindsWith } from "../support/supported.ts";

const { Executors, task } = lib;

/** Each makes an executor that runs at most the given number of tasks at once. */
const EXECUTORS = {
  fixed: [2, (options) => Executors.newFixedThreadPool(2, options)],
  single: [1, Executors.newSingleThreadExecutor],
  cached: [
    2,
    (options) => Executors.newCachedThreadPool({ maxThreads: 2, ...options }),
  ],
  "thread per task": [
    2,
    (options) =>
      Executors.newThreadPerTaskExecutor({ maxThreads: 2, ...options }),
  ],
  priority: [
    2,
    (options) =>
      new lib.ThreadPoolExecutor({
        corePoolSize: 2,
        workQueue: new lib.PriorityBlockingQueue(),
        ...options,
      }),
  ],
  scheduled: [2, (options) => Executors.newScheduledThreadPool(2, options)],
  "work-stealing": [2, (options) => Executors.newWorkStealingPool(2, options)],
};

/** Each puts an executor in front of a pool of two threads. A limiter gives the rest of a service to a wrapper that has only `execute`. */
const WRAPPERS = {
  limited: [2, (pool) => Executors.limitedExecutor(pool, { concurrency: 2 })],
  serial: [
    1,
    (pool) => Executors.limitedExecutor(new lib.SerialExecutor(pool)),
  ],
  delayed: [
    2,
    (pool) =>
      Executors.limitedExecutor(lib.CompletableFuture.delayedExecutor(1, pool)),
  ],
  unconfigurable: [2, Executors.unconfigurableExecutorService],
  "user's own": [2, serviceOver],
};

const double = (n) => task((n) => n * 2, n);
const throwing = (message) =>
  task((message) => {
    throw new RangeError(message);
  }, message);

/** Fills every thread with a gate. */
async function occupy({ executor, width }) {
  const gates = Array.from({ length: width }, () => new FileGate());
  const futures = gates.map((gate) => executor.submit(gate.task));
  for (const gate of gates) await gate.started();
  return { gates, futures, open: () => gates.forEach((gate) => gate.open()) };
}

/** These run in order on one executor, which the last one shuts down. */
const CONTRACT = {
  async "submit gives the result, or the task's own error"({ executor }) {
    assert.equal(await executor.submit(double(21)), 42);
    const error = await failure(executor.submit(throwing("no")));
    assert.deepEqual([error.constructor, error.message], [RangeError, "no"]);
  },

  "awaitTermination refuses Java's unit"({ executor }) {
    const java = () => executor.awaitTermination(5, lib.TimeUnit.SECONDS);
    assert.throws(java, /\{ seconds: 5 \}/);
  },

  async "execute runs a given future, and reports a plain task's failure"(
    { executor, errors },
  ) {
    const future = new lib.FutureTask(double(2));
    executor.execute(future);
    executor.execute(throwing("unwatched"));
    assert.equal(await future, 4);
    await until(() => errors.length > 0);
    assert.deepEqual(errors.splice(0).map((error) => error.message), [
      "unwatched",
    ]);
  },

  async "a cancelled task never starts, and a running one is interrupted"(
    setting,
  ) {
    const { gates, futures } = await occupy(setting);
    const never = new FileGate();
    const [cancelled, kept] = [never.task, double(1)].map((task) =>
      setting.executor.submit(task)
    );
    assert(cancelled.cancel(false));
    for (const future of futures) assert(future.cancel(true));
    for (const gate of gates) await gate.interrupted();
    assert.equal(await kept, 2);
    assert(!never.hasStarted);
  },

  async "a timeout fails its task"({ executor }) {
    const future = executor.submit(({ sleep }) => sleep(Infinity), {
      timeout: 5,
    });
    assert(await failure(future) instanceof lib.TimeoutError);
  },

  async "a task that fails is tried again, until it is cancelled"(
    { executor, errors },
  ) {
    let runs = 0;
    const flaky = task(async (count) => {
      if (await count() % 3 !== 0) throw new RangeError("not yet");
    }, lib.callback(() => ++runs));
    await executor.submit(flaky, { attempts: 3 });
    assert.equal(runs, 3);

    const failed = Promise.withResolvers();
    const future = executor.submit(flaky, {
      attempts: 3,
      backoff: { hours: 1 },
      retryIf: () => (failed.resolve(), true),
    });
    await failed.promise;
    assert(future.cancel());
    await future.whenStopped();
    assert.deepEqual(errors.splice(0).map(String), ["RangeError: not yet"]);
  },

  async "the caller's async context reaches onProgress and the code after await"(
    { executor },
  ) {
    const storage = new AsyncLocalStorage();
    const seen = await Promise.all(
      ["a", "b"].map((id) =>
        storage.run(id, async () => {
          let inProgress;
          await executor.submit(({ report }) => report(), {
            onProgress: () => inProgress = storage.getStore(),
          });
          return [inProgress, storage.getStore()];
        })
      ),
    );
    assert.deepEqual(seen, [["a", "a"], ["b", "b"]]);
  },

  async "invokeAll gives every future, done and in order"({ executor }) {
    const futures = await executor.invokeAll([double(1), throwing("no")]);
    assert.deepEqual([
      futures[0].resultNow(),
      futures[1].exceptionNow().message,
    ], [2, "no"]);
  },

  async "invokeAny gives the first success"({ executor }) {
    assert.equal(await executor.invokeAny([throwing("no"), double(4)]), 8);
  },

  async "map yields results in order"({ executor }) {
    assert.deepEqual(await Array.fromAsync(executor.map([1, 2, 3], double)), [
      2,
      4,
      6,
    ]);
  },

  async "map moves what transfer names, and times each task"({ executor }) {
    const bytes = new Uint8Array(3);
    const lengths = executor.map([bytes], (b) => task((b) => b.length, b), {
      transfer: (b) => [b.buffer],
    });
    assert.deepEqual([await Array.fromAsync(lengths), bytes.length], [[3], 0]);
    const endless = () => ({ sleep }) => sleep(Infinity);
    const results = executor.map([1], endless, { timeout: 5 });
    assert(await failure(Array.fromAsync(results)) instanceof lib.TimeoutError);
  },

  async "bind submits a module's functions"({ executor }) {
    const path = executor.bind(lib.taskModule("node:path/posix"));
    const future = path.join("a", "b");
    assert.deepEqual([await future, future.state], ["a/b", "NORMAL"]);
  },

  async "stream gives the values, and then the failure"({ executor }) {
    const values = [];
    const stream = executor.stream(function* () {
      for (let i = 0; i < 5; i++) yield { i };
      throw new RangeError("last");
    }, { highWaterMark: 2 });
    const error = await failure(async () => {
      for await (const { i } of stream) values.push(i);
    });
    assert.deepEqual([values, error.message], [[0, 1, 2, 3, 4], "last"]);
  },

  async "a callback answers, or throws, in the task"({ executor }) {
    const half = lib.callback((n) => {
      if (n % 2) throw new RangeError("odd");
      return n / 2;
    });
    const both = task(
      async ({ half }) => [await half(8), await half(1).catch((e) => e.name)],
      { half },
    );
    assert.deepEqual(await executor.submit(both), [4, "RangeError"]);
  },

  async "tasks with one affinity run in turn, or are refused with the reason"(
    { executor },
  ) {
    const log = [];
    const note = lib.callback((event) => log.push(event));
    const submit = (id) =>
      executor.submit(
        task(
          async (note, id) => {
            await note(`start ${id}`);
            await note(`end ${id}`);
          },
          note,
          id,
        ),
        { affinity: "key" },
      );
    if (executor instanceof lib.ForkJoinPool) {
      return assert.throws(() => submit(1), /affinity.*work-stealing/);
    }
    await Promise.all([1, 2].map(submit));
    assert.deepEqual(log, ["start 1", "end 1", "start 2", "end 2"]);
  },

  async "broadcast runs once on each thread, where there is one"({ executor }) {
    if (!executor.broadcast) return;
    const names = await executor.broadcast(({ threadName }) => threadName);
    assert.equal(names.length, executor.poolSize);
    assert(names.length >= (executor.corePoolSize ?? executor.parallelism));
  },

  async "shutdown lets accepted tasks finish, and shutdownNow stops them"(
    setting,
  ) {
    const { executor } = setting;
    const { gates, futures } = await occupy(setting);
    const next = new FileGate();
    const [afterShutdown, unstarted] = [next.task, double(1)].map((task) =>
      executor.submit(task)
    );
    executor.shutdown();
    assert.throws(() => executor.submit(double(1)), lib.RejectedExecutionError);
    gates[0].open();
    assert.equal(await futures.shift(), "opened");
    await next.started();
    assert.deepEqual([
      executor.isShutdown(),
      executor.isTerminated(),
      await executor.awaitTermination(1),
    ], [true, false, false]);

    const returned = executor.shutdownNow();
    assert.deepEqual([
      returned.length,
      returned[0] === unstarted,
      unstarted.state,
    ], [1, true, "CANCELLED"]);
    for (const future of [afterShutdown, ...futures]) {
      assert(await failure(future) instanceof lib.InterruptedError);
    }
    assert.equal(await executor.awaitTermination(), true);
    assert.deepEqual([executor.isTerminated(), executor.shutdownNow()], [
      true,
      [],
    ]);
  },
};

/** Defines the quick tests of the contract, or else the slow ones. */
export function testContract({ isSlow }) {
  for (const [name, [width, create]] of Object.entries(EXECUTORS)) {
    for (const [kind, factory] of Object.entries(KINDS)) {
      const mayRun = name !== "work-stealing" ||
        kindsWith("Work-stealing pools").includes(kind);
      if (!mayRun) continue;
      // A thread for each task is slow to start, unless it is a Web Worker or virtual.
      const startsMany = name === "thread per task" &&
        ["node worker", "subprocess"].includes(kind);
      if (startsMany !== isSlow) continue;
      Deno.test(`the ${name} executor keeps the contract (${kind})`, async (t) => {
        const { errors, onError } = errorLog();
        await using executor = create({ threadFactory: factory(), onError });
        await checkContract(t, { executor, width, errors });
      });
    }
  }

  for (const [name, [width, wrap]] of Object.entries(WRAPPERS)) {
    for (const [kind, factory] of Object.entries(KINDS)) {
      // A wrapper never sees a thread, so the quick suite has one near kind and one far.
      if (["virtual", "Web Worker"].includes(kind) === isSlow) continue;
      Deno.test(`the ${name} wrapper keeps the contract (${kind})`, async (t) => {
        const { errors, onError } = errorLog();
        const options = { threadFactory: factory(), onError };
        await using pool = Executors.newFixedThreadPool(2, options);
        await using executor = wrap(pool);
        await checkContract(t, { executor, width, errors });
      });
    }
  }
}

async function checkContract(t, setting) {
  for (const [rule, check] of Object.entries(CONTRACT)) {
    if (!await t.step(rule, () => check(setting))) break;
  }
  setting.executor.shutdownNow();
  assert.deepEqual(setting.errors, []);
}
