// What one thread has to tell the host, in order. See PROTOCOL.md.

import { LINE, load, notify, store, wait } from "../../../base/atomics.ts";
import { type Block, copyWords, wordsFor } from "../../../codec/block.ts";
import { Packet } from "../../../codec/packet.ts";
import { readScalars } from "../../../codec/scalars.ts";
import { fromReferences } from "./references.ts";

// The outbox: two counters of words, which wrap, then the records.
const TAIL = 0;
const HEAD = LINE;
const RECORDS = 2 * LINE;

// A record: these words, its references, padded, then an encoded value.
const KIND = 0;
const SLOT = 1;
const BYTE_LENGTH = 2;
const REFERENCE_COUNT = 3;
/** Two doubles, in milliseconds on the host's monotonic clock. */
const STARTED_AT = 4;
const ENDED_AT = 6;
const RECORD_HEADER = 8;
export const RECORD_BYTES = RECORD_HEADER * 4;

/** The kind that stands for the unused end of the memory. */
const PADDING = 0;

const NO_REFERENCES: readonly number[] = [];

/** How many words of shared memory an outbox of `capacity` words takes. */
export function outboxWords(capacity: number): number {
  return RECORDS + capacity;
}

/** The thread's end of its outbox. */
export class OutboxWriter {
  readonly #block: Block;
  readonly #capacity: number;
  readonly #onFull: () => void;
  #tail: number;
  /**
   * The head when it was last read. It is cached, because reading the shared word costs a cache
   * miss.
   */
  #knownHead: number;

  /** `onFull` must make sure that the host will come and read. */
  constructor(block: Block, onFull: () => void) {
    this.#block = block;
    this.#capacity = block.words.length - RECORDS;
    this.#onFull = onFull;
    this.#knownHead = load(block.words, TAIL);
    this.#tail = this.#knownHead;
  }

  /** How much the host has yet to read. */
  get usedBytes(): number {
    return 4 * (this.#tail - load(this.#block.words, HEAD) | 0);
  }

  /** Blocks this thread until a value of `byteLength` bytes fits. */
  reserve(byteLength: number): void {
    const count = RECORD_HEADER + wordsFor(byteLength);
    this.#waitUntilUsed(this.#capacity - this.#paddingFor(count) - count);
  }

  /** Blocks this thread until the host has read everything. */
  flush(): void {
    this.#waitUntilUsed(0);
  }

  /** Publishes a record, whose `kind` is not 0. The caller has reserved its room. */
  write(
    kind: number,
    slot: number,
    startedAt: number,
    endedAt: number,
    value: Packet | undefined,
    references: readonly number[] = NO_REFERENCES,
  ): void {
    const { words, view } = this.#block;
    const byteLength = value?.byteLength ?? 0;
    const count = wordsFor(byteLength);
    const header = RECORD_HEADER + wordsFor(references.length * 4);
    const padding = this.#paddingFor(header + count);
    if (padding > 0) words[this.#offsetOf(this.#tail) + KIND] = PADDING;

    const at = this.#offsetOf(this.#tail + padding);
    words[at + KIND] = kind;
    words[at + SLOT] = slot;
    words[at + BYTE_LENGTH] = byteLength;
    words[at + REFERENCE_COUNT] = references.length;
    if (references.length > 0) words.set(references, at + RECORD_HEADER);
    view.setFloat64((at + STARTED_AT) * 4, startedAt, true);
    view.setFloat64((at + ENDED_AT) * 4, endedAt, true);
    if (value) {
      copyWords(
        value.block.words,
        value.start,
        words,
        at + header,
        count,
      );
    }
    this.#tail = this.#tail + padding + header + count | 0;
    store(words, TAIL, this.#tail);
  }

  #offsetOf(position: number): number {
    return RECORDS + (position & this.#capacity - 1);
  }

  #paddingFor(count: number): number {
    const toEnd = this.#capacity - (this.#tail & this.#capacity - 1);
    return toEnd < count ? toEnd : 0;
  }

  #waitUntilUsed(most: number): void {
    const { words } = this.#block;
    while ((this.#tail - this.#knownHead | 0) > most) {
      this.#knownHead = load(words, HEAD);
      if ((this.#tail - this.#knownHead | 0) <= most) return;
      this.#onFull();
      wait(words, HEAD, this.#knownHead, Infinity);
    }
  }
}

/** The host's end of an outbox. The getters describe the record that `peek` found. */
export class OutboxReader {
  /** Set while the next record cannot be read yet. Then `peek` finds nothing. */
  isPaused = false;
  readonly #block: Block;
  readonly #capacity: number;
  #head: number;
  #releasedHead: number;
  #knownTail: number;
  #at = 0;

  /** Both counters start at `origin`, which must be even. */
  constructor(block: Block, origin = 0) {
    this.#block = block;
    this.#capacity = block.words.length - RECORDS;
    this.#head = origin;
    this.#releasedHead = origin;
    this.#knownTail = origin;
    store(block.words, TAIL, origin);
    store(block.words, HEAD, origin);
  }

  /** Whether there is a record to read. */
  peek(): boolean {
    if (this.isPaused) return false;
    const { words } = this.#block;
    if (this.#head === this.#knownTail) {
      this.#knownTail = load(words, TAIL);
      if (this.#head === this.#knownTail) return false;
    }
    const offset = this.#head & this.#capacity - 1;
    this.#at = RECORDS + offset;
    if (words[this.#at + KIND] === PADDING) {
      this.#head = this.#head + this.#capacity - offset | 0;
      this.#at = RECORDS;
    }
    return true;
  }

  /** As `peek`, but blind to what was written since `peek` last had to look. */
  peekKnown(): boolean {
    return this.#head !== this.#knownTail && this.peek();
  }

  get kind(): number {
    return this.#block.words[this.#at + KIND]!;
  }

  get slot(): number {
    return this.#block.words[this.#at + SLOT]!;
  }

  get startedAt(): number {
    return this.#block.view.getFloat64((this.#at + STARTED_AT) * 4, true);
  }

  get endedAt(): number {
    return this.#block.view.getFloat64((this.#at + ENDED_AT) * 4, true);
  }

  /** The size of the part of the value that is in the outbox. */
  get byteLength(): number {
    return this.#block.words[this.#at + BYTE_LENGTH]!;
  }

  /**
   * As `take().open()`, if `scalars.ts` can read the value. Otherwise this returns `undefined`, and
   * stays at the record.
   */
  takeScalars(): unknown {
    const { byteLength } = this;
    if (this.#block.words[this.#at + REFERENCE_COUNT] !== 0) return undefined;
    const value = readScalars(
      this.#block,
      this.#at + RECORD_HEADER,
      byteLength,
    );
    if (value === undefined) return undefined;
    this.#head = this.#head + RECORD_HEADER + wordsFor(byteLength) | 0;
    return value;
  }

  /**
   * Returns this record's value, whose bytes stay valid until `release`, and advances to the next
   * record.
   */
  take(): Packet | undefined {
    const { words } = this.#block;
    const { byteLength } = this;
    const count = words[this.#at + REFERENCE_COUNT]!;
    const header = RECORD_HEADER + wordsFor(count * 4);
    this.#head = this.#head + header + wordsFor(byteLength) | 0;
    const inline = byteLength > 0
      ? new Packet(this.#block, this.#at + header, byteLength, undefined)
      : undefined;
    if (count === 0) return inline;
    const references: number[] = [];
    for (let i = 0; i < count; i++) {
      references.push(words[this.#at + RECORD_HEADER + i]!);
    }
    const { attachments, bytes = inline! } = fromReferences(references);
    return bytes.withAttachments(attachments);
  }

  /** Gives the room of the records taken so far back to the thread. */
  release(): void {
    if (this.#head === this.#releasedHead) return;
    this.#releasedHead = this.#head;
    store(this.#block.words, HEAD, this.#head);
    notify(this.#block.words, HEAD);
  }
}
