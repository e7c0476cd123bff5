// A task with two values holds neither while it waits for a reservation. So if both are
// reserved again and again, it might never find them free together. When a newer
// reservation has got ahead of it, it therefore holds all its values until that one ends.
// But whoever has the reservation may need those values, so this lasts only a short time.

import { realClock, startTimer } from "../../time/clock.ts";

const TRUCE_MS = 100;

/** The one time in a reservation's life during which older tasks may hold their other values. */
export class Truce {
  readonly #order: number;
  #listeners: (() => void)[] = [];
  #stopTimer: (() => void) | undefined;
  #isOver = false;

  /** `order` is the reservation's. */
  constructor(order: number) {
    this.#order = order;
  }

  /** Returns whether a use of this order may hold its values. If so, `onEnd` says when it must let go. */
  join(order: number, onEnd: () => void): boolean {
    if (this.#isOver || order > this.#order) return false;
    this.#listeners.push(onEnd);
    this.#stopTimer ??= startTimer(realClock, TRUCE_MS, () => {
      this.#isOver = true;
      for (const listener of this.#listeners.splice(0)) listener();
    });
    return true;
  }

  /** The reservation has ended, which wakes those uses anyway. */
  stop(): void {
    this.#stopTimer?.();
    this.#listeners = [];
  }
}
