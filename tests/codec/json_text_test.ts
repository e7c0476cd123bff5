import assert from "node:assert/strict";
import { JSON_TEXT } from "../../src/codec/format.ts";
import { pack } from "../../src/codec/pack.ts";
import { range } from "../support/helpers.ts";

const OPTIONS = { action: "copy", name: "value" };
const document = (extra) => ({
  ...Object.fromEntries(
    range(60).map((i) => [`key ${i}`, { i, names: ["é", "😀"] }]),
  ),
  extra,
});

/** Packs a value just after a run of documents, which is when JSON is tried. */
function packAfterDocuments(value) {
  for (const _ of range(20)) pack(document(0), OPTIONS);
  const packet = pack(value, OPTIONS).toOwned();
  return { isJson: packet.bytes[0] === JSON_TEXT, copy: packet.open() };
}

Deno.test("a document is sent as JSON, with lone surrogates and a key named __proto__", () => {
  const value = document(JSON.parse(`{ "__proto__": { "text": "\\ud800" } }`));
  assert.deepEqual(packAfterDocuments(value), { isJson: true, copy: value });
});

Deno.test("what JSON would change is not sent as JSON", () => {
  const sparse = [1, 2];
  delete sparse[0];
  const odd = [
    undefined,
    NaN,
    -0,
    Infinity,
    1n,
    new Date(0),
    new Map([[1, 2]]),
    [undefined],
    sparse,
    Object.assign(sparse.slice(), { name: 1 }),
    Object.assign([1], { name: 1 }),
  ];
  for (const extra of odd) {
    const value = document(extra);
    assert.deepEqual(packAfterDocuments(value), { isJson: false, copy: value });
  }
});

Deno.test("an object that serves as a table is left to the encoder, which is faster for it", () => {
  const value = document(
    Object.fromEntries(range(128).map((i) => [`k${i}`, i])),
  );
  assert.deepEqual(packAfterDocuments(value), { isJson: false, copy: value });
});

Deno.test("in a document, an object that is there twice stays one, and a getter runs once", () => {
  const twice = {};
  const { copy } = packAfterDocuments(document([twice, twice]));
  assert.equal(copy.extra[0], copy.extra[1]);
  let reads = 0;
  const counted = {
    get count() {
      return ++reads;
    },
  };
  assert.equal(packAfterDocuments(document(counted)).copy.extra.count, 1);
});

Deno.test("a toJSON that is not enumerable is not called", () => {
  for (const make of [() => ({ user: "u" }), () => ["u"]]) {
    const hidden = { value: () => "[hidden]" };
    const value = document(Object.defineProperty(make(), "toJSON", hidden));
    assert.deepEqual(packAfterDocuments(value).copy.extra, make());
  }
});
