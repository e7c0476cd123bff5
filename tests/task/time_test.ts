import assert from "node:assert/strict";
import { FutureTask, InterruptedError, TimeUnit } from "../../mod.ts";
import { startTimer } from "../../src/time/clock.ts";
import { toMillis } from "../../src/time/duration.ts";
import { failure } from "../support/helpers.ts";

const millis = (duration) => toMillis("wait", "delay", duration);

Deno.test("a duration is milliseconds, a Temporal.Duration or its fields", () => {
  assert.equal(millis(250), 250);
  assert.equal(millis({ seconds: 1.5 }), 1500);
  assert.equal(millis({ weeks: 1, days: 1, microseconds: 500 }), 691_200_000.5);
  assert.equal(millis(Temporal.Duration.from("PT1H2M3S")), 3_723_000);
  assert.equal(millis(Temporal.Duration.from("PT0S")), 0);
});

Deno.test("a wrong duration is refused, and named", () => {
  for (
    const wrong of [
      "5s",
      null,
      {},
      { second: 5 },
      { seconds: "5" },
      new Date(0),
    ]
  ) {
    assert.throws(() => millis(wrong), {
      name: "TypeError",
      message: /delay must be milli.*received/,
    });
  }
  for (
    const wrong of [
      NaN,
      { seconds: NaN },
      { months: 1 },
      Temporal.Duration.from("P1Y"),
    ]
  ) {
    assert.throws(() => millis(wrong), {
      name: "RangeError",
      message: /Cannot wait: delay.*received/,
    });
  }
});

Deno.test("TimeUnit converts as the JDK does, dropping remainders towards zero", () => {
  assert.deepEqual(TimeUnit.values().map(String), [
    "NANOSECONDS",
    "MICROSECONDS",
    "MILLISECONDS",
    "SECONDS",
    "MINUTES",
    "HOURS",
    "DAYS",
  ]);
  const { DAYS, MILLISECONDS, NANOSECONDS, SECONDS } = TimeUnit;
  assert.deepEqual(
    [
      "toNanos",
      "toMicros",
      "toMillis",
      "toSeconds",
      "toMinutes",
      "toHours",
      "toDays",
    ]
      .map((method) => DAYS[method](2)),
    [172_800e9, 172_800e6, 172_800e3, 172_800, 2880, 48, 2],
  );
  assert.equal(MILLISECONDS.toSeconds(999), 0);
  assert.equal(MILLISECONDS.toSeconds(-999), 0);
  assert.equal(MILLISECONDS.toSeconds(-1999), -1);
  assert.equal(SECONDS.convert(2_999_999_999, NANOSECONDS), 2);
  assert.equal(SECONDS.convert({ minutes: 2 }), 120);
  assert.equal(NANOSECONDS.convert({ nanoseconds: 7 }), 7);
  assert.throws(() => SECONDS.toMillis("1"), TypeError);
  assert.throws(() => SECONDS.toMillis(NaN), RangeError);
  assert.throws(
    () => SECONDS.convert(1, "days"),
    /unit must be a TimeUnit, received "days"/,
  );
});

Deno.test("TimeUnit.sleep is not early, and ends with its signal or its task", async () => {
  const start = performance.now();
  await TimeUnit.MICROSECONDS.sleep(5500);
  assert(performance.now() - start >= 5.5);

  const signal = AbortSignal.abort("enough");
  assert.equal(await failure(TimeUnit.DAYS.sleep(1, { signal })), "enough");

  let seen;
  const future = new FutureTask(() =>
    TimeUnit.DAYS.sleep(60).catch((e) => seen = e)
  );
  const running = future.run();
  future.cancel();
  await running;
  assert(seen instanceof InterruptedError);
});

Deno.test("a timer whose clock wakes it early waits out the rest", () => {
  let now = 0;
  const timers = [];
  const clock = {
    now: () => now,
    setTimer: (callback, ms) => (timers.push({ callback, ms }), () => {}),
  };
  let fired = 0;
  startTimer(clock, 10, () => fired++);
  now = 9;
  timers[0].callback();
  assert.deepEqual([fired, timers[1].ms], [0, 1]);
  now = 10;
  timers[1].callback();
  assert.deepEqual([fired, timers.length], [1, 2]);
});
