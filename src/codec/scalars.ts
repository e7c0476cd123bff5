// A faster way for the arguments and results of small tasks, which are mostly a
// few numbers or short strings. The bytes are those that the encoder would write,
// but no encoder or decoder has to be set up, which is half of the time for such a value.

import * as tags from "./format.ts";
import type { Reader } from "./reader.ts";
import type { Writer } from "./writer.ts";

const { Array } = globalThis;

const MAX_ITEMS = 8;
const MAX_STRING_LENGTH = 32;
/** A longer value is not worth trying. */
export const MAX_SCALARS_BYTES = 128;

/** Writes `value` and returns true, if it is a scalar or a list of a few. Runs no user code. */
export function writeScalars(
  out: Writer,
  value: unknown,
  isList: boolean | undefined,
): boolean {
  return isList ? writeList(out, value as unknown[]) : writeScalar(out, value);
}

/** Reads what `writeScalars` has written. Any other value gives `undefined`, and uses the reader up. */
export function readScalars(input: Reader): unknown {
  const tag = input.byte();
  return tag === tags.ARRAY ? readList(input) : readScalar(input, tag);
}

function writeList(out: Writer, items: readonly unknown[]): boolean {
  if (items.length > MAX_ITEMS) return false;
  out.int32(tags.ARRAY, items.length);
  for (let i = 0; i < items.length; i++) {
    if (!writeScalar(out, items[i])) return false;
  }
  return true;
}

function writeScalar(out: Writer, value: unknown): boolean {
  if (typeof value === "number") out.number(value);
  else if (typeof value === "boolean") out.byte(value ? tags.TRUE : tags.FALSE);
  else if (typeof value === "string" && value.length <= MAX_STRING_LENGTH) {
    out.string(value);
  } else return false;
  return true;
}

function readList(input: Reader): unknown[] | undefined {
  const count = input.count();
  if (count > MAX_ITEMS) return undefined;
  const items = new Array(count);
  for (let i = 0; i < count; i++) {
    const item = readScalar(input, input.byte());
    if (item === undefined) return undefined;
    items[i] = item;
  }
  return items;
}

function readScalar(input: Reader, tag: number): unknown {
  switch (tag) {
    case tags.INT32:
      return input.int32();
    case tags.DOUBLE:
      return input.double();
    case tags.TRUE:
      return true;
    case tags.FALSE:
      return false;
    case tags.SHORT_ASCII:
      return input.string(tag);
  }
}
