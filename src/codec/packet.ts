import { is } from "../platform/mod.ts";
import { SharedBuffer } from "../platform/shared_memory.ts";
import type { Transferable } from "../platform/types.ts";
import { Block, copyWords, wordsFor } from "./block.ts";
import type { CallbackMaker } from "./callback.ts";
import { Decoder } from "./decoder.ts";
import { REF_HEADER } from "./format.ts";
import type { Handover } from "./handover.ts";
import { Reader } from "./reader.ts";
import {
  headerLength,
  readHeader,
  type RefHandle,
  type RefHeader,
} from "./ref_handle.ts";
import { readScalars } from "./scalars.ts";
import type { Shareable } from "./shareable.ts";
import { noteReceived } from "./stream/received.ts";

const { ArrayBuffer, Object, TypeError, structuredClone } = globalThis;

/** What is sent beside a packet's bytes. */
export interface Extras {
  attachments: unknown[];
  /** The attachments that belong to the packet alone, and transfer with it. */
  transferable: Transferable[];
  /** Set once the transferable attachments have been opened or posted, or are gone for good. */
  fate?: "given" | "lost" | undefined;
  /** Set while they are on their way back. */
  returning?: Promise<void> | undefined;
  /** Kept alive for as long as the packet is. Empty once the packet has been sent. */
  readonly shareables: readonly Shareable[];
}

/** The parts of a packet that leave when it is posted. */
export type TransferredParts = Pick<Extras, "attachments" | "transferable">;

/** A packet in the form that `postMessage` carries. */
export interface Parcel {
  readonly buffer: ArrayBuffer;
  readonly byteLength: number;
  readonly attachments: unknown[] | undefined;
}

/**
 * Small packets are cut from one slab, as an `ArrayBuffer` each would cost 0.3 µs and 200 bytes.
 */
const SLAB_BYTES = 64 * 1024;
const MAX_SLAB_SHARE = SLAB_BYTES / 8;
let slab: Block | undefined;
let slabUsed = 0;

const NONE: never[] = [];

/** An encoded value. */
export class Packet {
  readonly block: Block;
  /** In words, and even. */
  readonly start: number;
  readonly byteLength: number;
  readonly extras: Extras | undefined;
  /** The stored format that the bytes need. None if they may not be stored, or have been sent. */
  readonly version: 1 | 2 | undefined;
  /** The functions that its callbacks stand for. They stay with the sender. */
  callbacks: readonly ((...args: unknown[]) => unknown)[] | undefined =
    undefined;
  /** The refs that its header lists. They too stay with the sender. */
  refs: readonly RefHandle[] | undefined = undefined;
  /** Its streams, bodies and requests, on the sender's side. */
  handover: Handover | undefined = undefined;

  constructor(
    block: Block,
    start: number,
    byteLength: number,
    extras: Extras | undefined,
    version?: 1 | 2,
  ) {
    this.version = version;
    this.block = block;
    this.start = start;
    this.byteLength = byteLength;
    this.extras = extras;
  }

  /** Wraps a copy of the bytes that {@linkcode Packet.bytes} gave. */
  static fromBytes(bytes: Uint8Array): Packet {
    const block = Block.ofSize(bytes.length);
    block.bytes.set(bytes);
    return new Packet(block, 0, bytes.length, undefined);
  }

  static fromParcel({ buffer, byteLength, attachments }: Parcel): Packet {
    const packet = new Packet(new Block(buffer), 0, byteLength, undefined);
    return attachments ? packet.withAttachments(attachments) : packet;
  }

  get isWhole(): boolean {
    return !this.extras?.fate;
  }

  /** Whether it has ports, streams or bodies, which no `copy` can duplicate. */
  get hasPorts(): boolean {
    return !!this.handover?.size ||
      !!this.extras?.transferable.some((item) =>
        !(item instanceof ArrayBuffer)
      );
  }

  get hasAttachments(): boolean {
    return !!this.extras;
  }

  /**
   * About how many bytes the value takes, with its buffers. It is `Infinity` if it has other
   * attachments, or has given its buffers away.
   */
  get size(): number {
    if (!this.isWhole) return Infinity;
    let size = this.byteLength;
    for (const item of this.extras?.attachments ?? NONE) {
      size += is.isArrayBuffer(item) || item instanceof SharedBuffer ||
          ArrayBuffer.isView(item)
        ? item.byteLength
        : Infinity;
    }
    return size;
  }

  get returning(): Promise<void> | undefined {
    return this.extras?.returning;
  }

  /** A view of the bytes. They are the whole value only if there are no extras. */
  get bytes(): Uint8Array {
    const from = this.start * 4;
    return this.block.bytes.subarray(from, from + this.byteLength);
  }

  /** Present if the value is a list of arguments that includes refs. */
  get refHeader(): RefHeader | undefined {
    const { words } = this.block;
    const hasHeader = this.block.bytes[this.start * 4] === REF_HEADER;
    return hasHeader ? readHeader(words, this.start) : undefined;
  }

  /** Takes its streams and bodies from the sender, unless that has been done. */
  take(): void {
    const { handover, extras } = this;
    const reading = handover?.take(extras);
    if (reading) this.expect(reading.then(() => extras, () => undefined));
  }

  /** Decodes the value, which takes the attachments over. `refs` are what its refs stand for. */
  open(callbackMaker?: CallbackMaker, refs?: readonly unknown[]): unknown {
    const scalars = this.extras
      ? undefined
      : readScalars(this.block, this.start, this.byteLength);
    return scalars ?? this.#decode(callbackMaker, refs);
  }

  #decode(callbackMaker?: CallbackMaker, refs?: readonly unknown[]): unknown {
    this.#give();
    const { block, start, byteLength, extras } = this;
    const skipped = refs ? 4 * headerLength(block.words, start) : 0;
    const reader = new Reader(block, start * 4 + skipped, byteLength - skipped);
    const decoder = new Decoder(
      reader,
      extras?.attachments,
      callbackMaker,
      refs,
    );
    const value = decoder.value();
    if (decoder.streams) noteReceived(value, decoder.streams);
    return value;
  }

  /** The same bytes, with attachments that have come another way. */
  withAttachments(attachments: unknown[]): Packet {
    const extras = { attachments, transferable: NONE, shareables: NONE };
    return new Packet(this.block, this.start, this.byteLength, extras);
  }

  /** A packet that can be opened or posted while this one stays whole. */
  copy(): Packet {
    this.take();
    const { extras, returning } = this;
    if (!extras?.transferable.length || extras.fate === "lost") return this;
    const copy = new Packet(this.block, this.start, this.byteLength, {
      ...extras,
      fate: undefined,
      ...!returning && this.#copyParts(),
    });
    copy.callbacks = this.callbacks;
    copy.refs = this.refs;
    copy.handover = this.handover;
    if (returning) copy.expect(returning.then(() => this.#copyParts()));
    return copy;
  }

  /** The same packet in memory of its own, for a packet that only borrows its block. */
  toOwned(): Packet {
    const count = wordsFor(this.byteLength);
    let block: Block;
    let start = 0;
    if (this.byteLength > MAX_SLAB_SHARE) {
      block = new Block(this.copyOfBytes());
    } else {
      if (!slab || slabUsed + count > slab.words.length) {
        slab = Block.ofSize(SLAB_BYTES);
        slabUsed = 0;
      }
      [block, start] = [slab, slabUsed];
      slabUsed += count;
      copyWords(this.block.words, this.start, block.words, start, count);
    }
    const owned = new Packet(
      block,
      start,
      this.byteLength,
      this.extras,
      this.version,
    );
    owned.callbacks = this.callbacks;
    owned.refs = this.refs;
    owned.handover = this.handover;
    return owned;
  }

  /** What to post, and the transfer list to post it with. */
  toParcel(): [Parcel, Transferable[]] {
    const { byteLength, extras } = this;
    this.#give();
    const buffer = this.copyOfBytes();
    const transfer = [...extras?.transferable ?? []];
    if (byteLength > MAX_SLAB_SHARE) transfer.push(buffer);
    return [{ buffer, byteLength, attachments: extras?.attachments }, transfer];
  }

  /** The bytes in a buffer of their own, padded to whole words. */
  copyOfBytes(): ArrayBuffer {
    const end = this.start + wordsFor(this.byteLength);
    return this.block.words.slice(this.start, end).buffer;
  }

  /** The attachments that are buffers, which the caller is going to transfer. */
  giveBuffers(): ArrayBuffer[] {
    this.#give();
    return this.extras?.attachments.filter(is.isArrayBuffer) ?? [];
  }

  /** Undoes `giveBuffers`, with what those buffers have become. */
  restoreBuffers(buffers: ArrayBuffer[]): void {
    const { extras } = this;
    if (!extras) return;
    let next = 0;
    extras.attachments = extras.attachments
      .map((item) => is.isArrayBuffer(item) ? buffers[next++] : item);
    extras.transferable = buffers;
    extras.fate = undefined;
  }

  /**
   * Notes that the parts which were posted are on their way back. They count as lost if `parts`
   * resolves with `undefined`.
   */
  expect(parts: Promise<TransferredParts | undefined>): void {
    const extras = this.extras!;
    extras.fate = undefined;
    if (this.handover) this.handover.isGiven = false;
    extras.returning = parts.then((returned) => {
      Object.assign(extras, returned ?? { fate: "lost" });
      extras.returning = undefined;
    });
  }

  /** Ports and streams cannot be copied, so the copy gets them. */
  #copyParts(): TransferredParts | undefined {
    const extras = this.extras!;
    if (extras.fate === "lost") return undefined;
    const { attachments, transferable } = extras;
    const transfer = transferable.filter((item) =>
      !(item instanceof ArrayBuffer)
    );
    if (transfer.length > 0) extras.fate = "lost";
    return structuredClone({ attachments, transferable }, { transfer });
  }

  #give(): void {
    if (this.handover) this.take();
    if (!this.extras) return;
    if (this.extras.fate === "lost") {
      throw new TypeError(
        "Cannot run task: its transferred arguments are gone, because an earlier run has used them or their thread has died. Make the task again, with new arguments",
      );
    }
    if (this.extras.transferable.length === 0) return;
    this.extras.fate = "given";
    if (this.handover) this.handover.isGiven = true;
  }
}
