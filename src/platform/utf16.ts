// Deno's serializer copies a string's code units in one step, where a loop takes
// 1.5 ns for each and has to be compiled first. It writes a header, the tag of a
// string of two bytes a unit, the number of bytes in groups of seven bits, and the bytes.

import { denoCore } from "./deno.ts";

const { Uint8Array } = globalThis;
const { serialize, deserialize } = denoCore ?? {};

const HEADER_BYTES = 2;
const TWO_BYTE_STRING = 0x63;
/** The header, the tag and the longest length. */
const MAX_PREFIX_BYTES = HEADER_BYTES + 1 + 5;
/** A longer string gets memory of its own. */
const SCRATCH_BYTES = 256 * 1024;

/** What the serializer begins with. `null` where it does not work as expected. */
let header: Uint8Array | null | undefined;
let scratch: Uint8Array | undefined;

/** Whether this runtime has the two functions below. */
export function hasNativeUtf16(): boolean {
  if (header !== undefined) return header !== null;
  try {
    const trial = "a\u0102\ud800";
    header = serialize!(trial).slice(0, HEADER_BYTES);
    const bytes = toUtf16(trial);
    if (bytes.join() === "97,0,2,1,0,216" && fromUtf16(bytes) === trial) {
      return true;
    }
  } catch {
    // The codec has loops of its own.
  }
  header = null;
  return false;
}

/** The little-endian code units of `text`, one of which must be beyond Latin-1. */
export function toUtf16(text: string): Uint8Array {
  return serialize!(text).subarray(-2 * text.length);
}

export function fromUtf16(bytes: Uint8Array): string {
  const size = MAX_PREFIX_BYTES + bytes.length;
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  const message = size <= SCRATCH_BYTES ? scratch : new Uint8Array(size);

  // The code units begin at an 8-byte boundary, where V8 copies fastest.
  const prefix = [header![0]!, header![1]!, TWO_BYTE_STRING];
  let rest = bytes.length;
  for (; rest > 0x7f; rest >>>= 7) prefix.push(rest & 0x7f | 0x80);
  prefix.push(rest);
  const start = MAX_PREFIX_BYTES - prefix.length;
  message.set(prefix, start);
  message.set(bytes, MAX_PREFIX_BYTES);
  return deserialize!(message.subarray(start, size), {}) as string;
}
