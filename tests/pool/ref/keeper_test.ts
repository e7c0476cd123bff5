// What keeping a value means for its thread.

import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { failure, range, until } from "../../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../../support/kinds.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;

const { Account } = lib.taskModule(import.meta.resolve("./fixtures.ts"));

const threadName = ({ threadName }) => threadName;
const homeOf = (kept) => task((_, { threadName }) => threadName, kept);

testOn(
  ALL,
  "ordinary tasks take the thread of a kept value only if no other is idle",
  async ({ newPool, factory }) => {
    await using cached = Executors.newCachedThreadPool({
      threadFactory: factory(),
      maxThreads: 2,
    });
    for (const pool of [newPool(2), cached]) {
      using kept = pool.keep(() => ({}));
      const home = await pool.submit(homeOf(kept));
      for (const _ of range(20)) {
        await pool.submit(homeOf(kept));
        assert.notEqual(await pool.submit(threadName), home);
      }
      const held = new Held();
      const busy = pool.submit(task((wait) => wait(), callback(held.fn)));
      await held.called();
      assert.equal(await pool.submit(threadName), home);
      held.answerAll();
      await busy;
    }
  },
);

testOn(
  ALL.filter((kind) => kind !== "carriers"),
  "a thread-per-task executor runs no other task on the thread of a kept value",
  async ({ factory }) => {
    const pool = Executors.newThreadPerTaskExecutor({
      threadFactory: factory(),
      maxThreads: 1,
    });
    const disposed = [];
    const kept = range(2).map((n) =>
      pool.keep(Account(n, callback((balance) => disposed.push(balance))))
    );
    const names = await Promise.all(
      [...kept.map(homeOf), threadName, threadName].map((one) =>
        pool.submit(one)
      ),
    );
    assert.equal(new Set(names).size, 4);
    kept[0][Symbol.dispose]();
    await until(() => disposed.length === 1);
    const added = range(3).map(() => pool.bind(kept[1]).add(1));
    await pool.close();
    assert.deepEqual([await Promise.all(added), disposed], [[2, 3, 4], [0, 4]]);
  },
);

testOn(
  ALL,
  "after recycle(), the thread of a kept value runs only that value's uses, however steady they are",
  async ({ newPool }) => {
    const pool = newPool(1);
    const kept = pool.keep(Account(0));
    const home = await pool.submit(homeOf(kept));
    const added = range(20).map(() => pool.bind(kept).add(1));
    await pool.recycle();
    using fresh = pool.keep(threadName);
    assert.notEqual(await fresh.get(), home);
    assert.notEqual(await pool.submit(threadName), home);
    assert.deepEqual(await Promise.all(added), range(20).map((n) => n + 1));
    assert.equal(await pool.submit(homeOf(kept)), home);
    assert.equal(pool.poolSize, 1);
    kept[Symbol.dispose]();
    await until(() => pool.stats().threads.every(({ name }) => name !== home));
  },
);

testOn(
  REMOTE,
  "onError is told once when kept values are lost, under a task or not",
  async ({ newPool, errors }) => {
    const pool = newPool(1);
    const ends = [
      (kept) => failure(pool.bind(kept).crash()),
      (kept) =>
        pool.submit(
          task(() => void setTimeout(() => process.exit(), 20), kept),
        ),
    ];
    for (const end of ends) {
      using kept = pool.keep(Account(0));
      await end(kept);
      await until(() => errors.length > 0);
      assert(await failure(kept.whenReady()) instanceof lib.ThreadDeathError);
      assert.equal(await pool.submit(() => "next"), "next");
      const [error, ...others] = errors.splice(0);
      assert.match(
        `${error}`,
        /^ThreadDeathError: A kept value is lost with thread /,
      );
      assert.deepEqual([error.cause.name, others], ["ThreadDeathError", []]);
    }
  },
);

/** Gives the `version` of the thread of each of many forks. */
const forkedVersions = ({ fork }) =>
  Promise.all(Array.from({ length: 40 }, () =>
    fork(() => {
      for (const end = performance.now() + 2; performance.now() < end;);
      return globalThis.version;
    })));

Deno.test("after recycle(), the thread of a kept value steals no fork, and is listed", async () => {
  await using pool = Executors.newWorkStealingPool(2);
  await pool.broadcast(() => void (globalThis.version = "old"));
  using kept = pool.keep(() => 1);
  await kept.whenReady();
  await pool.recycle();
  assert.deepEqual(
    new Set(await pool.submit(forkedVersions)),
    new Set([undefined]),
  );
  assert.equal(
    pool.stats().threads.filter((one) => one.keptValueCount).length,
    1,
  );
});

Deno.test("a thread steals no fork before it has run an earlier broadcast", async () => {
  await using pool = Executors.newWorkStealingPool(2);
  for (const version of range(5)) {
    const held = new Held();
    const busy = pool.submit(task((wait) => wait(), callback(held.fn)));
    await held.called();
    const written = pool.broadcast(
      task((version) => void (globalThis.version = version), version),
    );
    const query = task(
      async (source, letGo, context) => {
        const versions = (0, eval)(source)(context);
        await letGo();
        return versions;
      },
      `${forkedVersions}`,
      callback(() => held.answerAll()),
    );
    assert.deepEqual(new Set(await pool.submit(query)), new Set([version]));
    await Promise.all([busy, written]);
  }
});

testOn(
  ["Web Worker", "subprocess"],
  "above recycleAboveMb, the thread of a kept value takes no more ordinary tasks",
  async ({ newPool }) => {
    const pool = newPool(1, { recycleAboveMb: 60 });
    using kept = pool.keep(() => ({}));
    const home = await pool.submit(homeOf(kept));
    await pool.submit(({ sleep }) => {
      globalThis.leak = new Uint8Array(80 * 2 ** 20);
      return sleep(2);
    });
    assert.notEqual(await pool.submit(threadName), home);
    assert.equal(await pool.submit(homeOf(kept)), home);
  },
);

testOn(
  ALL,
  "values with one affinity are on one thread whatever its maxTasks, and a task is refused those that recycling has parted",
  async ({ newPool }) => {
    const pool = newPool(2, { maxTasks: 1 });
    const open = async () => {
      const ref = pool.keep(() => [], { affinity: "shop" });
      await ref.whenReady();
      return ref;
    };
    const pushToSecond = (a, b) =>
      pool.submit(lib.task((_a, b) => b.push(1), a, b));
    const [first, second] = [await open(), await open()];
    await pushToSecond(first, second);
    assert.deepEqual(await second.get(), [1]);
    await pool.recycle();
    const error = await failure(pushToSecond(first, await open()));
    assert.match(error.message, /affinity "shop".*Make both in one task/);
  },
);

testOn(
  ALL,
  "close({ timeout }) ends although several disposers wait for ever",
  async ({ newPool }) => {
    const pool = newPool();
    let count = 0;
    const never = lib.callback(() => (count++, new Promise(() => {})));
    const open = lib.task(
      (flush) => ({ [Symbol.asyncDispose]: () => flush() }),
      never,
    );
    const values = range(3).map(() => pool.keep(open, { affinity: 1 }));
    await Promise.all(values.map((value) => value.whenReady()));
    pool.shutdown();
    await until(() => count > 0);
    await pool.close({ timeout: 0 });
    assert(pool.isTerminated());
  },
);
