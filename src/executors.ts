/**
 * The factories for executors and threads.
 *
 * @module
 */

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
  defaultThreadFactory,
  privilegedThreadFactory,
  virtualThreadFactory,
} from "./thread/factories.ts";
export * from "./distributed/factories.ts";
export * from "./fork_join/factories.ts";
export * from "./schedule/factories.ts";
export * from "./thread/process/factory.ts";
