// One thread's forks, in shared memory. The owner adds and takes at the bottom,
// and thieves take at the top. See PROTOCOL.md.

import { compareExchange, LINE, load, store } from "../../transport/atomics.ts";
import { Block, copyWords, wordsFor } from "../../transport/block.ts";
import { Packet } from "../../transport/codec/packet.ts";

export const DEQUE_SLOTS = 4096;
/** The most that an entry's arguments and share ids may take. */
export const MAX_ENTRY_BYTES = 128 * 1024;
const ARENA_WORDS = 256 * 1024;

/** The position of the oldest entry that is not known to be stolen. */
const TOP = 0;
const SLOTS = LINE;

// The words of a slot.
/** EMPTY, an entry's stamp, or minus the id of its thief. */
const STATE = 0;
const TREE = 1;
/** Where in the arena the share ids begin. The arguments follow them. */
const START = 2;
const SHARE_COUNT = 3;
const BYTE_LENGTH = 4;
const SLOT_WORDS = 8;

const ARENA = SLOTS + DEQUE_SLOTS * SLOT_WORDS;
const ARENA_END = ARENA + ARENA_WORDS;

const EMPTY = 0;
/** Stamps are even. This bit is set in that of an entry that must not run. */
const WITHDRAWN = 1;
const MAX_STAMP = 2 ** 30 - 2;

export function newDequeMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(ARENA_END * 4);
}

function indexOf(position: number): number {
  return position & DEQUE_SLOTS - 1;
}

function slotOf(position: number): number {
  return SLOTS + indexOf(position) * SLOT_WORDS;
}

function roomFor(shareCount: number, byteLength: number): number {
  return wordsFor(shareCount * 4) + wordsFor(byteLength);
}

function advanceTop(words: Int32Array, from: number): void {
  compareExchange(words, TOP, from, from + 1 | 0);
}

/** What the owner keeps in its deque. The deque sets both fields. */
export interface Item {
  stamp: number;
  place: number;
}

/** The owner's end of a deque. */
export class Deque<T extends Item> {
  readonly #words: Int32Array;
  /** `undefined` for an entry that was withdrawn. */
  readonly #items = new Array<T | undefined>(DEQUE_SLOTS).fill(undefined);
  readonly #onStolen: (item: T, thief: number) => void;
  /** Positions wrap at 2^32. Those before this one are free again. */
  #oldest = 0;
  #bottom = 0;
  #lastStamp = 0;

  /** `onStolen` must not use the deque. */
  constructor(
    memory: SharedArrayBuffer,
    onStolen: (item: T, thief: number) => void,
  ) {
    this.#words = new Int32Array(memory);
    this.#onStolen = onStolen;
  }

  /** Whether every slot is taken. The arena can run out sooner. */
  get isFull(): boolean {
    if (this.#size === DEQUE_SLOTS) this.noteThefts();
    return this.#size === DEQUE_SLOTS;
  }

  get #size(): number {
    return this.#bottom - this.#oldest | 0;
  }

  /** Publishes an entry, or returns false if there is no room. */
  push(
    item: T,
    tree: number,
    shares: readonly number[],
    args: Packet,
  ): boolean {
    const size = roomFor(shares.length, args.byteLength);
    let start = this.#findRoom(size);
    if (start < 0) {
      this.noteThefts();
      if ((start = this.#findRoom(size)) < 0) return false;
    }
    const words = this.#words;
    const slot = slotOf(this.#bottom);
    words[slot + TREE] = tree;
    words[slot + START] = start;
    words[slot + SHARE_COUNT] = shares.length;
    words[slot + BYTE_LENGTH] = args.byteLength;
    for (let i = 0; i < shares.length; i++) words[start + i] = shares[i]!;
    const count = wordsFor(args.byteLength);
    copyWords(args.block.words, args.start, words, start + size - count, count);

    item.place = this.#bottom;
    item.stamp = this.#lastStamp = this.#lastStamp % MAX_STAMP + 2;
    this.#items[indexOf(this.#bottom)] = item;
    this.#bottom = this.#bottom + 1 | 0;
    store(words, slot + STATE, item.stamp);
    return true;
  }

  /** Takes the newest entry. */
  pop(): T | undefined {
    const words = this.#words;
    while (this.#bottom !== this.#oldest) {
      const position = this.#bottom - 1 | 0;
      const word = slotOf(position) + STATE;
      const stamp = words[word]!;
      if (stamp < 0 || compareExchange(words, word, stamp, EMPTY) !== stamp) {
        this.noteThefts();
      } else {
        const item = this.#takeItem(this.#bottom = position);
        if (item) return item;
      }
    }
  }

  /** Keeps an entry from running. If that returns false, `onStolen` has been told of it. */
  withdraw({ place, stamp }: T): boolean {
    const word = slotOf(place) + STATE;
    const was = compareExchange(this.#words, word, stamp, stamp | WITHDRAWN);
    if (was === stamp) this.#takeItem(place);
    else this.noteThefts();
    return was === stamp;
  }

  /** Tells `onStolen` of each entry that a thief has taken, and frees its room. */
  noteThefts(): void {
    const words = this.#words;
    while (this.#oldest !== this.#bottom) {
      const position = this.#oldest;
      const state = load(words, slotOf(position) + STATE);
      if (state > 0) return;
      advanceTop(words, position);
      store(words, slotOf(position) + STATE, EMPTY);
      this.#oldest = position + 1 | 0;
      const item = this.#takeItem(position);
      if (item) this.#onStolen(item, -state);
    }
  }

  #takeItem(position: number): T | undefined {
    const item = this.#items[indexOf(position)];
    this.#items[indexOf(position)] = undefined;
    return item;
  }

  /** Where `size` words fit, or -1. The arena is a ring, in the order of the entries. */
  #findRoom(size: number): number {
    if (this.#size === 0) return size <= ARENA_WORDS ? ARENA : -1;
    if (this.#size === DEQUE_SLOTS) return -1;
    const words = this.#words;
    const newest = slotOf(this.#bottom - 1);
    const first = words[slotOf(this.#oldest) + START]!;
    const end = words[newest + START]! +
      roomFor(words[newest + SHARE_COUNT]!, words[newest + BYTE_LENGTH]!);
    if (end <= first) return end + size <= first ? end : -1;
    if (end + size <= ARENA_END) return end;
    return ARENA + size <= first ? ARENA : -1;
  }
}

/** A thief's own copy of an entry. */
export interface Entry {
  readonly stamp: number;
  readonly tree: number;
  readonly shares: readonly number[];
  readonly args: Packet;
}

/** A thief's end of a deque. */
export class Victim {
  readonly #words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#words = new Int32Array(memory);
  }

  /** Whether there may be something to steal. */
  get hasEntries(): boolean {
    const words = this.#words;
    for (;;) {
      const top = load(words, TOP);
      const state = load(words, slotOf(top) + STATE);
      if (state < 0) advanceTop(words, top);
      else if (load(words, TOP) === top) return state !== EMPTY;
    }
  }

  /** Takes the oldest entry, unless there is none or `accepts` refuses it. */
  steal(thief: number, accepts: (entry: Entry) => boolean): Entry | undefined {
    const words = this.#words;
    while (this.hasEntries) {
      const top = load(words, TOP);
      const word = slotOf(top) + STATE;
      const stamp = load(words, word);
      // Had the top moved, this could be a newer entry in the same slot.
      if (stamp <= 0 || load(words, TOP) !== top) continue;
      const entry = stamp & WITHDRAWN ? undefined : this.#copy(top, stamp);
      if (load(words, word) !== stamp) continue;
      if (entry && !accepts(entry)) return undefined;
      if (compareExchange(words, word, stamp, -thief) !== stamp) continue;
      advanceTop(words, top);
      if (entry) return entry;
    }
  }

  /** The owner may be writing over the entry. The copy is whole only if the stamp stays. */
  #copy(position: number, stamp: number): Entry {
    const words = this.#words;
    const slot = slotOf(position);
    const start = words[slot + START]!;
    const shareCount = words[slot + SHARE_COUNT]!;
    const byteLength = words[slot + BYTE_LENGTH]!;
    const from = start + wordsFor(shareCount * 4);
    const block = Block.ofSize(byteLength);
    block.words.set(words.subarray(from, from + block.words.length));
    return {
      stamp,
      tree: words[slot + TREE]!,
      shares: [...words.subarray(start, start + shareCount)],
      args: new Packet(block, 0, byteLength, undefined),
    };
  }
}
