import { RejectedExecutionError } from "../base/errors.ts";
import { realClock, startTimer } from "../time/clock.ts";
import type { Engine } from "./engine.ts";

/** Retries come after 10 ms, then twice as late each time: about five seconds in all. */
const FIRST_RETRY_MS = 10;
export const LAST_RETRY_MS = 1000;
const MAX_RETRIES = 10;
/** How many threads in a row may die before they have run anything. */
export const MAX_FAILED_STARTS = 3;

/**
 * What a pool does when it cannot get a thread. It tries again, but not for
 * ever: if no thread is left, the waiting tasks fail with the cause.
 */
export class StartBackoff {
  readonly #engine: Engine;
  #retries = 0;
  #failedStarts = 0;
  #reported = false;
  #stopTimer: (() => void) | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Whether the pool should hold off starting threads of its own accord. */
  get isBackingOff(): boolean {
    return !!this.#stopTimer ||
      this.#failedStarts >= MAX_FAILED_STARTS &&
        this.#engine.threads.live.size > 0;
  }

  /** Threads can be had again, or are no longer needed. */
  reset(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#retries = 0;
    this.#failedStarts = 0;
    this.#reported = false;
  }

  /** No thread was made. `reason` completes "the pool has no thread, as …". */
  declined(reason: string, thrown?: { cause: unknown }): undefined {
    const delay = Math.min(FIRST_RETRY_MS * 2 ** this.#retries, LAST_RETRY_MS);
    this.#stopTimer ??= startTimer(realClock, delay, () => {
      this.#stopTimer = undefined;
      if (this.#engine.dispatcher.surplus <= 0) return this.reset();
      if (++this.#retries >= MAX_RETRIES) {
        const message = `Cannot run task: the pool has no thread, as ${reason}`;
        this.#giveUp(new RejectedExecutionError(message, thrown));
      }
      this.#engine.changed();
    });
    if (thrown) this.#reportOnce(thrown.cause);
  }

  /**
   * A thread died before it had run anything. `isUnheard` says that no future has failed with the
   * error.
   */
  failedToStart(error: Error, isUnheard: boolean): void {
    if (isUnheard) this.#reportOnce(error);
    if (++this.#failedStarts >= MAX_FAILED_STARTS) this.#giveUp(error);
  }

  #giveUp(error: Error): void {
    if (this.#engine.threads.live.size === 0) this.failQueuedJobs(error);
  }

  /** No home is left, and none can be started. */
  failQueuedJobs(error: Error): void {
    const { dispatcher, effects } = this.#engine;
    effects.change(() => {
      this.reset();
      dispatcher.share(false);
      // The later jobs of each key wait outside the backlog.
      const jobs = dispatcher.withPinned(dispatcher.backlog.jobs()).filter((
        job,
      ) =>
        job.holder === dispatcher.backlog || job.options.affinity !== undefined
      );
      for (const job of jobs) {
        if (job.withdraw()) this.#engine.failUnstarted(job, error);
      }
    });
  }

  #reportOnce(error: unknown): void {
    if (this.#reported) return;
    this.#reported = true;
    // The report comes later, because a factory is asked in the middle of `submit`.
    queueMicrotask(() => this.#engine.report(error));
  }
}
