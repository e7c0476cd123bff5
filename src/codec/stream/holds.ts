// The seam between a stream that comes from a thread and the pool that owns the thread.

/** Something on this side that needs a thread to live on, although its task has ended. */
export interface Hold {
  /**
   * "reading" means that a read or a write is pending. It is `undefined` for a hold that is not a
   * stream.
   */
  readonly use: "unlocked" | "locked" | "reading" | undefined;
  /**
   * Asks the thread to end the stream or other work. The hold is released once the thread has
   * cleaned up.
   */
  cut(error: Error): void;
  /** Ends the hold without waiting for the thread. */
  drop(error: Error): void;
}

/** What keeps one thread alive for its holds. */
export interface Holder {
  add(hold: Hold): void;
  /** A chunk has been asked for, or has come. */
  moved(): void;
  delete(hold: Hold): void;
}

/** By thread id, for the threads of this realm's pools. */
export const holders: Map<number, Holder> = new Map();
