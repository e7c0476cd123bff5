import {
  checkOptional,
  checkOptions,
  checkType,
  wrongValue,
} from "../base/check.ts";
import type { FutureTask } from "../future/future_task.ts";
import { COMPLETE } from "../future/internal_future.ts";
import { takeSnapshot } from "../platform/async_context.ts";
import type { Instant } from "../platform/types.ts";
import { checkExecutorOptions, toSizing } from "../pool/executor_options.ts";
import {
  ENGINE,
  ThreadPoolExecutor,
  type ThreadPoolExecutorOptions,
} from "../pool/thread_pool_executor.ts";
import { prospectsOf } from "../submit/place_refs.ts";
import { listening, prepareJob } from "../submit/prepare_job.ts";
import { SUBMIT_OPTIONS } from "../submit/submit_options.ts";
import { checkTask } from "../task/call.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import {
  type Duration,
  isInstant,
  toEpochMillis,
  toMillis,
  toNonNegativeMillis,
  toPositiveMillis,
} from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import { registerWithManualClock } from "./activities.ts";
import { DatedJob, DelayedJob, wallNow } from "./delayed_job.ts";
import { DelayedWorkQueue } from "./delayed_work_queue.ts";
import { PeriodicJob } from "./periodic_job.ts";
import {
  fixedDelay,
  fixedRate,
  onTrigger,
  type Recurrence,
  withJitter,
} from "./recurrence.ts";
import { DELAYED_JOB, ScheduledFutureTask } from "./scheduled_future_task.ts";
import type {
  FixedRateOptions,
  PeriodicOptions,
  ScheduledExecutorService,
  ScheduledFuture,
  ScheduledJob,
  Trigger,
} from "./types.ts";

/** The options of {@linkcode ScheduledThreadPoolExecutor}. */
export interface ScheduledThreadPoolExecutorOptions extends
  Omit<
    ThreadPoolExecutorOptions,
    "maximumPoolSize" | "growFirst" | "workQueue"
  > {
  /** Whether delayed tasks still run after `shutdown()`. Defaults to `true`. */
  executeExistingDelayedTasksAfterShutdownPolicy?: boolean | undefined;
  /**
   * Whether periodic tasks go on after `shutdown()`. Defaults to `false`.
   *
   * With `false`, a run that is under way finishes first, and if it fails, `onError` is told and
   * the future fails. A run that is between two attempts is cancelled, and `onError` is told of its
   * failure.
   */
  continueExistingPeriodicTasksAfterShutdownPolicy?: boolean | undefined;
}

const ACTION = "schedule task";
const CONFIGURE = "configure pool";
const KEEP_DELAYED = "executeExistingDelayedTasksAfterShutdownPolicy";
const KEEP_PERIODIC = "continueExistingPeriodicTasksAfterShutdownPolicy";
const OPTIONS = [
  "corePoolSize",
  "keepAliveTime",
  "allowCoreThreadTimeOut",
  "rejectionPolicy",
  KEEP_DELAYED,
  KEEP_PERIODIC,
];
/** Without `transfer`, because a buffer can be transferred only once, and every run needs it. */
const PERIODIC_OPTIONS = [
  ...SUBMIT_OPTIONS.filter((name) => name !== "transfer"),
  "continueOnError",
  "jitter",
  "onResult",
  "key",
];
const FIXED_RATE_OPTIONS = [...PERIODIC_OPTIONS, "missedRuns"];

/**
 * A pool of `corePoolSize` threads that can also run tasks after a delay, at a
 * date, or repeatedly. A task never runs early, and tasks with the same
 * deadline start in the order in which they were scheduled.
 *
 * `queue`, `taskCount` and `stats()` see a task only once it is due, and count each periodic run as
 * a task. `beforeExecute` and `afterExecute` are called for each run. `newTaskFor` is not called
 * for scheduled tasks. `pause()` lets tasks fall due, and holds them in the queue.
 *
 * Dates and triggers follow the wall clock. After the machine has slept, or when the clock is set
 * forward, a task that has missed its dates runs once, within a second. When the clock is set back,
 * tasks wait for their dates, so no date runs twice. But a step back of 3 hours or more means that
 * the clock was wrong, so triggers are then asked again.
 *
 * The pool has one native timer, set for its next deadline. It wakes for nothing else, except once
 * a second while a task waits for a date.
 *
 * @example
 * ```ts
 * import { ScheduledThreadPoolExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = new ScheduledThreadPoolExecutor({ corePoolSize: 2 });
 * using heartbeat = pool.scheduleAtFixedRate(() => {}, 0, { seconds: 1 });
 * assert.equal(await pool.schedule(() => "later", 20), "later");
 * assert(!heartbeat.isDone());
 * ```
 */
export class ScheduledThreadPoolExecutor extends ThreadPoolExecutor
  implements ScheduledExecutorService {
  readonly #delayed: DelayedWorkQueue;

  /**
   * Makes a pool. It starts no thread until it has a task.
   *
   * @param options Those of a `ThreadPoolExecutor` except `maximumPoolSize`, `growFirst` and
   *   `workQueue`, and two that say what outlives `shutdown()`. By default there is a thread for
   *   each core.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If `corePoolSize` or `keepAliveTime` is out of range.
   */
  constructor(options: ScheduledThreadPoolExecutorOptions = {}) {
    const action = "create pool";
    checkExecutorOptions(action, options, OPTIONS);
    const {
      [KEEP_DELAYED]: keepsDelayed = true,
      [KEEP_PERIODIC]: keepsPeriodic = false,
      ...poolOptions
    } = options;
    checkType(action, KEEP_DELAYED, keepsDelayed, "boolean");
    checkType(action, KEEP_PERIODIC, keepsPeriodic, "boolean");
    super(poolOptions);
    const delayed = new DelayedWorkQueue(this[ENGINE]);
    this.#delayed = delayed;
    delayed.keepsDelayed = keepsDelayed;
    delayed.keepsPeriodic = keepsPeriodic;
    this[ENGINE].extend(delayed);
    registerWithManualClock(delayed);
  }

  /** How many threads run tasks. `maximumPoolSize` follows it. At 0, one is started when needed. */
  override get corePoolSize(): number {
    return super.corePoolSize;
  }

  override set corePoolSize(corePoolSize: number) {
    const engine = this[ENGINE];
    const maximumPoolSize = corePoolSize === 0 ? 1 : corePoolSize;
    const wanted = { ...engine.sizing, corePoolSize, maximumPoolSize };
    engine.sizing = toSizing(CONFIGURE, wanted, this.threadFactory);
  }

  /** Whether delayed tasks still run after `shutdown()`. Turning it off afterwards cancels them. */
  get executeExistingDelayedTasksAfterShutdownPolicy(): boolean {
    return this.#delayed.keepsDelayed;
  }

  set executeExistingDelayedTasksAfterShutdownPolicy(keep: boolean) {
    checkType(CONFIGURE, KEEP_DELAYED, keep, "boolean");
    this.#delayed.keepsDelayed = keep;
    if (this.isShutdown()) this.#delayed.shutdown();
  }

  /** Whether periodic tasks go on after `shutdown()`. Turning it off afterwards cancels them. */
  get continueExistingPeriodicTasksAfterShutdownPolicy(): boolean {
    return this.#delayed.keepsPeriodic;
  }

  set continueExistingPeriodicTasksAfterShutdownPolicy(keep: boolean) {
    checkType(CONFIGURE, KEEP_PERIODIC, keep, "boolean");
    this.#delayed.keepsPeriodic = keep;
    if (this.isShutdown()) this.#delayed.shutdown();
  }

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
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T> {
    checkTask(ACTION, task);
    refuseUnit(ACTION, options);
    checkOptions(ACTION, options, SUBMIT_OPTIONS);
    const { clock } = this[ENGINE];
    const isDate = isInstant(delay);
    const now = isDate ? wallNow(clock) : clock.now();
    const deadline = isDate
      ? Math.max(now, toEpochMillis(ACTION, "date", delay))
      : now + toDelay("delay", delay);
    const job = this.#prepare(task, options, isDate ? DatedJob : DelayedJob);
    job.deadline = deadline;
    if (this.#accepts(job)) this.#delayed.add(job, now);
    this.#prestartFor(job);
    return job.future as Future<unknown> as ScheduledFuture<T>;
  }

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
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void> {
    refuseUnit(ACTION, options);
    checkOptions(ACTION, options, FIXED_RATE_OPTIONS);
    const { missedRuns = "catch-up", ...rest } = options ?? {};
    checkType(ACTION, "missedRuns", missedRuns, "string");
    if (missedRuns !== "catch-up" && missedRuns !== "skip") {
      const requirement = 'missedRuns must be "catch-up" or "skip"';
      throw wrongValue(ACTION, requirement, missedRuns);
    }
    const recurrence = fixedRate(
      toDelay("initialDelay", initialDelay),
      toPositiveMillis(ACTION, "period", period),
      missedRuns === "skip",
    );
    return this.#repeat(task, recurrence, rest);
  }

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
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void> {
    const recurrence = fixedDelay(
      toDelay("initialDelay", initialDelay),
      toPositiveMillis(ACTION, "delay", delay),
    );
    return this.#repeat(task, recurrence, options);
  }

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
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void> {
    return this.#repeat(task, onTrigger(ACTION, trigger), options);
  }

  /**
   * Lists all periodic tasks, and the delayed tasks that have not started.
   *
   * @returns Their futures, soonest first, in a new array.
   */
  scheduled<F extends ScheduledJob<unknown> = ScheduledJob<unknown>>(): NoInfer<
    F
  >[];
  /**
   * The same, with the type of future that an override has to return.
   *
   * @returns Their futures, soonest first, in a new array.
   */
  scheduled(): ScheduledFuture<unknown>[];
  scheduled(): ScheduledFuture<unknown>[] {
    return this.#delayed.pendingJobs()
      .map((job) => job.future as ScheduledFutureTask<unknown>);
  }

  /**
   * Takes no more tasks, interrupts the running tasks, and cancels all periodic tasks.
   *
   * @returns The futures of the tasks that were waiting for their time or for a thread, cancelled.
   *   A periodic task that was running is not listed.
   */
  override shutdownNow(): Future<unknown>[] {
    const unstarted = super.shutdownNow();
    this.#delayed.cancelPeriodic();
    return unstarted;
  }

  #repeat(
    task: Task<unknown>,
    recurrence: Recurrence,
    options: PeriodicOptions | undefined,
  ): ScheduledFuture<void> {
    checkTask(ACTION, task);
    refuseUnit(ACTION, options);
    checkOptions(ACTION, options, PERIODIC_OPTIONS);
    const { continueOnError = false, key, jitter, onResult, ...rest } =
      options ?? {};
    checkOptional(ACTION, "onResult", onResult, "function");
    if (jitter !== undefined) {
      recurrence = withJitter(
        recurrence,
        toNonNegativeMillis(ACTION, "jitter", jitter),
      );
    }
    checkType(ACTION, "continueOnError", continueOnError, "boolean");
    if (key !== undefined) checkType(ACTION, "key", key, "string");
    if (prospectsOf(task)?.isReserved) {
      throw new TypeError(
        `Cannot ${ACTION}: a periodic task would never let go of a reservation. Pass it the Ref that was reserved`,
      );
    }
    const job = this.#prepare(task, rest, PeriodicJob);
    const queue = this.#delayed;
    job.repetition = {
      queue,
      recurrence,
      continueOnError,
      key,
      onResult: onResult && inCallersContext(onResult),
    };
    const now = job.now();
    const deadline = recurrence.first(now);
    job.deadline = deadline ?? now;
    if (this.#accepts(job)) {
      if (deadline !== undefined) queue.addPeriodic(job, now);
      else {
        queue.cancelKey(key);
        job.future[COMPLETE](undefined);
      }
    }
    this.#prestartFor(job);
    return job.future as Future<unknown> as ScheduledFuture<void>;
  }

  #prepare<J extends DelayedJob>(
    task: Task<unknown>,
    options: SubmitOptions | undefined,
    JobClass: typeof DelayedJob & { prototype: J },
  ): J {
    const engine = this[ENGINE];
    const future = new ScheduledFutureTask(task);
    const traits = engine.threadTraits();
    const isRefused = this.isShutdown();
    const job = prepareJob(
      future,
      options,
      engine,
      traits,
      isRefused,
      JobClass,
    );
    future[DELAYED_JOB] = job as J;
    return job as J;
  }

  /**
   * Whether the job is to be scheduled. It is not if its signal has cancelled it, or if the pool is
   * shut down, in which case the job goes to the rejection policy.
   */
  #accepts(job: DelayedJob): boolean {
    if (!listening(job)) return false;
    if (!this.isShutdown()) {
      job.commitTransfer();
      return true;
    }
    super.execute(job.future as FutureTask<unknown>);
    return false;
  }

  /** Starts a thread ahead of the deadline, so that the task need not wait for one. */
  #prestartFor(job: DelayedJob): void {
    if (job.holder === this.#delayed) this[ENGINE].prestart();
  }
}

function toDelay(name: string, delay: Duration): number {
  return Math.max(0, toMillis(ACTION, name, delay));
}

function inCallersContext(
  listener: (value: unknown) => void,
): (value: unknown) => void {
  const snapshot = takeSnapshot();
  return (value) => snapshot(() => listener(value));
}
