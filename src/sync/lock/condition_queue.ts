// Who waits on a condition, in order. See "Conditions" in ../PROTOCOL.md.

import { add, compareExchange, load, store } from "../../base/atomics.ts";
import { isEndedTag, threadTag } from "../base/memory.ts";

const MAX_THREADS = 1024;
/**
 * A thread that has a slot takes more only in the lower half, so that the upper half has room for
 * every thread's first slot.
 */
const MAX_SLOTS = 2 * MAX_THREADS;

/** How many slots have ever been used. */
const USED = 0;
/** The number of the newest group. It wraps, so only differences count. */
const NEWEST = 1;
/** Raising this word signals every existing group at once. */
const GENERATION = 2;
const tagOf = (slot: number) => 3 + slot * 4;
const numberOf = (slot: number) => 4 + slot * 4;
const generationOf = (slot: number) => 5 + slot * 4;
const unsignalledOf = (slot: number) => 6 + slot * 4;
export const CONDITION_QUEUE_WORDS: number = tagOf(MAX_SLOTS);

/** Waiters of this thread that came one after another, and share a slot. */
export interface WaiterGroup {
  readonly slot: number;
  readonly generation: number;
  /** How many of the waiters have neither taken a signal nor given up. */
  waiting: number;
  /** How many of the waiters have yet to call `leave`. */
  members: number;
}

export class ConditionQueue {
  readonly #words: Int32Array;
  /** This thread's newest group, while it has members. */
  #newest: WaiterGroup | undefined;

  constructor(words: Int32Array) {
    this.#words = words;
  }

  /** Adds a waiter. The caller holds the lock. */
  enter(): WaiterGroup {
    const group = this.#groupToJoin();
    this.#newest = group;
    group.waiting++;
    group.members++;
    add(this.#words, unsignalledOf(group.slot), 1);
    return group;
  }

  /**
   * Takes a signal for the group's oldest waiter, which then stops waiting. Returns whether the
   * signal came from `signal` or `signalAll`, or undefined if there is none.
   */
  takeSignal(group: WaiterGroup): "one" | "all" | undefined {
    if (group.generation !== load(this.#words, GENERATION)) return "all";
    if (load(this.#words, unsignalledOf(group.slot)) === group.waiting) return;
    group.waiting--;
    return "one";
  }

  /**
   * Lets one of the group's waiters give up. Returns false if the group has a signal, which must be
   * taken first.
   */
  withdraw(group: WaiterGroup): boolean {
    const all = group.waiting;
    const at = unsignalledOf(group.slot);
    if (compareExchange(this.#words, at, all, all - 1) !== all) return false;
    group.waiting--;
    return true;
  }

  /**
   * Called once a waiter has the lock again or has failed to get it. Until then the group must
   * occupy its slot, so that `recover` notices if the thread dies with an unused signal.
   */
  leave(group: WaiterGroup): void {
    if (--group.members > 0) return;
    if (this.#newest === group) this.#newest = undefined;
    compareExchange(this.#words, tagOf(group.slot), threadTag(), 0);
  }

  /** Signals the longest waiter. Returns whether there was one. The caller holds the lock. */
  signal(): boolean {
    for (let slot = this.#oldestSlot(); slot >= 0; slot = this.#oldestSlot()) {
      const at = unsignalledOf(slot);
      const count = load(this.#words, at);
      if (count === 0) continue;
      if (compareExchange(this.#words, at, count, count - 1) === count) {
        return true;
      }
    }
    return false;
  }

  /** Signals every waiter. */
  signalAll(): void {
    add(this.#words, GENERATION, 1);
  }

  /**
   * Frees the slots of ended threads. Such a thread may have died with an unused signal, so all
   * other waiters are signalled.
   */
  recover(wake: () => void): void {
    for (let slot = load(this.#words, USED); slot-- > 0;) {
      const tag = load(this.#words, tagOf(slot));
      if (!isEndedTag(tag)) continue;
      this.signalAll();
      wake();
      compareExchange(this.#words, tagOf(slot), tag, 0);
    }
  }

  /** The slot of the oldest group in which someone is unsignalled, or -1. */
  #oldestSlot(): number {
    const words = this.#words;
    const generation = load(words, GENERATION);
    const newest = load(words, NEWEST);
    let oldest = -1;
    for (let slot = load(words, USED), greatestAge = -1; slot-- > 0;) {
      if (load(words, unsignalledOf(slot)) === 0) continue;
      if (load(words, generationOf(slot)) !== generation) continue;
      const age = newest - load(words, numberOf(slot)) >>> 0;
      if (age <= greatestAge) continue;
      oldest = slot;
      greatestAge = age;
    }
    return oldest;
  }

  #groupToJoin(): WaiterGroup {
    const words = this.#words;
    const generation = load(words, GENERATION);
    const own = this.#newest?.generation === generation
      ? this.#newest
      : undefined;
    if (own && load(words, numberOf(own.slot)) === load(words, NEWEST)) {
      return own;
    }
    for (let slot = 0; slot < (own ? MAX_THREADS : MAX_SLOTS); slot++) {
      if (load(words, tagOf(slot)) !== 0) continue;
      if (slot === load(words, USED)) store(words, USED, slot + 1);
      store(words, tagOf(slot), threadTag());
      store(words, unsignalledOf(slot), 0);
      store(words, numberOf(slot), add(words, NEWEST, 1) + 1);
      store(words, generationOf(slot), generation);
      return { slot, generation, waiting: 0, members: 0 };
    }
    if (own) return own;
    throw new RangeError(
      `Cannot await condition: at most ${MAX_THREADS} workers can wait on one condition at a time`,
    );
  }
}
