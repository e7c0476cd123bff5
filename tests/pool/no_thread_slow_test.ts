// A pool asks its factory again for about five seconds of real time.

import assert from "node:assert/strict";
import { Executors } from "../../mod.ts";
import { failure } from "../support/helpers.ts";

Deno.test("if a factory never gives a thread, the tasks fail and close returns", async () => {
  const pool = Executors.newFixedThreadPool(1, {
    threadFactory: { newThread: () => null },
  });
  const future = failure(pool.submit(() => {}));
  await pool.close();
  assert.match(
    (await future).message,
    /has no thread, as its factory declines/,
  );
});
