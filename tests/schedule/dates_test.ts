import assert from "node:assert/strict";
import { Cron } from "croner";
import { Cron as Cron9 } from "croner-9";
import { Cron as Cron10 } from "croner-10";
import { turn } from "../support/helpers.ts";
import { DAY, HOUR, manualPool, MINUTE, SECOND } from "./support.ts";

const start = new Date("2030-01-01T00:00:00Z");
const after = (ms) => new Date(start.getTime() + ms);
const hourly = {
  nextRun: (date) => new Date((Math.floor(date / HOUR) + 1) * HOUR),
};

/** The minutes in UTC at which a New York cron pattern runs. */
async function cronRuns(pattern, from, duration) {
  await using t = manualPool({ start: new Date(from) });
  const runs = [];
  t.pool.scheduleOn(
    () => runs.push(new Date(t.clock.wallNow()).toISOString().slice(5, 16)),
    new Cron(pattern, { timezone: "America/New_York" }),
  );
  await t.clock.advance(duration);
  assert.deepEqual(t.errors, []);
  return runs;
}

Deno.test("a croner job keeps its local time when daylight saving starts", async () => {
  assert.deepEqual(
    await cronRuns("0 9 * * *", "2026-03-07T00:00Z", 3 * DAY),
    ["03-07T14:00", "03-08T13:00", "03-09T13:00"],
  );
});

Deno.test("a croner job in the hour that daylight saving skips still runs that day", async () => {
  assert.deepEqual(
    await cronRuns("30 2 * * *", "2026-03-07T00:00Z", 3 * DAY),
    ["03-07T07:30", "03-08T07:00", "03-09T06:30"],
  );
});

Deno.test("a croner job in the hour that is repeated runs once that day", async () => {
  assert.deepEqual(
    await cronRuns("30 1 * * *", "2026-10-31T00:00Z", 3 * DAY),
    ["10-31T05:30", "11-01T05:30", "11-02T06:30"],
  );
});

for (const [version, OldCron] of [[9, Cron9], [10, Cron10]]) {
  const newYork = (pattern) =>
    new OldCron(pattern, { timezone: "America/New_York" });

  Deno.test(`a job of croner ${version} outlives a run that ends in the repeated hour`, async () => {
    await using t = manualPool({ start: new Date("2026-11-01T05:00Z") });
    const future = t.pool.scheduleOn(({ sleep }) => {
      t.note();
      return sleep(12 * MINUTE);
    }, newYork("20,50 * * * *"));
    await t.clock.advance(3 * HOUR);
    assert.deepEqual(t.times.map((ms) => ms / MINUTE), [20, 50, 140, 170]);
    assert.deepEqual([future.state, t.errors], ["NEW", []]);
  });

  Deno.test(`a job of croner ${version} that is scheduled in the repeated hour starts when that hour ends`, async () => {
    await using t = manualPool({ start: new Date("2026-11-01T06:15:20Z") });
    const future = t.pool.scheduleOn(t.note, newYork("* * * * * *"));
    assert.equal(future.getDelay(), 44 * MINUTE + 40 * SECOND);
  });
}

Deno.test("a task runs at its Date or Temporal.Instant, and not a nanosecond before", async () => {
  await using t = manualPool({ start });
  t.pool.schedule(t.note, after(HOUR));
  t.pool.schedule(
    t.note,
    after(DAY).toTemporalInstant().add({ nanoseconds: 1 }),
  );
  await t.clock.advance(2 * DAY);
  assert.deepEqual(t.times, [HOUR, DAY + 1]);
});

Deno.test("setting the date moves dated tasks, and leaves delays alone", async () => {
  await using t = manualPool({ start });
  const delayed = t.pool.schedule(t.note, HOUR);
  const dated = t.pool.schedule(t.note, after(HOUR));
  await t.clock.setDate(after(-DAY));
  assert.deepEqual([delayed.getDelay(), dated.getDelay()], [HOUR, DAY + HOUR]);
  await t.clock.advance(2 * HOUR);
  assert.deepEqual([delayed.state, dated.state], ["NORMAL", "NEW"]);
  await t.clock.setDate(after(HOUR - MINUTE));
  await t.clock.advance(HOUR);
  assert.deepEqual(t.times, [HOUR, 2 * HOUR + MINUTE]);
});

Deno.test("a date that passes while the machine sleeps is noticed within a second", async () => {
  let [now, date, wake, wait] = [0, start.getTime()];
  const clock = {
    now: () => now,
    wallNow: () => date,
    setTimer: (callback, ms) => ([wake, wait] = [callback, ms], () => {}),
  };
  await using t = manualPool({ clock });
  const delayed = t.pool.schedule(t.note, HOUR);
  const dated = t.pool.schedule(t.note, after(8 * HOUR));
  assert.equal(wait, SECOND);
  [now, date] = [now + SECOND, date + 9 * HOUR];
  wake();
  await dated;
  assert.deepEqual([delayed.state, wait], ["NEW", HOUR - SECOND]);
});

Deno.test("the default clock takes its dates from Date.now", async () => {
  await using t = manualPool({ clock: undefined });
  const deadline = Date.now() + 15;
  assert(
    await t.pool.schedule(() => Date.now(), new Date(deadline)) >= deadline,
  );
});

Deno.test("a trigger whose dates were missed runs once, and goes on from the present", async () => {
  await using t = manualPool({ start });
  const future = t.pool.scheduleOn(t.note, hourly);
  await t.clock.setDate(after(10 * HOUR + 15 * MINUTE));
  assert.deepEqual([future.runCount, future.getDelay()], [1, 45 * MINUTE]);
});

Deno.test("a trigger does not repeat a date when the clock is set back a little", async () => {
  await using t = manualPool({ start });
  const future = t.pool.scheduleOn(({ sleep }) => sleep(SECOND), hourly);
  await t.clock.advance(HOUR);
  await t.clock.setDate(after(HOUR - MINUTE));
  await t.clock.advance(HOUR);
  assert.deepEqual([future.runCount, future.getDelay()], [1, MINUTE]);
});

Deno.test("a trigger is asked again when the clock is set back by hours", async () => {
  await using t = manualPool({ start });
  const future = t.pool.scheduleOn(t.note, hourly);
  await t.clock.setDate(after(-365 * DAY));
  await t.clock.advance(2 * HOUR);
  assert.equal(future.runCount, 2);
});

Deno.test("the future resolves when the trigger has no more dates", async () => {
  await using t = manualPool({ start });
  const dates = [after(5), after(9)];
  const future = t.pool.scheduleOn(t.note, {
    nextRun: () => dates.shift() ?? null,
  });
  await t.clock.advance(10);
  assert.deepEqual([await future, t.times, t.pool.scheduled()], [undefined, [
    5,
    9,
  ], []]);
});

Deno.test("a trigger that fails later ends its task, even with continueOnError", async () => {
  await using t = manualPool({ start });
  const future = t.pool.scheduleOn(t.note, { nextRun: () => after(5) }, {
    continueOnError: true,
  });
  await t.clock.advance(10);
  await turn();
  assert.deepEqual([t.times, t.errors], [[5], [future.exceptionNow()]]);
  assert.match(t.errors[0].message, /must be null or later than 2030/);
});
