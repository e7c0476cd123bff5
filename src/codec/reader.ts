import { fromUtf16, hasNativeUtf16 } from "../platform/utf16.ts";
import type { Block } from "./block.ts";
import * as tags from "./format.ts";
import { utf16Decoder } from "./node_buffer.ts";

const { Array, ArrayBuffer, RangeError, Uint8Array } = globalThis;
const { fromCharCode } = String;
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Short strings seen lately, by hash. Property names repeat, and one that V8
 * has seen before is several times faster to store under.
 */
const recent: string[] = new Array(1024).fill("");
/** Where text from shared memory is decoded. It grows to twice the longest. */
let unshared = new Uint8Array(0);
const UTF16_CHUNK = 4096;

/** Reads back what a `Writer` wrote. Throws rather than read past the end. */
export class Reader {
  readonly #block: Block;
  readonly #start: number;
  readonly #end: number;
  #at: number;

  constructor(block: Block, start: number, byteLength: number) {
    this.#block = block;
    this.#start = start;
    this.#at = this.#start;
    this.#end = start + byteLength;
  }

  get remaining(): number {
    return this.#end - this.#at;
  }

  byte(): number {
    if (this.#at >= this.#end) throw malformed("it ends too early");
    return this.#block.bytes[this.#at++]!;
  }

  /** A second reader, of the last `count` bytes. */
  tail(count: number): Reader {
    if (count > this.#end - this.#start) throw malformed("it ends too early");
    return new Reader(this.#block, this.#end - count, count);
  }

  uint16(): number {
    return this.#block.view.getUint16(this.#take(2), true);
  }

  int32(): number {
    return this.#block.view.getInt32(this.#take(4), true);
  }

  count(): number {
    return this.int32() >>> 0;
  }

  double(): number {
    return this.#block.view.getFloat64(this.#take(8), true);
  }

  // Each of these two makes its own array, so that V8 learns the kind of its
  // items there, and boxes no number.

  int32s(count: number): number[] {
    const { view } = this.#block;
    const start = this.#take(count * 4);
    const items = new Array<number>(count);
    for (let i = 0; i < count; i++) {
      items[i] = view.getInt32(start + i * 4, true);
    }
    return items;
  }

  doubles(count: number): number[] {
    const { view } = this.#block;
    const start = this.#take(count * 8);
    const items = new Array<number>(count);
    for (let i = 0; i < count; i++) {
      items[i] = view.getFloat64(start + i * 8, true);
    }
    return items;
  }

  /** A view, valid for as long as the block's contents are. */
  bytes(count: number): Uint8Array {
    const start = this.#take(count);
    return this.#block.bytes.subarray(start, start + count);
  }

  /** The string that follows `tag`, which the caller has read. */
  string(tag: number): string {
    if (tag === tags.SHORT_ASCII) return this.#shortAscii(this.byte());
    if (tag === tags.UTF8) return this.#utf8(this.count());
    if (tag === tags.UTF16) return this.#utf16(this.count());
    throw malformed(`tag ${tag} is unknown or out of place`);
  }

  #shortAscii(length: number): string {
    const { bytes } = this.#block;
    const start = this.#take(length);
    let hash = length;
    for (let i = 0; i < length; i++) hash = hash * 31 + bytes[start + i]! | 0;
    hash &= recent.length - 1;

    const known = recent[hash]!;
    let same = known.length === length;
    for (let i = 0; same && i < length; i++) {
      same = known.charCodeAt(i) === bytes[start + i];
    }
    if (same) return known;
    const units = new Array<number>(length);
    for (let i = 0; i < length; i++) units[i] = bytes[start + i]!;
    const text = fromCharCode(...units);
    recent[hash] = text;
    return text;
  }

  #utf8(byteLength: number): string {
    const bytes = this.bytes(byteLength);
    if (bytes.buffer instanceof ArrayBuffer) return utf8.decode(bytes);
    // Given shared memory, `TextDecoder` would allocate a copy of its own. V8
    // copies fastest between equal offsets from an 8-byte boundary.
    const offset = bytes.byteOffset % 8;
    const end = offset + byteLength;
    if (unshared.length < end) unshared = new Uint8Array(2 * end);
    unshared.set(bytes, offset);
    return utf8.decode(unshared.subarray(offset, end));
  }

  #utf16(length: number): string {
    if (hasNativeUtf16()) return fromUtf16(this.bytes(length * 2));
    const start = this.#take(length * 2);
    const decode = utf16Decoder();
    if (decode) return decode.call(this.#block.bytes, start, this.#at);
    let text = "";
    for (let done = 0; done < length;) {
      const units: number[] = [];
      for (; done < length && units.length < UTF16_CHUNK; done++) {
        units.push(this.#block.view.getUint16(start + done * 2, true));
      }
      text += fromCharCode(...units);
    }
    return text;
  }

  #take(count: number): number {
    const start = this.#at;
    if (start + count > this.#end) throw malformed("it ends too early");
    this.#at = start + count;
    return start;
  }
}

/** The error for bytes that the encoder cannot have written. */
export function malformed(fault: string): RangeError {
  return new RangeError(`Cannot decode value: ${fault}`);
}
