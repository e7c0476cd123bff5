// The text of a value: its short strings, joined. A call into the runtime's
// UTF-8 coder takes 150 to 250 ns however short its input, and a slice a tenth
// of that.
//
// The text follows the value as a row of strings, its pieces, which may be
// attached. Then comes an INT32 for the number of bytes from the first piece to
// the end. No slice spans two pieces.

import * as tags from "./format.ts";
import { malformed, type Reader } from "./reader.ts";
import { checkSize, textBytes, type Writer } from "./writer.ts";

/** A longer string is worth a call of its own. */
export const MAX_SLICE_LENGTH = 1024;
/** A slice of 13 code units or more keeps its whole piece alive, so a piece ends once it is this long. */
const PIECE_LENGTH = 2048;
const FOOTER_BYTES = 5;

const { substring } = String.prototype;

/** Gathers the text while a value is being written. */
export class TextWriter {
  /** About how many bytes the finished pieces take. */
  byteLength = 0;
  readonly #pieces: string[] = [];
  #piece = "";

  /** Writes the slice that stands for `text`, which must not be empty. */
  add(out: Writer, text: string): void {
    const { length } = text;
    if (length <= 0xff - tags.SHORT_SLICE) out.byte(tags.SHORT_SLICE + length);
    else out.int32(tags.SLICE, length);
    this.#piece += text;
    if (this.#piece.length >= PIECE_LENGTH) this.#endPiece();
  }

  /** Call this once, after the value. */
  writeTo(out: Writer, writePiece: (piece: string) => void): void {
    if (this.#piece) this.#endPiece();
    const start = out.length;
    for (const piece of this.#pieces) writePiece(piece);
    out.int32(tags.INT32, out.length - start + FOOTER_BYTES);
  }

  #endPiece(): void {
    // `toWellFormed` changes nothing here, but gives the string in one run of
    // memory, which is a third faster to read than what `+=` leaves.
    const piece = this.#piece.isWellFormed()
      ? this.#piece.toWellFormed()
      : this.#piece;
    this.byteLength += textBytes(piece);
    // The pieces are on the heap, which would run out before they are written.
    checkSize(this.byteLength);
    this.#pieces.push(piece);
    this.#piece = "";
  }
}

/** Hands out the slices of a value's text, in order. */
export class TextReader {
  readonly #in: Reader;
  readonly #attachments: readonly unknown[] | undefined;
  #piece = "";
  #at = 0;

  constructor(value: Reader, attachments: readonly unknown[] | undefined) {
    this.#attachments = attachments;
    this.#in = value.tail(value.tail(4).count());
  }

  slice(length: number): string {
    if (this.#at === this.#piece.length) this.#nextPiece();
    const end = this.#at + length;
    if (end > this.#piece.length) throw malformed("its text ends too early");
    const start = this.#at;
    this.#at = end;
    return substring.call(this.#piece, start, end);
  }

  #nextPiece(): void {
    const tag = this.#in.byte();
    const piece = tag === tags.ATTACHED_STRING
      ? this.#attachments?.[this.#in.count()]
      : this.#in.string(tag);
    if (typeof piece !== "string") throw malformed("its text is missing");
    this.#piece = piece;
    this.#at = 0;
  }
}
