import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { EVERY_KIND, Held } from "../support/talking.ts";

const { callback, task } = lib;

const nameOfThread = ({ threadName }) => threadName;
const holding = (held) =>
  task(
    (wait, { threadName }) => wait().then(() => threadName),
    callback(held.fn),
  );

testOn(
  EVERY_KIND,
  "each key's tasks run in order on one thread, and keys spread over the threads",
  async ({ newPool }) => {
    const pool = newPool(2);
    const keys = ["a", "b", 1, 2, 3];
    const order = new Map(keys.map((key) => [key, []]));
    const note = callback((key, i) => void order.get(key).push(i));
    const step = (note, key, i, { threadName }) =>
      note(key, i).then(() => threadName);
    const names = await Promise.all(keys.map((affinity) =>
      Promise.all(
        range(20).map((i) =>
          pool.submit(task(step, note, affinity, i), { affinity })
        ),
      )
    ));
    assert.deepEqual(
      [...order.values()],
      keys.map(() => range(20)),
    );
    assert.deepEqual(names.map((each) => new Set(each).size), [1, 1, 1, 1, 1]);
    assert.equal(new Set(names.flat()).size, 2);
  },
);

testOn(
  EVERY_KIND,
  "a task that waits for its thread holds up no other",
  async ({ newPool }) => {
    const pool = newPool(2);
    const held = new Held();
    const first = pool.submit(holding(held), { affinity: "key" });
    const second = pool.submit(nameOfThread, { affinity: "key" });
    await held.called();
    await Promise.all(range(20).map(() => pool.submit(nameOfThread)));
    await pool.submit(nameOfThread, { affinity: "other" });
    assert.deepEqual([second.isDone(), [...pool.queue]], [false, [second]]);
    held.answerAll();
    assert.equal(await second, await first);
  },
);

testOn(
  ["Web Worker", "subprocess", "carriers"],
  "when a key's thread dies, its queued tasks go on in order on another",
  async ({ newPool }) => {
    const pool = newPool(2);
    const options = { affinity: "key" };
    const count = () => globalThis.count = (globalThis.count ?? 0) + 1;
    const before = pool.submit(count, options);
    const lethal = pool.submit(() => Deno.exit(), options);
    const after = range(3).map(() => pool.submit(count, options));
    assert(await failure(lethal) instanceof lib.ThreadDeathError);
    assert.deepEqual(await Promise.all([before, ...after]), [1, 1, 2, 3]);
  },
);

testOn(
  ["Web Worker"],
  "a key moves on when its thread has run its maxTasks",
  async ({ newPool }) => {
    const pool = newPool(2, { maxTasks: 2 });
    const count = () => globalThis.count = (globalThis.count ?? 0) + 1;
    const counts = range(5).map(() => pool.submit(count, { affinity: 7 }));
    assert.deepEqual(await Promise.all(counts), [1, 2, 1, 2, 1]);
  },
);

testOn(
  ["Web Worker", "virtual"],
  "tasks that wait for their thread count towards the bound, and shutdownNow returns them",
  async ({ factory }) => {
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 2,
      workQueue: new lib.ArrayBlockingQueue(2),
      rejectionPolicy: "caller-runs",
      threadFactory: factory(),
    });
    const held = new Held();
    const submit = (task) => pool.submit(task, { affinity: "key" });
    const running = submit(holding(held));
    await held.called();
    const queued = range(2).map(() => submit(nameOfThread));
    assert.throws(() => submit(nameOfThread), lib.RejectedExecutionError);
    assert.equal(pool.queue.remainingCapacity, 0);
    queued.shift().cancel(false);
    queued.push(submit(nameOfThread));
    assert.deepEqual(pool.shutdownNow(), queued);
    assert(await failure(running) instanceof lib.InterruptedError);
  },
);

testOn(
  ["Web Worker"],
  "a key's next task waits for one that was cancelled and runs on",
  async ({ newPool }) => {
    const pool = newPool(2);
    const held = new Held();
    const first = pool.submit(holding(held), { affinity: 1 });
    const second = pool.submit(nameOfThread, { affinity: 1 });
    await held.called();
    first.cancel(false);
    await pool.submit(nameOfThread);
    assert(!second.isDone());
    held.answerAll();
    await second;
  },
);

Deno.test("the runs of a periodic task keep to their key's thread", async () => {
  await using pool = lib.Executors.newScheduledThreadPool(2);
  pool.prestartAllCoreThreads();
  const held = new Held();
  const names = [await pool.submit(nameOfThread, { affinity: "key" })];
  const note = callback((name) => names.push(name) > 5 && held.fn());
  const periodic = pool.scheduleAtFixedRate(
    task((note, { threadName }) => note(threadName), note),
    0,
    1,
    { affinity: "key" },
  );
  await held.called();
  periodic.cancel(true);
  assert.equal(new Set(names).size, 1);
});

Deno.test("a pool remembers no key", async () => {
  const threadFactory = lib.Executors.virtualThreadFactory();
  await using pool = lib.Executors.newFixedThreadPool(4, { threadFactory });
  const use = async (round) => {
    const key = (i) => `${round}-${i}`.padEnd(4000, `${i}`).toUpperCase();
    await Promise.all(
      range(5000).map((i) => pool.submit(() => {}, { affinity: key(i) })),
    );
    gc();
    return Deno.memoryUsage().heapUsed;
  };
  const first = await use(0);
  // The keys of a round are 20 MB.
  assert(await use(1) - first < 10e6);
  assert.throws(
    () => pool.submit(() => {}, { affinity: {} }),
    /affinity must be a string or a number/,
  );
});

Deno.test("a key's task that a comparator submits waits for those ahead of it", async () => {
  const order = [];
  let duringCompare;
  const compare = () => {
    const call = duringCompare;
    duringCompare = undefined;
    call?.();
    return 0;
  };
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    threadFactory: lib.Executors.virtualThreadFactory(),
    workQueue: new lib.PriorityBlockingQueue(compare),
  });
  const submit = (name, options) =>
    pool.submit(() => order.push(name), options);
  await submit("key", { affinity: 1 });
  const { promise, resolve } = Promise.withResolvers();
  pool.submit(() => promise);
  const futures = ["a", "b", "c"].map((name) => submit(name));
  duringCompare = () => submit("key again", { affinity: 1 });
  resolve();
  await Promise.all(futures);
  await pool.close();
  assert.deepEqual(order, ["key", "a", "b", "c", "key again"]);
});

Deno.test("a key's next task keeps its place when beforeExecute cancels the one ahead", async () => {
  const order = [];
  const doomed = new Set();
  class Pool extends lib.ThreadPoolExecutor {
    beforeExecute(_thread, future) {
      if (doomed.has(future)) future.cancel();
    }
  }
  const threadFactory = lib.Executors.virtualThreadFactory();
  const pool = new Pool({ corePoolSize: 1, threadFactory });
  const submit = (name, options) =>
    pool.submit(() => order.push(name), options);
  submit("first");
  doomed.add(submit("doomed", { affinity: 1 }));
  submit("key", { affinity: 1 });
  submit("last");
  await pool.close();
  assert.deepEqual(order, ["first", "key", "last"]);
});

Deno.test("keys that come one at a time get a thread each, up to the number of CPUs", async () => {
  await using pool = lib.Executors.newCachedThreadPool({ maxThreads: 2 });
  const names = new Set();
  for (const affinity of "abcd") {
    names.add(await pool.submit(({ threadName }) => threadName, { affinity }));
  }
  assert.equal(names.size, Math.min(2, navigator.hardwareConcurrency));
});

testOn(
  ["Web Worker", "carriers"],
  "threads that cannot start fail a key's queued tasks, without one start for each",
  async ({ newPool }) => {
    const starts = new lib.AtomicInteger();
    const setup = lib.task((starts) => {
      starts.incrementAndGet();
      throw new Error("the database is down");
    }, starts);
    const pool = newPool(1, { setup }, { onError() {} });
    const futures = range(50).map(() =>
      pool.submit(() => 1, { affinity: "a" })
    );
    for (const error of await Promise.all(futures.map(failure))) {
      assert.match(error.message, /could not start/);
    }
    assert(starts.get() < 10, `${starts.get()} starts`);
  },
);
