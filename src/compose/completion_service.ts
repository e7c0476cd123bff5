import { TimeoutError } from "../base/errors.ts";
import { LinkedQueue } from "../base/linked_queue.ts";
import { FutureTask } from "../future/future_task.ts";
import { whenDone } from "../future/when_done.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import { holdEventLoop } from "../time/clock.ts";
import {
  checkWaitOptions,
  takeInterrupt,
  waitInterruptibly,
  type WaitOptions,
} from "../time/wait.ts";
import {
  checkExecutor,
  type Executor,
  type ExecutorService,
} from "./executor_service.ts";
import { pacingOf } from "./pacing.ts";

/** A future that is done. It is wrapped because `await` would unwrap a bare one. */
export interface Completion<T> {
  /** The future, with its result, failure or cancellation. */
  readonly future: Future<T>;
}

/**
 * Submits tasks to an executor, and hands out their futures in the order in
 * which they finish.
 *
 * @example
 * ```ts
 * import { ExecutorCompletionService, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const service = new ExecutorCompletionService<number>(pool);
 * for (const n of [1, 2, 3]) service.submit(task((n) => n * n, n));
 *
 * let sum = 0;
 * for await (const { future } of service) sum += future.resultNow();
 * assert.equal(sum, 14);
 * ```
 */
export class ExecutorCompletionService<T>
  implements AsyncIterable<Completion<T>> {
  readonly #executor: Executor;
  readonly #done = new LinkedQueue<Future<T>>();
  readonly #takers = new LinkedQueue<(future: Future<T>) => void>();
  /** Each ends a `for await` that is among the takers. */
  readonly #loops = new Set<() => void>();
  #pendingCount = 0;
  #releaseLoop: (() => void) | undefined;

  /**
   * Makes a service with no tasks yet.
   *
   * @param executor What runs the tasks. The service never shuts it down.
   * @throws {TypeError} If `executor` has no `execute` method.
   */
  constructor(executor: Executor) {
    checkExecutor("create completion service", executor);
    this.#executor = executor;
  }

  /**
   * Runs a task, and queues its future here once the task has succeeded, failed or been cancelled.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The same future that `take`, `poll` or a loop will hand out.
   * @throws {RejectedExecutionError} If the executor refuses the task.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  submit(task: Task<T>, options?: SubmitOptions): Future<T> {
    const future = submitTo(this.#executor, task, options);
    this.#pendingCount++;
    whenDone(future, () => this.#complete(future), false);
    this.#updateHold();
    return future;
  }

  /**
   * Waits for the next task to finish, even one that has yet to be submitted.
   *
   * @param options A timeout and a signal for the wait. Neither cancels a task. After the signal,
   * the promise rejects with its reason.
   * @returns A promise of the earliest finished task that has not been handed out. A task's failure
   * does not make it reject.
   * @throws {TimeoutError} As a rejection, if no task has finished by the timeout.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If the timeout is `NaN`.
   */
  take(options?: WaitOptions): Promise<Completion<T>> {
    return this.#next(options, false) as Promise<Completion<T>>;
  }

  /**
   * Takes a finished task without waiting.
   *
   * @returns The earliest finished task that has not been handed out, or `null` if there is none.
   */
  poll(): Completion<T> | null;
  /**
   * Waits for the next task to finish, as `take` does, but a timeout is not an error.
   *
   * @param options A timeout and a signal for the wait. Neither cancels a task. After the signal,
   * the promise rejects with its reason.
   * @returns A promise of the earliest finished task that has not been handed out, or of `null` at
   * the timeout.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If the timeout is `NaN`.
   */
  poll(options: WaitOptions): Promise<Completion<T> | null>;
  poll(
    options?: WaitOptions,
  ): Completion<T> | null | Promise<Completion<T> | null> {
    if (options !== undefined) {
      checkWaitOptions("poll", options);
      return this.take(options).catch((error) => {
        if (error instanceof TimeoutError && !options.signal?.aborted) {
          return null;
        }
        throw error;
      });
    }
    const future = this.#done.shift();
    return future ? { future } : null;
  }

  /**
   * Yields tasks in the order in which they finish.
   *
   * @returns An iterator that ends once every submitted task has been handed out. Leaving it early
   * cancels no task.
   * @throws {InterruptedError} As a rejection of `next()`, if the caller is a task and is
   * interrupted.
   */
  async *[Symbol.asyncIterator](): AsyncIterator<Completion<T>> {
    for (
      let next = await this.#next(undefined, true);
      next;
      next = await this.#next(undefined, true)
    ) yield next;
  }

  #next(
    options: WaitOptions | undefined,
    endWhenEmpty: boolean,
  ): Promise<Completion<T> | null> {
    const action = "take a finished task";
    checkWaitOptions(action, options);
    const interrupt = takeInterrupt();
    if (interrupt) return Promise.reject(interrupt);
    const { clock } = pacingOf(this.#executor);
    return waitInterruptibly(action, clock, options, (resolve) => {
      const ready = this.poll();
      if (ready || endWhenEmpty && this.#pendingCount === 0) {
        return resolve(ready);
      }
      const node = this.#takers.push((future) => resolve({ future }));
      const end = () => resolve(null);
      if (endWhenEmpty) this.#loops.add(end);
      this.#updateHold();
      return () => {
        this.#takers.remove(node);
        this.#loops.delete(end);
        this.#updateHold();
      };
    });
  }

  #complete(future: Future<T>): void {
    this.#pendingCount--;
    const taker = this.#takers.shift();
    if (taker) taker(future);
    else this.#done.push(future);
    if (this.#pendingCount > 0) return;
    for (const loop of this.#loops) loop();
    this.#updateHold();
  }

  /**
   * Keeps the program alive while someone waits here for a task, as awaiting its future would.
   * Daemon threads would otherwise let the program end.
   */
  #updateHold(): void {
    if (this.#takers.size > 0 && this.#pendingCount > 0) {
      this.#releaseLoop ??= holdEventLoop();
    } else {
      this.#releaseLoop?.();
      this.#releaseLoop = undefined;
    }
  }
}

function submitTo<T>(
  executor: Executor | ExecutorService,
  task: Task<T>,
  options: SubmitOptions | undefined,
): Future<T> {
  if ("submit" in executor) return executor.submit(task, options);
  const future = new FutureTask(task);
  executor.execute(future, options);
  return future;
}
