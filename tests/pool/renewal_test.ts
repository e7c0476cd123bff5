import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range } from "../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../support/kinds.ts";
import { Held } from "../support/talking.ts";

const { callback, task } = lib;
const where = ({ threadName }) => threadName;

testOn(
  ALL,
  "recycle replaces every thread between tasks, and loses none",
  async ({ newPool }) => {
    const pool = newPool(2);
    const old = await pool.broadcast(where);
    const held = new Held();
    const running = pool.submit(task((wait) => wait(), callback(held.fn)));
    await held.called();
    const recycled = pool.recycle();
    const later = await Promise.all(range(20).map(() => pool.submit(where)));
    held.answerAll("whole");
    await recycled;
    assert.equal(await running, "whole");
    const names = [...later, ...await pool.broadcast(where)];
    assert.deepEqual(names.filter((name) => old.includes(name)), []);
  },
);

testOn(
  ALL,
  "a setup that outlasts setupTimeout fails its task, and the pool ends",
  async ({ newPool }) => {
    const pool = newPool(1, {
      setup: ({ sleep }) => sleep({ hours: 1 }),
      setupTimeout: 20,
    });
    const error = await failure(pool.submit(() => {}));
    assert.match(error.message, /could not start.*setupTimeout of 20 ms/);
    assert(error.cause instanceof lib.TimeoutError);
  },
);

testOn(
  REMOTE,
  "a thread above recycleAboveMb is replaced before its next task",
  async ({ newPool }) => {
    const pool = newPool(1, { recycleAboveMb: 60 });
    const grow = (mb) =>
      task((mb, { threadName, sleep }) => {
        globalThis.leak = new Array(mb << 17).fill(0.5);
        return sleep(2).then(() => threadName);
      }, mb);
    const first = await pool.submit(grow(0));
    assert.equal(await pool.submit(grow(80)), first);
    // A carrier is measured beside its other tasks, so one more may reach it.
    await pool.broadcast(() => {});
    assert.notEqual(await pool.submit(where), first);
    assert.equal(pool.stats().failedCount, 0);
  },
);

testOn(
  ALL,
  "close with a timeout is graceful until then",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    const held = new Held();
    const waiting = task((wait) => wait(), callback(held.fn));
    const [first, second, third] = range(3).map(() => pool.submit(waiting));
    const closed = pool.close({ timeout: 100 });
    await held.called(1);
    held.calls[0].resolve("done");
    await held.called(2);
    await clock.advance(100);
    await closed;
    assert.deepEqual([
      await first,
      (await failure(second)).name,
      third.isCancelled(),
    ], ["done", "InterruptedError", true]);
  },
);

Deno.test("a priority queue can have a bound", async () => {
  const workQueue = new lib.PriorityBlockingQueue(undefined, { capacity: 2 });
  await using pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue,
    threadFactory: lib.Executors.virtualThreadFactory(),
  });
  const order = [];
  pool.pause();
  for (const priority of [1, 2]) {
    pool.submit(() => order.push(priority), { priority });
  }
  assert.throws(() => pool.submit(() => {}), lib.RejectedExecutionError);
  await pool.close();
  assert.deepEqual(order, [2, 1]);
});

testOn(
  ALL,
  "a settled map tells how each item ended, and goes on",
  async ({ newPool }) => {
    const parse = (text) => task((text) => JSON.parse(text), text.toString());
    const results = await Array.fromAsync(
      newPool(2).map(["1", "?", null, "4"], parse, { settled: true }),
    );
    assert.deepEqual(
      results.map((
        { item, index, status, value, reason },
      ) => [item, index, status, value ?? reason.name]),
      [["1", 0, "fulfilled", 1], ["?", 1, "rejected", "SyntaxError"], [
        null,
        2,
        "rejected",
        "TypeError",
      ], ["4", 3, "fulfilled", 4]],
    );
  },
);
