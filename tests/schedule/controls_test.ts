import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, until } from "../support/helpers.ts";

function setUp() {
  const clock = new lib.ManualClock();
  const { errors, onError } = errorLog();
  const threadFactory = lib.Executors.virtualThreadFactory();
  const pool = lib.Executors.newScheduledThreadPool(1, {
    clock,
    onError,
    threadFactory,
  });
  const origin = clock.now();
  const times = [];
  return {
    clock,
    pool,
    errors,
    times,
    note: () => times.push(clock.now() - origin),
    [Symbol.asyncDispose]: () => pool.close(),
  };
}

Deno.test("jitter delays each run by less than its bound, and the delays do not add up", async () => {
  await using t = setUp();
  t.pool.scheduleAtFixedRate(t.note, 0, 100, { jitter: 50 });
  await t.clock.advance(1999);
  const delays = t.times.map((time, i) => time - 100 * i);
  assert.equal(delays.length, 20);
  assert(
    delays.every((delay) => delay >= 0 && delay <= 51) &&
      new Set(delays).size > 1,
  );
});

Deno.test("onResult hears each result, and its failure stops nothing", async () => {
  await using t = setUp();
  const results = [];
  const onResult = (count) =>
    results.push(count) === 1 && assert.fail("in onResult");
  const job = t.pool.scheduleWithFixedDelay(t.note, 10, 10, {
    onResult,
    key: "sweep",
  });
  await t.clock.advance(30);
  assert.deepEqual([results, t.errors.length, job.key], [
    [1, 2, 3],
    1,
    "sweep",
  ]);
});

Deno.test("runNow adds a run to a fixed rate, and brings a single run forward", async () => {
  await using t = setUp();
  const job = t.pool.scheduleAtFixedRate(t.note, 100, 100);
  await t.clock.advance(30);
  assert.deepEqual([job.runNow(), job.runNow()], [true, false]);
  await until(() => job.runCount === 1);
  await t.clock.advance(170);
  assert.deepEqual(t.times, [30, 100, 200]);
  const once = t.pool.schedule(() => "early", { hours: 1 });
  assert.deepEqual([once.runNow(), await once, once.runNow()], [
    true,
    "early",
    false,
  ]);
});

Deno.test("each run of a periodic task has its own attempts", async () => {
  await using t = setUp();
  const flaky = () =>
    t.note() % 2 ? Promise.reject(new Error("odd")) : undefined;
  const job = t.pool.scheduleAtFixedRate(flaky, 0, 100, {
    attempts: 2,
    backoff: 10,
  });
  await t.clock.advance(150);
  assert.deepEqual([t.times, job.runCount, t.errors], [
    [0, 10, 100, 110],
    2,
    [],
  ]);
});
