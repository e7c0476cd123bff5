import assert from "node:assert/strict";
import { Encoder } from "../../src/codec/encoder.ts";
import { pack } from "../../src/codec/pack.ts";
import { Packet } from "../../src/codec/packet.ts";

const SCALARS = [0, -0, 1.5, NaN, -(2 ** 31), 2 ** 31, true, false, "", "a"];
/** Each is just beyond what the short way takes. */
const OTHERS = [undefined, null, 1n, "é", "\ud800", "x".repeat(33), [1], {}];

const LISTS = [
  [],
  SCALARS.slice(0, 8),
  SCALARS,
  Array(8).fill("x".repeat(32)),
  ...[...SCALARS, ...OTHERS].flatMap((value) => [[value], [1, value, 2]]),
];

function check(value, isList) {
  const packet = pack(value, { action: "test", name: "value", isList });
  const encoder = new Encoder();
  encoder.encode(value, { isList });
  const { block, length } = encoder.out;
  assert.deepEqual(packet.bytes, block.bytes.subarray(0, length));
  assert.deepEqual(packet.open(), value);
}

Deno.test("small values have the encoder's own bytes, and come back the same", () => {
  for (const value of [...SCALARS, ...OTHERS]) check(value, false);
  for (const list of LISTS) check(list, true);
});

Deno.test("a small value that is cut short is refused, whatever follows it in memory", () => {
  for (const value of [7, 1.5, "text", [7, 1.5, "text", true]]) {
    const isList = Array.isArray(value);
    const { block, byteLength } = pack(value, { action: "", name: "", isList });
    for (let length = 0; length < byteLength; length++) {
      const cut = new Packet(block, 0, length, undefined);
      assert.throws(() => cut.open(), /it ends too early/);
    }
  }
});
