// The streams that a pool's tasks have returned, and that are still open. Each stream keeps its
// thread from ending. A thread that retires meanwhile leaves the pool, and ends when its streams
// have ended.

import { ThreadDeathError } from "../base/errors.ts";
import { type Hold, holders } from "../codec/stream/holds.ts";
import { peerEndedError } from "../codec/stream/protocol.ts";
import { realClock, startTimer } from "../time/clock.ts";

/**
 * How long a closing pool waits while no chunk passes through any of its streams. The time depends
 * on how a stream is being used, and the longest time among the streams applies. These are real
 * times, because readers and sources follow no pool's clock.
 */
const PATIENCE_MS = {
  /** A caller that has just been given a stream needs a moment to start on it. */
  unlocked: 1000,
  /** The stream's reader may be slow, or may have been left behind. */
  locked: 4000,
  /** The stream's source may be slow, or may never give more. */
  reading: 10_000,
};
const LOOK_EVERY_MS = 250;
/** How long a source may take to clean up after it has been cut. */
const CLEAN_UP_MS = 1000;

/** A thread, as its streams see it. */
export interface StreamOwner {
  readonly thread: { readonly id: number };
  /** The thread's last hold has been released. */
  released(): void;
}

/** The holds on the threads of one pool. */
export class OpenStreams {
  /** Set if a `close` has a timeout, which then bounds the wait for streams that have readers. */
  hasDeadline = false;

  /** Set if a stream from one thread may be fed by any other. */
  holdAllThreads = false;

  readonly #threads = new Set<StreamOwner>();
  /** Has only the threads that have a hold. */
  readonly #holds = new Map<StreamOwner, Set<Hold>>();
  readonly #onChange: () => void;
  /** Whether a chunk has passed through any stream since the last look. */
  #hasMoved = false;
  /** "waiting" for the streams of a pool that has no task left, or "cutting" them. */
  #state: "open" | "waiting" | "cutting" = "open";
  #stopTimer: (() => void) | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** From now on, the streams that come from this thread hold it. */
  addThread(owner: StreamOwner): void {
    if (owner.thread.id === 0) return;
    this.#threads.add(owner);
    holders.set(owner.thread.id, {
      add: (hold) => this.#add(owner, hold),
      moved: () => this.#hasMoved = true,
      delete: (hold) => this.#delete(owner, hold),
    });
  }

  /** The thread has ended, or has been written off with `cause`. */
  removeThread(owner: StreamOwner, cause?: Error): void {
    for (const hold of this.#holds.get(owner) ?? []) {
      hold.drop(peerEndedError(cause));
    }
    this.#threads.delete(owner);
    holders.delete(owner.thread.id);
  }

  isHeld(owner: StreamOwner | undefined): boolean {
    if (!this.holdAllThreads) return this.#holds.has(owner!);
    return this.#holds.size > 0 && this.#threads.has(owner!);
  }

  /** How many of the thread's streams are open. */
  countOf(owner: StreamOwner | undefined): number {
    const holds = [...this.#holds.get(owner!) ?? []];
    return holds.filter(({ use }) => use).length;
  }

  /** The pool is shut down, and has no task left. */
  cutWhenIdle(): void {
    if (this.#state !== "open" || this.#holds.size === 0) return;
    this.#state = "waiting";
    this.#lookLater(0);
  }

  /** Ends every stream, and gives its source a moment to clean up. */
  cutAll(): void {
    if (this.#state === "cutting" || this.#holds.size === 0) return;
    this.#state = "cutting";
    this.#after(CLEAN_UP_MS, () => {
      for (const hold of this.#all()) hold.drop(closedError());
    });
    for (const hold of this.#all()) hold.cut(closedError());
  }

  #all(): Hold[] {
    return [...this.#holds.values()].flatMap((holds) => [...holds]);
  }

  #add(owner: StreamOwner, hold: Hold): void {
    this.#holds.set(owner, (this.#holds.get(owner) ?? new Set()).add(hold));
    // The pool decides anew what to do with its streams.
    if (this.#state === "cutting") this.#state = "open";
    this.#onChange();
  }

  #delete(owner: StreamOwner, hold: Hold): void {
    const holds = this.#holds.get(owner);
    if (!holds?.delete(hold) || holds.size > 0) return;
    this.#holds.delete(owner);
    if (this.#holds.size === 0) {
      this.#stopTimer?.();
      this.#state = "open";
    }
    const affected = this.holdAllThreads ? [...this.#threads] : [owner];
    for (const thread of affected) if (!this.isHeld(thread)) thread.released();
  }

  #lookLater(quietBeforeMs: number): void {
    this.#hasMoved = false;
    this.#after(LOOK_EVERY_MS, () => {
      // The looks are counted, and not the time that has passed, so that chunks which came while
      // the host was busy are read before the pool gives up.
      const quietMs = this.#hasMoved ? 0 : quietBeforeMs + LOOK_EVERY_MS;
      if (quietMs >= this.#patienceMs()) this.cutAll();
      else this.#lookLater(quietMs);
    });
  }

  #patienceMs(): number {
    let most = PATIENCE_MS.unlocked;
    for (const { use = "unlocked" } of this.#all()) {
      if (use !== "unlocked" && this.hasDeadline) return Infinity;
      most = Math.max(most, PATIENCE_MS[use]);
    }
    return most;
  }

  #after(ms: number, callback: () => void): void {
    this.#stopTimer?.();
    this.#stopTimer = startTimer(realClock, ms, callback);
  }
}

function closedError(): ThreadDeathError {
  return new ThreadDeathError(
    "Cannot use a transferred stream: the pool of its thread has closed. Read the stream before that, or while the pool closes",
  );
}
