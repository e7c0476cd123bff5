// How many items a `map` has under way, if its caller does not say.

import type { LastRun } from "../engine/thread_set.ts";

/**
 * About this much work for each thread keeps it busy while the host sleeps, runs
 * the loop's body, or waits for one long task at the head of an ordered map.
 */
const WORK_AHEAD_MS = 16;
export const MAX_ITEMS = 512;
const MAX_BYTES = 2 ** 20;
/** One run that was preempted must not close the window, so each counts for only this share. */
const SMOOTHING = 1 / 8;

/** A window that grows while tasks are short and small. */
export class ReadAhead {
  /** How many items may be taken and not yet handed on. */
  size: number;

  readonly #least: number;
  #typicalMs = NaN;
  #largestBytes = 0;

  /** `least` is twice the threads. */
  constructor(least: number) {
    this.#least = least;
    this.size = this.#least;
  }

  /** How many places are filled at a time. Waking the producer costs as much as a small task. */
  get step(): number {
    return this.size === this.#least ? 1 : Math.max(1, this.size >> 2);
  }

  submitted(argumentBytes: number): void {
    this.#noteBytes(argumentBytes);
  }

  finished({ ms, outcomeBytes }: LastRun): void {
    const typical = this.#typicalMs;
    this.#typicalMs = Number.isNaN(typical)
      ? Math.min(ms, WORK_AHEAD_MS)
      : typical + (Math.min(ms, WORK_AHEAD_MS) - typical) * SMOOTHING;
    const wanted = this.#least / 2 * WORK_AHEAD_MS / this.#typicalMs;
    // The window grows by one for each task that ends, so it doubles with each full window of
    // tasks.
    this.size = Math.min(this.size + 1, Math.floor(wanted), MAX_ITEMS);
    this.#noteBytes(outcomeBytes);
  }

  #noteBytes(bytes: number): void {
    const fading = this.#largestBytes * (1 - 1 / MAX_ITEMS);
    this.#largestBytes = Math.max(Math.min(bytes, MAX_BYTES), fading);
    const fitting = Math.floor(MAX_BYTES / this.#largestBytes);
    this.size = Math.max(this.#least, Math.min(this.size, fitting));
  }
}
