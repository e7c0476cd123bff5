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
  /**
   * Tells when the task is next due.
   *
   * @returns Milliseconds from now, or zero or less once the task is due.
   * @throws {TypeError} If it is given a `TimeUnit`, as in Java.
   */
  getDelay(): number;
  /**
   * Tells whether the task repeats.
   *
   * @returns `false` for a task from `schedule`, and `true` for a fixed rate, a fixed delay or a
   *   trigger.
   */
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

/**
 * The dates on which a task runs. A `Cron` of the croner package is one.
 *
 * The trigger is asked when the task is scheduled and after each run, so dates that pass during a
 * run are skipped. A trigger that throws, or keeps giving dates that are not later than `after`,
 * fails the task, whatever `continueOnError` says.
 */
export interface Trigger {
  /**
   * Gives the date of the next run. It is called on the pool owner's thread, when the task is
   * scheduled and after each run.
   *
   * When daylight saving ends, an hour of local time happens twice, and during the second pass
   * croner 9 and 10 answer with a date in the first. So a trigger whose answer lies in the last
   * four hours is asked again with later values of `after`, and the task goes on with its first
   * date after the repeated hour.
   *
   * @param after Usually the present time. It can be later, so that no date is run twice.
   * @returns The first date that is later than `after`, or `null` to end the task and resolve its
   *   future.
   */
  nextRun(after: Date): Date | null;
}

/** How a periodic task is run. `timeout` applies to each run. */
export interface PeriodicOptions extends Omit<SubmitOptions, "transfer"> {
  /**
   * Whether to go on after a run fails or times out. Defaults to `false`. `onError` is told either
   * way.
   */
  continueOnError?: boolean | undefined;
  /** Delays each run by a random time up to this, so that many processes do not all run at once. */
  jitter?: Duration | undefined;
  /**
   * Is called on the pool owner's thread after each run that succeeds. If it throws, `onError` is
   * told and the task goes on.
   *
   * @param value What the run returned, or what its promise resolved to.
   */
  onResult?(value: unknown): void;
  /**
   * Names a periodic task. Scheduling another periodic task with the same key on the same pool
   * cancels the earlier task. The new task does not wait for an interrupted run of the earlier task
   * to end.
   */
  key?: string | undefined;
}

/** How a task is run at a fixed rate. */
export interface FixedRateOptions extends PeriodicOptions {
  /**
   * What becomes of runs whose time passes while an earlier one is late or
   * still going. `"catch-up"`, the default, runs them back to back. `"skip"`
   * drops them.
   *
   * With a period of 10 ms and runs that take 17 ms, the runs start at:
   *
   * | Form | Starts |
   * | --- | --- |
   * | fixed rate, `"catch-up"` | 0, 17, 34, 51 |
   * | fixed rate, `"skip"` | 0, 20, 40, 60 |
   * | fixed delay | 0, 27, 54, 81 |
   */
  missedRuns?: "catch-up" | "skip" | undefined;
}

/** An executor service that can also run tasks later, and repeatedly. */
export interface ScheduledExecutorService extends ExecutorService {
  /**
   * Runs a task once, after a delay or at a date.
   *
   * @param task Its arguments are copied at the call.
   * @param delay A duration on the monotonic clock, or a date on the wall clock. A duration that is
   *   not positive, or a past date, means now.
   * @param options As for `submit`. `timeout` counts from the start of the run. There is no `key`,
   *   which only periodic tasks have.
   * @returns A future with the task's outcome. Disposing of it cancels the task.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If a duration is `NaN` or is in months or years, the date is invalid, or
   *   an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied.
   */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T>;
  /**
   * Runs a task repeatedly, at `initialDelay + n × period`. The schedule does not drift, and the
   * runs never overlap.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param period The time from the start of one run to the start of the next. It may be a fraction
   *   of a millisecond.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`,
   *   `jitter`, `onResult` and `missedRuns`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `period` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task repeatedly, with the same pause after each run.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param delay The time from the end of one run, when its promise has settled, to the start of
   *   the next.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `delay` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task on each date that a trigger gives, such as the dates of a cron expression.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param trigger Is asked at the call and after each run, so dates that pass during a run are
   *   skipped. If it throws at the call, so does this method. If it throws later, the task fails.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that resolves when the trigger has no more dates, unless it is cancelled or a
   *   run fails first.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If the trigger's first date is invalid or does not lie ahead, or an option
   *   is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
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
   * @param task Its arguments are copied at the call.
   * @param delay A duration on the monotonic clock, or a date on the wall clock. A duration that is
   *   not positive, or a past date, means now.
   * @param options As for `submit`. `timeout` counts from the start of the run. There is no `key`,
   *   which only periodic tasks have.
   * @returns A future with the task's outcome. Disposing of it cancels the task. Its `runNow()`
   *   runs the task early.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If a duration is `NaN` or is in months or years, the date is invalid, or
   *   an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied.
   */
  schedule<T, F extends ScheduledJob<T> = ScheduledJob<T>>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /**
   * The same, with the type of future that an override has to return.
   *
   * @param task Its arguments are copied at the call.
   * @param delay A duration on the monotonic clock, or a date on the wall clock. A duration that is
   *   not positive, or a past date, means now.
   * @param options As for `submit`. `timeout` counts from the start of the run. There is no `key`,
   *   which only periodic tasks have.
   * @returns A future with the task's outcome. Disposing of it cancels the task.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If a duration is `NaN` or is in months or years, the date is invalid, or
   *   an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied.
   */
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T>;
  /**
   * Runs a task repeatedly, at `initialDelay + n × period`. The schedule does not drift, and the
   * runs never overlap.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param period The time from the start of one run to the start of the next. It may be a fraction
   *   of a millisecond.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`,
   *   `jitter`, `onResult` and `missedRuns`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails. Its `runNow()` runs
   *   the task early.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `period` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleAtFixedRate<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): NoInfer<F>;
  /**
   * The same, with the type of future that an override has to return.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param period The time from the start of one run to the start of the next. It may be a fraction
   *   of a millisecond.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`,
   *   `jitter`, `onResult` and `missedRuns`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `period` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task repeatedly, with the same pause after each run.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param delay The time from the end of one run, when its promise has settled, to the start of
   *   the next.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails. Its `runNow()` runs
   *   the task early.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `delay` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleWithFixedDelay<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  /**
   * The same, with the type of future that an override has to return.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param initialDelay The time until the first run. Zero or less means now.
   * @param delay The time from the end of one run, when its promise has settled, to the start of
   *   the next.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that stays pending until it is cancelled or a run fails.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If `delay` is not positive, a duration is `NaN` or is in months or years,
   *   or an option is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  /**
   * Runs a task on each date that a trigger gives, such as the dates of a cron expression.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param trigger Is asked at the call and after each run, so dates that pass during a run are
   *   skipped. If it throws at the call, so does this method. If it throws later, the task fails.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that resolves when the trigger has no more dates, unless it is cancelled or a
   *   run fails first. Its `runNow()` runs the task early.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If the trigger's first date is invalid or does not lie ahead, or an option
   *   is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleOn<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  /**
   * The same, with the type of future that an override has to return.
   *
   * @param task Its arguments are copied at the call, and each run gets a fresh copy.
   * @param trigger Is asked at the call and after each run, so dates that pass during a run are
   *   skipped. If it throws at the call, so does this method. If it throws later, the task fails.
   * @param options Those of `submit` except `transfer`, and also `key`, `continueOnError`, `jitter`
   *   and `onResult`. `timeout` applies to each run.
   * @returns A future that resolves when the trigger has no more dates, unless it is cancelled or a
   *   run fails first.
   * @throws {RejectedExecutionError} If the pool is shut down, unless its rejection policy does
   *   something else.
   * @throws {RangeError} If the trigger's first date is invalid or does not lie ahead, or an option
   *   is out of range.
   * @throws {TypeError} If an argument or an option is of the wrong type, an option is unknown, or
   *   the task's arguments cannot be copied or include a reservation.
   */
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
}
