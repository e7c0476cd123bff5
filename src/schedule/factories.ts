import type {
  ExecutorOptions,
  LocalExecutorService,
} from "../compose/executor_service.ts";
import { checkThreadCount } from "../pool/executor_options.ts";
import { DelegatedScheduledExecutorService } from "./delegated_scheduled_executor_service.ts";
import { ScheduledThreadPoolExecutor } from "./scheduled_thread_pool_executor.ts";
import type { ScheduledExecutorService, SchedulingPool } from "./types.ts";

/**
 * Makes a pool that can also run tasks later and repeatedly.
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
 * @param threads How many tasks can run at once. Defaults to one for each core. At 0, one thread is
 *   started when it is needed.
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns A pool that starts no thread until it has a task.
 * @throws {RangeError} If `threads` is not an integer, is negative, or is more than 1,024 workers
 *   or subprocesses.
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
 * Makes an executor with one thread, which runs tasks in the order of their deadlines.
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
 * @returns An executor that cannot be reconfigured, so it never runs two tasks at once.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newSingleThreadScheduledExecutor(
  options?: ExecutorOptions,
): SchedulingPool {
  const pool = newScheduledThreadPool(1, options);
  return new DelegatedScheduledExecutorService(pool);
}

/**
 * Wraps a scheduled executor, to share it with code that must not reconfigure it.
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
 *
 * @param executor The executor to hide. Shutting the wrapper down shuts it down too.
 * @returns A wrapper that can submit and schedule tasks, and has none of the executor's settings.
 * @throws {TypeError} If `executor` is not a `ScheduledExecutorService`.
 */
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService & LocalExecutorService,
): SchedulingPool;
/**
 * The same, for any scheduled executor.
 *
 * @param executor The executor to hide. Shutting the wrapper down shuts it down too.
 * @returns A wrapper that can submit and schedule tasks, and has none of the executor's settings.
 * @throws {TypeError} If `executor` is not a `ScheduledExecutorService`.
 */
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService,
): ScheduledExecutorService;
export function unconfigurableScheduledExecutorService(
  executor: ScheduledExecutorService,
): ScheduledExecutorService {
  return new DelegatedScheduledExecutorService(executor);
}
