import type { ExecutorService } from "../compose/executor_service.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Instant } from "../platform/types.ts";
import type { ScheduledFuture } from "../schedule/types.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import type { ClusterOptions } from "./cluster_options.ts";

/** How a task that throws or times out is tried again. */
export interface RetryOptions {
  /**
   * How many times in all a task may fail, by throwing or by its `timeout`,
   * before its future does. Defaults to 1. A node's death does not count.
   */
  attempts?: number | undefined;
  /**
   * The pause before the second attempt, doubled for each later one. Defaults to none. The pause is
   * never shorter than this, but on an idle node it is sometimes about five seconds longer, as it
   * is with BullMQ alone.
   */
  backoff?: Duration | undefined;
}

/** The options of `Executors.newDistributedExecutor`. The retry options are each task's defaults. */
export interface DistributedExecutorOptions
  extends ClusterOptions, RetryOptions {}

/** How one task is to be run on a cluster. `priority` is an integer within ±1,048,575. */
export interface DistributedSubmitOptions extends SubmitOptions, RetryOptions {}

/**
 * An executor whose tasks run on the nodes that serve its queue. Delivery is at
 * least once: a task whose node dies runs again on another.
 */
export interface DistributedExecutor extends ExecutorService {
  /**
   * Waits for the executor's first connection to Redis. Tasks may be submitted before that.
   *
   * @returns A promise that resolves once the executor is connected. A later outage does not change
   * it.
   * @throws {Error} As a rejection, if Redis refuses the connection or the password, or is silent
   * for `connectTimeout`. The message never holds the password.
   */
  whenReady(): Promise<void>;
  /**
   * Runs a task on whichever node is free.
   *
   * @param task A call of an export of a module that `modules` lists. Its arguments are serialized
   * before `submit` returns.
   * @param options The task's own options. Its `attempts` and `backoff` replace the executor's, and
   * its `timeout` applies to each attempt.
   * @returns The task's future, before Redis has stored the job. It also fails if the job cannot be
   * stored or is lost, and with a `ThreadDeathError` after more than `maxStalls` nodes have died
   * under the task.
   * @throws {RejectedExecutionError} If the executor is shut down.
   * @throws {TypeError} If `task` is an inline function, an argument cannot be written as bytes, or
   * an option is unknown, of the wrong type, or one that Redis cannot serve: `affinity`, `retryIf`
   * or `retryAfter`.
   * @throws {RangeError} If the task's module is not in `modules`, the arguments take more than 256
   * MiB, or an option is out of range.
   */
  submit<T>(task: Task<T>, options?: DistributedSubmitOptions): Future<T>;
  /**
   * As `submit`, for a result that no one needs, or a future that you made yourself.
   *
   * @param task A call of an export of a listed module, whose failure goes to `onError`. Or a
   * `FutureTask` of such a call, which is then given the outcome.
   * @param options As for `submit`.
   * @throws {RejectedExecutionError} If the executor is shut down.
   * @throws {TypeError} If `task` is an inline function, an argument cannot be written as bytes, or
   * an option is unknown, of the wrong type, or one that Redis cannot serve: `affinity`, `retryIf`
   * or `retryAfter`.
   * @throws {RangeError} If the task's module is not in `modules`, the arguments take more than 256
   * MiB, or an option is out of range.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: DistributedSubmitOptions,
  ): void;
  /**
   * Runs a task once, later. The job waits in Redis, so it runs even if this process is gone by
   * then.
   *
   * @param task A call of an export of a module that `modules` lists.
   * @param delay How long to wait, or the date to wait for, at most 36,500 days ahead. A time in
   * the past means now. The job falls due by the nodes' clocks.
   * @param options As for `submit`.
   * @returns The task's future. Disposing of it cancels the task.
   * @throws {RejectedExecutionError} If the executor is shut down.
   * @throws {TypeError} If `task` is an inline function, an argument cannot be written as bytes, or
   * `delay` is no duration or date, or an option is unknown, of the wrong type, or one that Redis
   * cannot serve: `affinity`, `retryIf` or `retryAfter`.
   * @throws {RangeError} If the task's module is not in `modules`, the arguments take more than 256
   * MiB, or `delay` or an option is out of range.
   */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: DistributedSubmitOptions,
  ): ScheduledFuture<T>;
  /**
   * Takes no more tasks, and cancels and interrupts all that are not done.
   *
   * @returns The cancelled futures of the tasks that no node was known to have taken. A node may
   * have started one of them just now.
   */
  shutdownNow(): Future<unknown>[];
}
