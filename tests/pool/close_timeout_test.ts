// The timeout of `close` also bounds what threads do as they end.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, failure, turn, until } from "../support/helpers.ts";
import { ALL, FileGate, testOn } from "../support/kinds.ts";
import { serviceOver } from "../support/services.ts";

const { ManualClock, task } = lib;

/** Makes a value whose disposal never ends, and looks at no signal. */
const stuckValue = (gate) =>
  task((path) => ({
    [Symbol.asyncDispose]() {
      Deno.writeTextFileSync(`${path}.started`, "");
      return new Promise(() => {});
    },
  }), gate.path);

/** Lets time pass until the executor has closed. */
async function closeInTime(executor, clock, options) {
  let isClosed = false;
  const closed = executor.close(options).then(() => isClosed = true);
  await until(() => clock.advance(500).then(() => isClosed));
  await closed;
}

testOn(
  ALL,
  "a teardown that is running at the timeout is interrupted, even through a user's service",
  async ({ newPool, errors }) => {
    const [clock, teardown] = [new ManualClock(), new FileGate()];
    const pool = newPool(1, { teardown: teardown.task }, { clock });
    await pool.submit(() => {});
    const closed = serviceOver(pool).close({ timeout: 100 });
    await teardown.started();
    await clock.advance(100);
    await closed;
    assert.deepEqual([teardown.wasInterrupted, errors], [true, []]);
  },
);

testOn(
  ALL,
  "a teardown that starts after the timeout has a second, and shutdownNow alone does not limit it",
  async ({ newPool }) => {
    for (const hasTimeout of [true, false]) {
      const [clock, teardown] = [new ManualClock(), new FileGate()];
      const pool = newPool(1, { teardown: teardown.task }, { clock });
      const gate = new FileGate();
      pool.submit(gate.task).catch(() => {});
      await gate.started();
      if (!hasTimeout) pool.shutdownNow();
      const closed = pool.close(hasTimeout ? { timeout: 0 } : {});
      await teardown.started();
      await clock.advance(999);
      assert.equal(teardown.wasInterrupted, false);
      await clock.advance(1);
      if (!hasTimeout) teardown.open();
      await closed;
      assert.equal(teardown.wasInterrupted, hasTimeout);
    }
  },
);

for (const isDisposed of [true, false]) {
  const when = isDisposed ? "before the shutdown" : "by the shutdown";
  testOn(
    ALL.filter((kind) => kind !== "virtual"),
    `a thread that can be killed is, if a disposal that was begun ${when} is stuck`,
    async ({ newPool }) => {
      const [clock, disposal] = [new ManualClock(), new FileGate()];
      const pool = newPool(1, { killAfter: 100 }, { clock });
      const kept = pool.keep(stuckValue(disposal));
      await kept.whenReady();
      if (isDisposed) kept[Symbol.dispose]();
      else pool.shutdown();
      await disposal.started();
      await closeInTime(pool, clock, { timeout: 100 });
      assert(pool.isTerminated());
      kept[Symbol.dispose]();
    },
  );
}

Deno.test("a pool waits for a task that runs on its caller, makes its attempts, and interrupts it at the timeout", async () => {
  const newPool = () => {
    const pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.SynchronousQueue(),
      rejectionPolicy: "caller-runs",
      threadFactory: lib.Executors.virtualThreadFactory(),
    });
    pool.execute(() => {});
    return pool;
  };

  const [patient, threads] = [newPool(), []];
  const retried = patient.submit(async ({ threadName }) => {
    await turn();
    assert(threads.push(threadName) === 2);
  }, { attempts: 2 });
  await patient.close();
  assert.deepEqual([retried.state, threads[0]], ["NORMAL", "main"]);

  const hurried = newPool();
  const endless = failure(hurried.submit(({ sleep }) => sleep({ hours: 1 })));
  await hurried.close({ timeout: 0 });
  assert(await endless instanceof lib.InterruptedError);
});

Deno.test("the interrupts of several forks and of several disposals are not reported", async () => {
  const { errors, onError } = errorLog();
  const threadFactory = lib.Executors.virtualThreadFactory();
  const sleeps = () => lib.currentTask().sleep({ hours: 1 });

  const busy = lib.Executors.newFixedThreadPool(3, { threadFactory, onError });
  await using scope = lib.StructuredTaskScope.open(busy, {
    joiner: "any-successful",
  });
  const gates = [1, 2, 3].map(() => new FileGate());
  for (const gate of gates) scope.fork(gate.task);
  const joined = failure(scope.join());
  for (const gate of gates) await gate.started();
  await busy.close({ timeout: 0 });
  await joined;

  const keeping = lib.Executors.newFixedThreadPool(1, {
    threadFactory,
    onError,
  });
  const disposing = Promise.withResolvers();
  const make = () => ({
    [Symbol.asyncDispose]: () => (disposing.resolve(), sleeps()),
  });
  using _first = keeping.keep(make);
  using _second = keeping.keep(make);
  keeping.shutdown();
  await disposing.promise;
  await keeping.close({ timeout: 0 });
  assert.deepEqual(errors, []);
});
