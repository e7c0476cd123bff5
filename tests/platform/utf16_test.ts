import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  fromUtf16,
  hasNativeUtf16,
  toUtf16,
} from "../../src/platform/utf16.ts";

Deno.test("the runtime copies every code unit, whatever the size of the length", () => {
  assert(hasNativeUtf16());
  for (const length of [1, 63, 64, 8191, 8192, 131_068, 131_069, 2 ** 20]) {
    const text = "\udc00a\ufeffЖ\u0000\ud83d".repeat(length).slice(0, length);
    const bytes = toUtf16(text);
    assert(Buffer.from(text, "utf16le").equals(bytes), `${length} units`);
    assert(fromUtf16(bytes) === text, `${length} units`);
  }
});
