// The decoder reads what Redis holds.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as tags from "../../src/codec/format.ts";
import { pack } from "../../src/codec/pack.ts";
import { Packet } from "../../src/codec/packet.ts";
import { VALUES } from "../distributed/stored/version_1.ts";
import { document, graph, NAMES, PADDING } from "./codec_values.ts";
import { LATER_VALUES } from "./stored/values.ts";

const open = (...bytes) =>
  Packet.fromBytes(Uint8Array.from(bytes.flat(Infinity))).open();
const count = (n) => [...new Uint8Array(Uint32Array.of(n).buffer)];
const int = (n) => [tags.INT32, count(n)];
const ascii = (text) => [tags.SHORT_ASCII, text.length, ...Buffer.from(text)];
const repeat = (length, bytes) => new Array(length).fill(bytes);

function used() {
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

Deno.test("damaged bytes give a value or an error, and take little memory", () => {
  const samples = Object.values({ ...VALUES, ...LATER_VALUES });
  const value = fc.oneof(
    { arbitrary: fc.constantFrom(...samples), weight: 4 },
    { arbitrary: fc.constant([PADDING, samples]), weight: 2 },
    { arbitrary: graph, weight: 2 },
    { arbitrary: document, weight: 1 },
  );
  const patch = fc.oneof(
    fc.array(fc.nat(255), { maxLength: 2 }),
    fc.array(
      fc.constantFrom(...Object.values(tags).filter((tag) => tag < 256)),
      { maxLength: 3 },
    ),
    fc.constantFrom(2 ** 24, 2 ** 31 - 1, 2 ** 32 - 1).map(count),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(4), patch), {
    minLength: 1,
    maxLength: 3,
  });
  const damages = fc.array(edits, { minLength: 20, maxLength: 20 });
  let refusals = 0;
  fc.assert(
    fc.property(value, fc.boolean(), damages, (value, stored, damages) => {
      const whole = pack(value, { ...NAMES, portable: true, stored }).bytes
        .slice();
      for (const edits of damages) {
        let bytes = whole;
        for (const [place, removed, added] of edits) {
          const at = place % (bytes.length + 1);
          bytes = Buffer.concat([
            bytes.subarray(0, at),
            Buffer.from(added),
            bytes.subarray(at + removed),
          ]);
        }
        const before = used();
        try {
          Packet.fromBytes(bytes).open();
        } catch (error) {
          assert(error instanceof Error);
          assert.doesNotMatch(error.message, /call stack/);
          refusals++;
        }
        assert(used() - before < 2 ** 24);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
  assert(refusals > 2000);
});

Deno.test("bytes that ask for much memory or stack are refused", () => {
  const huge = 2 ** 30;
  const view = (...parts) => [tags.VIEW, 2, parts];
  const arrayLike = [tags.OBJECT, ascii("length"), int(huge), tags.END];
  const state = [
    tags.ARRAY,
    count(3),
    ascii("id"),
    tags.NULL,
    tags.ARRAY,
    count(1),
    int(2 ** 20),
  ];
  for (
    const bytes of [
      ...[tags.ARRAY, tags.MAP, tags.SET, tags.INT32_ARRAY, tags.DOUBLE_ARRAY]
        .map((tag) => [tag, count(huge)]),
      ...[tags.UTF8, tags.UTF16, tags.SLICE].map((tag) => [tag, count(huge)]),
      [tags.ARRAY_BUFFER, count(huge), tags.UNDEFINED],
      [tags.ARRAY_BUFFER, count(0), ascii("1e9")],
      view(int(huge), int(0), tags.UNDEFINED),
      view(arrayLike, int(0), tags.UNDEFINED),
      [tags.SPARSE_ARRAY, count(0), ascii("length"), int(3e7), tags.END],
      [repeat(1000, [tags.ARRAY, count(50_000)]), repeat(50_000, tags.NULL)],
      repeat(50_000, tags.BOXED),
      repeat(50_000, [tags.NEW_SHAPE, ascii("a"), tags.END]),
      [
        tags.NEW_SHAPE,
        repeat(1000, ascii("a")),
        tags.END,
        repeat(1000, tags.NULL),
      ],
      [tags.SHAPE, 0, 0],
      [tags.SHAREABLE, ascii("ConcurrentHashMap"), state],
      [
        tags.ARRAY,
        count(1),
        tags.INSTANCE,
        ascii("stored.Point"),
        tags.REFERENCE,
        count(0),
        tags.END,
      ],
    ]
  ) {
    const before = used();
    assert.throws(() => open(bytes), /^RangeError: Cannot decode value/);
    assert(used() - before < 2 ** 25);
  }
});

Deno.test("a great length or limit is only a number, and a pattern is not run", () => {
  const before = used();
  for (const length of [3e7, 2 ** 32 - 1]) {
    assert.equal(
      open(tags.SPARSE_ARRAY, count(length), tags.END).length,
      length,
    );
  }
  const buffer = open(tags.ARRAY_BUFFER, count(0), int(2 ** 30));
  assert.deepEqual([buffer.byteLength, buffer.maxByteLength], [0, 2 ** 30]);
  const source = "((a{99999}){99999})+$";
  assert.equal(open(tags.REGEXP, ascii(source), ascii("")).source, source);
  assert(used() - before < 2 ** 22);
});
