import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { CEILING_MS, failure, until } from "../support/helpers.ts";
import { WORKERS } from "../support/kinds.ts";
import { fib, set, sharedWords, testOn, whenSet } from "./support.ts";
import { OTHER, RELEASED, STARTED, STOPPED } from "./tasks.ts";

const { task, ThreadDeathError } = lib;
const tasks = lib.taskModule(import.meta.resolve("./tasks.ts"));
const WEB = ["Web Worker"];

testOn(WORKERS, "a fork is stolen while owner and host block", async (test) => {
  const pool = test.newPool(2);
  await pool.submit(() => {});
  await until(() => pool.stats().threads.every((t) => t.state === "IDLE"));
  const words = sharedWords();
  const future = pool.submit(task(async (words, { fork, threadName }) => {
    const thief = fork((words, { threadName }) => {
      Atomics.store(words, 0, 1);
      Atomics.notify(words, 0);
      return threadName;
    }, words);
    Atomics.wait(words, 0, 0, 60_000);
    const isOther = await thief !== threadName;
    Atomics.store(words, 1, 1);
    Atomics.notify(words, 1);
    return isOther;
  }, words));
  assert.notEqual(Atomics.wait(words, 1, 0, CEILING_MS), "timed-out");
  assert.equal(await future, true);
  assert.equal(pool.stealCount, 1);
  const counts = pool.stats().threads.map(({ stealCount }) => stealCount);
  assert.deepEqual(counts.sort(), [0, 1]);
});

testOn(WEB, "a thief takes the oldest fork first", async ({ newPool }) => {
  const order = await newPool(2).submit(task((words, { fork }) => {
    for (const n of [1, 2, 3]) {
      fork(
        (words, n) => {
          words[Atomics.load(words, 0) + 1] = n;
          Atomics.add(words, 0, 1);
        },
        words,
        n,
      );
    }
    while (Atomics.load(words, 0) < 3) Atomics.wait(words, 7, 0, 1);
    return [...words.subarray(1, 4)];
  }, sharedWords()));
  assert.deepEqual(order, [1, 2, 3]);
});

testOn(WEB, "values cross a steal as they cross a submit", async (test) => {
  const pool = test.newPool(2);
  const cycle = { zero: -0, date: new Date(5), map: new Map([[1n, NaN]]) };
  cycle.self = cycle;
  for (
    const value of [
      undefined,
      cycle,
      "x".repeat(200_000),
      new Float64Array(100_000).fill(1.5),
      Array.from({ length: 30_000 }, (_, i) => i + 0.5),
      [new Uint8Array(100_000).fill(3), Array(30_000).fill(0.5)],
    ]
  ) {
    assert.deepEqual(await pool.submit(tasks.stolen("echo", value)), value);
  }
  const moved = await pool.submit(tasks.stolen("moved", 10));
  assert.deepEqual(moved, new Uint8Array(10).fill(7));
  assert.equal(pool.stealCount, 7);
});

testOn(WEB, "shared memory and atomics stay shared", async ({ newPool }) => {
  const pool = newPool(3);
  const words = sharedWords();
  (await pool.submit(tasks.stolen("stolen", "echo", words)))[0] = 9;
  assert.equal(words[0], 9);
  const counter = new lib.AtomicInteger(1);
  (await pool.submit(tasks.stolen("increment", counter))).incrementAndGet();
  assert.equal(counter.get(), 3);
});

testOn(WEB, "a stolen fork's failure reaches its parent", async (test) => {
  const pool = test.newPool(2);
  const thrown = new RangeError("far", { cause: 1 });
  const { error } = await pool.submit(tasks.caught("raise", thrown));
  assert(error instanceof RangeError);
  assert.deepEqual([error.message, error.cause], ["far", 1]);
  for (const how of [tasks.stolen, tasks.forked]) {
    const { message } = await failure(pool.submit(how("uncopyable")));
    assert.match(message, /^Cannot return the fork's result: result\.fn/);
  }
  await pool.submit(tasks.stolenUnjoined("raise", "unread"));
  await until(() => test.errors.length > 0);
  assert.deepEqual(test.errors, ["unread"]);
});

testOn(WEB, "a stolen fork's progress arrives in order", async (test) => {
  const seen = [];
  const onProgress = (n) => seen.push(n);
  const pool = test.newPool(3);
  await pool.submit(tasks.stolen("stolen", "count", 100), { onProgress });
  assert.deepEqual(seen, Array.from({ length: 100 }, (_, i) => i));
});

for (const name of ["spin", "sleep"]) {
  testOn(
    WEB,
    `a cancel reaches a fork in ${name} past a blocked root`,
    async (test) => {
      const [own, words] = [sharedWords(), sharedWords()];
      const pool = test.newPool(2);
      const future = pool.submit(tasks.stolenThenBlock(own, name, words));
      await whenSet(words, STARTED);
      assert(future.cancel());
      await whenSet(words, STOPPED);
      set(own, RELEASED);
      await pool.close();
      assert.deepEqual(test.errors, []);
    },
  );
}

testOn(WEB, "a parent can interrupt its stolen fork", async ({ newPool }) => {
  const words = sharedWords();
  const seen = await newPool(2).submit(tasks.stolenThenCancel(words, true));
  assert.deepEqual(seen, [true, "INTERRUPTED", "CancellationError"]);
  assert.equal(words[STOPPED], 1);
});

testOn(WEB, "cancel(false) leaves a stolen fork running", async (test) => {
  const words = sharedWords();
  const future = test.newPool(2).submit(tasks.stolenThenCancel(words, false));
  await whenSet(words, OTHER);
  set(words, RELEASED);
  assert.deepEqual(await future, [true, "CANCELLED", "CancellationError"]);
  assert.equal(words[STOPPED], 0);
});

for (const name of ["exit", "closeThread"]) {
  testOn(
    WORKERS,
    `a thief that dies in ${name} fails the fork`,
    async (test) => {
      const pool = test.newPool(2);
      const { error } = await pool.submit(tasks.caught(name));
      assert(error instanceof ThreadDeathError);
      assert.match(error.message, /died: a task called/);
      assert.equal(await pool.submit(tasks.stolen("echo", 1)), 1);
      assert.equal(pool.stealCount, 2);
      assert.deepEqual(test.errors, []);
    },
  );
}

testOn(WEB, "a thief that runs out of memory fails the fork", async (test) => {
  const pool = test.newPool(2, { memoryLimitMb: 32 });
  const future = pool.submit(task((words, { fork }) => {
    const future = fork((words) => {
      Atomics.store(words, 0, 1);
      Atomics.notify(words, 0);
      for (const hoard = [];;) hoard.push(new Array(10_000).fill(0.5));
    }, words);
    Atomics.wait(words, 0, 0, 60_000);
    return future;
  }, sharedWords()));
  assert.match((await failure(future)).message, /ran out of memory/);
});

testOn(WEB, "a dead owner's stolen forks are interrupted", async (test) => {
  const pool = test.newPool(3);
  const [first, second] = [sharedWords(), sharedWords()];
  const rootDeath = await failure(pool.submit(tasks.stolenThenExit(first)));
  assert(rootDeath instanceof ThreadDeathError);
  await whenSet(first, STOPPED);
  const { error } = await pool.submit(tasks.caught("stolenThenExit", second));
  assert(error instanceof ThreadDeathError);
  await whenSet(second, STOPPED);
  assert.equal(await pool.submit(task(fib, 15)), 610);
});

testOn(WEB, "forks are still stolen after shutdown", async ({ newPool }) => {
  const pool = newPool(2);
  const future = pool.submit(tasks.stolen("echo", "late"));
  await pool.close();
  assert.equal(future.resultNow(), "late");
});

testOn(WEB, "termination waits for a stolen fork", async ({ newPool }) => {
  const pool = newPool(2);
  const words = sharedWords();
  const future = pool.submit(tasks.stolen("linger", words));
  await whenSet(words, STARTED);
  assert.equal(pool.stats().activeCount, 2);
  assert.deepEqual(pool.shutdownNow(), []);
  assert.equal(await pool.awaitTermination(30), false);
  set(words, RELEASED);
  assert.equal(await pool.awaitTermination(), true);
  assert.equal(words[STOPPED], 1);
  assert(await failure(future) instanceof lib.CancellationError);
});

testOn(WEB, "a new task passes over a busy thief", async ({ newPool }) => {
  const pool = newPool(3);
  for (let round = 0; round < 3; round++) {
    const words = sharedWords();
    const future = pool.submit(tasks.stolen("hold", words));
    await whenSet(words, STARTED);
    assert.equal(await pool.submit(() => "plain"), "plain");
    await pool.submit(tasks.set(words, RELEASED));
    await future;
  }
});

testOn(WEB, "a thread that retires finishes what it stole", async (test) => {
  const pool = test.newPool(2, { maxTasks: 1 });
  const words = sharedWords();
  const future = pool.submit(tasks.stolen("linger", words));
  await whenSet(words, STARTED);
  assert.equal(await pool.submit(task(fib, 12)), 144);
  set(words, RELEASED);
  assert.equal(await future, "released");
});

testOn(WEB, "every fork runs exactly once", async ({ newPool, errors }) => {
  const pool = newPool(4);
  async function visit(counts, from, to, seed, { fork }) {
    if (to - from === 1) return Atomics.add(counts, from, 1) + 1;
    seed = Math.imul(seed, 1103515245) + 12345 >>> 0;
    const cut = from + 1 + (seed >>> 8) % (to - from - 1);
    const decoy = fork(() => {});
    const left = fork(visit, counts, from, cut, seed);
    decoy.cancel();
    return await fork(visit, counts, cut, to, seed + 1) + await left;
  }
  const arrays = [1, 2, 3].map(() => sharedWords(8000));
  for (const batch of [arrays.slice(0, 1), arrays.slice(1)]) {
    const sums = batch.map((counts, seed) =>
      pool.submit(task(visit, counts, 0, counts.length, seed))
    );
    assert.deepEqual(await Promise.all(sums), batch.map(() => 8000));
  }
  for (const counts of arrays) assert(counts.every((count) => count === 1));
  assert.deepEqual(errors, []);
});

testOn(WEB, "forks beyond a full deque all run", async ({ newPool }) => {
  const pool = newPool(2);
  const fanOut = async (count, padding, { fork }) => {
    const one = (i, padding) => i + padding.length;
    const futures = Array.from(
      { length: count },
      (_, i) => fork(one, i, padding),
    );
    return (await Promise.all(futures)).every((n, i) =>
      n === i + padding.length
    );
  };
  assert(await pool.submit(task(fanOut, 20_000, "")));
  assert(await pool.submit(task(fanOut, 200, "x".repeat(30_000))));
});
