// The package beside V8 flags that containers and hardened hosts set.

import assert from "node:assert/strict";
import { runProgram } from "../support/helpers.ts";

const withV8Flag = (flag) => ({ flags: ["-A", `--v8-flags=${flag}`] });

Deno.test("memoryLimitMb holds beside --max-old-space-size, and counts no garbage", async () => {
  const { stdout } = await runProgram(
    `const threadFactory = lib.Executors.defaultThreadFactory({ memoryLimitMb: 32 });
    await using pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    console.log(await pool.submit(async ({ sleep }) => {
      Array.from({ length: 1e6 }, (_, i) => ({ at: [i] }));
      await sleep(600); // The worker looks at its heap four times a second.
      return "lived";
    }));
    console.log(await pool.submit(() => {
      globalThis.kept = Array.from({ length: 1e6 }, (_, i) => ({ at: [i] }));
      return new Promise(() => {});
    }).catch((error) => error.message));`,
    withV8Flag("--max-old-space-size=1024"),
  );
  assert.match(stdout, /^lived\n.*ran out of memory. Raise memoryLimitMb/);
});

Deno.test("too many short strings are refused before the heap is full", async () => {
  const { stdout } = await runProgram(
    `await using pool = lib.Executors.newFixedThreadPool(1);
    const lines = new Array(3e6).fill("x".repeat(1000));
    try {
      pool.submit(lib.task(() => {}, lines));
    } catch (error) {
      console.log(error.name);
    }`,
    withV8Flag("--max-old-space-size=1300"),
  );
  assert.equal(stdout, "RangeError");
});

Deno.test("the package works under --jitless", async () => {
  const { stdout } = await runProgram(
    `await using pool = lib.Executors.newFixedThreadPool(1);
    console.log(await pool.submit(() => "ran"));`,
    withV8Flag("--jitless"),
  );
  assert.equal(stdout, "ran");
});
