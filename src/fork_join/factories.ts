import { checkExecutorOptions } from "../pool/executor_options.ts";
import type { ExecutorOptions } from "../pool/executor_service.ts";
import { ForkJoinPool } from "./fork_join_pool.ts";

/**
 * A {@linkcode ForkJoinPool} of `parallelism` threads, by default one for each
 * core. Its tasks can call `context.fork`.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newWorkStealingPool();
 * const squares = await pool.submit(({ fork }) =>
 *   Promise.all([1, 2, 3].map((n) => fork((n) => n * n, n)))
 * );
 * assert.deepEqual(squares, [1, 4, 9]);
 * ```
 */
export function newWorkStealingPool(
  parallelism?: number,
  options?: ExecutorOptions,
): ForkJoinPool {
  checkExecutorOptions("create pool", options);
  return new ForkJoinPool({ ...options, parallelism });
}
