import assert from "node:assert/strict";
import { task } from "../../mod.ts";
import { testOn, WORKERS } from "../support/kinds.ts";

testOn(
  WORKERS,
  "a thread that is recycled before its outcome is read stays for the stream in that",
  async ({ newPool }) => {
    const pool = newPool();
    const rows = () => ReadableStream.from([1, 2, 3]);
    await Array.fromAsync(await pool.submit(rows));
    const future = pool.submit(task(rows));
    // The host reads nothing meanwhile.
    while (future.state === "NEW");
    const recycling = pool.recycle();
    assert.deepEqual(await Array.fromAsync(await future), [1, 2, 3]);
    await recycling;
  },
);
