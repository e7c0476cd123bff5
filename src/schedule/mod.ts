export { ManualClock, type ManualClockOptions } from "../time/manual_clock.ts";
export {
  ScheduledThreadPoolExecutor,
  type ScheduledThreadPoolExecutorOptions,
} from "./scheduled_thread_pool_executor.ts";
export type {
  FixedRateOptions,
  PeriodicOptions,
  ScheduledExecutorService,
  ScheduledFuture,
  Trigger,
} from "./types.ts";
