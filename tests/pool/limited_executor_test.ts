import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate, range, turn, until } from "../support/helpers.ts";
import { ALL, FileGate, SHARING, testOn } from "../support/kinds.ts";

const { Executors, ManualClock, SerialExecutor, task } = lib;
const virtual = (options) => Executors.newVirtualThreadPerTaskExecutor(options);

testOn(
  SHARING,
  "a cancelled task counts against the limit until its code has stopped",
  async ({ newPool }) => {
    const pool = newPool(3);
    await using limited = Executors.limitedExecutor(pool, { concurrency: 1 });
    const words = new Int32Array(new SharedArrayBuffer(8));
    const deaf = limited.submit(task(async (words) => {
      Atomics.store(words, 0, 1);
      while (!Atomics.load(words, 1)) {
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
    }, words));
    const next = limited.submit(() => "next");
    await until(() => Atomics.load(words, 0));
    deaf.cancel();
    let hasStopped = false;
    deaf.whenStopped().then(() => hasStopped = true);
    await pool.submit(() => {});
    assert.deepEqual([hasStopped, limited.stats().queueSize], [false, 1]);
    Atomics.store(words, 1, 1);
    assert.deepEqual([await next, hasStopped], ["next", true]);
  },
);

Deno.test("no interval sees more starts than the rate allows, attempts included", async () => {
  const clock = new lib.ManualClock();
  await using pool = virtual({ clock });
  await using limited = Executors.limitedExecutor(pool, {
    rate: { tasks: 2, per: 100 },
  });
  const origin = clock.now();
  const starts = [];
  const note = () => starts.push(clock.now() - origin);
  const advance = async (
    ms,
  ) => (await turn(), await clock.advance(ms), await turn());
  limited.submit(note);
  await advance(60);
  limited.submit(() => note() === 2 ? Promise.reject(0) : 0, { attempts: 2 });
  limited.submit(note);
  limited.submit(note);
  for (const ms of [40, 60, 40]) await advance(ms);
  assert.deepEqual(starts, [0, 60, 100, 160, 200]);
});

Deno.test("beyond its capacity it rejects, though map waits, and closing leaves the pool open", async () => {
  await using pool = Executors.newFixedThreadPool(2);
  const limited = Executors.limitedExecutor(pool, {
    concurrency: 1,
    capacity: 1,
  });
  const gate = new Gate();
  limited.submit(gate.task);
  limited.submit(() => {});
  assert.throws(() => limited.submit(() => {}), /Cannot submit task.*capacity/);
  const mapped = Array.fromAsync(
    limited.map(range(9), (n) => task((n) => n, n), { concurrency: 5 }),
  );
  gate.open();
  assert.deepEqual(await mapped, range(9));
  await limited.close();
  assert.deepEqual(limited.stats(), {
    activeCount: 0,
    queueSize: 0,
    completedTaskCount: 11,
    rejectedCount: 1,
  });
  assert.throws(() => limited.submit(() => {}), /shut down/);
  assert.equal(await pool.submit(() => "open"), "open");
});

Deno.test("it has stream, keep and bind, and passes on a transferred buffer", async () => {
  await using pool = Executors.newFixedThreadPool(2);
  await using limited = Executors.limitedExecutor(pool, { concurrency: 1 });
  const buffer = new ArrayBuffer(8);
  const values = limited.stream(() => [1, 2]);
  const size = limited.submit(task((buffer) => buffer.byteLength, buffer), {
    transfer: [buffer],
  });
  const kept = limited.keep(() => [3, 4]);
  const joined = limited.bind(kept).join("+");
  kept[Symbol.dispose]();
  assert(buffer.detached);
  assert.deepEqual([await Array.fromAsync(values), await size, await joined], [
    [1, 2],
    8,
    "3+4",
  ]);
});

Deno.test("shutdownNow interrupts its own tasks only, and returns those that never started", async () => {
  await using pool = virtual();
  const limited = Executors.limitedExecutor(pool, { concurrency: 1 });
  const sleeping = ({ sleep }) => sleep({ hours: 1 });
  const [running, waiting, other] = [
    limited.submit(sleeping),
    limited.submit(sleeping),
    pool.submit(sleeping),
  ];
  await turn();
  assert.deepEqual(limited.shutdownNow(), [waiting]);
  assert(await failure(running) instanceof lib.InterruptedError);
  await limited.close();
  assert(other.cancel());
});

Deno.test("a task that the other executor refuses later fails with that error", async () => {
  const pool = virtual();
  await using limited = Executors.limitedExecutor(pool, { concurrency: 1 });
  const [first, second] = [limited.submit(() => 1), limited.submit(() => 2)];
  await pool.close();
  assert.equal(await first, 1);
  assert(await failure(second) instanceof lib.RejectedExecutionError);
});

Deno.test("it works over a bare executor, and refuses bad limits", async () => {
  const own = { execute: (future) => void queueMicrotask(() => future.run()) };
  await using limited = Executors.limitedExecutor(own, { concurrency: 1 });
  assert.deepEqual(
    await Promise.all(range(3).map((i) => limited.submit(() => i))),
    range(3),
  );
  for (
    const bad of [
      { concurrency: 0 },
      { capacity: -1 },
      { rate: { tasks: 1 } },
      { rate: 5 },
      { limit: 1 },
    ]
  ) {
    assert.throws(
      () => Executors.limitedExecutor(own, bad),
      /Cannot create limited executor/,
    );
  }
});

testOn(
  ALL,
  "a rate counts starts, however long tasks have waited for the pool",
  async ({ newPool }) => {
    const clock = new ManualClock();
    const pool = newPool(1, {}, { clock });
    await using api = Executors.limitedExecutor(pool, {
      rate: { tasks: 2, per: 1000 },
    });
    const gate = new FileGate();
    pool.execute(gate.task);
    const futures = range(6).map(() => api.submit(() => {}));
    await clock.advance(10_000);
    gate.open();
    for (const count of [2, 4, 6]) {
      await Promise.all(futures.slice(0, count));
      await clock.advance(999);
      await pool.submit(() => {});
      assert.equal(futures.filter((future) => future.isDone()).length, count);
      await clock.advance(1);
    }
  },
);

Deno.test("a rate counts each attempt, and lets a task that has its turn in a serial executor go on", async () => {
  const clock = new ManualClock();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ clock });
  await using api = Executors.limitedExecutor(new SerialExecutor(pool), {
    rate: { tasks: 1, per: 1000 },
  });
  const [began, starts] = [clock.now(), []];
  const failsOnce = async ({ sleep }) => {
    const count = starts.push(clock.now() - began);
    await sleep(1500);
    if (count === 1) throw new Error("once");
  };
  const futures = range(2).map(() => api.submit(failsOnce, { attempts: 2 }));
  await clock.advance(10_000);
  await Promise.all(futures);
  assert.deepEqual(starts, [0, 1500, 3000]);
});

for (const hasSerial of [false, true]) {
  const where = hasSerial ? "behind a serial executor" : "that is full";
  Deno.test(`a limited map waits for room in a pool ${where}`, async () => {
    const clock = new ManualClock();
    await using pool = new lib.ThreadPoolExecutor({
      clock,
      corePoolSize: 1,
      workQueue: new lib.ArrayBlockingQueue(1),
      threadFactory: Executors.virtualThreadFactory(),
    });
    await using tenant = Executors.limitedExecutor(
      hasSerial ? new SerialExecutor(pool) : pool,
      { rate: { tasks: 1, per: 10 } },
    );
    const starts = [];
    const toTask = (n) => () => starts.push(n);
    const results = Array.fromAsync(
      tenant.map(range(4), toTask, { concurrency: 4 }),
    );
    await until(() => pool.completedTaskCount === 1);
    const gate = new Gate();
    for (const work of [gate.task, () => {}]) pool.execute(work);
    await clock.advance(100);
    gate.open();
    await until(() => clock.advance(10).then(() => starts.length === 4));
    await results;
    assert.deepEqual([starts, pool.stats().rejectedCount], [range(4), 0]);
  });
}
