import assert from "node:assert/strict";
import { Executors, ManualClock, task } from "../../mod.ts";
import { testProgramOn } from "../support/programs.ts";
import { range, turn, until } from "../support/helpers.ts";
import { SHARING, testOn, WORKERS } from "../support/kinds.ts";

testOn(
  SHARING,
  "a 256 MB buffer goes there and back, copied and transferred",
  async ({ newPool }) => {
    const pool = newPool();
    const bytes = new Uint8Array(256 << 20);
    const bump = (bytes, move, { transfer }) => {
      bytes[bytes.length - 1]++;
      if (move) transfer(bytes.buffer);
      return bytes;
    };
    const copied = await pool.submit(task(bump, bytes, false));
    assert.deepEqual([bytes.at(-1), copied.at(-1)], [0, 1]);
    const transfer = [copied.buffer];
    const moved = await pool.submit(task(bump, copied, true), { transfer });
    assert.deepEqual([copied.length, moved.length], [0, 256 << 20]);
    assert.equal(moved.at(-1), 2);
  },
);

testOn(["subprocess"], "a 256 MB buffer goes there and back", async (test) => {
  const pool = test.newPool();
  const bytes = new Uint8Array(256 * 2 ** 20);
  bytes[bytes.length - 1] = 7;
  const echo = (bytes, { transfer }) => (transfer(bytes.buffer), bytes);
  const transfer = [bytes.buffer];
  const back = await pool.submit(task(echo, bytes), { transfer });
  assert.deepEqual([back.length, back.at(-1)], [256 * 2 ** 20, 7]);
  assert(transfer[0].detached);
});

Deno.test("100,000 virtual threads sleep at once", async () => {
  const clock = new ManualClock();
  let [asleep, woken] = [0, 0];
  await using executor = Executors.newVirtualThreadPerTaskExecutor({ clock });
  const sleeper = (
    { sleep },
  ) => (asleep++, sleep({ hours: 1 }).then(() => woken++));
  for (let i = 0; i < 100_000; i++) executor.execute(sleeper);
  await until(() => asleep === 100_000);
  assert.equal(woken, 0);
  await clock.advance({ hours: 1 });
  await executor.close();
  assert.equal(woken, 100_000);
});

testProgramOn(
  ["Web Worker"],
  "ten times the queued tasks take ten times the memory, and all run",
  `const measure = async (count) => {
    await using pool = Executors.newFixedThreadPool(1);
    pool.pause();
    gc();
    const before = Deno.memoryUsage().heapUsed;
    const futures = Array.from({ length: count }, (_, i) => pool.submit(task(twice, i)));
    gc();
    const bytes = Deno.memoryUsage().heapUsed - before;
    pool.resume();
    await futures.at(-1);
    assert(futures.every((future, i) => future.resultNow() === 2 * i));
    return bytes;
  };
  const twice = (n) => 2 * n;
  await measure(20_000);
  const ratio = await measure(200_000) / await measure(20_000);
  assert(ratio > 7 && ratio < 13, "ratio " + ratio);`,
  { flags: ["-A", "--v8-flags=--expose-gc"] },
);

testOn(
  WORKERS,
  "producers whose results are always ready leave the event loop its turns",
  async ({ newPool }) => {
    const pool = newPool();
    await pool.submit(() => {});
    let sinceTurn = 0;
    let most = 0;
    const produce = async () => {
      for (let i = 0; i < 30; i++) {
        const future = pool.submit(() => {});
        while (!future.isDone());
        most = Math.max(most, ++sinceTurn);
        await future;
      }
    };
    let done = false;
    const producers = Promise.all(range(1000).map(produce))
      .finally(() => done = true);
    for (; !done; sinceTurn = 0) await turn();
    await producers;
    assert(most < 10_000, `${most} tasks ran without a turn`);
  },
);
