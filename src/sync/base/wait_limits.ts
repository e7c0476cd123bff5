import { onAbort } from "../../base/abort.ts";
import { TimeoutError } from "../../base/errors.ts";
import { knownTask, type RunningTask, runningTask } from "../../base/realm.ts";
import { trackTasks } from "../../task/current_task.ts";
import { startTimer, systemClock } from "../../time/clock.ts";
import { refuseUnit } from "../../time/time_unit.ts";
import { checkWaitOptions, type WaitOptions } from "../../time/wait.ts";

trackTasks();

/**
 * The task that the caller belongs to. Code that runs on after its task has ended belongs to no
 * task.
 */
export function liveTask(): RunningTask | undefined {
  const task = runningTask();
  return task?.ended ? undefined : task;
}

/**
 * As `liveTask`, but throws where a browser cannot tell the task, because a lock's owner must not
 * be a guess.
 */
export function owningTask(): RunningTask | undefined {
  knownTask("tell which task owns the lock");
  return liveTask();
}

/** What may end one call's waiting early: its timeout, its signal, and an interrupt of its task. */
export class WaitLimits {
  readonly task: RunningTask | undefined = liveTask();
  readonly #action: string;
  readonly #timeout: number;
  readonly #signal: AbortSignal | undefined;
  /** Set by the first wait, so that a call that waits twice has one timeout. */
  #deadline: number | undefined;
  #timeoutError: TimeoutError | undefined;

  /** Throws if the options are malformed, or the argument after them is a unit. */
  constructor(action: string, options?: WaitOptions, nextArgument?: unknown) {
    if (nextArgument !== undefined) refuseUnit(action, nextArgument);
    this.#action = action;
    this.#timeout = options === undefined
      ? Infinity
      : checkWaitOptions(action, options);
    this.#signal = options?.signal;
  }

  /** Whether the task is interrupted. Reading this does not mark the interrupt as delivered. */
  get isInterrupted(): boolean {
    return this.task?.signal.aborted === true;
  }

  /** Whether the call may not wait at all. */
  get isReached(): boolean {
    return this.#signal?.aborted || this.isInterrupted;
  }

  /**
   * Throws if the signal has aborted, or if the task has an interrupt that is not yet delivered.
   */
  check(): this {
    this.#signal?.throwIfAborted();
    if (this.task?.interruptDelivered === false) {
      this.task.signal.throwIfAborted();
    }
    return this;
  }

  /**
   * The error for the limit that was reached. The caller must fail with this error, because reading
   * an interrupt's error marks the interrupt as delivered.
   */
  error(): unknown {
    if (this.#signal?.aborted) return this.#signal.reason;
    return this.#timeoutError ?? this.task?.signal.reason;
  }

  /**
   * Calls `giveUp` for each limit that is reached from now on, never
   * synchronously. Returns the function that stops watching.
   */
  watch(giveUp: () => void): () => void {
    const stops: (() => void)[] = [];
    if (this.#timeout !== Infinity) {
      const clock = this.task?.clock ?? systemClock;
      const now = clock.now();
      this.#deadline ??= now + this.#timeout;
      stops.push(startTimer(clock, this.#deadline - now, () => {
        this.#timeoutError = new TimeoutError(
          `Cannot ${this.#action}: timed out after ${this.#timeout} ms`,
        );
        giveUp();
      }));
    }
    for (const signal of [this.#signal, this.task?.signal]) {
      if (signal) stops.unshift(onAbort(signal, giveUp));
    }
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** Settles as `waiting` does, but resolves with `fallback` if this call's own timeout passes. */
  async orOnTimeout<T, F>(waiting: Promise<T>, fallback: F): Promise<T | F> {
    try {
      return await waiting;
    } catch (error) {
      if (this.#timeoutError && error === this.#timeoutError) return fallback;
      throw error;
    }
  }
}
