import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { resultOf, start } from "../support/helpers.ts";

Deno.test("no reader accepts a torn copy under Arm's order of memory", async () => {
  const program = fileURLToPath(import.meta.resolve("./weak_memory.js"));
  const result = await resultOf(
    start(["run", "--no-config", "-R", program], {}),
  );
  assert.deepEqual(result, { code: 0, stdout: "[]", stderr: "" });
});
