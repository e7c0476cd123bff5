/**
 * The factories for executors and threads.
 *
 * @module
 */

export { newDistributedExecutor } from "./distributed/distributed_executor.ts";
export { newWorkStealingPool } from "./fork_join/fork_join_pool.ts";
export {
  callable,
  newCachedThreadPool,
  newFixedThreadPool,
  newSingleThreadExecutor,
  newThreadPerTaskExecutor,
  newVirtualThreadPerTaskExecutor,
  unconfigurableExecutorService,
} from "./pool/factories.ts";
export {
  newScheduledThreadPool,
  newSingleThreadScheduledExecutor,
  unconfigurableScheduledExecutorService,
} from "./schedule/factories.ts";
export { processThreadFactory } from "./thread/process/factory.ts";
export { virtualThreadFactory } from "./thread/virtual/factory.ts";
export {
  defaultThreadFactory,
  privilegedThreadFactory,
} from "./thread/worker/factory.ts";
export { limitedExecutor } from "./compose/limit/limited_executor.ts";
