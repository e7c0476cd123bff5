import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { failure, range } from "../../support/helpers.ts";
import { ALL, REMOTE, SHARING, testOn } from "../../support/kinds.ts";

const { share, task } = lib;

testOn(
  ALL,
  "a shared value may stand anywhere in the arguments, and is frozen",
  async ({ newPool }) => {
    const table = { rows: [{ id: 1 }], byName: new Map([["a", { id: 2 }]]) };
    using ref = share(table);
    table.rows.pop();
    const look = task(
      (first, { list: [second] }) => [
        first === second,
        first.rows[0].id,
        [first, first.rows, first.rows[0], first.byName.get("a")].every(
          Object.isFrozen,
        ),
      ],
      ref,
      { list: [ref] },
    );
    assert.deepEqual(await newPool().submit(look), [true, 1, true]);
    assert.equal((await ref.get()).rows.length, 1);
  },
);

testOn(
  REMOTE,
  "a shared value is decoded once on each thread, also on one that starts later",
  async ({ newPool }) => {
    const pool = newPool(2);
    using ref = share({ big: new Uint8Array(200_000).fill(7) });
    const note = task((value, { threadName }) => {
      globalThis.seen ??= new Set();
      return [threadName, globalThis.seen.add(value).size, value.big[5]];
    }, ref);
    for (const _ of range(2)) {
      const results = await Promise.all(range(20).map(() => pool.submit(note)));
      assert(results.every(([, count, byte]) => count === 1 && byte === 7));
      await pool.recycle();
    }
  },
);

testOn(
  ALL,
  "disposing lets submitted tasks finish, and refuses later ones",
  async ({ newPool }) => {
    const pool = newPool();
    const ref = share("text");
    const length = task((text) => text.length, ref);
    pool.pause();
    const future = pool.submit(length);
    ref[Symbol.dispose]();
    assert.throws(() => pool.submit(length), /has been disposed/);
    assert.match((await failure(ref.get())).message, /has been disposed/);
    pool.resume();
    assert.equal(await future, 4);
  },
);

testOn(
  REMOTE,
  "a thread lets go of a shared value that is disposed",
  async ({ newPool }) => {
    const pool = newPool(1, { setup: () => {} });
    const ref = share({});
    const options = { affinity: 0 };
    await pool.submit(
      task((value) => void (globalThis.weak = new WeakRef(value)), ref),
      options,
    );
    ref[Symbol.dispose]();
    const isGone = () => {
      const v8 = process.getBuiltinModule("node:v8");
      if (!globalThis.gc) v8.setFlagsFromString("--expose-gc");
      (globalThis.gc ??
        process.getBuiltinModule("node:vm").runInNewContext("gc"))();
      return !globalThis.weak.deref();
    };
    while (!await pool.submit(isGone, options));
    assert.equal(pool.stats().failedCount, 0);
  },
);

testOn(SHARING, "a shared value may include an atomic", async ({ newPool }) => {
  const count = new lib.AtomicInteger();
  using ref = share({ count });
  await newPool().broadcast(task(({ count }) => count.set(3), ref));
  assert.equal(count.get(), 3);
});

Deno.test("outside a pool, a task gets a shared value too", async () => {
  using ref = share([1, 2]);
  const future = new lib.FutureTask(task((list) => list.length, ref));
  new lib.DirectExecutor().execute(future);
  assert.equal(await future, 2);
  assert.throws(() => share(() => {}), /Cannot share value/);
});

Deno.test("a future that is run here gets the values of its shared Refs, and refuses a kept one", async () => {
  using words = lib.share(["to", "be"]);
  const own = () => "own";
  const join = (words, { nested }, own) => [...words, ...nested, own()].join();
  const future = new lib.FutureTask(
    lib.task(join, words, { nested: words }, own),
  );
  await future.run();
  assert.equal(await future, "to,be,to,be,own");
  await using pool = lib.Executors.newFixedThreadPool(1);
  using kept = pool.keep(() => 1);
  const other = new lib.FutureTask(lib.task((n) => n, kept));
  await other.run();
  await assert.rejects(other, /ref\.get\(\)/);
});

testOn(
  ALL,
  "a task cannot take a shared value's buffer from later tasks",
  async ({ newPool }) => {
    const pool = newPool();
    using shared = lib.share({ bytes: Uint8Array.of(1, 2, 3) });
    const takers = [
      ({ bytes }, { transfer }) => (transfer(bytes.buffer), bytes),
      ({ bytes }) => new Uint8Array(bytes.buffer.transfer()),
    ];
    for (const take of [...takers, ...takers]) {
      assert.deepEqual([...await pool.submit(lib.task(take, shared))], [
        1,
        2,
        3,
      ]);
    }
  },
);

testOn(
  ["subprocess"],
  "a shared value that cannot reach a subprocess names its part",
  async ({ newPool }) => {
    using ref = share({ counter: new lib.AtomicInteger() });
    const error = await failure(newPool(1).submit(task(() => 1, ref)));
    assert.match(
      error.message,
      /^Cannot send a shared value to a subprocess: value\.counter, which is AtomicInteger/,
    );
  },
);

Deno.test("a refused task whose shared value has been disposed since says so", async () => {
  const pool = lib.Executors.newFixedThreadPool(1);
  await pool.close();
  const ref = share([1]);
  const future = new lib.FutureTask(task((list) => list.length, ref));
  assert.throws(() => pool.execute(future), lib.RejectedExecutionError);
  ref[Symbol.dispose]();
  await future.run();
  assert.match(
    (await failure(future)).message,
    /^Cannot use a shared value: its Ref/,
  );
});
