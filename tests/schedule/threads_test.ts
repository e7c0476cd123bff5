import assert from "node:assert/strict";
import {
  Executors,
  ManualClock,
  task,
  ThreadDeathError,
  TimeoutError,
} from "../../mod.ts";
import { until } from "../support/helpers.ts";
import { manualPool } from "./support.ts";

const KINDS = {
  workers: Executors.defaultThreadFactory,
  subprocesses: Executors.processThreadFactory,
  "virtual threads": Executors.virtualThreadFactory,
};

for (const [kind, factory] of Object.entries(KINDS)) {
  Deno.test(`${kind}: advance waits for every form of scheduled task`, async () => {
    const clock = new ManualClock();
    const options = { clock, threadFactory: factory() };
    await using executor = Executors.newSingleThreadScheduledExecutor(options);
    const trigger = { nextRun: (after) => new Date(after.getTime() + 600_000) };
    const periodic = [
      executor.scheduleAtFixedRate(() => {}, { minutes: 1 }, { minutes: 1 }),
      executor.scheduleWithFixedDelay(() => {}, 0, { minutes: 2 }),
      executor.scheduleOn(
        () => () => "a result that cannot be copied",
        trigger,
      ),
    ];
    const once = executor.schedule(task((n) => n * 2, 21), { hours: 1 });
    await clock.advance({ hours: 1 });
    assert.equal(once.resultNow(), 42);
    assert.deepEqual(periodic.map(({ runCount }) => runCount), [60, 31, 6]);
    assert(!("corePoolSize" in executor));
  });

  Deno.test(`${kind}: each run gets the arguments as they were at the call`, async () => {
    await using t = manualPool({ threadFactory: factory() });
    const seen = [];
    const state = {
      list: [1],
      map: new Map([[1, 1]]),
      bytes: new Uint8Array(200_000),
      pattern: /a/,
    };
    const change = task(({ list, map, bytes, pattern }, { report }) => {
      report([list.length, map.size, bytes[0], pattern.touched]);
      list.push(2);
      map.clear();
      bytes[0] = pattern.touched = 9;
    }, state);
    t.pool.scheduleAtFixedRate(change, 1, 1, {
      onProgress: (value) => seen.push(value),
    });
    state.list.push(3);
    await t.clock.advance(3);
    assert.deepEqual([seen, t.errors], [
      Array(3).fill([1, 1, 0, undefined]),
      [],
    ]);
  });

  Deno.test(`${kind}: advance gets past runs that only their timeout ends`, async () => {
    await using t = manualPool({
      threadFactory: factory(
        kind === "virtual threads" ? {} : { killAfter: Infinity },
      ),
      patience: 20,
    });
    const hang = ({ signal }) =>
      new Promise((resolve) => signal.addEventListener("abort", resolve));
    const future = t.pool.scheduleWithFixedDelay(hang, 0, 1000, {
      timeout: { minutes: 1 },
      continueOnError: true,
    });
    for (const count of [1, 2]) {
      await t.clock.advance({ minutes: 1, seconds: 2 });
      await until(() => future.runCount === count);
    }
    assert.deepEqual(t.errors.map((error) => error.constructor), [
      TimeoutError,
      TimeoutError,
    ]);
  });

  Deno.test(
    `${kind}: a periodic task runs on the real clock until close, and leaks nothing`,
    {
      sanitizeOps: true,
      sanitizeResources: true,
    },
    async () => {
      const pool = Executors.newScheduledThreadPool(2, {
        threadFactory: factory(),
      });
      const future = pool.scheduleAtFixedRate(() => {}, 0, 2);
      await until(() => future.runCount >= 3);
      await pool.close();
      assert.equal(future.state, "CANCELLED");
    },
  );
}

Deno.test("a periodic task goes on after its worker dies, with continueOnError", async () => {
  await using t = manualPool({
    threadFactory: Executors.defaultThreadFactory(),
  });
  const future = t.pool.scheduleAtFixedRate(() => Deno.exit(1), 1, 1, {
    continueOnError: true,
  });
  await t.clock.advance(2);
  assert.equal(future.runCount, 2);
  assert.deepEqual(t.errors.map((error) => error.constructor), [
    ThreadDeathError,
    ThreadDeathError,
  ]);
});

Deno.test("a periodic task can be cancelled while the outcome of a run is on its way", async () => {
  await using t = manualPool({
    threadFactory: Executors.defaultThreadFactory(),
  });
  await t.pool.submit(() => {});
  const periodic = t.pool.scheduleAtFixedRate(() => {}, 0, 1);
  // One worker takes these in order, so the run has ended when the witness has.
  const witness = t.pool.submit(() => {});
  while (!witness.isDone());
  assert.deepEqual([periodic.runCount, periodic.state, periodic.isDone()], [
    0,
    "NEW",
    false,
  ]);
  assert.equal(periodic.cancel(), true);
  await t.clock.advance(10);
  assert.deepEqual([periodic.runCount, periodic.state, t.clock.timerCount], [
    1,
    "INTERRUPTED",
    0,
  ]);
});

Deno.test("a cancelled task gives its transferred buffer back through future.task", async () => {
  await using t = manualPool({
    threadFactory: Executors.defaultThreadFactory(),
  });
  const buffer = new ArrayBuffer(8);
  const measure = task((buffer) => buffer.byteLength, buffer);
  const future = t.pool.schedule(measure, 5, { transfer: [buffer] });
  assert(buffer.detached && future.cancel());
  assert.equal(await t.pool.submit(future.task), 8);
});

Deno.test("a timed-out run that force cannot stop holds back the next until its worker is gone", async () => {
  await using t = manualPool({
    corePoolSize: 2,
    threadFactory: Executors.defaultThreadFactory(),
    patience: 20,
  });
  const words = new Int32Array(new SharedArrayBuffer(8));
  const starts = () => Atomics.load(words, 0);
  const block = task(async (words) => {
    await null;
    Atomics.add(words, 0, 1);
    Atomics.wait(words, 1, 0);
  }, words);
  const future = t.pool.scheduleWithFixedDelay(block, 0, 10, {
    timeout: { minutes: 1 },
    continueOnError: true,
  });
  try {
    await until(() => starts() === 1);
    await t.clock.advance({ minutes: 2 });
    assert.deepEqual([future.runCount, starts(), t.clock.timerCount], [
      1,
      1,
      0,
    ]);
  } finally {
    Atomics.store(words, 1, 1);
    Atomics.notify(words, 1);
  }
  await until(() => future.getDelay() > 0);
  await t.clock.advance(10);
  await until(() => starts() === 2);
});
