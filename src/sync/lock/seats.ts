// Who waits on a condition. Each waiting thread has a seat, which counts its
// waiters that have not been signalled. Signals go round the seats, and a
// thread gives those that it gets to its oldest waiters.

import {
  add,
  compareExchange,
  exchange,
  load,
  store,
} from "../../transport/atomics.ts";
import { threadTag } from "../base/memory.ts";

const MAX_SEATS = 1024;

/** How many seats have ever been used. Written under the lock. */
const USED = 0;
/** The seat whose turn it is to be signalled. */
const TURN = 1;
const tagOf = (seat: number) => 2 + seat * 2;
const unsignalledOf = (seat: number) => 3 + seat * 2;
export const SEATS_WORDS: number = tagOf(MAX_SEATS);

export class Seats {
  readonly #words: Int32Array;
  /** This thread's seat, while it has waiters. */
  #seat = 0;
  /** This thread's waiters, signalled or not. */
  #waiters = 0;

  constructor(words: Int32Array) {
    this.#words = words;
  }

  /** Adds a waiter. The caller holds the lock. */
  enter(): void {
    if (this.#waiters === 0) this.#seat = this.#takeSeat();
    this.#waiters++;
    add(this.#words, unsignalledOf(this.#seat), 1);
  }

  /** Removes this thread's oldest waiter if it has been signalled. */
  takeSignal(): boolean {
    const unsignalled = load(this.#words, unsignalledOf(this.#seat));
    return unsignalled < this.#waiters && this.#leave();
  }

  /** Removes any one waiter, unless a signal has come that must be taken first. */
  withdraw(): boolean {
    const all = this.#waiters;
    const at = unsignalledOf(this.#seat);
    return compareExchange(this.#words, at, all, all - 1) === all &&
      this.#leave();
  }

  /** Signals one waiter. Returns whether there was one. */
  signal(): boolean {
    const words = this.#words;
    const used = load(words, USED);
    const turn = load(words, TURN);
    for (let i = 0; i < used; i++) {
      const seat = (turn + i) % used;
      const at = unsignalledOf(seat);
      for (let count; (count = load(words, at)) > 0;) {
        if (compareExchange(words, at, count, count - 1) !== count) continue;
        store(words, TURN, seat + 1);
        return true;
      }
    }
    return false;
  }

  /** Signals every waiter. Returns whether there was one. */
  signalAll(): boolean {
    let found = false;
    for (let seat = load(this.#words, USED); seat-- > 0;) {
      if (exchange(this.#words, unsignalledOf(seat), 0) > 0) found = true;
    }
    return found;
  }

  /** Frees an ended thread's seat. It may have swallowed signals, so everyone else gets one. */
  recover(tag: number): void {
    for (let seat = load(this.#words, USED); seat-- > 0;) {
      if (load(this.#words, tagOf(seat)) !== tag) continue;
      this.signalAll();
      store(this.#words, tagOf(seat), 0);
    }
  }

  #takeSeat(): number {
    const words = this.#words;
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      if (load(words, tagOf(seat)) !== 0) continue;
      if (seat === load(words, USED)) store(words, USED, seat + 1);
      store(words, tagOf(seat), threadTag());
      return seat;
    }
    throw new RangeError(
      `Cannot await condition: at most ${MAX_SEATS} workers can wait on one condition at a time`,
    );
  }

  #leave(): true {
    if (--this.#waiters === 0) {
      compareExchange(this.#words, tagOf(this.#seat), threadTag(), 0);
    }
    return true;
  }
}
