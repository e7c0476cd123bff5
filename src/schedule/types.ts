import type { Instant } from "../platform/types.ts";
import type { ExecutorService } from "../pool/executor_service.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";

/**
 * The future of a delayed or periodic task. A periodic one stays `"NEW"` until
 * it is cancelled, a run fails, or its trigger has no more dates. Disposing of
 * it, as `using` does, cancels it.
 */
export interface ScheduledFuture<T> extends Future<T>, Disposable {
  /** How many runs have ended, whatever their outcome. */
  readonly runCount: number;
  /** Milliseconds until the task is next due. Zero or less once it is. */
  getDelay(): number;
  /** Whether the task repeats. */
  isPeriodic(): boolean;
}

/** The dates on which a task runs. A `Cron` of the croner package is one. */
export interface Trigger {
  /** The first date that is later than `after`, or `null` if there is none. */
  nextRun(after: Date): Date | null;
}

/** How a periodic task is run. `timeout` applies to each run. */
export interface PeriodicOptions extends Omit<SubmitOptions, "transfer"> {
  /** Keep going after a run fails or times out. `onError` is told either way. */
  continueOnError?: boolean | undefined;
  /** Names the task. Scheduling the same key again cancels and replaces it. */
  key?: string | undefined;
}

/** How a task is run at a fixed rate. */
export interface FixedRateOptions extends PeriodicOptions {
  /**
   * What becomes of runs whose time passes while an earlier one is late or
   * still going. `"catch-up"`, the default, runs them back to back. `"skip"`
   * drops them.
   */
  missedRuns?: "catch-up" | "skip" | undefined;
}

/** An executor service that can also run tasks later, and repeatedly. */
export interface ScheduledExecutorService extends ExecutorService {
  /**
   * Runs a task once: after a delay on the monotonic clock, or at a date on the
   * wall clock. A delay that is not positive, or a past date, means now.
   */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T>;
  /** Runs a task at `initialDelay + n × period`. Runs never overlap. */
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void>;
  /** Runs a task after `initialDelay`, and again `delay` after each run has ended. */
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task on each date of a trigger, which is asked again when a run has
   * ended. The future resolves when the trigger has no more dates.
   */
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
}
