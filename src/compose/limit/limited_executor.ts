import { checkInteger, checkOptions } from "../../base/check.ts";
import { FutureTask } from "../../future/future_task.ts";
import type { Recording, RecordOptions } from "../../observe/recording.ts";
import { checkTask } from "../../task/call.ts";
import type {
  Future,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../../task/types.ts";
import { type Duration, toPositiveMillis } from "../../time/duration.ts";
import { AbstractExecutorService } from "../abstract_executor_service.ts";
import { awaitTermination } from "../close.ts";
import {
  checkExecutor,
  type Executor,
  type LocalExecutorService,
  type PoolExecutorService,
} from "../executor_service.ts";
import { PACING, type Pacing } from "../pacing.ts";
import { Limiter, type Limits } from "./limiter.ts";
import { RateLimit } from "./rate_limit.ts";

const ACTION = "create limited executor";

/** The limits of {@linkcode limitedExecutor}. Each defaults to none. */
export interface LimitOptions {
  /** How many tasks may be with the other executor at once. A task counts until its code has stopped, even if it was cancelled. */
  concurrency?: number | undefined;
  /**
   * A rate limit: at most `tasks` start in any interval of length `per`, however long they have
   * waited in the other executor. Each attempt is a start.
   */
  rate?: { tasks: number; per: Duration } | undefined;
  /** How many tasks may wait. A further one is rejected. */
  capacity?: number | undefined;
}

/** The counters of a limited executor. */
export interface LimitStats {
  /** The tasks that have been passed on, and have not stopped. */
  readonly activeCount: number;
  /** The tasks that wait for a limit. */
  readonly queueSize: number;
  /** The runs that were passed on, and have stopped. Each attempt is a run. */
  readonly completedTaskCount: number;
  /** The tasks that were refused. */
  readonly rejectedCount: number;
}

/** What {@linkcode limitedExecutor} returns. */
export interface LimitedExecutorService extends PoolExecutorService {
  /**
   * Reads the counters.
   *
   * @returns Their values now.
   */
  stats(): LimitStats;
}

/**
 * Passes tasks to another executor in order, within a concurrency limit, a rate limit, or both. It
 * is cheap enough to have one for each tenant. Closing it leaves the other executor open.
 *
 * Between two attempts, a task gives up its place and then queues again, unless later tasks could
 * be waiting for it. They could if the other executor is a serial executor or one of your own, or
 * if the task makes a kept value or uses a reservation. Such a task holds its place, and counts
 * against the `rate`, from its first attempt to its last.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(4);
 * await using tenant = Executors.limitedExecutor(pool, { concurrency: 1, capacity: 10 });
 * const futures = [tenant.submit(() => 1), tenant.submit(() => 2)];
 * assert.equal(tenant.stats().queueSize, 1);
 * assert.deepEqual(await Promise.all(futures), [1, 2]);
 * ```
 *
 * @param executor What runs the tasks.
 * @param options The limits, each of which defaults to none.
 * @returns An executor service, which follows the other executor's clock and `onError`.
 * @throws {TypeError} If `executor` has no `execute` method, or an option is unknown or has the
 * wrong type.
 * @throws {RangeError} If a limit is out of range.
 */
export function limitedExecutor(
  executor: Executor,
  options?: LimitOptions,
): LimitedExecutorService {
  checkExecutor(ACTION, executor);
  return new LimitedExecutor(new Limiter(executor, toLimits(options)));
}

function toLimits(options: LimitOptions | undefined): Limits {
  checkOptions(ACTION, options, ["concurrency", "rate", "capacity"]);
  const { concurrency = Infinity, rate, capacity = Infinity } = options ?? {};
  checkOptions(ACTION, rate, ["tasks", "per"]);
  return {
    concurrency: checkInteger(ACTION, "concurrency", concurrency, 1, Infinity),
    capacity: checkInteger(ACTION, "capacity", capacity, 0, Infinity),
    rate: rate && new RateLimit(
      checkInteger(ACTION, "rate.tasks", rate.tasks, 1),
      toPositiveMillis(ACTION, "rate.per", rate.per),
    ),
  };
}

class LimitedExecutor extends AbstractExecutorService
  implements LimitedExecutorService {
  readonly #limiter: Limiter;

  constructor(limiter: Limiter) {
    super();
    this.#limiter = limiter;
  }

  override submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    checkTask("submit task", task);
    const future = new FutureTask(task);
    this.execute(future, options);
    return future;
  }

  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#limiter.execute(task, options);
  }

  stats(): LimitStats {
    const { placeCount, queuedCount, completedCount, rejectedCount } =
      this.#limiter;
    return {
      activeCount: placeCount,
      queueSize: queuedCount,
      completedTaskCount: completedCount,
      rejectedCount,
    };
  }

  override record(options?: RecordOptions): Recording {
    const executor = this.#limiter.executor as Partial<LocalExecutorService>;
    return executor.record ? executor.record(options) : super.record(options);
  }

  override shutdown(): void {
    this.#limiter.shutdown();
  }

  override shutdownNow(): Future<unknown>[] {
    return this.#limiter.shutdownNow();
  }

  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    return awaitTermination(this.#limiter, timeout, arguments[1]);
  }

  override isShutdown(): boolean {
    return this.#limiter.state !== "RUNNING";
  }

  override isTerminated(): boolean {
    return this.#limiter.state === "TERMINATED";
  }

  override [PACING](): Pacing {
    return this.#limiter.pacing();
  }
}
