import { monotonicNow } from "../time/clock.ts";

const FIRST_WAIT_MS = 500;
const LAST_WAIT_MS = 60_000;
/** After this long without a failure, the modules are taken to have loaded. */
const FORGET_AFTER_MS = 2 * LAST_WAIT_MS;

/**
 * Bounds how often a pool replaces threads in which a module has failed to load, because the module
 * may fail in every thread for good. The threads that are there at the first failure are replaced
 * at once. Each later generation has to live twice as long as the one before.
 */
export class Renewals {
  #firstFailureAt = -Infinity;
  #lastFailureAt = -Infinity;

  /**
   * Notes a failure in a thread that started at `bornAt`, and says whether to replace the thread
   * now.
   */
  allows(bornAt: number): boolean {
    const now = monotonicNow();
    if (now - this.#lastFailureAt > FORGET_AFTER_MS) this.#firstFailureAt = now;
    this.#lastFailureAt = now;
    const failingMs = bornAt - this.#firstFailureAt;
    if (failingMs <= 0) return true;
    const wait = Math.min(Math.max(FIRST_WAIT_MS, failingMs), LAST_WAIT_MS);
    return now - bornAt >= wait;
  }
}
