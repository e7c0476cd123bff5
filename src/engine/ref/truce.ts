// A task that needs two values holds neither while it waits for a reservation. So if both values
// are reserved again and again, the task might never find them free together. When a newer
// reservation has got ahead of the task, the task therefore holds all its values until that
// reservation ends. But the reservation's owner may need those values, so this *truce* lasts only a
// short time.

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

  /**
   * Returns whether a use of this order may hold its values. If so, `onEnd` is called when the
   * truce runs out and the use must let go of them.
   */
  join(order: number, onEnd: () => void): boolean {
    if (this.#isOver || order > this.#order) return false;
    this.#listeners.push(onEnd);
    this.#stopTimer ??= startTimer(realClock, TRUCE_MS, () => {
      this.#isOver = true;
      for (const listener of this.#listeners.splice(0)) listener();
    });
    return true;
  }

  /** Called when the reservation has ended. That wakes the waiting uses, so they need no `onEnd`. */
  stop(): void {
    this.#stopTimer?.();
    this.#listeners = [];
  }
}
