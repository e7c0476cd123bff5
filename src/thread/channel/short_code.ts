/** About this much work may wait on a thread. */
const AHEAD_MS = 4;
/** A function has to be short so many times in a row before anything depends on that. */
const PROOF = 8;
const MAX_AHEAD = 128;

/** Which functions have been short on one thread. */
export class ShortCode {
  /** By code id. A short run adds one, and a longer one leaves only as many as would fit in `AHEAD_MS`. */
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
