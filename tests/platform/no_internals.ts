// Shows that the other files of `deno task test:no-internals` do run without internals.

import assert from "node:assert/strict";
import { denoCore } from "../../src/platform/deno.ts";
import { testOn, WORKERS } from "../support/kinds.ts";

testOn(WORKERS, "neither side sees Deno's internals", async ({ newPool }) => {
  assert.equal(denoCore, undefined);
  assert.equal(await newPool().submit(() => Deno[Deno.internal]), undefined);
});
