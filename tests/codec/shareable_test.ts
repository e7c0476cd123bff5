import assert from "node:assert/strict";
import { revivers, SHAREABLE_KINDS } from "../../src/codec/shareable.ts";
import { SHAREABLES } from "../../src/sync/shareables.ts";

Deno.test("the codec knows how many classes live in shared memory", () => {
  assert.equal(SHAREABLES.length, SHAREABLE_KINDS);
  assert.equal(revivers.size, SHAREABLE_KINDS);
});
