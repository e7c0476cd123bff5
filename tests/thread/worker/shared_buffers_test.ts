import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { SharedBuffers } from "../../../src/thread/worker/shared_buffers.ts";
import { Gate, range, runProgram } from "../../support/helpers.ts";
import { testOn, WORKERS } from "../../support/kinds.ts";

const { task } = lib;
const cells = (count) => new Int32Array(new SharedArrayBuffer(4 * count));

testOn(
  WORKERS,
  "workers go on with shared arguments while their host is blocked",
  async ({ newPool }) => {
    const pool = newPool(2);
    const [total, done] = [new lib.AtomicInteger(), cells(1)];
    const add = (total, own, done) => {
      if (total.addAndGet(own[0]) === 100) Atomics.store(done, 0, 1);
      Atomics.notify(done, 0);
    };
    const futures = range(100).map(() =>
      pool.submit(task(add, total, cells(1).fill(1), done))
    );
    await null;
    while (done[0] === 0) {
      assert.notEqual(
        Atomics.wait(done, 0, 0, 30_000),
        "timed-out",
      );
    }
    await Promise.all(futures);
  },
);

testOn(
  WORKERS,
  "a worker that starts later has the buffers that queued tasks name",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new Gate();
    pool.submit(gate.task);
    const shared = cells(1).fill(7);
    const queued = pool.submit(task((shared) => shared[0], shared));
    pool.maximumPoolSize = 2;
    pool.corePoolSize = 2;
    assert.equal(await queued, 7);
    gate.open();
  },
);

Deno.test("a buffer is sent once, dropped when unused, and not sent to a worker that is far behind", () => {
  const posted = [];
  const worker = { sharedWeight: 0, post: ({ type }) => posted.push(type) };
  const buffers = new SharedBuffers([worker]);
  const [a, b, c] = range(3).map(() => ({
    extras: { attachments: [new SharedArrayBuffer(200 * 2 ** 20)] },
  }));
  assert.deepEqual(buffers.acquire(a), buffers.acquire(a));
  buffers.release(a);
  buffers.dropUnused();
  assert.deepEqual(posted, ["share"]);
  buffers.release(a);
  assert(buffers.acquire(b));
  assert.deepEqual(posted, ["share", "share", "unshare"]);
  assert.equal(buffers.acquire(c), undefined);
  worker.sharedWeight = buffers.weight;
  assert(buffers.acquire(c));
});

Deno.test("workers let go of the shared memory that they were sent, and that they made", async () => {
  const { stdout, stderr } = await runProgram(
    `await using pool = lib.Executors.newFixedThreadPool(2);
    const filled = () => new Uint8Array(new SharedArrayBuffer(32 << 20)).fill(1);
    let peak = 0;
    for (let i = 0; i < 30; i++) {
      await pool.submit(i % 2 ? filled : lib.task((bytes) => bytes[0], filled()));
      gc();
      peak = Math.max(peak, Deno.memoryUsage().rss);
    }
    console.log(peak < 600 << 20 || peak);`,
    { flags: ["-A", "--v8-flags=--expose-gc"] },
  );
  assert.equal(stdout, "true", stderr);
});
