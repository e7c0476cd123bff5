import type { ExecutorService } from "../compose/executor_service.ts";

/** A node's own options, checked. Times are in milliseconds. */
export interface NodeSettings {
  readonly executor: ExecutorService;
  readonly ownsExecutor: boolean;
  /** Asked before each job, because a pool can be resized. */
  readonly concurrency: () => number;
  readonly stallTimeout: number;
  readonly maxStalls: number;
  readonly keepOutcomes: number;
}
