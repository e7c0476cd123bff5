// One thread's forks, in shared memory. The owner adds and takes at the bottom,
// and thieves take at the top. See PROTOCOL.md.

import {
  compareExchange,
  LINE,
  load,
  loadAfterReads,
  store,
} from "../../base/atomics.ts";
import { Block, copyWords, wordsFor } from "../../codec/block.ts";
import { Packet } from "../../codec/packet.ts";

export const DEQUE_SLOTS = 4096;
/** The most that an entry's arguments and replica ids may take. */
export const MAX_ENTRY_BYTES = 128 * 1024;
const ARENA_WORDS = 256 * 1024;

/** The position of the oldest entry that is not known to be stolen. */
const TOP = 0;
const SLOTS = LINE;

// The words of a slot.
/** EMPTY, an entry's stamp, or minus the id of its thief. */
const STATE = 0;
const TREE = 1;
/** Where in the arena the replica ids begin. The arguments follow them. */
const START = 2;
const REPLICA_COUNT = 3;
const BYTE_LENGTH = 4;
const SLOT_WORDS = 8;

const EMPTY = 0;
/** Stamps are even. This bit is set in the stamp of an entry that must not run. */
const WITHDRAWN = 1;
const MAX_STAMP = 2 ** 30 - 2;

export function newDequeMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer((arenaOf(DEQUE_SLOTS) + ARENA_WORDS) * 4);
}

/** The arena takes all the words after the slots. */
function arenaOf(slots: number): number {
  return SLOTS + slots * SLOT_WORDS;
}

function slotAt(position: number, slots: number): number {
  return SLOTS + (position & slots - 1) * SLOT_WORDS;
}

function roomFor(replicaCount: number, byteLength: number): number {
  return wordsFor(replicaCount * 4) + wordsFor(byteLength);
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
  readonly #slots: number;
  /** `undefined` for an entry that was withdrawn. */
  readonly #items: (T | undefined)[];
  readonly #onStolen: (item: T, thief: number) => void;
  /** Positions wrap at 2^32. The slots before this position are free again. */
  #oldest = 0;
  #bottom = 0;
  #lastStamp = 0;

  /** `onStolen` must not use the deque. `slots` is a power of two. */
  constructor(
    words: Int32Array,
    onStolen: (item: T, thief: number) => void,
    slots = DEQUE_SLOTS,
  ) {
    this.#items = new Array(slots).fill(undefined);
    this.#words = words;
    this.#slots = slots;
    this.#onStolen = onStolen;
  }

  /** One slot stays empty, to stop thieves that have taken all the others. */
  capacity(): number {
    return this.#slots - 1;
  }

  /** Whether it holds as many entries as it can. The arena can run out sooner. */
  get isFull(): boolean {
    if (this.#size === this.capacity()) this.noteThefts();
    return this.#size === this.capacity();
  }

  get #size(): number {
    return this.#bottom - this.#oldest | 0;
  }

  /** Publishes an entry, or returns false if there is no room. */
  push(
    item: T,
    tree: number,
    replicas: readonly number[],
    args: Packet,
  ): boolean {
    const size = roomFor(replicas.length, args.byteLength);
    let start = this.#findRoom(size);
    if (start < 0) {
      this.noteThefts();
      start = this.#findRoom(size);
      if (start < 0) return false;
    }
    const words = this.#words;
    const slot = slotAt(this.#bottom, this.#slots);
    words[slot + TREE] = tree;
    words[slot + START] = start;
    words[slot + REPLICA_COUNT] = replicas.length;
    words[slot + BYTE_LENGTH] = args.byteLength;
    for (let i = 0; i < replicas.length; i++) words[start + i] = replicas[i]!;
    const count = wordsFor(args.byteLength);
    copyWords(args.block.words, args.start, words, start + size - count, count);

    item.place = this.#bottom;
    this.#lastStamp = this.#lastStamp % MAX_STAMP + 2;
    item.stamp = this.#lastStamp;
    this.#items[this.#bottom & this.#slots - 1] = item;
    this.#bottom = this.#bottom + 1 | 0;
    store(words, slot + STATE, item.stamp);
    return true;
  }

  /** Takes the newest entry. */
  pop(): T | undefined {
    const words = this.#words;
    while (this.#bottom !== this.#oldest) {
      const position = this.#bottom - 1 | 0;
      const word = slotAt(position, this.#slots) + STATE;
      const stamp = words[word]!;
      if (stamp < 0 || compareExchange(words, word, stamp, EMPTY) !== stamp) {
        this.noteThefts();
      } else {
        this.#bottom = position;
        const item = this.#takeItem(position);
        if (item) return item;
      }
    }
  }

  /**
   * Keeps an entry from running. Returns false if a thief was first, and `onStolen` has then been
   * told of the entry.
   */
  withdraw({ place, stamp }: T): boolean {
    const word = slotAt(place, this.#slots) + STATE;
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
      const state = load(words, slotAt(position, this.#slots) + STATE);
      if (state > 0) return;
      advanceTop(words, position);
      store(words, slotAt(position, this.#slots) + STATE, EMPTY);
      this.#oldest = position + 1 | 0;
      const item = this.#takeItem(position);
      if (item) this.#onStolen(item, -state);
    }
  }

  #takeItem(position: number): T | undefined {
    const item = this.#items[position & this.#slots - 1];
    this.#items[position & this.#slots - 1] = undefined;
    return item;
  }

  /** Where `size` words fit, or -1. The arena is a ring, in the order of the entries. */
  #findRoom(size: number): number {
    const words = this.#words;
    const arena = arenaOf(this.#slots);
    if (this.#size === 0) return arena + size <= words.length ? arena : -1;
    if (this.#size === this.capacity()) return -1;
    const newest = slotAt(this.#bottom - 1, this.#slots);
    const first = words[slotAt(this.#oldest, this.#slots) + START]!;
    const end = words[newest + START]! +
      roomFor(words[newest + REPLICA_COUNT]!, words[newest + BYTE_LENGTH]!);
    if (end <= first) return end + size <= first ? end : -1;
    if (end + size <= words.length) return end;
    return arena + size <= first ? arena : -1;
  }
}

/** A thief's own copy of an entry. */
export interface Entry {
  readonly stamp: number;
  readonly tree: number;
  readonly replicas: readonly number[];
  readonly args: Packet;
}

/** A thief's end of a deque. */
export class Victim {
  readonly #words: Int32Array;
  readonly #slots: number;

  constructor(words: Int32Array, slots = DEQUE_SLOTS) {
    this.#words = words;
    this.#slots = slots;
  }

  /** Whether there may be something to steal. */
  get hasEntries(): boolean {
    const words = this.#words;
    for (;;) {
      const top = load(words, TOP);
      const state = load(words, slotAt(top, this.#slots) + STATE);
      if (state < 0) advanceTop(words, top);
      else if (load(words, TOP) === top) return state !== EMPTY;
    }
  }

  /** Takes the oldest entry, unless there is none or `accepts` refuses it. */
  steal(thief: number, accepts: (entry: Entry) => boolean): Entry | undefined {
    const words = this.#words;
    while (this.hasEntries) {
      const top = load(words, TOP);
      const word = slotAt(top, this.#slots) + STATE;
      const stamp = load(words, word);
      // If the top has advanced, the stamp may belong to a newer entry in the same slot.
      if (stamp <= 0 || load(words, TOP) !== top) continue;
      const entry = stamp & WITHDRAWN ? undefined : this.#copy(top, stamp);
      if (loadAfterReads(words, word) !== stamp) continue;
      if (entry && !accepts(entry)) return undefined;
      if (compareExchange(words, word, stamp, -thief) !== stamp) continue;
      advanceTop(words, top);
      if (entry) return entry;
    }
  }

  /**
   * The owner may be writing over the entry. The copy is whole only if the slot still has the same
   * stamp afterwards.
   */
  #copy(position: number, stamp: number): Entry {
    const words = this.#words;
    const slot = slotAt(position, this.#slots);
    const start = words[slot + START]!;
    const replicaCount = words[slot + REPLICA_COUNT]!;
    const byteLength = words[slot + BYTE_LENGTH]!;
    const from = start + wordsFor(replicaCount * 4);
    const block = Block.ofSize(byteLength);
    block.words.set(words.subarray(from, from + block.words.length));
    return {
      stamp,
      tree: words[slot + TREE]!,
      replicas: [...words.subarray(start, start + replicaCount)],
      args: new Packet(block, 0, byteLength, undefined),
    };
  }
}
