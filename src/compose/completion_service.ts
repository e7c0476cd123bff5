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

  /** Makes a service that runs its tasks on `executor`. */
  constructor(executor: Executor) {
    checkExecutor("create completion service", executor);
    this.#executor = executor;
  }

  /** Runs a task, and returns its future. */
  submit(task: Task<T>, options?: SubmitOptions): Future<T> {
    const future = submitTo(this.#executor, task, options);
    this.#pendingCount++;
    whenDone(future, () => this.#complete(future), false);
    this.#updateHold();
    return future;
  }

  /** Waits for the next task to finish, even one that has yet to be submitted. */
  take(options?: WaitOptions): Promise<Completion<T>> {
    return this.#next(options, false) as Promise<Completion<T>>;
  }

  /** The next finished task, or `null` if there is none right now. */
  poll(): Completion<T> | null;
  /** Waits for the next task to finish, and gives `null` at the timeout. */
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

  /** Yields tasks as they finish, until every submitted one has been handed out. */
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

  /** Waiting here counts as awaiting the futures, which daemon threads go by. */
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
