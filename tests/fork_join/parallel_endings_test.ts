import assert from "node:assert/strict";
import { ForkJoinPool, parallel, parallelSetAll } from "../../mod.ts";
import { failure, range, turn, until } from "../support/helpers.ts";
import { testOn, WORKERS } from "../support/kinds.ts";

// The common pool never closes, so it starts outside any test's sanitizer.
await ForkJoinPool.commonPool().submit(() => {});

testOn(
  ["Web Worker", "virtual"],
  "count, sum, min and max give a plain loop's answer",
  async (test) => {
    const fractions = range(5000).map((n) => 1 / (n + 3));
    for (const options of [undefined, { executor: test.newPool(2) }]) {
      const of = (items) => parallel(items, options);
      assert.equal(
        await of(fractions).sum(),
        fractions.reduce((a, b) => a + b),
      );
      assert.equal(await of(BigInt64Array.of(1n, 2n)).sum(), 3n);
      assert.equal(await of(range(99)).map((n) => () => n).count(), 99);
      const none = of(range(99)).filter((n) => n < 0);
      assert.deepEqual(
        [
          await none.count(),
          await none.sum(),
          await none.min(),
          await none.max(),
        ],
        [0, 0, undefined, undefined],
      );
      assert.equal(await of(range(99)).filter((n) => n > 90).min(), 91);
      assert.equal(await of(["b", "c", "a"]).max(), "c");
      assert.deepEqual(await of([new Date(2), new Date(1)]).min(), new Date(1));
      assert.deepEqual(
        await of([[1], [2, 3], [4, 5]]).max((a, b) => a.length - b.length),
        [2, 3],
      );
      await assert.rejects(of([1, "2"]).sum(), /string among numbers/);
      await assert.rejects(of([1n, 2]).sum(), /number among bigints/);
      await assert.rejects(of([{}]).min(), /Pass a compare function/);
      await assert.rejects(of([1, "2"]).max(), /Pass a compare function/);
      await assert.rejects(of([]).min(1), /compare must be a function/);
      await assert.rejects(of([]).count((n) => n), /takes nothing more/);
    }
  },
);

Deno.test("after stages on the common pool, min and max give the caller's own first item", async () => {
  const items = range(40).map((id) => ({ id, key: (id + 1) % 20 }));
  const slow = parallel(items).filter(() =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
  );
  assert.equal(await slow.min((a, b) => a.key - b.key), items[19]);
  assert.equal(await slow.max((a, b) => a.key - b.key), items[18]);
  assert.equal(await slow.count(), 40);
  assert.equal(await slow.map(({ id }) => id).sum(), 780);
});

testOn(
  WORKERS,
  "an operation does not settle while a worker that was given up may still write",
  async ({ newPool }) => {
    const pool = newPool(1, { killAfter: 0 });
    const submit = pool.submit.bind(pool);
    let runningCount = 0;
    pool.submit = (...args) => {
      const future = submit(...args);
      runningCount++;
      future.whenStopped().then(() => runningCount--);
      return future;
    };
    const array = new Int32Array(new SharedArrayBuffer(4 * 64));
    const slow = (index) => {
      const word = new Int32Array(new SharedArrayBuffer(4));
      if (index === 1) Atomics.wait(word, 0, 0, 1500);
      return 1;
    };
    const runningAtEnd = failure(
      parallelSetAll(array, slow, { executor: pool }),
    ).then(turn).then(() => runningCount);
    await until(() => Atomics.load(array, 0) === 1);
    pool.shutdownNow();
    assert.equal(await runningAtEnd, 0);
  },
);
