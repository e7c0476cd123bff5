import { Block, copyWords, wordsFor } from "../block.ts";
import { Decoder } from "./decoder.ts";
import { Reader } from "./reader.ts";
import type { Shareable } from "./shareable.ts";

const { structuredClone } = globalThis;

/** What travels beside a packet's bytes. */
export interface Extras {
  readonly attachments: unknown[];
  /** The attachments that belong to the packet alone, and move with it. */
  readonly movable: Transferable[];
  /** Whether some of those were moved in from the sender. */
  hasTransfers: boolean;
  /** Kept alive for as long as the packet is. Empty once it has travelled. */
  readonly shareables: readonly Shareable[];
}

/** A packet in the form that `postMessage` carries. */
export interface Parcel {
  readonly buffer: ArrayBuffer;
  readonly byteLength: number;
  readonly attachments: unknown[] | undefined;
}

/** Small packets are cut from one slab, as an `ArrayBuffer` each would cost 0.3 µs and 200 bytes. */
const SLAB_BYTES = 16 * 1024;
const MAX_SLAB_SHARE = SLAB_BYTES / 8;
let slab: Block | undefined;
let slabUsed = 0;

/** An encoded value. */
export class Packet {
  constructor(
    readonly block: Block,
    /** In words, and even. */
    readonly start: number,
    readonly byteLength: number,
    readonly extras: Extras | undefined,
  ) {}

  /** Wraps a copy of the bytes that {@linkcode Packet.bytes} gave. */
  static fromBytes(bytes: Uint8Array): Packet {
    const block = Block.ofSize(bytes.length);
    block.bytes.set(bytes);
    return new Packet(block, 0, bytes.length, undefined);
  }

  static fromParcel({ buffer, byteLength, attachments }: Parcel): Packet {
    const extras = attachments &&
      { attachments, movable: [], hasTransfers: false, shareables: [] };
    return new Packet(new Block(buffer), 0, byteLength, extras);
  }

  get hasTransfers(): boolean {
    return this.extras?.hasTransfers === true;
  }

  /** A view of the bytes. They are the whole value only if there are no extras. */
  get bytes(): Uint8Array {
    const from = this.start * 4;
    return this.block.bytes.subarray(from, from + this.byteLength);
  }

  /** Decodes the value, which takes the attachments over. */
  open(): unknown {
    if (this.extras) this.extras.hasTransfers = false;
    const reader = new Reader(this.block, this.start * 4, this.byteLength);
    return new Decoder(reader, this.extras?.attachments).value();
  }

  /** A packet that can be opened or posted while this one stays whole. */
  copy(): Packet {
    if (!this.extras?.movable.length) return this;
    const { attachments, movable, shareables } = this.extras;
    return new Packet(this.block, this.start, this.byteLength, {
      ...structuredClone({ attachments, movable }),
      hasTransfers: false,
      shareables,
    });
  }

  /** The same packet in memory of its own, for one that only borrows its block. */
  keep(): Packet {
    const count = wordsFor(this.byteLength);
    let block: Block;
    let start = 0;
    if (this.byteLength > MAX_SLAB_SHARE) {
      block = new Block(this.#ownBuffer());
    } else {
      if (!slab || slabUsed + count > slab.words.length) {
        slab = Block.ofSize(SLAB_BYTES);
        slabUsed = 0;
      }
      [block, start] = [slab, slabUsed];
      slabUsed += count;
      copyWords(this.block.words, this.start, block.words, start, count);
    }
    return new Packet(block, start, this.byteLength, this.extras);
  }

  /** What to post, and the transfer list to post it with. */
  toParcel(): [Parcel, Transferable[]] {
    const { byteLength, extras } = this;
    const buffer = this.#ownBuffer();
    const transfer = [...extras?.movable ?? []];
    if (byteLength > MAX_SLAB_SHARE) transfer.push(buffer);
    if (extras) extras.hasTransfers = false;
    return [{ buffer, byteLength, attachments: extras?.attachments }, transfer];
  }

  #ownBuffer(): ArrayBuffer {
    const end = this.start + wordsFor(this.byteLength);
    return this.block.words.slice(this.start, end).buffer;
  }
}
