import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { errorLog, failure, range, until } from "../../support/helpers.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;

const onCarriers = (carriers, options) =>
  Executors.newVirtualThreadPerTaskExecutor({ carriers, ...options });
const holding = (held) =>
  task((wait, { threadName }) => wait(threadName), callback(held.fn));
const namesOf = (held) => held.calls.map(({ args }) => args[0]);

Deno.test("more tasks than a ring holds wait at once, evenly spread, and each gets its own result", async () => {
  await using executor = onCarriers(2);
  const held = new Held();
  const wait = callback(held.fn);
  const futures = range(3000).map((i) =>
    executor.submit(
      task(
        (wait, i, { threadName }) => wait(threadName).then(() => i),
        wait,
        i,
      ),
    )
  );
  await held.called(3000);
  assert.equal(new Set(namesOf(held)).size, 2);
  held.answerAll();
  assert.deepEqual(await Promise.all(futures), range(3000));
});

Deno.test("a new task goes to the least busy carrier", async () => {
  await using executor = onCarriers(2);
  const held = new Held();
  const futures = [];
  for (const count of [1, 2]) {
    futures.push(executor.submit(holding(held)));
    await held.called(count);
  }
  held.calls[1].resolve();
  await futures[1];
  const name = await executor.submit(({ threadName }) => threadName);
  assert.deepEqual(namesOf(held).map((one) => one === name), [false, true]);
  held.answerAll();
});

Deno.test("each task of a carrier has its own context, signal and timeout", async () => {
  await using executor = onCarriers(1);
  const held = new Held();
  const mod = import.meta.resolve("../../../mod.ts");
  const own = task(
    async (mod, wait, context) => {
      const { currentTask } = await import(mod);
      await wait();
      return [currentTask() === context, context.signal.aborted];
    },
    mod,
    callback(held.fn),
  );
  const [kept, cancelled] = range(2).map(() => executor.submit(own));
  await held.called(2);
  const late = executor.submit(own, { timeout: 5 });
  cancelled.cancel(true);
  assert(await failure(late) instanceof lib.TimeoutError);
  held.answerAll();
  assert.deepEqual(await kept, [true, false]);
});

Deno.test("a carrier's death fails its own tasks alone, and another takes its place", async () => {
  await using executor = onCarriers(2);
  const held = new Held();
  const obeying = task(
    (wait, { threadName }) =>
      wait(threadName).then((dies) => dies ? Deno.exit() : "lived"),
    callback(held.fn),
  );
  const futures = [];
  for (const i of range(4)) {
    futures.push(executor.submit(obeying).catch((error) => error.name));
    await held.called(i + 1);
  }
  held.calls[0].resolve(true);
  await futures[0];
  held.answerAll(false);
  const names = namesOf(held);
  assert.deepEqual(
    await Promise.all(futures),
    names.map((name) => name === names[0] ? "ThreadDeathError" : "lived"),
  );
  assert.equal(await executor.submit(() => "next"), "next");
});

Deno.test("an uncaught error on a carrier is reported with its own task's future", async () => {
  const { errors, futures, onError } = errorLog();
  await using executor = onCarriers(1, { onError });
  const held = new Held();
  const bystander = executor.submit(holding(held));
  const culprit = executor.submit(({ sleep }) => {
    setTimeout(() => {
      throw new RangeError("stray");
    });
    return sleep(5);
  });
  await culprit;
  assert.deepEqual([errors[0].message, futures], ["stray", [culprit]]);
  await held.called();
  held.answerAll("fine");
  assert.equal(await bystander, "fine");
});

Deno.test("setup and teardown run once on each carrier, and a failed setup fails the tasks", async () => {
  const count = new lib.AtomicInteger();
  const threadFactory = Executors.virtualThreadFactory({
    carriers: 1,
    setup: task((count) => count.addAndGet(1), count),
    teardown: task((count) => count.addAndGet(10), count),
  });
  const pool = Executors.newThreadPerTaskExecutor({ threadFactory });
  await Promise.all(range(5).map(() => pool.submit(() => {})));
  await pool.close();
  assert.equal(count.get(), 11);

  await using broken = Executors.newThreadPerTaskExecutor({
    threadFactory: Executors.virtualThreadFactory({
      carriers: 1,
      setup: () => Promise.reject(new Error("no setup")),
    }),
  });
  for (const future of range(2).map(() => broken.submit(() => {}))) {
    assert.match((await failure(future)).message, /no setup/);
  }
});

Deno.test("tasks of one carrier exclude each other with a lock", async () => {
  await using executor = onCarriers(2);
  const [lock, words] = [
    new lib.ReentrantLock(),
    new Int32Array(new SharedArrayBuffer(4)),
  ];
  const increment = task(
    async (lock, words, { sleep }) => {
      await lock.lock();
      const before = words[0];
      await sleep(1);
      words[0] = before + 1;
      lock.unlock();
    },
    lock,
    words,
  );
  await Promise.all(range(12).map(() => executor.submit(increment)));
  assert.equal(words[0], 12);
});

Deno.test("carriers are refused in a work-stealing pool, and must be a positive count", () => {
  const threadFactory = Executors.virtualThreadFactory({ carriers: 1 });
  assert.throws(
    () => Executors.newWorkStealingPool(1, { threadFactory }),
    /carriers/,
  );
  assert.throws(() => onCarriers(0), /carriers must be.*received 0/);
});

Deno.test("a carrier that is closed in its setup reports nothing", async () => {
  const [errors, started] = [[], new lib.CountDownLatch(1)];
  const setup = task((started, { sleep }) => {
    started.countDown();
    return sleep({ hours: 1 });
  }, started);
  const pool = Executors.newThreadPerTaskExecutor({
    threadFactory: Executors.virtualThreadFactory({ carriers: 1, setup }),
    onError: (error) => errors.push(error),
  });
  const future = pool.submit(() => {});
  await started.await();
  future.cancel();
  await pool.close();
  assert.deepEqual(errors, []);
});

Deno.test("a broadcast runs once on each carrier, also while every virtual thread is busy", async () => {
  await using executor = onCarriers(2, { maxThreads: 3 });
  const held = new Held();
  for (const _ of range(3)) executor.submit(holding(held));
  await held.called(3);
  const names = await executor.broadcast(({ threadName }) => threadName);
  assert.deepEqual(names.toSorted(), [...new Set(namesOf(held))].toSorted());
  assert.equal(names.length, 2);
  held.answerAll();
});

Deno.test("a key that waits holds up no other key on its carrier", async () => {
  const threadFactory = Executors.virtualThreadFactory({ carriers: 1 });
  await using pool = Executors.newCachedThreadPool({ threadFactory });
  for (const affinity of "ab") await pool.submit(() => {}, { affinity });
  const held = new Held();
  pool.submit(holding(held), { affinity: "a" });
  await held.called(1);
  assert.equal(await pool.submit(() => 42, { affinity: "b" }), 42);
  held.answerAll();
});

Deno.test("a carrier is replaced once it has many abandoned tasks, and its neighbour ends first", async () => {
  const threadFactory = Executors.virtualThreadFactory({
    carriers: 1,
    killAfter: 0,
  });
  await using pool = Executors.newThreadPerTaskExecutor({
    threadFactory,
    onError() {},
  });
  const held = new Held();
  const neighbour = pool.submit(holding(held));
  await held.called(1);
  const started = new lib.CountDownLatch(1024);
  const ignoring = task(
    (started) => new Promise(() => started.countDown()),
    started,
  );
  const deaf = range(1024).map(() => pool.submit(ignoring));
  await started.await();
  for (const future of deaf) future.cancel(true);
  const where = () => pool.submit(({ threadName }) => threadName);
  while (await where() === namesOf(held)[0]);
  held.answerAll("kept");
  assert.equal(await neighbour, "kept");
});

Deno.test("carriers that cannot start fail a long queue, without one start for each task", async () => {
  const [starts, isBroken] = [
    new lib.AtomicInteger(),
    new lib.AtomicBoolean(true),
  ];
  const setup = task(
    (starts, isBroken) => {
      starts.incrementAndGet();
      if (isBroken.get()) throw new Error("the database is down");
    },
    starts,
    isBroken,
  );
  await using pool = Executors.newFixedThreadPool(2, {
    threadFactory: Executors.virtualThreadFactory({ carriers: 2, setup }),
    onError: errorLog().onError,
  });
  const futures = range(100).map(() => pool.submit(() => 1));
  for (const error of await Promise.all(futures.map(failure))) {
    assert.match(error.message, /could not start.*the database is down/);
  }
  assert(starts.get() <= 4, `${starts.get()} starts`);
  isBroken.set(false);
  assert.equal(await pool.submit(() => 2), 2);
});

/** A fixed pool with a carrier for each thread. `setup` is given a counter for the starts, and `args`. */
const poolWithSetup = (size, setup, ...args) =>
  Executors.newFixedThreadPool(size, {
    threadFactory: Executors.virtualThreadFactory({
      carriers: size,
      setup: task(setup, new lib.AtomicInteger(), ...args),
    }),
    onError: errorLog().onError,
  });

Deno.test("failed starts do not fail the queue while another carrier is in its setup", async () => {
  const mayEnd = new lib.CountDownLatch(1);
  await using pool = poolWithSetup(4, async (starts, mayEnd) => {
    if (starts.incrementAndGet() <= 3) throw new Error("not yet");
    await mayEnd.await();
  }, mayEnd);
  const futures = range(50).map(() => pool.submit(() => 1));
  const settled = Promise.allSettled(futures);
  await until(() => futures.filter((future) => future.isDone()).length >= 3);
  mayEnd.countDown();
  const failed = (await settled).filter(({ status }) => status === "rejected");
  assert.equal(failed.length, 3);
});

Deno.test("a carrier that is ready runs the tasks of one that can never start", async () => {
  await using pool = poolWithSetup(2, (starts) => {
    if (starts.incrementAndGet() > 1) throw new Error("the file is locked");
  });
  await pool.submit(() => {});
  const futures = range(100).map(() => pool.submit(({ sleep }) => sleep(1)));
  const keyed = range(100).map((affinity) =>
    pool.submit(({ threadName }) => threadName, { affinity })
  );
  await Promise.all(futures);
  assert.equal(new Set(await Promise.all(keyed)).size, 1);
  assert.equal(pool.stats().failedCount, 0);
});

for (const change of ["recycle", "another factory"]) {
  Deno.test(`after ${change}, an old carrier does not keep a pool starting broken ones`, async () => {
    const starts = new lib.AtomicInteger();
    const setup = task((starts) => {
      if (starts.incrementAndGet() > 1) throw new Error("a bad deploy");
    }, starts);
    const newFactory = () =>
      Executors.virtualThreadFactory({ carriers: 1, setup });
    await using pool = Executors.newFixedThreadPool(2, {
      threadFactory: newFactory(),
      onError: errorLog().onError,
    });
    using kept = pool.keep(() => 7);
    await kept.whenReady();
    if (change === "recycle") pool.recycle();
    else pool.threadFactory = newFactory();
    const futures = range(400).map(() => pool.submit(({ sleep }) => sleep(1)));
    for (const { reason } of await Promise.allSettled(futures)) {
      if (reason) assert.match(reason.message, /a bad deploy/);
    }
    assert(starts.get() < 10, `${starts.get()} starts`);
    assert.equal(await kept.get(), 7);
  });
}
