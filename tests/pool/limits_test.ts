// Large things work, and past a limit the refusal is clear.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { ALL, REMOTE, testOn, WORKERS } from "../support/kinds.ts";

const { task } = lib;

function nested(depth) {
  let value = [];
  while (--depth > 0) value = [value];
  return value;
}

testOn(
  ALL,
  "an argument nests 10,000 deep, and no more",
  async ({ newPool }) => {
    const pool = newPool();
    const depthOf = (value) => {
      let depth = 0;
      for (; value; value = value[0]) depth++;
      return depth;
    };
    assert.equal(await pool.submit(task(depthOf, nested(10_000))), 10_000);
    assert.throws(() => pool.submit(task(depthOf, nested(10_001))), {
      name: "RangeError",
      message: /args must nest at most 10000 levels/,
    });
  },
);

testOn(REMOTE, "a result that nests too deep fails its task", async (test) => {
  const pool = test.newPool();
  const error = await failure(pool.submit(task(nested, 100_000)));
  assert.match(error.message, /result must nest at most 10000 levels/);
  assert.deepEqual(await pool.submit(task(nested, 2)), [[]]);
});

Deno.test("more than 1024 threads are refused, unless they are virtual", async () => {
  const { Executors } = lib;
  assert.throws(() => Executors.newFixedThreadPool(1025), /1024.*1025/);
  const threadFactory = Executors.virtualThreadFactory();
  await Executors.newFixedThreadPool(1025, { threadFactory }).close();
});

for (const [size, most] of [[1000, 2100], [1 << 20, 2]]) {
  testOn(
    WORKERS,
    `a task that reports ${size} bytes at a time cannot run far ahead of its reader`,
    async ({ newPool }) => {
      const sent = new Int32Array(new SharedArrayBuffer(8));
      const total = 10 * most;
      const flood = task(
        (sent, size, total, { report }) => {
          for (let i = 0; i < total; i++) {
            report(new Uint8Array(size));
            Atomics.add(sent, 0, 1);
          }
        },
        sent,
        size,
        total,
      );
      let read = 0;
      let lead = 0;
      const onProgress = () => {
        // Gives the task time to run ahead, if it can. Nothing waits for it.
        if (read++ === 0) Atomics.wait(sent, 1, 0, 150);
        lead = Math.max(lead, Atomics.load(sent, 0) - read);
      };
      await newPool().submit(flood, { onProgress });
      assert.equal(read, total);
      assert(lead <= most, `ahead by ${lead}`);
    },
  );
}
