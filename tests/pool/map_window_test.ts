// How far a `map` without a `concurrency` reads ahead.

import assert from "node:assert/strict";
import { callback, task } from "../../mod.ts";
import { range, turn, until } from "../support/helpers.ts";
import { ALL, testOn, WORKERS } from "../support/kinds.ts";

const MEGABYTE = 2 ** 20;

/** Resolves once the pool has nothing running, and a turn of the event loop has not changed that. */
async function whenQuiet(pool, runningCount = 0) {
  let count;
  await until(async () => {
    const before = count;
    await turn();
    count = pool.completedTaskCount;
    return pool.activeCount === runningCount && count === before;
  });
}

/** A map whose first task waits for `open`, and whose others return so many bytes. */
function mapBehindSlowTask(pool, count, bytes, options) {
  const { promise, resolve: open } = Promise.withResolvers();
  const results = pool.map(
    range(count),
    (n) =>
      n === 0
        ? task((wait) => wait(), callback(() => promise))
        : task((bytes) => new Uint8Array(bytes), bytes),
    options,
  );
  return { open, all: Array.fromAsync(results) };
}

testOn(
  ALL,
  "a slow task does not keep a map's other threads idle",
  async ({ newPool }) => {
    const pool = newPool(2);
    const { open, all } = mapBehindSlowTask(pool, 400, 10);
    await until(() => pool.completedTaskCount === 399);
    open();
    assert.equal((await all).length, 400);
  },
);

testOn(
  ALL,
  "the results behind a slow task stop at 32 MB, or at the caller's concurrency",
  async ({ newPool }) => {
    for (const [concurrency, least, most] of [[undefined, 32, 36], [5, 4, 4]]) {
      const pool = newPool(2);
      const { open, all } = mapBehindSlowTask(pool, 50, MEGABYTE, {
        concurrency,
      });
      await until(() => pool.completedTaskCount >= least);
      await whenQuiet(pool, 1);
      assert(pool.completedTaskCount <= most, `${pool.completedTaskCount}`);
      open();
      assert.equal((await all).length, 50);
    }
  },
);

for (const ending of ["read on", "close", "shutdownNow"]) {
  testOn(
    WORKERS,
    `a map holds its tasks back when results turn large, and loses none: ${ending}`,
    async ({ newPool }) => {
      const [pool, smallCount] = [newPool(2), 5000];
      // A large result takes a moment, as a real one does.
      const work = (n, isLarge) => {
        if (!isLarge) return n;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        return new Int32Array(2 ** 17).fill(n);
      };
      let takenCount = 0;
      const results = pool.map(range(smallCount + 600), (n) => {
        takenCount++;
        return task(work, n, n >= smallCount);
      });
      for (let n = 0; n < smallCount; n++) await results.next();
      await whenQuiet(pool);
      const heldCount = pool.queue.size;
      assert(heldCount > 0);
      assert.equal(pool.completedTaskCount + heldCount, takenCount);
      if (ending === "shutdownNow") {
        assert.equal(pool.shutdownNow().length, heldCount);
      } else if (ending === "close") {
        await pool.close();
        assert.equal(pool.completedTaskCount, takenCount);
      } else {
        let next = smallCount;
        for await (const [n] of results) assert.equal(n, next++);
        assert.equal(next, smallCount + 600);
      }
      await results.return();
    },
  );
}

testOn(
  WORKERS,
  "a single thread keeps its order when a map's results turn large",
  async ({ newPool }) => {
    const pool = newPool(1);
    const work = (n) => {
      globalThis.lastItem = n;
      return new Uint8Array(n < 3000 ? 0 : 100_000);
    };
    let last;
    const results = pool.map(range(4000), (n) => task(work, last = n));
    for (let n = 0; n <= 3000; n++) await results.next();
    const lastBefore = last;
    assert(await pool.submit(() => globalThis.lastItem) >= lastBefore);
    await results.return();
  },
);
