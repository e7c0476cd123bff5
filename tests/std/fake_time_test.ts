import assert from "node:assert/strict";
import { FakeTime } from "@std/testing/time";
import { Executors, TimeoutError } from "../../mod.ts";

const HOUR = 3_600_000;
/** `FakeTime` moves `Date` and the timers, and not `performance.now`. */
const clock = { now: () => Date.now() };

Deno.test("FakeTime drives delays and dates on workers", async () => {
  using time = new FakeTime();
  await using pool = Executors.newScheduledThreadPool(1, { clock });
  using dated = pool.schedule(() => "dated", new Date(Date.now() + HOUR));
  using delayed = pool.schedule(() => "delayed", { days: 30 });
  time.tick(HOUR);
  assert.equal(await dated, "dated");
  time.tick(719 * HOUR - 1);
  assert.deepEqual([pool.activeCount, delayed.getDelay()], [0, 1]);
  time.tick(1);
  assert.equal(await delayed, "delayed");
});

Deno.test("FakeTime drives a periodic task and its timeout", async () => {
  using time = new FakeTime(0);
  const threadFactory = Executors.virtualThreadFactory();
  const options = { clock, threadFactory, onError() {} };
  await using pool = Executors.newScheduledThreadPool(1, options);
  const starts = [];
  const periodic = pool.scheduleAtFixedRate(
    ({ sleep }) => starts.push(Date.now()) === 3 && sleep(HOUR),
    HOUR,
    HOUR,
    { timeout: 1000 },
  );
  for (let hour = 1; hour <= 3; hour++) {
    time.tick(HOUR);
    // The only thread takes this after the run, which has then been planned again.
    if (hour < 3) await pool.submit(() => {});
  }
  while (starts.length < 3) await time.runMicrotasks();
  time.tick(1000);
  await assert.rejects(async () => await periodic, TimeoutError);
  assert.deepEqual(starts, [HOUR, 2 * HOUR, 3 * HOUR]);
});
