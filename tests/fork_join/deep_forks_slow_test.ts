import assert from "node:assert/strict";
import { task } from "../../mod.ts";
import { testOn } from "./support.ts";
import { ALL, submitAndStart } from "../support/kinds.ts";

testOn(ALL, "cancelling a root cancels forks at any depth", async (test) => {
  const pool = test.newPool(1);
  function descend(depth, { fork, report, sleep }) {
    if (depth > 0) return fork(descend, depth - 1);
    report("bottom");
    return sleep({ hours: 1 });
  }
  const { future } = await submitAndStart(pool, task(descend, 20_000));
  assert(future.cancel());
  await pool.close();
  assert.deepEqual(test.errors, []);
});

testOn(
  ["Web Worker", "virtual"],
  "deep recursion does not overflow the stack",
  async (test) => {
    const pool = test.newPool(1);
    async function joined(n, { fork }) {
      return n === 0 ? 0 : 1 + await fork(joined, n - 1);
    }
    function unjoined(n, { fork }) {
      if (n > 0) fork(unjoined, n - 1);
      return n;
    }
    assert.equal(await pool.submit(task(joined, 50_000)), 50_000);
    assert.equal(await pool.submit(task(unjoined, 50_000)), 50_000);
  },
);
