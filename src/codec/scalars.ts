// A faster way for the arguments and results of small tasks, which are mostly a
// few numbers or short strings. The bytes are those that the encoder would write,
// but no encoder or decoder has to be set up, which is half of the time for such a value.

import type { Block } from "./block.ts";
import * as tags from "./format.ts";
import { Reader } from "./reader.ts";
import type { Writer } from "./writer.ts";

const { Array } = globalThis;

const MAX_ITEMS = 8;
const MAX_STRING_LENGTH = 32;
/** A longer value is not worth trying. */
const MAX_BYTES = 128;

// Where `readScalars` has got to. A `Reader` would have to be allocated for each value.
let at = 0;
let end = 0;

/** Writes `value` and returns true, if it is a scalar or a list of a few. Runs no user code. */
export function writeScalars(
  out: Writer,
  value: unknown,
  isList: boolean | undefined,
): boolean {
  return isList ? writeList(out, value as unknown[]) : writeScalar(out, value);
}

/** Reads what `writeScalars` has written at the word `start`. Any other bytes give `undefined`. */
export function readScalars(
  block: Block,
  start: number,
  byteLength: number,
): unknown {
  if (byteLength > MAX_BYTES) return undefined;
  at = start * 4;
  end = at + byteLength;
  const value = block.bytes[at] === tags.ARRAY
    ? readList(block)
    : readScalar(block);
  return at === end ? value : undefined;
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

function readList(block: Block): unknown[] | undefined {
  if (!advance(5)) return undefined;
  const count = block.view.getUint32(at - 4, true);
  if (count > MAX_ITEMS) return undefined;
  const items = new Array(count);
  for (let i = 0; i < count; i++) {
    const item = readScalar(block);
    if (item === undefined) return undefined;
    items[i] = item;
  }
  return items;
}

function readScalar(block: Block): unknown {
  if (!advance(1)) return undefined;
  switch (block.bytes[at - 1]) {
    case tags.INT32:
      return advance(4) ? block.view.getInt32(at - 4, true) : undefined;
    case tags.DOUBLE:
      return advance(8) ? block.view.getFloat64(at - 8, true) : undefined;
    case tags.TRUE:
      return true;
    case tags.FALSE:
      return false;
    case tags.SHORT_ASCII: {
      const size = 1 + block.bytes[at]!;
      if (!advance(size)) return undefined;
      return new Reader(block, at - size, size).string(tags.SHORT_ASCII);
    }
  }
}

/** Steps over `count` bytes, and returns whether there were so many. */
function advance(count: number): boolean {
  at += count;
  return at <= end;
}
