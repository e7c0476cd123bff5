const { Math } = globalThis;

/** The most attempts that are skipped after a failure, however many failures came in a row. */
const MAX_SKIPPED = 64;

/** Skips an attempt that keeps failing, for twice as long each time. */
export class Backoff {
  #skipped = 0;
  #left = 0;

  /** Whether to try this time. */
  allows(): boolean {
    if (this.#left === 0) return true;
    this.#left--;
    return false;
  }

  note(hasWorked: boolean): void {
    this.#left = hasWorked ? 0 : this.#skipped;
    this.#skipped = hasWorked
      ? 0
      : Math.min(2 * this.#skipped + 1, MAX_SKIPPED);
  }
}
