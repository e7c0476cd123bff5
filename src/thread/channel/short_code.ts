/** About this much work may wait on a thread. */
const AHEAD_MS = 4;
/** A function has to be short this many times in a row before any job is sent ahead with it. */
const PROOF = 8;
const MAX_AHEAD = 128;

/** Which functions have been short on one thread. */
export class ShortCode {
  /**
   * The credit of each function, by code id. A run adds one to the credit, but also caps it at the
   * number of such runs that would fit in `AHEAD_MS`. So one long run takes all the credit away.
   */
  readonly #credits: number[] = [];

  ran(codeId: number, ms: number): void {
    const credit = Math.min(
      (this.#credits[codeId] ?? 0) + 1,
      PROOF + MAX_AHEAD,
    );
    this.#credits[codeId] = Math.min(
      credit,
      Math.floor(AHEAD_MS / Math.max(0, ms)),
    );
  }

  /** How many jobs may be ahead on the thread, if this function is among them or before them. */
  limitFor(codeId: number): number {
    return Math.max(0, (this.#credits[codeId] ?? 0) - PROOF);
  }
}
