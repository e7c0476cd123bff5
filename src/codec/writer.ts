import { hasNativeUtf16, toUtf16 } from "../platform/utf16.ts";
import { Block } from "./block.ts";
import * as tags from "./format.ts";

const { Math, RangeError } = globalThis;
/** Strings have many inner forms, and looking a method up on each is slow. */
const { charCodeAt } = String.prototype;
const utf8 = new TextEncoder();

/** Up to here a loop beats the call into `TextEncoder`. */
const SHORT_STRING = 32;
/** From here on, the runtime copies UTF-16 faster than a loop. */
const NATIVE_UTF16_LENGTH = 1024;
/** V8 answers this at once for a string of one byte a character. */
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const INITIAL_BYTES = 4096;
/** A buffer that one large value has grown past this is not reused for the next value. */
const KEPT_BYTES = 1 << 20;

/** Appends numbers, text and bytes to a growing block. */
export class Writer {
  block: Block = Block.ofSize(INITIAL_BYTES);
  length = 0;
  /** A typed array's own length is slower to read. */
  #capacity = INITIAL_BYTES;

  reset(): void {
    this.length = 0;
    if (this.#capacity > KEPT_BYTES) {
      this.#capacity = INITIAL_BYTES;
      this.block = Block.ofSize(INITIAL_BYTES);
    }
  }

  byte(value: number): void {
    const at = this.length;
    if (at === this.#capacity) this.#grow(at + 1);
    this.block.bytes[at] = value;
    this.length = at + 1;
  }

  uint16(tag: number, value: number): void {
    const { bytes, view } = this.#reserve(3);
    bytes[this.length] = tag;
    view.setUint16(this.length + 1, value, true);
    this.length += 3;
  }

  int32(tag: number, value: number): void {
    const { bytes, view } = this.#reserve(5);
    bytes[this.length] = tag;
    view.setInt32(this.length + 1, value, true);
    this.length += 5;
  }

  double(tag: number, value: number): void {
    const { bytes, view } = this.#reserve(9);
    bytes[this.length] = tag;
    view.setFloat64(this.length + 1, value, true);
    this.length += 9;
  }

  /** Writes an array as one block if it holds only numbers, and says whether it did. */
  numbers(items: readonly unknown[]): boolean {
    const count = items.length;
    if (count === 0) return false;
    let areInt32 = true;
    for (let i = 0; i < count; i++) {
      const item = items[i];
      if (typeof item !== "number") return false;
      areInt32 &&= isInt32(item);
    }
    this.int32(areInt32 ? tags.INT32_ARRAY : tags.DOUBLE_ARRAY, count);
    const size = areInt32 ? 4 : 8;
    const { view } = this.#reserve(count * size);
    for (let i = 0, at = this.length; i < count; i++, at += size) {
      if (areInt32) view.setInt32(at, items[i] as number, true);
      else view.setFloat64(at, items[i] as number, true);
    }
    this.length += count * size;
    return true;
  }

  number(value: number): void {
    if (isInt32(value)) this.int32(tags.INT32, value);
    else this.double(tags.DOUBLE, value);
  }

  bytes(source: Uint8Array): void {
    this.#reserve(source.length).bytes.set(source, this.length);
    this.length += source.length;
  }

  string(text: string): void {
    if (text.length <= SHORT_STRING && this.#shortAscii(text)) return;
    if (text.isWellFormed()) this.#utf8(text);
    else this.#utf16(text);
  }

  /**
   * As `string`, but faster and at times longer. Beyond Latin-1, UTF-8 takes 2
   * to 4 ns a code unit there and back, and UTF-16 takes 1.
   */
  longString(text: string): void {
    if (BEYOND_LATIN_1.test(text)) this.#utf16(text);
    else this.#utf8(text);
  }

  #shortAscii(text: string): boolean {
    const { bytes } = this.#reserve(text.length + 2);
    let at = this.length;
    bytes[at++] = tags.SHORT_ASCII;
    bytes[at++] = text.length;
    for (let i = 0; i < text.length; i++) {
      const unit = charCodeAt.call(text, i);
      if (unit > 0x7f) return false;
      bytes[at++] = unit;
    }
    this.length = at;
    return true;
  }

  #utf8(text: string): void {
    this.int32(tags.UTF8, 0);
    const start = this.length;
    // Most text takes one byte a unit. What is left over takes at most three.
    for (let rest = text, bytesPerUnit = 1; rest; bytesPerUnit = 3) {
      const { bytes } = this.#reserve(rest.length * bytesPerUnit);
      const { read, written } = utf8.encodeInto(
        rest,
        bytes.subarray(this.length),
      );
      this.length += written;
      rest = rest.slice(read);
    }
    this.block.view.setInt32(start - 4, this.length - start, true);
  }

  #utf16(text: string): void {
    this.int32(tags.UTF16, text.length);
    if (text.length >= NATIVE_UTF16_LENGTH && hasNativeUtf16()) {
      checkSize(this.length + text.length * 2);
      return this.bytes(toUtf16(text));
    }
    const { view } = this.#reserve(text.length * 2);
    const start = this.length;
    for (let i = 0; i < text.length; i++) {
      view.setUint16(start + i * 2, charCodeAt.call(text, i), true);
    }
    this.length += text.length * 2;
  }

  /** Puts an even number of words before what has been written. */
  prepend(header: readonly number[]): void {
    const size = 4 * header.length;
    const { bytes, words } = this.#reserve(size);
    bytes.copyWithin(size, 0, this.length);
    for (let i = 0; i < header.length; i++) words[i] = header[i]!;
    this.length += size;
  }

  #reserve(count: number): Block {
    const needed = this.length + count;
    return needed <= this.#capacity ? this.block : this.#grow(needed);
  }

  #grow(needed: number): Block {
    checkSize(needed);
    const doubled = Math.min(this.#capacity * 2, tags.MAX_BYTES);
    const grown = Block.ofSize(Math.max(needed + INITIAL_BYTES, doubled));
    grown.bytes.set(this.block.bytes.subarray(0, this.length));
    this.#capacity = grown.bytes.length;
    this.block = grown;
    return this.block;
  }
}

/** Refuses a value that is known to take `needed` bytes or more, if that is too many. */
export function checkSize(needed: number): void {
  if (needed <= tags.MAX_BYTES) return;
  throw new RangeError(
    `it must take at most ${tags.MAX_BYTES} bytes, but needs ${needed} or more. Send it in parts`,
  );
}

/** About how many bytes `longString` takes. */
export function textBytes(text: string): number {
  return text.length * (BEYOND_LATIN_1.test(text) ? 2 : 1);
}

function isInt32(value: number): boolean {
  return (value | 0) === value && (value !== 0 || 1 / value > 0);
}
