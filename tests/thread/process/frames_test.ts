import assert from "node:assert/strict";
import { FrameReader, toFrame } from "../../../src/thread/process/pipes.ts";
import { pack } from "../../../src/codec/pack.ts";

Deno.test("frames come out whole wherever their bytes are cut", () => {
  const sent = [[1, -1, "a"], [3, 0, undefined], [6, 0.5, "b".repeat(70_000)]];
  const bytes = Uint8Array.from(sent.flatMap(([kind, number, value]) => {
    const packet = value && pack(value, { action: "", name: "" });
    return toFrame(kind, number, packet).flatMap((chunk) => [...chunk]);
  }));
  for (const size of [1, 7, 16, 17, 4096, bytes.length]) {
    const received = [];
    const reader = new FrameReader((kind, number, value) =>
      received.push([kind, number, value?.open()])
    );
    for (let at = 0; at < bytes.length; at += size) {
      reader.push(bytes.subarray(at, at + size));
    }
    assert.deepEqual(received, sent);
  }
});
