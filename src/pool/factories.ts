import { checkInteger, checkOptions } from "../base/check.ts";
import { DelegatedExecutorService } from "../compose/delegated_executor_service.ts";
import type {
  BroadcastingExecutorService,
  ExecutorOptions,
  ExecutorService,
  LocalExecutorService,
  PoolExecutorService,
} from "../compose/executor_service.ts";
import { OBSERVE_OPTIONS } from "../observe/executor_observer.ts";
import { argsOf, CallWithResult, checkTask, targetOf } from "../task/call.ts";
import type { Callable, Task } from "../task/types.ts";
import { BuiltInFactory } from "../thread/built_in_factory.ts";
import { virtualThreadFactory } from "../thread/virtual/factory.ts";
import {
  checkExecutorOptions,
  checkThreadCount,
  threadLimit,
} from "./executor_options.ts";
import { ENGINE, ThreadPoolExecutor } from "./thread_pool_executor.ts";

const ACTION = "create pool";
const THREADS_PER_CORE = 8;

/** The options of the executors that start threads on demand. */
export interface GrowingExecutorOptions extends ExecutorOptions {
  /**
   * Tasks wait once there are this many threads. Defaults to 8 for each core,
   * and to no limit for virtual threads.
   */
  maxThreads?: number | undefined;
}

/**
 * A pool of `threads` threads, by default one for each core, behind a queue
 * without a bound.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(4);
 * assert.equal(await pool.submit(() => 6 * 7), 42);
 * ```
 *
 * @param threads How many threads. Defaults to one for each CPU.
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns The pool. Close it, because its threads keep the program alive.
 * @throws {RangeError} If the number of threads is out of range.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newFixedThreadPool(
  threads: number = navigator.hardwareConcurrency,
  options?: ExecutorOptions,
): ThreadPoolExecutor {
  const corePoolSize = checkThreadCount(threads, 1, options);
  return new ThreadPoolExecutor({ ...options, corePoolSize, keepAliveTime: 0 });
}

/**
 * One thread that runs tasks in order. It cannot be reconfigured.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using executor = Executors.newSingleThreadExecutor();
 * assert.equal(await executor.submit(() => "first"), "first");
 * ```
 *
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns The executor. Close it, because its thread keeps the program alive.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newSingleThreadExecutor(
  options?: ExecutorOptions,
): PoolExecutorService {
  return unconfigurableExecutorService(newFixedThreadPool(1, options));
}

/**
 * A pool that starts a thread whenever none is idle, and ends those that have
 * been idle for 60 seconds.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newCachedThreadPool();
 * await pool.submit(() => {});
 * await pool.submit(() => {});
 * assert.equal(pool.largestPoolSize, 1);
 * ```
 *
 * @param options As for any pool, and `maxThreads`, which defaults to 8 for
 * each CPU.
 * @returns A pool with a core of 0, `growFirst`, and a queue without a bound.
 * @throws {RangeError} If the number of threads is out of range.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newCachedThreadPool(
  options?: GrowingExecutorOptions,
): ThreadPoolExecutor {
  checkExecutorOptions(ACTION, options, ["maxThreads"]);
  const factory = options?.threadFactory;
  const limit = threadLimit(factory);
  const usual = factory instanceof BuiltInFactory && factory.spec.isVirtual
    ? Infinity
    : Math.min(limit, THREADS_PER_CORE * navigator.hardwareConcurrency);
  const { maxThreads = usual, ...rest } = options ?? {};
  return new ThreadPoolExecutor({
    ...rest,
    corePoolSize: 0,
    maximumPoolSize: checkInteger(ACTION, "maxThreads", maxThreads, 1, limit),
    keepAliveTime: { seconds: 60 },
    growFirst: true,
  });
}

/**
 * Runs each task on a new thread, which ends with it. No task sees what another
 * has left behind.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using executor = Executors.newThreadPerTaskExecutor();
 * const name = () => executor.submit(({ threadName }) => threadName);
 * assert.notEqual(await name(), await name());
 * ```
 *
 * @param options As for any pool, and `maxThreads`, which defaults to 8 for
 * each CPU.
 * @returns An executor that cannot be reconfigured. Tasks beyond `maxThreads` wait in its queue.
 * @throws {RangeError} If the number of threads is out of range.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newThreadPerTaskExecutor(
  options?: GrowingExecutorOptions,
): PoolExecutorService {
  return unconfigurableExecutorService(newThreadPerTaskPool(options));
}

function newThreadPerTaskPool(
  options: GrowingExecutorOptions | undefined,
): ThreadPoolExecutor {
  const pool = newCachedThreadPool(options);
  pool.keepAliveTime = 0;
  pool[ENGINE].tasksPerThread = 1;
  return pool;
}

/**
 * Runs each task at once on the caller's event loop, with a future, a signal
 * and a `close()` that waits for it. Tasks may be closures, unless there are
 * `carriers`, for which they are serialized.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * let woken = 0;
 * {
 *   await using executor = Executors.newVirtualThreadPerTaskExecutor();
 *   for (let i = 0; i < 1000; i++) {
 *     executor.execute(({ sleep }) => sleep(5).then(() => woken++));
 *   }
 * }
 * assert.equal(woken, 1000);
 * ```
 *
 * @param options `carriers` to use workers, and `maxThreads`, which defaults
 * to no limit.
 * @returns An executor that cannot be reconfigured. Tasks beyond `maxThreads` wait in its queue.
 * @throws {RangeError} If the number of threads is out of range.
 * @throws {TypeError} If an option is unknown, or has the wrong type.
 */
export function newVirtualThreadPerTaskExecutor(
  options?: Omit<GrowingExecutorOptions, "threadFactory"> & {
    /** Runs the tasks on the event loops of this many workers, and so in parallel. */
    carriers?: number | undefined;
  },
): BroadcastingExecutorService {
  checkOptions(ACTION, options, [
    "maxThreads",
    "carriers",
    "onError",
    "clock",
    ...OBSERVE_OPTIONS,
  ]);
  const { carriers, ...rest } = options ?? {};
  const threadFactory = virtualThreadFactory({ carriers });
  const pool = newThreadPerTaskPool({ ...rest, threadFactory });
  return Object.assign(unconfigurableExecutorService(pool), {
    broadcast: pool.broadcast.bind(pool),
  });
}

/**
 * Wraps an executor so that those who are given it can use it, and shut it
 * down, but not reconfigure it.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const pool = Executors.newFixedThreadPool(2);
 * await using executor = Executors.unconfigurableExecutorService(pool);
 * assert(!("corePoolSize" in executor));
 * ```
 *
 * @param executor The executor that runs the tasks. Shutting down the wrapper shuts it down.
 * @returns A wrapper without the executor's settings and counters.
 * @throws {TypeError} If `executor` has no `submit` method.
 */
export function unconfigurableExecutorService(
  executor: LocalExecutorService,
): PoolExecutorService;
/**
 * Wraps any executor service, such as one of your own, so that it cannot be reconfigured.
 *
 * @param executor The executor that runs the tasks. Shutting down the wrapper shuts it down.
 * @returns A wrapper that passes on the methods of `ExecutorService`, and hides the executor's own
 * members.
 * @throws {TypeError} If `executor` has no `submit` method.
 */
export function unconfigurableExecutorService(
  executor: ExecutorService,
): ExecutorService;
export function unconfigurableExecutorService(
  executor: ExecutorService,
): ExecutorService {
  return new DelegatedExecutorService(executor);
}

/**
 * Makes a task that runs `task`, and gives a fixed result.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * assert.equal(await pool.submit(Executors.callable(() => 1, "done")), "done");
 * ```
 *
 * @param task The task to run. What it returns is dropped, but its failure still fails the future.
 * @param result What the future resolves to. It stays on the caller's thread, so it can be any
 * value. Defaults to `undefined`.
 * @returns A task that has not been submitted yet.
 * @throws {TypeError} If `task` is neither a function nor a call made by `task()` or a task module.
 */
export function callable<T = undefined>(
  task: Task<unknown>,
  result?: T,
): Callable<T> {
  checkTask("create callable", task);
  return new CallWithResult(targetOf(task), argsOf(task), result as T);
}
