import assert from "node:assert/strict";
import { ROOT } from "../support/helpers.ts";

Deno.test("the real BullMQ module fits the public types", async () => {
  const { code, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", import.meta.resolve("./support/typed_usage.ts")],
    cwd: `${ROOT}tests`,
  }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
});
