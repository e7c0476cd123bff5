import { onAbort } from "../../abort.ts";
import { TimeoutError } from "../../errors.ts";
import { type RunningTask, runningTask } from "../../running.ts";
// Makes `runningTask()` tell apart the tasks that share an event loop.
import "../../task/current_task.ts";
import { startTimer, systemClock } from "../../time/clock.ts";
import { checkWaitOptions, type WaitOptions } from "../../time/wait.ts";

/** The task that the caller belongs to. What a task leaves running belongs to none. */
export function liveTask(): RunningTask | undefined {
  const task = runningTask();
  return task?.ended ? undefined : task;
}

/** What may end one call's waiting early: its timeout, its signal, and an interrupt of its task. */
export class Limits {
  readonly task: RunningTask | undefined = liveTask();
  readonly #action: string;
  readonly #timeout: number;
  readonly #signal: AbortSignal | undefined;
  /** Set by the first wait, so that a call that waits twice has one timeout. */
  #deadline: number | undefined;
  #timeoutError: TimeoutError | undefined;

  /** Throws if the options are malformed. */
  constructor(action: string, options: WaitOptions | undefined) {
    this.#action = action;
    this.#timeout = options === undefined
      ? Infinity
      : checkWaitOptions(action, options);
    this.#signal = options?.signal;
  }

  /** Throws if the signal has aborted or the task is interrupted. */
  check(): this {
    this.#signal?.throwIfAborted();
    this.task?.signal.throwIfAborted();
    return this;
  }

  /**
   * Calls `giveUp` with the error for each limit that is reached, never
   * synchronously. Returns the function that stops watching. The caller has
   * just called `check`.
   */
  watch(giveUp: (error: unknown) => void): () => void {
    const stops: (() => void)[] = [];
    for (const signal of [this.#signal, this.task?.signal]) {
      if (signal) stops.push(onAbort(signal, () => giveUp(signal.reason)));
    }
    if (this.#timeout !== Infinity) {
      const clock = this.task?.clock ?? systemClock;
      const now = clock.now();
      this.#deadline ??= now + this.#timeout;
      stops.push(startTimer(clock, this.#deadline - now, () => {
        giveUp(
          this.#timeoutError = new TimeoutError(
            `Cannot ${this.#action}: timed out after ${this.#timeout} ms`,
          ),
        );
      }));
    }
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** The outcome of `waiting`, but `fallback` in place of this call's own timeout. */
  async orOnTimeout<T, F>(waiting: Promise<T>, fallback: F): Promise<T | F> {
    try {
      return await waiting;
    } catch (error) {
      if (this.#timeoutError && error === this.#timeoutError) return fallback;
      throw error;
    }
  }
}
