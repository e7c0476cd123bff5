import type {
  ExecutorService,
  PoolExecutorService,
} from "../compose/executor_service.ts";
import type { Instant } from "../platform/types.ts";
import type {
  Future,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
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

/** The future of a task that one of this package's pools has scheduled. */
export interface ScheduledJob<T>
  extends ScheduledFuture<T>, StoppableFuture<T> {
  /** The `key` that a periodic task was scheduled with, if any. */
  readonly key: string | undefined;
  /**
   * Runs the task now, without waiting until it is due. For a task at a fixed rate or
   * on a trigger this is an extra run, which leaves the schedule as it is. A fixed
   * delay counts from the end of this run.
   *
   * @returns False, having done nothing, if the task is already queued, running or done.
   */
  runNow(): boolean;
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
  /** Delays each run by a random time up to this, so that many processes do not all run at once. */
  jitter?: Duration | undefined;
  /** Receives the result of each run that succeeds. If it throws, `onError` is told and the task goes on. */
  onResult?(value: unknown): void;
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

/** A pool of this package that can schedule tasks. */
export interface SchedulingPool extends PoolExecutorService {
  /**
   * Runs a task once, after a delay or at a date.
   *
   * @param task The task to run.
   * @param delay A duration from now, or a date.
   * @param options As for `submit`, and for a periodic task what to do about failures and results.
   * @returns A future that can cancel the task, or run it early.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {RangeError} If a duration is out of range.
   */
  schedule<T, F extends ScheduledJob<T> = ScheduledJob<T>>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T>;
  /**
   * Runs a task again and again, with `period` from one start to the next. Its runs never overlap.
   *
   * @param task The task to run.
   * @param initialDelay The time until the first run.
   * @param period The time between the starts of two runs.
   * @param options As for `submit`, and for a periodic task what to do about failures and results.
   * @returns A future that can cancel the task, or run it early.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {RangeError} If a duration is out of range.
   */
  scheduleAtFixedRate<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task again and again, with `delay` from the end of one run to the start of the next.
   *
   * @param task The task to run.
   * @param initialDelay The time until the first run.
   * @param delay The pause between two runs.
   * @param options As for `submit`, and for a periodic task what to do about failures and results.
   * @returns A future that can cancel the task, or run it early.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {RangeError} If a duration is out of range.
   */
  scheduleWithFixedDelay<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task on each date that a trigger gives, such as a cron expression.
   *
   * @param task The task to run.
   * @param trigger What gives the dates.
   * @param options As for `submit`, and for a periodic task what to do about failures and results.
   * @returns A future that can cancel the task, or run it early.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {RangeError} If a duration is out of range.
   */
  scheduleOn<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
}
