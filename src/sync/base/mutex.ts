import { compareExchange, load } from "../../base/atomics.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import { hasExited, isEndedTag, isOrphanTag, threadTag } from "./memory.ts";
import type { WaitLimits } from "./wait_limits.ts";
import { NOT_YET, WAIT_QUEUE_WORDS, WaitQueue } from "./wait_queue.ts";

/** How many words a mutex takes: its holder's tag, then its wait queue. */
export const MUTEX_WORDS = 1 + WAIT_QUEUE_WORDS;

/**
 * How long an orphan gets to leave the mutex by itself. An orphan is a worker whose starter has
 * ended, and it may still be running.
 */
const ORPHAN_GRACE_MS = 250;

/** Guards a synchronous stretch inside a collection. A thread holds it, and never across an `await`. */
export class Mutex {
  /** Woken whenever the mutex is left. */
  readonly waitQueue: WaitQueue;
  readonly #words: Int32Array;
  readonly #at: number;
  readonly #otherQueue: WaitQueue | undefined;
  #stopGrace: (() => void) | undefined;

  /** Leaving the mutex wakes `otherQueue` as well as the mutex's own wait queue. */
  constructor(words: Int32Array, at: number, otherQueue?: WaitQueue) {
    this.#otherQueue = otherQueue;
    this.#words = words;
    this.#at = at;
    this.waitQueue = new WaitQueue(words, at + 1);
  }

  tryEnter(): boolean {
    return !hasExited() && load(this.#words, this.#at) === 0 &&
      compareExchange(this.#words, this.#at, 0, threadTag()) === 0;
  }

  leave(): void {
    this.#stopGrace?.();
    this.#stopGrace = undefined;
    compareExchange(this.#words, this.#at, threadTag(), 0);
    this.waitQueue.wake();
    this.#otherQueue?.wake();
  }

  /** Waits to enter the mutex, calls `body`, and leaves. `body` may call the user's code. */
  perform<R>(
    body: () => R,
    limits: WaitLimits,
    mayReserve = false,
  ): Promise<R> {
    const attempt = () => {
      if (!this.tryEnter()) return NOT_YET;
      try {
        return body();
      } finally {
        this.leave();
      }
    };
    const operation = { attempt, callsBack: true, mayReserve };
    return this.waitQueue.perform(operation, limits);
  }

  /** If a thread ended inside the mutex, takes the mutex over, calls `repair`, and leaves. */
  recover(repair?: () => void): void {
    const tag = load(this.#words, this.#at);
    if (isEndedTag(tag)) {
      if (!isOrphanTag(tag)) this.#takeOver(tag, repair);
      else {
        this.#stopGrace ??= startTimer(realClock, ORPHAN_GRACE_MS, () => {
          this.#stopGrace = undefined;
          this.#takeOver(tag, repair);
          this.recover(repair);
        });
      }
    }
    this.waitQueue.recover();
  }

  #takeOver(tag: number, repair: (() => void) | undefined): void {
    if (hasExited()) return;
    if (compareExchange(this.#words, this.#at, tag, threadTag()) !== tag) {
      return;
    }
    repair?.();
    this.leave();
  }
}
