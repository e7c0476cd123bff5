// A hierarchical timer wheel. It is handed the time, and never reads a clock.
//
// A tick is a millisecond, and is read as a number in base 32. An entry lies on
// the level of the highest digit in which its tick differs from the cursor, in
// the slot of that digit. So every entry of a level is due before any of a
// higher one, and the first occupied slot holds the next deadline. When the
// cursor reaches a slot, the slot's entries are placed again, lower down.

import { type Due, DueList } from "./due_list.ts";

const SLOTS = 32;
/** Enough for every safe integer: 285,000 years. */
const LEVELS = 11;
/** The `bucket` of an entry whose tick the cursor has reached. */
const REACHED = -1;

/** What a wheel holds. It keeps its notes in the entry, and so allocates nothing for it. */
export interface WheelEntry extends Due {
  /** Which of the wheel's lists it is in. */
  bucket: number;
}

interface Bucket<Entry> {
  readonly entries: Entry[];
  /** The first tick that belongs here. */
  readonly start: number;
  /** No entry is due before this. Removals leave it too low, which is harmless. */
  earliest: number;
}

/** Entries by deadline, with constant-time insertion and removal. */
export class TimerWheel<Entry extends WheelEntry> {
  /** Level by level. An empty bucket is absent. */
  readonly #buckets = new Array<Bucket<Entry> | undefined>(LEVELS * SLOTS)
    .fill(undefined);
  /** For each level, one bit for each bucket that is present. */
  readonly #occupied = new Int32Array(LEVELS);
  readonly #reached = new DueList<Entry>();
  #cursor = 0;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /**
   * When to call `firstDue` next: at the earliest deadline, or before it if
   * entries have been removed. `Infinity` if there is none.
   */
  get nextDeadline(): number {
    return this.#reached.first()?.deadline ??
      this.#firstBucket()?.earliest ?? Infinity;
  }

  /** Adds an entry, whose deadline must not change until it is removed. */
  insert(entry: Entry): void {
    this.#size++;
    this.#place(entry);
  }

  /** Removes an entry that is in this wheel. */
  remove(entry: Entry): void {
    this.#size--;
    if (entry.bucket === REACHED) return this.#reached.remove(entry);
    const { entries } = this.#buckets[entry.bucket]!;
    const last = entries.pop()!;
    if (last !== entry) {
      last.place = entry.place;
      entries[last.place] = last;
    } else if (entries.length === 0) this.#drop(entry.bucket);
  }

  /** The first of the entries that are due at `now`. It stays until it is removed. */
  firstDue(now: number): Entry | undefined {
    const tick = tickOf(now);
    if (tick > this.#cursor) this.#forwardTo(tick);
    else if (tick < this.#cursor) this.#backTo(tick);
    const first = this.#reached.first();
    return first && first.deadline <= now ? first : undefined;
  }

  /** Every entry, in no particular order. */
  entries(): Entry[] {
    return this.#buckets.flatMap((bucket) => bucket?.entries ?? [])
      .concat(this.#reached.entries());
  }

  #place(entry: Entry): void {
    const { deadline } = entry;
    let digits = tickOf(deadline);
    let cursorDigits = this.#cursor;
    if (digits <= cursorDigits) {
      entry.bucket = REACHED;
      return this.#reached.add(entry);
    }
    let level = 0;
    for (; dropDigit(digits) !== dropDigit(cursorDigits); level++) {
      digits = dropDigit(digits);
      cursorDigits = dropDigit(cursorDigits);
    }
    const slot = digits & SLOTS - 1;
    entry.bucket = level * SLOTS + slot;
    const bucket = this.#buckets[entry.bucket] ??= {
      entries: [],
      start: digits * SLOTS ** level,
      earliest: deadline,
    };
    this.#occupied[level]! |= 1 << slot;
    if (deadline < bucket.earliest) bucket.earliest = deadline;
    entry.place = bucket.entries.push(entry) - 1;
  }

  #forwardTo(tick: number): void {
    const passed: Entry[][] = [];
    for (
      let next = this.#firstBucket();
      next && next.start <= tick;
      next = this.#firstBucket()
    ) {
      passed.push(next.entries);
      this.#drop(next.entries[0]!.bucket);
    }
    this.#cursor = tick;
    for (const entries of passed) {
      for (const entry of entries) this.#place(entry);
    }
  }

  /** For a clock that has been set back. */
  #backTo(tick: number): void {
    const entries = this.entries();
    this.#buckets.fill(undefined);
    this.#occupied.fill(0);
    this.#reached.clear();
    this.#cursor = tick;
    for (const entry of entries) this.#place(entry);
  }

  #firstBucket(): Bucket<Entry> | undefined {
    for (let level = 0; level < LEVELS; level++) {
      const bits = this.#occupied[level]!;
      if (bits !== 0) return this.#buckets[level * SLOTS + lowestBit(bits)];
    }
    return undefined;
  }

  #drop(index: number): void {
    this.#buckets[index] = undefined;
    this.#occupied[dropDigit(index)]! &= ~(1 << index % SLOTS);
  }
}

function tickOf(time: number): number {
  return Math.max(0, Math.min(Math.floor(time), Number.MAX_SAFE_INTEGER));
}

/** A division, because ticks outgrow the 32 bits that a shift keeps. */
function dropDigit(digits: number): number {
  return Math.floor(digits / SLOTS);
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
