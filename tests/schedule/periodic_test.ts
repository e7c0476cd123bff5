import assert from "node:assert/strict";
import { TimeoutError } from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { manualPool } from "./support.ts";

/** A task that notes its start, and then takes `ms`. */
const taking = (t, ms) => ({ sleep }) => (t.note(), sleep(ms));

Deno.test("a fixed rate counts from start to start", async () => {
  await using t = manualPool();
  const future = t.pool.scheduleAtFixedRate(taking(t, 3), 5, 10);
  await t.clock.advance(30);
  assert.deepEqual(t.times, [5, 15, 25]);
  assert.deepEqual([
    future.runCount,
    future.getDelay(),
    future.isPeriodic(),
    future.state,
  ], [3, 5, true, "NEW"]);
});

Deno.test("a fixed delay counts from when the run's promise settles", async () => {
  await using t = manualPool();
  t.pool.scheduleWithFixedDelay(taking(t, 3), 5, 10);
  await t.clock.advance(35);
  assert.deepEqual(t.times, [5, 18, 31]);
});

Deno.test("a fractional period does not drift", async () => {
  for (const [period, span, runs] of [[1000 / 60, 10_000, 600], [0.1, 3, 30]]) {
    await using t = manualPool();
    t.pool.scheduleAtFixedRate(t.note, 0, period);
    await t.clock.advance(span);
    assert.equal(t.times.length, runs + 1);
    assert(
      t.times.every((time, i) =>
        time >= i * period && time < i * period + 1e-9
      ),
    );
  }
});

Deno.test("when the clock jumps 10 periods, catch-up runs 10 times, and skip and fixed delay once", async () => {
  await using t = manualPool();
  const futures = [
    t.pool.scheduleAtFixedRate(t.note, 10, 10),
    t.pool.scheduleAtFixedRate(t.note, 10, 10, { missedRuns: "skip" }),
    t.pool.scheduleWithFixedDelay(t.note, 10, 10),
  ];
  await t.clock.jump(100);
  assert.deepEqual(futures.map((future) => future.runCount), [10, 1, 1]);
  await t.clock.jump(13);
  assert.deepEqual(futures.map((future) => future.getDelay()), [7, 7, 10]);
});

Deno.test("runs of 17 ms with a period of 10 never overlap on four threads", async () => {
  const starts = { "catch-up": [0, 17, 34, 51], skip: [0, 20, 40, 60] };
  for (const [missedRuns, expected] of Object.entries(starts)) {
    await using t = manualPool({ corePoolSize: 4 });
    t.pool.prestartAllCoreThreads();
    t.pool.scheduleAtFixedRate(taking(t, 17), 0, 10, { missedRuns });
    await t.clock.advance(60);
    assert.deepEqual(t.times, expected);
  }
});

Deno.test("a task that cancels itself in run 3 has no run 4, and leaves no timer", async () => {
  await using t = manualPool();
  const future = t.pool.scheduleAtFixedRate(
    () => {
      if (t.times.push(t.clock.now()) === 3) future.cancel();
    },
    10,
    10,
  );
  await t.clock.advance(30);
  assert.deepEqual([t.clock.timerCount, t.pool.scheduled()], [0, []]);
  await t.clock.advance(100);
  assert.deepEqual([t.times, future.runCount, t.errors], [[10, 20, 30], 3, []]);
});

Deno.test("a run that throws ends the task, and onError is told once", async () => {
  await using t = manualPool();
  const error = new Error("run 2");
  const future = t.pool.scheduleAtFixedRate(
    () => {
      if (t.times.push(t.clock.now()) === 2) throw error;
    },
    10,
    10,
  );
  await t.clock.advance(100);
  assert.deepEqual([t.times, t.errors, t.clock.timerCount], [
    [10, 20],
    [error],
    0,
  ]);
  assert.equal(t.futures[0], future);
  assert.equal(await failure(future), error);
});

Deno.test("with continueOnError each failure is reported, and the task goes on", async () => {
  await using t = manualPool();
  const fail = () => Promise.reject(t.clock.now());
  const future = t.pool.scheduleWithFixedDelay(fail, 10, 10, {
    continueOnError: true,
  });
  await t.clock.advance(30);
  assert.deepEqual([t.errors, future.state, t.pool.stats().failedCount], [
    [10, 20, 30],
    "NEW",
    3,
  ]);
});

Deno.test("onError can cancel a task that would have gone on", async () => {
  await using t = manualPool({ onError: (_, future) => future.cancel() });
  const future = t.pool.scheduleAtFixedRate(() => Promise.reject(), 1, 1, {
    continueOnError: true,
  });
  await t.clock.advance(5);
  assert.deepEqual(
    [future.isCancelled(), future.runCount, t.clock.timerCount],
    [true, 1, 0],
  );
});

Deno.test("the timeout applies to each run, and ends the task by default", async () => {
  await using t = manualPool();
  const future = t.pool.scheduleAtFixedRate(
    ({ sleep }) => sleep(t.times.push(t.clock.now()) < 3 ? 40 : 60),
    0,
    100,
    { timeout: 50 },
  );
  await t.clock.advance(1000);
  assert.deepEqual([t.times, t.errors.length], [[0, 100, 200], 1]);
  assert(future.exceptionNow() instanceof TimeoutError);
});

Deno.test("a timed-out run that carries on holds back the next, however long it takes", async () => {
  for (const overrun of [95, 5000]) {
    await using t = manualPool({ corePoolSize: 4 });
    const deaf = () => {
      const ms = t.times.push(t.clock.now()) === 1 ? overrun : 1;
      return new Promise((resolve) => t.clock.setTimer(resolve, ms));
    };
    t.pool.scheduleWithFixedDelay(deaf, 0, 10, {
      timeout: 5,
      continueOnError: true,
    });
    await t.clock.advance(overrun + 25);
    assert.deepEqual(t.times, [0, overrun + 10, overrun + 21]);
    assert.equal(
      t.errors.filter((error) => error instanceof TimeoutError).length,
      1,
    );
  }
});

Deno.test("a synchronous run that passes its timeout is reported once", async () => {
  await using t = manualPool();
  const slow = ({ signal }) => {
    t.clock.jump(8);
    t.times.push(signal.aborted);
    return new Promise((resolve) => t.clock.setTimer(resolve, 1));
  };
  t.pool.scheduleWithFixedDelay(slow, 1, 100, {
    timeout: 5,
    continueOnError: true,
  });
  await t.clock.advance(50);
  assert.deepEqual([t.times, t.errors.length], [[true], 1]);
});

Deno.test("scheduling a key again cancels and replaces the earlier task", async () => {
  await using t = manualPool();
  const first = t.pool.scheduleAtFixedRate(t.note, 10, 10, { key: "sync" });
  const other = t.pool.scheduleAtFixedRate(() => {}, 10, 10, { key: "other" });
  await t.clock.advance(10);
  const second = t.pool.scheduleWithFixedDelay(t.note, 7, 7, { key: "sync" });
  await t.clock.advance(15);
  const third = t.pool.scheduleOn(t.note, { nextRun: () => null }, {
    key: "sync",
  });
  assert.deepEqual(t.times, [10, 17, 24]);
  assert.deepEqual([first, second, third, other].map(({ state }) => state), [
    "INTERRUPTED",
    "INTERRUPTED",
    "NORMAL",
    "NEW",
  ]);
});

Deno.test("a call that throws does not replace the task with its key", async () => {
  await using t = manualPool();
  const key = "sync";
  const first = t.pool.scheduleAtFixedRate(t.note, 10, 10, { key });
  assert.throws(
    () => t.pool.scheduleAtFixedRate(t.note, 10, 10, { key, timeout: 0 }),
    RangeError,
  );
  assert.equal(first.state, "NEW");
});

Deno.test("afterExecute of one run comes before beforeExecute of the next", async () => {
  await using t = manualPool({ corePoolSize: 2 });
  const calls = [];
  t.pool.beforeExecute = () => calls.push("before");
  t.pool.afterExecute = () => calls.push("after");
  t.pool.scheduleAtFixedRate(t.note, 10, 10);
  await t.clock.jump(20);
  assert.deepEqual(calls, ["before", "after", "before", "after"]);
});

Deno.test("a task that is always behind does not starve the event loop", async () => {
  await using t = manualPool({ clock: undefined });
  const future = t.pool.scheduleAtFixedRate(() => {}, 0, 1e-6);
  await new Promise((resolve) => setTimeout(resolve, 5));
  assert(future.runCount > 0 && future.getDelay() < 0);
});
