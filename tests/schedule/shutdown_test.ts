import assert from "node:assert/strict";
import {
  callback,
  Executors,
  RejectedExecutionError,
  task,
} from "../../mod.ts";
import { errorLog, failure, runProgram } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";
import { HOUR, manualPool } from "./support.ts";

Deno.test("after shutdown delayed tasks still run, and periodic ones stop", async () => {
  await using t = manualPool();
  const delayed = t.pool.schedule(t.note, 100);
  const periodic = t.pool.scheduleAtFixedRate(t.note, 10, 10);
  t.pool.shutdown();
  await t.clock.advance(99);
  assert.deepEqual([periodic.state, t.pool.runState], [
    "CANCELLED",
    "SHUTDOWN",
  ]);
  await t.clock.advance(1);
  assert.deepEqual([delayed.state, t.times, t.pool.runState], [
    "NORMAL",
    [100],
    "TERMINATED",
  ]);
});

Deno.test("shutdown lets a periodic run that has started finish", async () => {
  await using t = manualPool();
  t.pool.scheduleAtFixedRate(({ sleep }) => sleep(5).then(t.note), 10, 10);
  await t.clock.advance(12);
  t.pool.shutdown();
  await t.clock.advance(100);
  assert.deepEqual([t.times, t.pool.isTerminated()], [[15], true]);
});

for (const continueOnError of [false, true]) {
  Deno.test(`a periodic run that times out after shutdown is reported (continueOnError: ${continueOnError})`, async () => {
    await using t = manualPool();
    const options = { timeout: 5, continueOnError };
    const hang = ({ sleep }) => sleep(1000);
    const future = t.pool.scheduleAtFixedRate(hang, 10, 10, options);
    await t.clock.advance(12);
    t.pool.shutdown();
    await t.clock.advance(100);
    assert.deepEqual(t.errors.map(({ name }) => name), ["TimeoutError"]);
    assert.equal(future.state, continueOnError ? "CANCELLED" : "EXCEPTIONAL");
    assert(t.pool.isTerminated());
  });
}

Deno.test("shutdownNow after shutdown cancels the last run, and reports nothing", async () => {
  await using t = manualPool();
  const future = t.pool.scheduleAtFixedRate(({ sleep }) => sleep(50), 10, 10);
  await t.clock.advance(12);
  t.pool.shutdown();
  t.pool.shutdownNow();
  await t.pool.awaitTermination();
  assert.deepEqual([future.isCancelled(), t.errors], [true, []]);
});

testOn(
  ALL,
  "a periodic run that fails during close is reported",
  async ({ factory }) => {
    const { errors, onError } = errorLog();
    const threadFactory = factory();
    const pool = Executors.newScheduledThreadPool(1, {
      threadFactory,
      onError,
    });
    let closed;
    const startClosing = callback(() => {
      closed = pool.close();
    });
    const flush = task(async (startClosing) => {
      await startClosing();
      throw new Error("disk full");
    }, startClosing);
    const error = await failure(pool.scheduleAtFixedRate(flush, 0, HOUR));
    await closed;
    assert.equal(error.message, "disk full");
    assert.deepEqual(errors, [error]);
  },
);

Deno.test("cancelling the last delayed task lets a shut-down pool terminate", async () => {
  await using t = manualPool({ corePoolSize: 0 });
  const future = t.pool.schedule(t.note, 100);
  const closed = t.pool.close();
  await t.clock.advance(1);
  future.cancel();
  await closed;
  assert.equal(t.clock.timerCount, 0);
});

Deno.test("without the delayed-task policy, shutdown cancels only what is not yet due", async () => {
  await using t = manualPool({
    executeExistingDelayedTasksAfterShutdownPolicy: false,
  });
  const futures = [t.pool.schedule(t.note, 10), t.pool.schedule(t.note, 11)];
  const jumped = t.clock.jump(10);
  await t.pool.close();
  await jumped;
  assert.deepEqual(futures.map(({ state }) => state), ["NORMAL", "CANCELLED"]);
});

Deno.test("with the periodic-task policy, runs go on after shutdown until it is turned off", async () => {
  await using t = manualPool();
  t.pool.continueExistingPeriodicTasksAfterShutdownPolicy = true;
  const periodic = t.pool.scheduleAtFixedRate(t.note, 10, 10);
  const delayed = t.pool.schedule(t.note, 100);
  t.pool.shutdown();
  t.pool.executeExistingDelayedTasksAfterShutdownPolicy = false;
  await t.clock.advance(30);
  assert.deepEqual([t.times, delayed.state], [[10, 20, 30], "CANCELLED"]);
  t.pool.continueExistingPeriodicTasksAfterShutdownPolicy = false;
  assert(await t.pool.awaitTermination() && periodic.isCancelled());
});

Deno.test("shutdownNow returns the waiting tasks, and cancels a running periodic one without an error", async () => {
  await using t = manualPool({
    continueExistingPeriodicTasksAfterShutdownPolicy: true,
  });
  const running = t.pool.scheduleAtFixedRate(({ sleep }) => sleep(50), 0, 100);
  const late = t.pool.schedule(t.note, 100);
  const periodic = t.pool.scheduleAtFixedRate(t.note, 50, 50);
  const queued = t.pool.schedule(t.note, 5);
  await t.clock.advance(10);
  const returned = t.pool.shutdownNow();
  await t.pool.awaitTermination();
  assert.deepEqual(
    returned.map((future) => [queued, periodic, late].indexOf(future)),
    [0, 1, 2],
  );
  assert([running, ...returned].every((future) => future.isCancelled()));
  assert.deepEqual([t.times, t.errors, t.clock.timerCount], [[], [], 0]);
});

Deno.test("scheduling after shutdown goes to the rejection policy", async () => {
  await using t = manualPool();
  t.pool.shutdown();
  const buffer = new ArrayBuffer(8);
  const calls = [
    () => t.pool.schedule(task(t.note, buffer), 5, { transfer: [buffer] }),
    () => t.pool.scheduleAtFixedRate(t.note, 5, 5),
  ];
  for (const call of calls) assert.throws(call, RejectedExecutionError);
  assert.equal(buffer.detached, false);
  const delays = [];
  t.pool.rejectionPolicy = (
    future,
  ) => (delays.push(future.getDelay()), future.cancel());
  for (const call of calls) assert(call().isCancelled());
  assert.deepEqual([delays, t.pool.stats().rejectedCount], [[5, 5], 4]);
});

Deno.test("pending tasks keep a program alive, unless their threads are daemons and no one awaits them", async () => {
  const results = await Promise.all([
    `const pool = lib.Executors.newScheduledThreadPool(1, { threadFactory: lib.Executors.virtualThreadFactory() });
     pool.schedule(() => console.log("ran"), 50);`,
    `const pool = lib.Executors.newScheduledThreadPool(1, { threadFactory: lib.Executors.defaultThreadFactory({ daemon: true }) });
     pool.scheduleAtFixedRate(() => {}, 0, 200);
     pool.schedule(() => console.log("never"), { hours: 1 });
     console.log(await pool.schedule(() => "ran", 50));`,
  ].map((source) => runProgram(source)));
  for (const result of results) {
    assert.deepEqual(result, { code: 0, stdout: "ran", stderr: "" });
  }
});
