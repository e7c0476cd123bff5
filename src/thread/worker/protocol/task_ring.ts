// Tasks on their way from the host to threads. See PROTOCOL.md.

import {
  compareExchange,
  LINE,
  load,
  notify,
  store,
  waitAsync,
} from "../../../base/atomics.ts";
import { THREAD_ID_BITS } from "../../../base/realm.ts";
import { Block, copyWords, wordsFor } from "../../../codec/block.ts";
import { Packet } from "../../../codec/packet.ts";
import { readScalars } from "../../../codec/scalars.ts";

/** The size of a ring. Both numbers are powers of two. */
export interface RingShape {
  readonly slots: number;
  readonly arenaWords: number;
}

// A ring's memory, in order: the tail, the sequence number at which a new reader starts, a state
// word for each slot, an offset for each slot, an allowance for each slot (how many values its task
// may have streamed), and the arena that the offsets point into.
const TAIL = 0;
/**
 * No sequence number before the one in this word is QUEUED. Without the word, a new reader would
 * look at every slot, which takes 2 ms.
 */
const OLDEST = 1;
const STATES = LINE;

// The low bits of a state word.
const FREE = 0;
const QUEUED = 1;
const RUNNING = 2;
const ENDED = 3;
const PHASE_MASK = 3;
/**
 * Above the low bits, a QUEUED word has its sequence number. Any other word has marks, and above
 * the marks a thread id.
 */
const SEQUENCE_SHIFT = 2;
const THREAD_SHIFT = 31 - THREAD_ID_BITS;

/** The host no longer wants the outcome. */
export const ABANDONED = 1 << 2;
/** The task's signal is to abort. */
export const INTERRUPTED = 1 << 3;
/** The host has written the thread off, and the thread must take no more tasks. */
export const KILLED = 1 << 4;
const MARKS_MASK = ABANDONED | INTERRUPTED | KILLED;

// An entry in the arena: these words, its references, then the encoded arguments.
export const CODE_ID = 0;
/** The flags are in the low 16 bits, and the number of references is above them. */
export const FLAGS = 1;
/** The size of the references, with their padding, and of the arguments. */
export const BYTE_LENGTH = 2;
/** Milliseconds, or 0 for no timeout. */
export const TIMEOUT = 3;
export const ENTRY_HEADER = 4;
const REFERENCES_SHIFT = 16;
const NO_REFERENCES: readonly number[] = [];

/** How many words of shared memory a ring takes. */
export function ringWords({ slots, arenaWords }: RingShape): number {
  return STATES + 3 * slots + arenaWords;
}

function queuedWord(sequence: number): number {
  return sequence << SEQUENCE_SHIFT | QUEUED;
}

/** The host's end of a ring. */
export class RingWriter {
  readonly #words: Int32Array;
  readonly #slots: number;
  readonly #arena: number;
  readonly #arenaWords: number;
  /** For each slot, what `#written` was where its entry begins. */
  readonly #starts: Int32Array;
  #tail: number;
  /** No earlier sequence number is still QUEUED. */
  #oldest: number;
  /** No later sequence number is still QUEUED. */
  #newest: number;
  /** How many arena words have ever been handed out. Wraps. */
  #written: number;

  /** Sequence numbers and arena positions both start at `origin`, which must be even. */
  constructor(words: Int32Array, shape: RingShape, origin = 0) {
    this.#words = words;
    this.#slots = shape.slots;
    this.#arena = STATES + 3 * shape.slots;
    this.#arenaWords = shape.arenaWords;
    this.#starts = new Int32Array(shape.slots);
    this.#tail =
      this.#oldest =
      this.#newest =
      this.#written =
        origin;
    store(words, OLDEST, origin);
    store(words, TAIL, origin);
  }

  /** The next sequence number. */
  get tail(): number {
    return this.#tail;
  }

  /**
   * Queues an entry and returns its slot, or -1 if there is no room. Its
   * `references` are the numbers of what it needs from messages.
   */
  publish(
    codeId: number,
    flags: number,
    timeout: number,
    args: Pick<Packet, "block" | "start" | "byteLength"> | undefined,
    references: readonly number[] = NO_REFERENCES,
    allowed?: number,
  ): number {
    const words = this.#words;
    const slot = this.#nextFreeSlot();
    const skipped = wordsFor(references.length * 4);
    const byteLength = skipped * 4 + (args?.byteLength ?? 0);
    const count = wordsFor(byteLength);
    const offset = slot < 0 ? -1 : this.#allocate(slot, ENTRY_HEADER + count);
    if (offset < 0) return -1;

    words[offset + CODE_ID] = codeId;
    words[offset + FLAGS] = references.length << REFERENCES_SHIFT | flags;
    words[offset + BYTE_LENGTH] = byteLength;
    words[offset + TIMEOUT] = timeout;
    for (let i = 0; i < references.length; i++) {
      words[offset + ENTRY_HEADER + i] = references[i]!;
    }
    if (args) {
      copyWords(
        args.block.words,
        args.start,
        words,
        offset + ENTRY_HEADER + skipped,
        count - skipped,
      );
    }
    words[STATES + this.#slots + slot] = offset;
    if (allowed !== undefined) words[STATES + 2 * this.#slots + slot] = allowed;
    this.#newest = this.#tail;
    // No reader looks at this word before it has seen the new tail.
    words[STATES + slot] = queuedWord(this.#newest);
    this.#tail = this.#tail + 1 | 0;
    store(words, TAIL, this.#tail);
    return slot;
  }

  /** Whether an entry with up to eight references and no arguments would fit, even after padding. */
  hasRoom(): boolean {
    if (this.#nextFreeSlot() < 0) return false;
    this.#advanceOldest();
    return this.#used() + 2 * (ENTRY_HEADER + 8) <= this.#arenaWords;
  }

  /** Says how many values a slot's task may have streamed by now. */
  allow(slot: number, count: number): void {
    store(this.#words, STATES + 2 * this.#slots + slot, count);
    notify(this.#words, STATES + 2 * this.#slots + slot);
  }

  /** Withdraws an entry and frees its slot. Returns false if a thread has claimed the entry. */
  withdraw(slot: number): boolean {
    const state = load(this.#words, STATES + slot);
    return (state & PHASE_MASK) === QUEUED &&
      compareExchange(this.#words, STATES + slot, state, FREE) === state;
  }

  /** Adds flags to an entry that is still queued. A thread that is just claiming it may miss them. */
  addFlags(slot: number, flags: number): void {
    const words = this.#words;
    if ((load(words, STATES + slot) & PHASE_MASK) !== QUEUED) return;
    const at = words[STATES + this.#slots + slot]! + FLAGS;
    store(words, at, words[at]! | flags);
  }

  /** Sets a mark on a claimed entry, unless its task has ended. */
  mark(slot: number, mark: number): boolean {
    const state = load(this.#words, STATES + slot);
    return (state & PHASE_MASK) === RUNNING &&
      compareExchange(this.#words, STATES + slot, state, state | mark) ===
        state;
  }

  /** Frees the slot of an entry whose thread has reported on it, or has died. */
  release(slot: number): void {
    // A plain write is enough: that thread writes the word no more, and no other thread would swap
    // it.
    this.#words[STATES + slot] = FREE;
  }

  isRunning(slot: number): boolean {
    return (load(this.#words, STATES + slot) & PHASE_MASK) === RUNNING;
  }

  isAbandoned(slot: number): boolean {
    return (load(this.#words, STATES + slot) & ABANDONED) !== 0;
  }

  /** Whether the task has ended with an outcome that the host still wants. */
  isCompleting(slot: number): boolean {
    const state = load(this.#words, STATES + slot);
    return (state & (PHASE_MASK | ABANDONED)) === ENDED;
  }

  /** The id of the thread that has claimed the slot, or 0. */
  claimant(slot: number): number {
    const state = load(this.#words, STATES + slot);
    return (state & PHASE_MASK) >= RUNNING ? state >> THREAD_SHIFT : 0;
  }

  /** The slots that no thread has claimed, oldest first. */
  unclaimed(): number[] {
    this.#advanceOldest();
    const slots: number[] = [];
    for (let at = this.#oldest; at !== this.#tail; at = at + 1 | 0) {
      if (this.#isQueued(at)) slots.push(at & this.#slots - 1);
    }
    return slots;
  }

  /** The slot of the oldest entry that no thread has claimed, or -1. */
  oldestUnclaimed(): number {
    this.#advanceOldest();
    return this.#oldest === this.#tail ? -1 : this.#oldest & this.#slots - 1;
  }

  /** The slot of the newest entry that no thread has claimed, or -1. */
  newestUnclaimed(): number {
    if (this.#isQueued(this.#newest)) return this.#newest & this.#slots - 1;
    this.#advanceOldest();
    while ((this.#newest - this.#oldest | 0) > 0) {
      this.#newest = this.#newest - 1 | 0;
      if (this.#isQueued(this.#newest)) return this.#newest & this.#slots - 1;
    }
    return -1;
  }

  /** Advances the tail past slots that long tasks still hold from an earlier lap. */
  #nextFreeSlot(): number {
    for (let skipped = 0; skipped < this.#slots; skipped++) {
      if ((this.#tail - this.#oldest | 0) === this.#slots) {
        this.#advanceOldest();
        if ((this.#tail - this.#oldest | 0) === this.#slots) break;
      }
      const slot = this.#tail & this.#slots - 1;
      // A plain read is enough, because only the host changes a word to FREE or from FREE.
      if (this.#words[STATES + slot] === FREE) return slot;
      // Without this, a stale start would hold arena space for a whole lap.
      this.#starts[slot] = this.#written;
      this.#tail = this.#tail + 1 | 0;
    }
    return -1;
  }

  /** The offset of `count` adjacent words of the arena, or -1. */
  #allocate(slot: number, count: number): number {
    const size = this.#arenaWords;
    const toEnd = size - (this.#written & size - 1);
    const padding = toEnd < count ? toEnd : 0;
    if (this.#used() + padding + count > size) {
      this.#advanceOldest();
      if (this.#used() + padding + count > size) return -1;
    }
    const start = this.#written + padding | 0;
    this.#starts[slot] = start;
    this.#written = start + count | 0;
    return this.#arena + (start & size - 1);
  }

  #used(): number {
    if (this.#oldest === this.#tail) return 0;
    return this.#written - this.#starts[this.#oldest & this.#slots - 1]! | 0;
  }

  /** Called only when room runs out, as it reads words that threads are writing. */
  #advanceOldest(): void {
    while (this.#oldest !== this.#tail && !this.#isQueued(this.#oldest)) {
      this.#oldest = this.#oldest + 1 | 0;
    }
    this.#words[OLDEST] = this.#oldest;
  }

  #isQueued(sequence: number): boolean {
    const slot = sequence & this.#slots - 1;
    return load(this.#words, STATES + slot) === queuedWord(sequence);
  }
}

/** One thread's end of a ring. */
export class RingReader {
  /** A private copy of the entry that was claimed last. */
  entry: Block = Block.ofSize(256);
  /** The slot of that entry. */
  slot = -1;

  readonly #words: Int32Array;
  readonly #slots: number;
  readonly #runningWord: number;
  readonly #announce: (slot: number) => void;
  /** The next sequence number to look at. Nothing before it is QUEUED. */
  #cursor: number;

  /** `announce` is told of each slot just before the attempt to claim it. */
  constructor(
    words: Int32Array,
    shape: RingShape,
    threadId: number,
    announce: (slot: number) => void = () => {},
  ) {
    this.#words = words;
    this.#slots = shape.slots;
    this.#runningWord = threadId << THREAD_SHIFT | RUNNING;
    this.#announce = announce;
    this.#cursor = load(words, OLDEST);
  }

  get cursor(): number {
    return this.#cursor;
  }

  tail(): number {
    return load(this.#words, TAIL);
  }

  /** Whether anything has been published that this reader has not looked at. */
  hasNews(): boolean {
    return this.tail() !== this.#cursor;
  }

  /** Claims the oldest QUEUED entry before `tail`, if there is one. */
  claim(tail: number): boolean {
    const words = this.#words;
    if (tail - this.#cursor >>> 0 > this.#slots) {
      this.#cursor = tail - this.#slots | 0;
    }
    while (this.#cursor !== tail) {
      const queued = queuedWord(this.#cursor);
      const slot = this.#cursor & this.#slots - 1;
      this.#cursor = this.#cursor + 1 | 0;
      // A plain read is enough: the tail has published this word, and only the swap decides the
      // claim.
      if (words[STATES + slot] !== queued || !this.#copy(slot)) continue;
      this.#announce(slot);
      const seen = compareExchange(
        words,
        STATES + slot,
        queued,
        this.#runningWord,
      );
      if (seen !== queued) continue;
      this.slot = slot;
      return true;
    }
    return false;
  }

  /** The references of the entry that was claimed last. */
  references(): readonly number[] {
    const { words } = this.entry;
    const count = words[FLAGS]! >>> REFERENCES_SHIFT;
    if (count === 0) return NO_REFERENCES;
    const references: number[] = [];
    for (let i = 0; i < count; i++) references.push(words[ENTRY_HEADER + i]!);
    return references;
  }

  /** The decoded arguments of that entry, if it has no references and `scalars.ts` can read them. */
  scalarArguments(): unknown[] | undefined {
    const { words } = this.entry;
    if (words[FLAGS]! >>> REFERENCES_SHIFT !== 0) return undefined;
    const scalars = readScalars(this.entry, ENTRY_HEADER, words[BYTE_LENGTH]!);
    return scalars as unknown[] | undefined;
  }

  /** The arguments of the entry that was claimed last. They stay valid until the next claim. */
  arguments(): Packet | undefined {
    const { words } = this.entry;
    const skipped = wordsFor((words[FLAGS]! >>> REFERENCES_SHIFT) * 4);
    const byteLength = words[BYTE_LENGTH]! - skipped * 4;
    if (byteLength === 0) return undefined;
    return new Packet(
      this.entry,
      ENTRY_HEADER + skipped,
      byteLength,
      undefined,
    );
  }

  /** The marks that the host has set on a claimed entry so far. */
  marks(slot: number = this.slot): number {
    return load(this.#words, STATES + slot) & MARKS_MASK;
  }

  /** See {@linkcode RingWriter.allow}. */
  allowed(slot: number): number {
    return load(this.#words, STATES + 2 * this.#slots + slot);
  }

  /**
   * Returns a promise for when the slot's allowance may have changed from `count`. If it has
   * changed already, the result is not a promise.
   */
  whenAllowed(slot: number, count: number): unknown {
    return waitAsync(this.#words, STATES + 2 * this.#slots + slot, count).value;
  }

  /** Ends a wait of `whenAllowed`, which the runtime would otherwise keep for ever. */
  stopWaiting(slot: number): void {
    notify(this.#words, STATES + 2 * this.#slots + slot);
  }

  /** Ends a claimed entry, and returns its marks, which can no longer change. */
  end(slot: number = this.slot): number {
    for (let state = this.#runningWord;;) {
      const seen = compareExchange(
        this.#words,
        STATES + slot,
        state,
        state | ENDED,
      );
      if (seen === state) return state & MARKS_MASK;
      state = seen;
    }
  }

  /**
   * The copy is made before the claim, so that the host may reuse the arena as
   * soon as an entry is no longer QUEUED. If that has already happened, this
   * reads nonsense, and the claim fails.
   */
  #copy(slot: number): boolean {
    const words = this.#words;
    const offset = words[STATES + this.#slots + slot]!;
    const count = ENTRY_HEADER + wordsFor(words[offset + BYTE_LENGTH]!);
    if (!(offset + count <= words.length)) return false;
    if (count > this.entry.words.length) this.entry = Block.ofSize(count * 8);
    copyWords(words, offset, this.entry.words, 0, count);
    return true;
  }
}
