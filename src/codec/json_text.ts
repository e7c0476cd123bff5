// A faster way for documents: trees of many small objects with many different keys.
//
// The encoder's tables do not help there, and until V8 has compiled its many
// branches, which takes about 0.3 s of CPU on every thread, it is three times as
// slow as the runtime's JSON. So a value that JSON copies exactly, and that the
// encoder has no faster way for, is sent as JSON text.

import { is } from "../platform/mod.ts";
import { Seen } from "./seen.ts";

const { Array, Object } = globalThis;
const { parse, stringify } = JSON;
const { getPrototypeOf, keys } = Object;
const { isProxy } = is;
const lookupGetter: (this: object, key: string) => unknown = Reflect.get(
  Object.prototype,
  "__lookupGetter__",
);

const MAX_DEPTH = 100;
/** The encoder is faster for longer arrays, which are mostly tables or numbers, and for longer strings. */
const MAX_ARRAY_LENGTH = 48;
const MAX_STRING_ARRAY_LENGTH = 512;
const MAX_STRING_LENGTH = 1024;
/** The encoder is also faster for an object with more keys than this, which serves as a table. */
const MAX_KEYS = 127;

/** The JSON text of `value`, if that is an exact copy and the faster one. No getter or trap is run. */
export function toJsonText(value: unknown): string | undefined {
  if (!lookupGetter) return undefined;
  return isDocument(value, new Seen(), 0) ? stringify(value) : undefined;
}

export function fromJsonText(text: string): unknown {
  return parse(text);
}

function isDocument(value: unknown, seen: Seen, depth: number): boolean {
  if (typeof value === "string") return value.length <= MAX_STRING_LENGTH;
  // JSON has no NaN, no infinity and no negative zero.
  if (typeof value === "number") {
    return value - value === 0 && (value !== 0 || 1 / value > 0);
  }
  if (typeof value === "boolean" || value === null) return true;
  if (typeof value !== "object" || depth > MAX_DEPTH) return false;
  if (isProxy(value) || seen.add(value) >= 0) return false;
  // `JSON.stringify` would call `toJSON`, even if it is inherited or not enumerable.
  if ("toJSON" in value) return false;
  return Array.isArray(value)
    ? isDocumentArray(value, seen, depth + 1)
    : isDocumentRecord(value, seen, depth + 1);
}

function isDocumentArray(array: unknown[], seen: Seen, depth: number): boolean {
  const { length } = array;
  const limit = typeof array[0] === "string"
    ? MAX_STRING_ARRAY_LENGTH
    : MAX_ARRAY_LENGTH;
  if (length > limit || getPrototypeOf(array) !== Array.prototype) return false;
  // A hole reads as undefined below, so this finds the other properties.
  if (keys(array).length !== length) return false;
  for (let i = 0; i < length; i++) {
    if (!isDocument(array[i], seen, depth)) return false;
  }
  return true;
}

function isDocumentRecord(record: object, seen: Seen, depth: number): boolean {
  if (getPrototypeOf(record) !== Object.prototype) return false;
  let keyCount = 0;
  for (const key in record) {
    if (++keyCount > MAX_KEYS || lookupGetter.call(record, key)) return false;
    if (!isDocument(record[key as keyof object], seen, depth)) return false;
  }
  return true;
}
