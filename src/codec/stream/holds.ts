// The seam between a stream that comes from a thread and the pool that owns the thread.

/** Something on this side that needs a thread to live on, although its task has ended. */
export interface Hold {
  /** "reading" is a read or a write that is pending. A hold that is no stream has none of these. */
  readonly use: "unlocked" | "locked" | "reading" | undefined;
  /** Asks the thread to end it. The hold is released once the thread has cleaned up. */
  cut(error: Error): void;
  /** Ends it without waiting for the thread. */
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
