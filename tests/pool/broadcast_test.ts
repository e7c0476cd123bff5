import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { EVERY_KIND, Held } from "../support/talking.ts";

const { callback, task } = lib;

const nameOfThread = ({ threadName }) => threadName;

testOn(
  EVERY_KIND,
  "a broadcast starts the core threads, runs once on each, and waits for one that is busy",
  async ({ newPool }) => {
    const pool = newPool(2);
    const held = new Held();
    const busy = pool.submit(task((wait) => wait(), callback(held.fn)));
    await held.called();
    const names = pool.broadcast(nameOfThread);
    assert.equal(pool.poolSize, 2);
    held.answerAll();
    await busy;
    assert.deepEqual(
      [(await names).length, new Set(await names).size],
      [2, 2],
    );
  },
);

testOn(
  ["Web Worker", "subprocess"],
  "what a broadcast sets is there for every later task",
  async ({ newPool }) => {
    const pool = newPool(2);
    const earlier = range(200).map(() => pool.submit(() => globalThis.setting));
    await pool.broadcast(
      task((value) => void (globalThis.setting = value), { on: true }),
    );
    const later = range(20).map(() => pool.submit(() => globalThis.setting.on));
    assert.deepEqual(await Promise.all(later), range(20).map(() => true));
    await Promise.all(earlier);
  },
);

testOn(
  ["Web Worker"],
  "a failure on one thread fails a broadcast, once it has run on the rest",
  async ({ newPool, errors }) => {
    const pool = newPool(2);
    let count = 0;
    const failFirst = callback(() => {
      if (++count === 1) throw new RangeError("first");
    });
    const error = await failure(pool.broadcast(task((fn) => fn(), failFirst)));
    assert.deepEqual([error.message, count, errors], ["first", 2, []]);
  },
);

testOn(
  ["Web Worker"],
  "a broadcast settles when a thread dies, retires or is stopped before its turn",
  async ({ newPool }) => {
    const held = new Held();
    const wait = callback(held.fn);
    const [dying, retiring, stopped] = [
      newPool(),
      newPool(1, { maxTasks: 1 }),
      newPool(),
    ];
    const ahead = [
      dying.submit(task((wait) => wait().then(() => Deno.exit()), wait)),
      retiring.submit(task((wait) => wait(), wait)),
      stopped.submit(task((wait) => wait(), wait)),
    ].map((future) => future.catch(() => {}));
    await held.called(3);
    const [died, retired, cancelled] = [dying, retiring, stopped]
      .map((pool) => pool.broadcast(nameOfThread).catch((error) => error));
    stopped.shutdownNow();
    held.answerAll();
    await Promise.all(ahead);
    assert(await died instanceof lib.ThreadDeathError);
    assert.deepEqual(await retired, []);
    assert(await cancelled instanceof lib.CancellationError);
    assert(
      await failure(stopped.broadcast(nameOfThread)) instanceof
        lib.RejectedExecutionError,
    );
  },
);

testOn(
  ["Web Worker"],
  "a broadcast fails with the reason if threads cannot start, and takes no transfer",
  async ({ newPool }) => {
    const pool = newPool(2, {
      setup: () => Promise.reject(new Error("no setup")),
    });
    assert.match(
      (await failure(pool.broadcast(nameOfThread))).message,
      /no setup/,
    );
    assert.match(
      (await failure(pool.broadcast(nameOfThread, { transfer: [] }))).message,
      /transfer/,
    );
  },
);

Deno.test("a broadcast in a work-stealing pool may fork", async () => {
  await using pool = lib.Executors.newWorkStealingPool(2);
  assert.deepEqual(await pool.broadcast(({ fork }) => fork(() => 1)), [1, 1]);
});

testOn(
  ["virtual"],
  "a broadcast takes no place in a bounded queue, and is not discarded",
  async ({ factory }) => {
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.ArrayBlockingQueue(1),
      rejectionPolicy: "discard-oldest",
      threadFactory: factory(),
    });
    const { promise, resolve } = Promise.withResolvers();
    pool.execute(() => promise);
    const results = pool.broadcast(() => "each");
    const [discarded, kept] = range(2).map(() => pool.submit(() => "kept"));
    resolve();
    assert.deepEqual([await results, discarded.state, await kept], [
      ["each"],
      "CANCELLED",
      "kept",
    ]);
  },
);
