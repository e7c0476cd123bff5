import assert from "node:assert/strict";
import { Executors, ManualClock, TimeUnit } from "../../mod.ts";
import { Gate } from "../support/helpers.ts";
import { manualPool } from "./support.ts";

const realSleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

Deno.test("advance fires timers in order, each at its own time", async () => {
  const clock = new ManualClock();
  const log = [];
  const set = (name, ms) =>
    clock.setTimer(() => log.push([name, clock.now()]), ms);
  set("c", 20);
  set("a", 10);
  set("b", 10);
  set("cancelled", 15)();
  set("later", 31);
  clock.setTimer(() => set("nested", 5), 20);
  await clock.advance(30);
  assert.deepEqual(log, [["a", 10], ["b", 10], ["c", 20], ["nested", 25]]);
  assert.deepEqual([clock.now(), clock.timerCount], [30, 1]);
});

Deno.test("advances that overlap add up, also after a timer has thrown", async () => {
  const clock = new ManualClock({ start: new Date(1000) });
  clock.setTimer(() => assert.fail("thrown"), 0);
  const advances = [
    clock.advance(0),
    clock.advance(10),
    clock.advance({ seconds: 1 }),
  ];
  await assert.rejects(advances[0], /thrown/);
  await advances[2];
  assert.deepEqual([clock.now(), clock.wallNow()], [1010, 2010]);
});

Deno.test("the clock refuses to go back, or for ever", () => {
  const clock = new ManualClock();
  for (const duration of [-1, NaN, Infinity, { years: 1 }]) {
    assert.throws(() => clock.advance(duration), RangeError);
    assert.throws(() => clock.jump(duration), RangeError);
  }
  assert.throws(() => clock.setDate("2030-01-01"), TypeError);
  assert.throws(() => new ManualClock({ start: new Date(NaN) }), RangeError);
});

Deno.test("advance waits for a run that does real work, and for what it schedules", async () => {
  await using t = manualPool({ patience: Infinity });
  t.pool.schedule(async () => {
    t.pool.schedule(() => realSleep(10).then(t.note), 5);
    await realSleep(10);
    t.note();
  }, 10);
  await t.clock.advance(100);
  assert.deepEqual(t.times, [10, 15]);
});

Deno.test("advance moves on at once when a run sleeps on the clock", async () => {
  await using t = manualPool({ patience: Infinity });
  t.pool.schedule(async ({ sleep }) => {
    await sleep(20);
    await realSleep(5);
    t.note();
    await TimeUnit.SECONDS.sleep(1);
    t.note();
  }, 10);
  t.pool.schedule(t.note, 15);
  await t.clock.advance(500);
  assert.deepEqual(t.times, [30]);
  await t.clock.advance(1000);
  assert.deepEqual(t.times, [30, 1030, 1030]);
});

Deno.test("advance gets past a run that waits for a later task", async () => {
  await using t = manualPool({ corePoolSize: 2, patience: 10 });
  const outer = t.pool.schedule(() => t.pool.schedule(() => "inner", 50), 10);
  await t.clock.advance(60);
  assert.equal(await outer, "inner");
});

Deno.test("advance waits for a submitted task only while a scheduled one is behind it", async () => {
  await using t = manualPool({
    threadFactory: Executors.defaultThreadFactory(),
  });
  const gate = new Gate();
  t.pool.submit(gate.task);
  const future = t.pool.schedule(() => "behind", 10);
  await t.clock.advance(9);
  setTimeout(() => gate.open(), 10);
  await t.clock.advance(1);
  assert.equal(future.resultNow(), "behind");
});

Deno.test("one clock keeps two pools in step", async () => {
  await using t = manualPool();
  await using workers = Executors.newScheduledThreadPool(1, { clock: t.clock });
  const ticks = workers.scheduleAtFixedRate(() => {}, 10, 10);
  t.pool.scheduleAtFixedRate(() => t.times.push(ticks.runCount), 15, 10);
  await t.clock.advance(35);
  assert.deepEqual(t.times, [1, 2, 3]);
});
