// The back door of `FutureTask`, for executors. The keys are symbols that the
// package does not export, so none of this is public.

import type { Future } from "../task/types.ts";
import type { Job } from "./job.ts";

/** @ignore */
export const COMPLETE: unique symbol = Symbol("complete");
/** @ignore */
export const FAIL: unique symbol = Symbol("fail");
/** @ignore */
export const ABORT: unique symbol = Symbol("abort");
/** @ignore */
export const IS_PENDING: unique symbol = Symbol("isPending");
/** @ignore */
export const IS_AWAITED: unique symbol = Symbol("isAwaited");
/** @ignore */
export const WHEN_DONE: unique symbol = Symbol("whenDone");
/** @ignore */
export const JOB: unique symbol = Symbol("job");
/** @ignore */
export const READ_ERROR: unique symbol = Symbol("readError");
/** @ignore */
export const OF_CHECKED: unique symbol = Symbol("ofChecked");
/** @ignore */
export const COLLECT: unique symbol = Symbol("collect");
/** @ignore */
export const TELL_AWAITED: unique symbol = Symbol("tellAwaited");

/** A future, as its job sees it. */
export interface InternalFuture extends Future<unknown> {
  /** Calls `set`, and fails the future if an override of it throws. */
  [COMPLETE](value: unknown): void;
  /** Calls `setException`, and fails the future if an override of it throws. */
  [FAIL](error: unknown): void;
  /** `cancel(true)`, with `reason` as the cause of the `CancellationError`. */
  [ABORT](reason: unknown): void;
  /** Whether the future has no outcome yet. `isDone()` also counts one that is on its way. */
  [IS_PENDING](): boolean;
  /** Whether it is pending, and a caller is waiting for it. */
  [IS_AWAITED](): boolean;
}

/** Everyone who is waiting for one pending future. */
export class Waiters<T> {
  /** Shared by all calls of `then`. Absent until the first. */
  promise: Promise<T> | undefined = undefined;
  resolve!: (value: unknown) => void;
  reject!: (error: unknown) => void;
  /** What the waiters are to be told, if the cancel that is under way succeeds. */
  cancelReason: ErrorOptions | undefined = undefined;
  /** How many callers are waiting, as opposed to only listening. */
  awaitingCount = 0;
  /** Tells the executor that no caller is waiting any more. */
  #stopAwaiting: (() => void) | undefined = undefined;
  /** The first listener. Most futures have no other, and a set costs as much as a small task. */
  #listener: (() => void) | undefined = undefined;
  #listeners: Set<() => void> | undefined = undefined;

  makePromise(): Promise<T> {
    return this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve as (value: unknown) => void;
      this.reject = reject;
    });
  }

  listen(listener: () => void): void {
    if (this.#listener || this.#listeners) {
      this.#listeners ??= new Set();
      this.#listeners.add(listener);
    } else this.#listener = listener;
  }

  /** Returns whether `listener` was listening. */
  unlisten(listener: () => void): boolean {
    if (listener !== this.#listener) return !!this.#listeners?.delete(listener);
    this.#listener = undefined;
    return true;
  }

  notify(): void {
    this.#listener?.();
    if (this.#listeners) { for (const listener of this.#listeners) listener(); }
    this.tellAwaited(undefined);
  }

  /** Keeps the owner of `job`, and no earlier owner, informed of whether anyone is waiting. */
  tellAwaited(job: Job | undefined): void {
    const stop = this.#stopAwaiting;
    this.#stopAwaiting = undefined;
    stop?.();
    if (this.awaitingCount > 0) this.#stopAwaiting = job?.owner.awaited(job);
  }
}

/**
 * Marks a future whose task's arguments are copied only if it leaves its submitter's thread.
 * @ignore
 */
export const BY_REFERENCE: unique symbol = Symbol("by reference");

export function isByReference(future: object): boolean {
  return (future as { [BY_REFERENCE]?: boolean })[BY_REFERENCE] === true;
}
