import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { ReadAhead } from "../../src/compose/read_ahead.ts";
import { Gate, range } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";

const { task } = lib;

function sizeAfter(runs) {
  const window = new ReadAhead(4);
  for (const [count, ms, argumentBytes, outcomeBytes] of runs) {
    for (let i = 0; i < count; i++) {
      window.submitted(argumentBytes);
      window.finished({ ms, outcomeBytes });
    }
  }
  return window.size;
}

Deno.test("map's window grows only while tasks are short and small", () => {
  const short = [1000, 0.001, 8, 8];
  assert.equal(sizeAfter([short]), 512);
  assert.equal(sizeAfter([[1000, 1, 8, 8]]), 32);
  assert.equal(sizeAfter([short, [40, 50, 8, 8]]), 4);
  assert.equal(sizeAfter([[1000, 0.001, 2 ** 16, 8]]), 16);
  assert.equal(sizeAfter([short, [1, 0.001, Infinity, 8]]), 4);
  assert.equal(sizeAfter([short, [1, 0.001, 8, Infinity]]), 4);
});

testOn(
  ["Web Worker"],
  "map reads far ahead of small items, but not of large ones or past its concurrency",
  async ({ newPool }) => {
    const pool = newPool(2);
    async function mostAhead(count, item, options) {
      let [taken, given, most] = [0, 0, 0];
      const items = range(count).values().map(() => (taken++, item));
      for await (
        const _ of pool.map(items, (item) => task(() => 0, item), options)
      ) {
        most = Math.max(most, taken - ++given);
      }
      return most;
    }
    const small = await mostAhead(5000, 1);
    assert(small > 4 && small <= 512, `${small}`);
    assert(await mostAhead(500, 1, { concurrency: 3 }) <= 3);
    assert(await mostAhead(40, new Uint8Array(2 ** 19)) <= 4);
    assert(await mostAhead(40, "x".repeat(2 ** 19)) <= 4);
  },
);

Deno.test("a priority queue in shared memory gives way to what is more urgent", async () => {
  const workQueue = new lib.PriorityBlockingQueue();
  await using pool = new lib.ThreadPoolExecutor({ corePoolSize: 1, workQueue });
  const gate = new Gate();
  pool.submit(gate.task);
  await gate.started();
  const turn = () => globalThis.turns = ~~globalThis.turns + 1;
  const priorities = range(6000).map((i) => i < 5000 ? i % 7 >> 2 : i % 5);
  const futures = priorities.map((priority) => pool.submit(turn, { priority }));
  gate.open();
  const turns = await Promise.all(futures);
  assert.deepEqual(
    range(6000).sort((a, b) => turns[a] - turns[b]),
    range(6000).sort((a, b) => priorities[b] - priorities[a]),
  );
});

testOn(
  ["Web Worker"],
  "workers that claim their own tasks run exactly maxTasks, and then their teardown",
  async ({ newPool }) => {
    const teardowns = new lib.AtomicInteger();
    const teardown = task((count) => count.incrementAndGet(), teardowns);
    const pool = newPool(2, { maxTasks: 50, setup: () => {}, teardown });
    const name = (_padding, { threadName }) => threadName;
    const names = await Promise.all(
      range(300).map((i) =>
        pool.submit(task(name, new Uint8Array(i % 25 ? 1 : 140_000)))
      ),
    );
    await pool.close();
    const counts = Object.values(Object.groupBy(names, String)).map((all) =>
      all.length
    );
    assert(Math.max(...counts) === 50 && counts.length <= 7, `${counts}`);
    assert(teardowns.get() >= counts.length);
  },
);
