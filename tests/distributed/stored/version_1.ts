// The values that version_1.json holds, one for each way of writing a value.

import { TimeoutError } from "../../../mod.ts";

function error(instance, fields = {}) {
  instance.stack = `${instance.name}: ${instance.message}\n    at task`;
  return Object.assign(instance, fields);
}

const shared = { shared: true };
const buffer =
  new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16])
    .buffer;

export const VALUES = {
  UNDEFINED: undefined,
  NULL: null,
  FALSE: false,
  TRUE: true,
  INT32: -123456789,
  DOUBLE: -0.1,
  BIGINT: -(2n ** 70n),
  SHORT_ASCII: "plain",
  UTF8: "naïve 🧵",
  UTF16: "lone \ud800",
  REFERENCE: [shared, shared],
  OBJECT: JSON.parse('{"a": {"b": 1}, "__proto__": 2}'),
  ARRAY: [-0, NaN, Infinity, []],
  SPARSE_ARRAY: Object.assign(new Array(4), { 1: "one", named: true }),
  DATE: new Date(1_700_000_000_000),
  REGEXP: /a+\/b/giu,
  MAP: new Map([[1, "one"], [{}, null]]),
  SET: new Set([1, "1"]),
  BOXED: Object("boxed"),
  ARRAY_BUFFER: buffer,
  RESIZABLE: new Uint8Array(new ArrayBuffer(2, { maxByteLength: 8 })),
  VIEW: new DataView(buffer, 1, 2),
  TYPED_ARRAYS: [
    ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array],
    ...[Int32Array, Uint32Array, Float16Array, Float32Array, Float64Array],
    ...[BigInt64Array, BigUint64Array],
  ].map((View) => new View(buffer, 8, 1)),
  ERROR: error(new RangeError("bad", { cause: "why" }), { code: 7 }),
  ERROR_CLASSES: [
    error(new AggregateError([1], "many")),
    // Elsewhere it arrives as an `Error` of that name.
    error(new (globalThis.Deno?.errors.NotFound ?? Error)("gone")),
    error(new WebAssembly.LinkError("unlinked")),
    error(new DOMException("stopped", "AbortError")),
    error(new TimeoutError("late")),
  ],
};
