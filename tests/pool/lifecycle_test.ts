import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import * as lib from "../../mod.ts";
import { errorLog, failure, Gate, turn } from "../support/helpers.ts";
import { ALL, SHARING, testOn } from "../support/kinds.ts";

const { Executors, FutureTask, task, ThreadPoolExecutor } = lib;

testOn(
  SHARING,
  "a pool passes through its run states, and calls its hooks in order",
  async ({ factory }) => {
    class Named extends FutureTask {}
    const log = [];
    class Traced extends ThreadPoolExecutor {
      newTaskFor(task) {
        return new Named(task);
      }
      beforeExecute(thread, future) {
        log.push(`before ${thread.name} ${future.state}`);
      }
      afterExecute = (future, error) =>
        log.push(`after ${future.state} ${error?.message}`);
      terminated() {
        log.push(`terminated ${this.runState}`);
      }
    }
    const pool = new Traced({
      corePoolSize: 1,
      threadFactory: factory({ name: "t" }),
    });
    const gates = [new Gate(), new Gate()];
    const futures = gates.map((gate) => pool.submit(gate.task));
    assert(futures[0] instanceof Named);
    assert.equal(
      Deno.inspect(pool),
      "Traced[RUNNING, pool size = 1, active threads = 1, queued tasks = 1, completed tasks = 0]",
    );
    pool.shutdown();
    assert.deepEqual([pool.runState, pool.isTerminating()], ["SHUTDOWN", true]);
    gates[0].open();
    await gates[1].started();
    pool.shutdownNow();
    pool.shutdown();
    assert.equal(pool.runState, "STOP");
    await failure(futures[1]);
    await pool.close();
    assert.deepEqual([pool.runState, pool.isTerminating()], [
      "TERMINATED",
      false,
    ]);
    assert.deepEqual(log, [
      "before t-1 NEW",
      "after NORMAL undefined",
      "before t-1 NEW",
      "after EXCEPTIONAL The task was interrupted",
      "terminated TIDYING",
    ]);
  },
);

testOn(
  ALL,
  "hooks and an onError that throw lose no task",
  async ({ factory }) => {
    class Broken extends ThreadPoolExecutor {
      beforeExecute() {
        throw new Error("before");
      }
      afterExecute() {
        return Promise.reject(new Error("after"));
      }
      terminated() {
        throw new Error("terminated");
      }
    }
    const seen = [];
    const { error } = console;
    console.error = () => {};
    try {
      const onError = (error) => {
        seen.push(error.message);
        throw error;
      };
      await using pool = new Broken({
        corePoolSize: 1,
        threadFactory: factory(),
        onError,
      });
      assert.deepEqual(
        await Promise.all([pool.submit(() => 1), pool.submit(() => 2)]),
        [1, 2],
      );
    } finally {
      console.error = error;
    }
    assert.deepEqual(seen.sort(), [
      "after",
      "after",
      "before",
      "before",
      "terminated",
    ]);
  },
);

testOn(
  SHARING,
  "a hook may cancel its task, submit more, or stop the pool",
  async ({ factory }) => {
    const { errors, onError } = errorLog();
    const actions = [];
    class Meddling extends ThreadPoolExecutor {
      beforeExecute(_thread, future) {
        actions.shift()?.(future);
      }
    }
    await using pool = new Meddling({
      corePoolSize: 1,
      threadFactory: factory(),
      onError,
    });
    let extra;
    actions.push(
      (future) => future.cancel(),
      () => extra = pool.submit(() => "extra"),
    );
    const [cancelled, kept] = [pool.submit(() => 1), pool.submit(() => 2)];
    assert.deepEqual([await kept, await extra, cancelled.isCancelled()], [
      2,
      "extra",
      true,
    ]);
    actions.push(() => pool.shutdownNow());
    assert.equal(pool.submit(() => 3).state, "CANCELLED");
    assert.deepEqual(errors, []);
  },
);

testOn(
  SHARING,
  "stats() is plain data with the counts, the threads and the timings",
  async ({ factory }) => {
    await using pool = new ThreadPoolExecutor({
      corePoolSize: 2,
      workQueue: new lib.ArrayBlockingQueue(1),
      rejectionPolicy: "discard",
      threadFactory: factory({ name: "t" }),
    });
    assert.deepEqual([pool.stats().utilization, pool.stats().runTime], [0, {
      p50: 0,
      p90: 0,
      p99: 0,
      max: 0,
    }]);
    const gate = new Gate();
    pool.execute(gate.task);
    const slow = pool.submit(task((ms, { sleep }) => sleep(ms), 30));
    const failing = pool.submit(() => {
      throw new Error();
    });
    pool.submit(() => {});
    await Promise.allSettled([slow, failing, gate.started()]);
    const stats = pool.stats();
    gate.open();

    assert.deepEqual(JSON.parse(JSON.stringify(stats)), stats);
    const { utilization, queueWait, runTime, ...counts } = stats;
    assert.deepEqual(counts, {
      runState: "RUNNING",
      poolSize: 2,
      activeCount: 1,
      largestPoolSize: 2,
      queueSize: 0,
      taskCount: 3,
      completedTaskCount: 2,
      rejectedCount: 1,
      failedCount: 1,
      cancelledCount: 1,
      threads: [
        { name: "t-1", state: "RUNNING", completedTaskCount: 0 },
        { name: "t-2", state: "IDLE", completedTaskCount: 2 },
      ],
    });
    assert(utilization > 0 && utilization <= 1);
    assert(
      runTime.max >= 30 && runTime.p99 >= 30 * 0.96 &&
        runTime.p50 <= runTime.p90,
    );
    assert(queueWait.max >= 28);
  },
);

Deno.test("percentiles are within 4% at any scale", async () => {
  const { Histogram } = await import("../../src/engine/metrics.ts");
  for (const scale of [1e-4, 1, 1e5]) {
    const histogram = new Histogram();
    for (let i = 1; i <= 1000; i++) histogram.record(i * scale);
    const found = histogram.percentiles();
    for (
      const [name, exact] of Object.entries({
        p50: 500,
        p90: 900,
        p99: 990,
        max: 1000,
      })
    ) {
      assert(
        Math.abs(found[name] / (exact * scale) - 1) < 0.04,
        `${name} at ${scale}`,
      );
    }
  }
});

Deno.test("close reads the timeout of any class of options, but not that of a listener's argument", async () => {
  class Settings {
    name = "app";
    timeout = 0;
  }
  const withTimeout = (object) => Object.assign(object, { timeout: 0 });
  const cases = [
    [true, new Settings()],
    [true, { timeout: -5 }],
    [true, Object.create({ timeout: 0 })],
    [true, withTimeout(Object.create(null))],
    [false, withTimeout(new Event("unload"))],
    [false, withTimeout(new Error())],
    [false, withTimeout(new EventEmitter())],
    [false, "SIGTERM"],
  ];
  for (const [isRead, argument] of cases) {
    const pool = Executors.newVirtualThreadPerTaskExecutor();
    const gate = new Gate();
    const outcome = pool.submit(gate.task).catch((error) => error.name);
    await gate.started();
    const closed = pool.close(argument);
    await turn();
    gate.open();
    assert.equal(await outcome, isRead ? "InterruptedError" : "opened");
    await closed;
  }
});
