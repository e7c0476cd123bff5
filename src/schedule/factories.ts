import type {
  ExecutorOptions,
  LocalExecutorService,
} from "../compose/executor_service.ts";
import { checkThreadCount } from "../pool/executor_options.ts";
import { DelegatedScheduledExecutorService } from "./delegated_scheduled_executor_service.ts";
import { ScheduledThreadPoolExecutor } from "./scheduled_thread_pool_executor.ts";
import type { ScheduledExecutorService, SchedulingPool } from "./types.ts";

/**
 * A pool of `threads` threads, by default one for each core, that can also run
 * tasks later and repeatedly.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newScheduledThreadPool(2);
 * assert.equal(await pool.schedule(() => 6 * 7, { milliseconds: 20 }), 42);
 * ```
 *
 * @param threads How many threads.
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns The pool.
 * @throws {RangeError} If the number of threads is out of range.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newScheduledThreadPool(
  threads: number = navigator.hardwareConcurrency,
  options?: ExecutorOptions,
): ScheduledThreadPoolExecutor {
  const corePoolSize = checkThreadCount(threads, 0, options);
  return new ScheduledThreadPoolExecutor({ ...options, corePoolSize });
}

/**
 * One thread that runs tasks in the order of their deadlines. It cannot be
 * reconfigured.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using executor = Executors.newSingleThreadScheduledExecutor();
 * using reminder = executor.schedule(() => "tomorrow", { days: 1 });
 * assert.equal(await executor.schedule(() => "soon", 10), "soon");
 * assert(!reminder.isDone());
 * ```
 *
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns The executor.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newSingleThreadScheduledExecutor(
  options?: ExecutorOptions,
): SchedulingPool {
  const pool = newScheduledThreadPool(1, options);
  return new DelegatedScheduledExecutorService(pool);
}

/**
 * Wraps a scheduled executor so that those who are given it can use it, and
 * shut it down, but not reconfigure it.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const pool = Executors.newScheduledThreadPool(2);
 * await using executor = Executors.unconfigurableScheduledExecutorService(pool);
 * assert(!("corePoolSize" in executor));
 * ```
 */
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService & LocalExecutorService,
): SchedulingPool;
/** The same, for any scheduled executor. */
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService,
): ScheduledExecutorService;
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService,
): ScheduledExecutorService {
  return new DelegatedScheduledExecutorService(executor);
}
