import type { ExecutorService } from "../compose/executor_service.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Instant } from "../platform/types.ts";
import type { ScheduledFuture } from "../schedule/types.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import type { ClusterOptions } from "./cluster_options.ts";

/** How a task that throws is tried again. */
export interface RetryOptions {
  /**
   * How many times in all a task may fail, by throwing or by its `timeout`,
   * before its future does. Defaults to 1. A node's death does not count.
   */
  attempts?: number | undefined;
  /** The pause before the second attempt, doubled for each later one. Defaults to none. */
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
   * Resolves once the executor is connected, or rejects with the reason why it
   * cannot be. Tasks may be submitted before that.
   */
  whenReady(): Promise<void>;
  /** Runs an export of a listed module on some node, and returns its future. */
  submit<T>(task: Task<T>, options?: DistributedSubmitOptions): Future<T>;
  /** As `submit`, for a result that no one needs, or a future that you made yourself. */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: DistributedSubmitOptions,
  ): void;
  /**
   * Runs a task once, after a delay or at a date. It waits in Redis, so it runs
   * even if this process is gone by then.
   */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: DistributedSubmitOptions,
  ): ScheduledFuture<T>;
  /**
   * Takes no more tasks, and cancels and interrupts all that are not done.
   * Returns the futures of those that no node was known to have taken.
   */
  shutdownNow(): Future<unknown>[];
}
