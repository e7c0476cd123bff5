import { wrongType } from "../base/check.ts";
import { RejectedExecutionError } from "../base/errors.ts";
import { AbstractExecutorService } from "../compose/abstract_executor_service.ts";
import { awaitTermination } from "../compose/close.ts";
import type {
  BroadcastOptions,
  ExecutorOptions,
} from "../compose/executor_service.ts";
import { PACING, type Pacing } from "../compose/pacing.ts";
import { Engine, type Hooks, type RunState } from "../engine/engine.ts";
import {
  type BlockingQueue,
  LinkedBlockingQueue,
  unusedQueueParts,
} from "../engine/queue/blocking_queue.ts";
import { Recordings } from "../engine/recordings.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB, OF_CHECKED } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import { observerFor } from "../observe/executor_observer.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import { withoutAsyncContext } from "../platform/async_context.ts";
import { INSPECT } from "../platform/mod.ts";
import { needsHome, prospectsOf } from "../submit/place_refs.ts";
import {
  type Destination,
  finishSubmission,
  listening,
  prepareExecution,
  prepareJob,
  transfersArguments,
} from "../submit/prepare_job.ts";
import { checkTask } from "../task/call.ts";
import type {
  Future,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
import type { ThreadFactory } from "../thread/thread_factory.ts";
import { defaultThreadFactory } from "../thread/worker/factory.ts";
import type { Duration } from "../time/duration.ts";
import {
  checkWaitOptions,
  takeInterrupt,
  uninterruptibly,
  waitInterruptibly,
  type WaitOptions,
} from "../time/wait.ts";
import { broadcast } from "./broadcast.ts";
import {
  checkExecutorOptions,
  checkThreadFactory,
  toSizing,
} from "./executor_options.ts";
import { recycle } from "./recycle.ts";
import { applyPolicy, checkPolicy, checkPolicyFits } from "./rejection.ts";
import type { Thread } from "./standalone_thread.ts";
import { countersOf, type PoolStats, statsOf } from "./stats.ts";

/** @ignore */
export const ENGINE: unique symbol = Symbol("engine");

/**
 * What a pool does with a task when it is full or shut down.
 *
 * | Policy | Effect |
 * | --- | --- |
 * | `"abort"` | `submit` throws a `RejectedExecutionError` |
 * | `"caller-runs"` | the task starts on the caller's thread, inside `submit` |
 * | `"discard"` | the task is cancelled |
 * | `"discard-oldest"` | the task that is next in the queue is cancelled to make room, or the new task if none is queued |
 * | a function | it must run, resubmit or cancel the future, now or later, or throw |
 *
 * After shutdown, `"caller-runs"` and `"discard-oldest"` cancel the new task.
 *
 * A task that runs on the caller's thread is still the pool's: `close()` waits for it, and
 * `shutdownNow()` interrupts it. A task with an `affinity` or a kept value needs its own thread, so
 * `"caller-runs"` throws for it as `"abort"` does. That policy is refused for threads with
 * `permissions`, which it would bypass.
 *
 * A function can pass the future on with `other.execute(future)`. If the function drops the future,
 * whoever awaits it gets a `CancellationError`, but only when the pool terminates.
 */
export type RejectionPolicy =
  | "abort"
  | "caller-runs"
  | "discard"
  | "discard-oldest"
  | ((future: FutureTask<unknown>, executor: ThreadPoolExecutor) => void);

/** The options of {@linkcode ThreadPoolExecutor}. */
export interface ThreadPoolExecutorOptions extends ExecutorOptions {
  /**
   * Each submit starts a thread until there are this many. Defaults to one for each core, but to no
   * more than `maximumPoolSize`.
   */
  corePoolSize?: number | undefined;
  /**
   * The most threads. The pool grows beyond its core only when the queue is full, unless
   * `growFirst` is set. Defaults to `corePoolSize`, or to 1 if that is 0.
   */
  maximumPoolSize?: number | undefined;
  /** How long a thread beyond the core may be idle. Defaults to 60 seconds. */
  keepAliveTime?: Duration | undefined;
  /** Whether core threads time out too. */
  allowCoreThreadTimeOut?: boolean | undefined;
  /** Grow to the maximum before queueing, whenever no thread is idle. */
  growFirst?: boolean | undefined;
  /**
   * Where tasks wait. Defaults to a `LinkedBlockingQueue` without a bound.
   *
   * Workers usually take their next task straight from shared memory, even while the pool's own
   * thread is busy. The pool withdraws tasks from there when a more urgent task arrives in a
   * priority queue, and at `pause()`. With a `beforeExecute` hook, the pool's thread hands out each
   * task instead, because the hook has to run there first. That is much slower for small tasks.
   */
  workQueue?: BlockingQueue | undefined;
  /** Defaults to `"abort"`. */
  rejectionPolicy?: RejectionPolicy | undefined;
}

const OPTIONS = [
  "corePoolSize",
  "maximumPoolSize",
  "keepAliveTime",
  "allowCoreThreadTimeOut",
  "growFirst",
  "workQueue",
  "rejectionPolicy",
];
const DEFAULT_KEEP_ALIVE_MS = 60_000;
const CONFIGURE = "configure pool";

/**
 * A pool of threads behind a queue. A task gets a new thread while there are
 * fewer than `corePoolSize`. After that it is queued. If the queue is full it
 * gets a new thread, up to `maximumPoolSize`, and after that it is rejected.
 *
 * A subclass can override the hooks `beforeExecute`, `afterExecute` and `terminated`, which run on
 * the thread that owns the pool. If a hook throws, `onError` is told and the task is not affected.
 * A hook may be called from inside a `submit` or a future's `then`, even that of another task, so
 * it must not rely on anything that your code does after that call.
 *
 * @example
 * ```ts
 * import { ArrayBlockingQueue, ThreadPoolExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = new ThreadPoolExecutor({
 *   corePoolSize: 1,
 *   maximumPoolSize: 4,
 *   workQueue: new ArrayBlockingQueue(100),
 *   rejectionPolicy: "caller-runs",
 * });
 * assert.equal(await pool.submit(() => 6 * 7), 42);
 * ```
 */
export class ThreadPoolExecutor extends AbstractExecutorService {
  /** @ignore */
  readonly [ENGINE]: Engine;
  readonly #queue: BlockingQueue;
  #policy: RejectionPolicy;
  #rejectedCount = 0;
  /** How many calls of the rejection policy are under way. */
  #rejectingCount = 0;

  /**
   * Makes a pool. It starts no thread until it has a task.
   *
   * @param options The sizes, the queue, the rejection policy and the thread factory. By default
   * the pool has one worker for each core, behind a queue without a bound.
   * @throws {TypeError} If an option is unknown or has the wrong type, or `workQueue` belongs to
   * another pool.
   * @throws {RangeError} If a size or `keepAliveTime` is out of range, `maximumPoolSize` is below
   * `corePoolSize`, or `rejectionPolicy` is an unknown name.
   */
  constructor(options: ThreadPoolExecutorOptions = {}) {
    super();
    const action = "create pool";
    checkExecutorOptions(action, options, OPTIONS);
    const cores = navigator.hardwareConcurrency;
    const {
      corePoolSize = Math.min(
        cores,
        Number(options.maximumPoolSize) >>> 0 || cores,
      ),
      maximumPoolSize = Math.max(1, corePoolSize),
      keepAliveTime = DEFAULT_KEEP_ALIVE_MS,
      allowCoreThreadTimeOut = false,
      growFirst = false,
      workQueue = new LinkedBlockingQueue(),
      rejectionPolicy = "abort",
      threadFactory = defaultThreadFactory(),
    } = options;
    const sizing = toSizing(
      action,
      {
        corePoolSize,
        maximumPoolSize,
        keepAliveTime,
        allowCoreThreadTimeOut,
        growFirst,
      },
      threadFactory,
    );
    checkPolicy(action, rejectionPolicy);
    const queue = unusedQueueParts(action, workQueue);
    this.#queue = workQueue;
    this.#policy = rejectionPolicy;
    const engine = new Engine(
      {
        hooks: () => this.#overriddenHooks(),
        checkThread: (traits) => checkPolicyFits(this.#policy, traits),
        terminated: () => this[ENGINE].guard(() => this.terminated()),
      },
      sizing,
      queue,
      options.clock,
      options.onError,
    );
    this[ENGINE] = engine;
    engine.threads.factory = threadFactory;
    engine.observer = observerFor(options, engine, {
      get name() {
        return engine.name;
      },
      levels: () => this.isTerminated() ? undefined : countersOf(engine),
    });
    // Last, so that a constructor that throws leaves the queue usable.
    queue.contents = engine.dispatcher;
  }

  /**
   * How many threads the pool starts before it queues tasks. Raising the number starts threads for
   * queued tasks. After it is lowered, the extra threads time out. It cannot exceed
   * `maximumPoolSize`, so raise the maximum first.
   */
  get corePoolSize(): number {
    return this[ENGINE].sizing.corePoolSize;
  }

  set corePoolSize(corePoolSize: number) {
    this.#resize({ corePoolSize });
  }

  /**
   * The most threads that the pool may have. After the number is lowered, the extra threads end as
   * soon as they have no task.
   */
  get maximumPoolSize(): number {
    return this[ENGINE].sizing.maximumPoolSize;
  }

  set maximumPoolSize(maximumPoolSize: number) {
    this.#resize({ maximumPoolSize });
  }

  /** How long a thread beyond the core may be idle. Reads as milliseconds. */
  get keepAliveTime(): number {
    return this[ENGINE].sizing.keepAliveTime;
  }

  set keepAliveTime(keepAliveTime: Duration) {
    this.#resize({ keepAliveTime });
  }

  /** Whether core threads time out too. */
  get allowCoreThreadTimeOut(): boolean {
    return this[ENGINE].sizing.allowCoreThreadTimeOut;
  }

  set allowCoreThreadTimeOut(allowCoreThreadTimeOut: boolean) {
    this.#resize({ allowCoreThreadTimeOut });
  }

  /** Makes the threads that the pool starts from now on. Setting it replaces no existing thread. */
  get threadFactory(): ThreadFactory {
    return this[ENGINE].threads.factory;
  }

  set threadFactory(factory: ThreadFactory) {
    checkThreadFactory(CONFIGURE, factory);
    toSizing(CONFIGURE, this[ENGINE].sizing, factory);
    this[ENGINE].threads.factory = factory;
    this[ENGINE].rebalance();
  }

  /** What happens to a task when the pool is full or shut down. */
  get rejectionPolicy(): RejectionPolicy {
    return this.#policy;
  }

  set rejectionPolicy(policy: RejectionPolicy) {
    const { traits, live } = this[ENGINE].threads;
    checkPolicy(CONFIGURE, policy);
    checkPolicyFits(policy, traits);
    for (const { thread } of live) checkPolicyFits(policy, thread.spec);
    this.#policy = policy;
  }

  /**
   * The stage of the pool's life. It goes from `RUNNING` through `SHUTDOWN` or `STOP`, and then
   * `TIDYING`, to `TERMINATED`.
   */
  get runState(): RunState {
    return this[ENGINE].state;
  }

  /** How many threads the pool has. */
  get poolSize(): number {
    return this[ENGINE].threads.size;
  }

  /** How many threads have a task. */
  get activeCount(): number {
    return countersOf(this[ENGINE]).activeCount;
  }

  /** The most threads that the pool has had at once. */
  get largestPoolSize(): number {
    return this[ENGINE].threads.largestSize;
  }

  /** How many tasks are completed, running or waiting. */
  get taskCount(): number {
    return countersOf(this[ENGINE]).taskCount;
  }

  /** How many tasks a thread has run to their end, whatever the outcome. */
  get completedTaskCount(): number {
    return this[ENGINE].threads.metrics.completedCount;
  }

  /** The tasks that are waiting. */
  get queue(): BlockingQueue {
    return this.#queue;
  }

  /**
   * Runs a task. Its arguments are copied now, so later changes do not reach it.
   *
   * @example
   * ```ts
   * import { Executors, task } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * const future = pool.submit(task((a, b) => a + b, 1, 2), { timeout: 5000 });
   * assert.equal(await future, 3);
   * ```
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the pool is shut down or full, unless its `rejectionPolicy`
   * deals with the task in another way.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  override submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /**
   * Runs a task. This overload has the plain `Future` type, which is all that an override has to
   * return.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the pool is shut down or full, unless its `rejectionPolicy`
   * deals with the task in another way.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    checkTask("submit task", task);
    const future = this.newTaskFor(task);
    if (!(future instanceof FutureTask)) {
      const requirement = "newTaskFor() must return a FutureTask";
      throw wrongType("submit task", requirement, future);
    }
    const threads = this.#destination();
    const verdict = this.#acceptsTransfer(future, options);
    const isRefused = verdict === false;
    const job = prepareJob(future, options, this[ENGINE], threads, isRefused);
    this.#accept(listening(job), verdict);
    return future;
  }

  /**
   * Runs a task whose result no one needs, or a future that you made yourself.
   *
   * @param task A plain task, whose failure goes to `onError`, or a `FutureTask` that is to get the
   * outcome.
   * @param options As for `submit`. Each replaces the option of the same name that a future already
   * carries, except that a `signal` is added to the future's signals.
   * @throws {RejectedExecutionError} If the pool is shut down or full, unless its `rejectionPolicy`
   * deals with the task in another way.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    const threads = this.#destination();
    const verdict = this.#acceptsTransfer(task, options);
    const isRefused = verdict === false;
    this.#accept(
      prepareExecution(task, options, this[ENGINE], threads, isRefused),
      verdict,
    );
  }

  /**
   * Starts any missing core threads, and runs a task once on each thread. The task waits its turn
   * on each thread, and is never refused for a full queue.
   *
   * {@linkcode BroadcastOptions} has the rules for order and for failures.
   *
   * @param task The task, whose arguments are copied for each thread.
   * @param options As for `submit`, without `affinity`, `transfer` and retries.
   * @returns A promise of one result for each thread. If the task fails anywhere, the promise
   * rejects with that error, once the task has ended on every thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor is shut down.
   * @throws {TypeError} As a rejection, if the task or an option is invalid, or an argument cannot
   * be copied.
   * @throws {RangeError} As a rejection, if an option is out of range, or the arguments are too
   * large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  broadcast<T>(task: Task<T>, options?: BroadcastOptions): Promise<T[]> {
    return broadcast(
      this[ENGINE],
      task,
      options,
      () => this.prestartAllCoreThreads(),
    );
  }

  /**
   * Replaces every thread between two of its tasks, so that later tasks get fresh module state and
   * load their code again. No task is interrupted or lost.
   *
   * A thread that keeps values is replaced too, but stays for their uses, with its old code, until
   * they are disposed. A thread with an open stream is replaced at once, and ends after the stream.
   *
   * @example
   * ```ts
   * import { Executors } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(1);
   * const before = await pool.submit(({ threadName }) => threadName);
   * await pool.recycle();
   * assert.notEqual(await pool.submit(({ threadName }) => threadName), before);
   * ```
   *
   * @returns A promise that resolves when the old threads have ended, apart from those that keep
   * values or have open streams.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  recycle(): Promise<void> {
    return recycle(this[ENGINE]);
  }

  /**
   * Starts one core thread ahead of the tasks that will need it. It does not wait for the thread to
   * be ready.
   *
   * @returns `false` if no thread was started, as when no core thread is missing or the factory
   * declines.
   */
  prestartCoreThread(): boolean {
    return this[ENGINE].prestart();
  }

  /**
   * Starts every missing core thread. It does not wait for the threads to be ready.
   *
   * @returns How many threads were started, which is fewer than were missing if the factory
   * declines.
   */
  prestartAllCoreThreads(): number {
    const missing = this.corePoolSize - this.poolSize;
    let started = 0;
    while (started < missing && this[ENGINE].prestart()) started++;
    return started;
  }

  /**
   * Cancels a task if it has not started. A running task is left alone.
   *
   * @param future The future of a task that was given to this pool.
   * @returns `true` if this call cancelled the task. `false` if the task has started, is done, or
   * is not this pool's.
   */
  remove(future: Future<unknown>): boolean {
    const job = future instanceof FutureTask ? future[JOB] : undefined;
    return job?.owner === this[ENGINE] && job.withdraw() &&
      future.cancel(false);
  }

  /** Starts no more tasks until `resume()` or `shutdown()`. New ones are queued. */
  pause(): void {
    if (!this.isShutdown()) this[ENGINE].setPaused(true);
  }

  /** Undoes `pause()`. */
  resume(): void {
    if (!this.isShutdown()) this[ENGINE].setPaused(false);
  }

  /**
   * Waits until a `submit` would be accepted. Submit right afterwards, because one caller is let
   * through for each free place.
   *
   * @param options A timeout and a signal for the wait. After the signal, the promise rejects with
   * its reason.
   * @returns A promise that resolves when the pool has room for a task.
   * @throws {RejectedExecutionError} As a rejection, if the pool is shut down before or during the
   * wait.
   * @throws {TimeoutError} As a rejection, if there is no room by the timeout.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If the timeout is `NaN`.
   */
  whenReady(options?: WaitOptions): Promise<void> {
    return this.#whenRoom(options, this.#rejectingCount > 0);
  }

  #whenRoom(options: WaitOptions | undefined, mayPass: boolean): Promise<void> {
    const engine = this[ENGINE];
    const action = "wait for room";
    checkWaitOptions(action, options);
    const interrupt = takeInterrupt();
    if (interrupt) return Promise.reject(interrupt);
    return waitInterruptibly(
      action,
      engine.clock,
      options,
      (resolve, reject) => {
        if (this.isShutdown()) {
          const message = "Cannot wait for room: the pool is shut down";
          return reject(new RejectedExecutionError(message));
        }
        const leave = engine.roomWaiters.join({ resolve, reject }, mayPass);
        const release = engine.holdOpen();
        return () => {
          leave();
          release();
        };
      },
    );
  }

  /**
   * Takes no more tasks, and lets the accepted ones finish, even if the pool is paused. It does not
   * wait for them.
   */
  override shutdown(): void {
    this[ENGINE].shutdown();
  }

  /**
   * Takes no more tasks, cancels the queued tasks, and interrupts the running ones. It does not
   * wait for them to stop.
   *
   * A running task's future is not cancelled. It ends as the task does, or with a
   * `ThreadDeathError` if the task's thread is killed.
   *
   * A subprocess, and a worker on a page without shared memory, is sent short tasks a few
   * milliseconds ahead of their turns. The pool recalls those tasks as soon as the task before them
   * proves long. Until then they count as started, so this method does not return them, and they
   * run with their signals aborted.
   *
   * @returns The cancelled futures of the tasks that never started. Each `future.task` can be
   * submitted elsewhere.
   */
  override shutdownNow(): Future<unknown>[] {
    return this[ENGINE].shutdownNow();
  }

  /**
   * Waits until every task and thread has ended after a shutdown. It does not start the shutdown.
   *
   * @param timeout How long to wait, where a number is milliseconds. Defaults to no limit. With
   * zero or less, the call does not wait.
   * @returns A promise of `true` at termination, or of `false` at the timeout.
   * @throws {TypeError} If the timeout is not a duration.
   * @throws {RangeError} If the timeout is `NaN`.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    return awaitTermination(this[ENGINE], timeout, arguments[1]);
  }

  /**
   * Tells whether the executor has stopped taking tasks.
   *
   * @returns `true` after `shutdown`, `shutdownNow` or `close`, even while tasks still run.
   */
  override isShutdown(): boolean {
    return this.runState !== "RUNNING";
  }

  /**
   * Tells whether the pool is on its way to termination.
   *
   * @returns `true` from the shutdown until every task and thread has ended, and `false` before and
   * after.
   */
  isTerminating(): boolean {
    return this.isShutdown() && !this.isTerminated();
  }

  /**
   * Tells whether the executor has ended.
   *
   * @returns `true` once it is shut down, and every task and thread has ended.
   */
  override isTerminated(): boolean {
    return this.runState === "TERMINATED";
  }

  /**
   * Reads the counters, the threads and the timings.
   *
   * @returns Plain data, which does not change as the pool goes on.
   */
  stats(): PoolStats {
    return statsOf(this[ENGINE], this.#rejectedCount);
  }

  /**
   * Notes when each task waits and runs, and where, until the recording is
   * disposed of.
   *
   * @example
   * ```ts
   * import { Executors } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * using recording = pool.record();
   * await pool.submit(function answer() { return 42; });
   * assert.match(recording.toSvg(), /1 task in/);
   * ```
   *
   * @param options `maxEvents` is how many tasks the recording holds before it drops the oldest.
   * Defaults to 100,000.
   * @returns The recording, which can be read while it runs and after it is disposed of.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If `maxEvents` is not a positive integer.
   */
  override record(options?: RecordOptions): Recording {
    return Recordings.start(this[ENGINE], options);
  }

  /**
   * Describes the pool for a log.
   *
   * @returns One line with the run state, the pool's size, and the counts of active threads, queued
   * tasks and completed tasks.
   */
  override toString(): string {
    const counters = countersOf(this[ENGINE]);
    return `${this.constructor.name}[${counters.runState}, ` +
      `pool size = ${counters.poolSize}, active threads = ${counters.activeCount}, ` +
      `queued tasks = ${counters.queueSize}, completed tasks = ${counters.completedTaskCount}]`;
  }

  /** @ignore */
  [INSPECT](): string {
    return this.toString();
  }

  /** @ignore */
  override [PACING](): Pacing {
    const engine = this[ENGINE];
    const { corePoolSize, maximumPoolSize } = engine.sizing;
    const threads = maximumPoolSize === Infinity
      ? Math.max(corePoolSize, 8 * navigator.hardwareConcurrency)
      : maximumPoolSize;
    return {
      clock: engine.clock,
      owner: engine,
      defaultConcurrency: 2 * threads,
      lastRun: engine.threads.lastRun,
      heldBack: engine.heldBack,
      observer: engine.observer,
      whenRoom: (signal, waited) =>
        this.isShutdown() || engine.roomWaiters.admitsMap(waited)
          ? undefined
          : uninterruptibly(() => this.#whenRoom({ signal }, true)),
    };
  }

  /**
   * Makes the future for a submitted task. Override it to use your own subclass.
   *
   * @param task The task that `submit` was given.
   * @returns A new future for `task`. If it is not a `FutureTask`, `submit` throws a `TypeError`.
   */
  protected override newTaskFor<T>(task: Task<T>): FutureTask<T> {
    return FutureTask[OF_CHECKED](task);
  }

  /**
   * Called on the thread that owns the pool, just before a task goes to its thread. Overriding it
   * makes the owner hand out each task itself, which is slower. An error that it throws goes to
   * `onError`.
   *
   * @param _thread The thread that is about to run the task.
   * @param _future The task's future, which the hook may still cancel.
   */
  protected beforeExecute(_thread: Thread, _future: Future<unknown>): void {}

  /**
   * Called on the thread that owns the pool, when a thread has finished a task. An error that it
   * throws goes to `onError`.
   *
   * @param _future The task's future.
   * @param _error What the task threw, or `undefined` if it did not throw.
   */
  protected afterExecute(_future: Future<unknown>, _error: unknown): void {}

  /** Called once, in the state TIDYING. */
  protected terminated(): void {}

  /** The kind of thread that a task has to be fit for. */
  #destination(): Destination {
    const traits = this[ENGINE].threadTraits();
    checkPolicyFits(this.#policy, traits);
    return traits;
  }

  /**
   * Tells ahead of time whether the pool will accept a task that transfers buffers, so that a
   * caller whose `submit` throws still has them. If the answer is `false`, the buffers are
   * transferred only after the rejection policy has returned. The answer is `undefined` if the task
   * transfers nothing, or the policy cannot throw.
   */
  #acceptsTransfer(
    task: Task<unknown> | FutureTask<unknown>,
    options: SubmitOptions | undefined,
  ): boolean | undefined {
    const future = task instanceof FutureTask ? task : undefined;
    if (!transfersArguments(future, options)) return undefined;
    const key = options?.affinity ?? future?.[JOB]?.options.affinity ??
      prospectsOf(task);
    const mayThrow = this.#policy === "abort" ||
      typeof this.#policy === "function" ||
      this.#policy === "caller-runs" && (key !== undefined || needsHome(task));
    return mayThrow ? this[ENGINE].wouldAccept(key) : undefined;
  }

  #accept(job: Job | undefined, verdict: boolean | undefined): void {
    if (!job) return;
    if (job.route?.isExpectedBy(this[ENGINE])) job.route.resume();
    else if (verdict === false || !this[ENGINE].offer(job, verdict)) {
      this.#reject(job);
    } else job.route?.accepted();
    finishSubmission(job);
  }

  #reject(job: Job): void {
    const policy = this.#policy;
    this.#rejectedCount++;
    this.#rejectingCount++;
    try {
      if (typeof policy === "string") applyPolicy(policy, job, this[ENGINE]);
      else policy(job.future as FutureTask<unknown>, this);
    } catch (error) {
      job.refused();
      throw error;
    } finally {
      this.#rejectingCount--;
    }
  }

  #resize(change: Partial<Parameters<typeof toSizing>[1]>): void {
    const engine = this[ENGINE];
    const wanted = { ...engine.sizing, ...change };
    engine.sizing = toSizing(CONFIGURE, wanted, this.threadFactory);
  }

  #overriddenHooks(): Hooks {
    const base = ThreadPoolExecutor.prototype;
    const hooks: Hooks = {};
    if (this.beforeExecute !== base.beforeExecute) {
      hooks.beforeExecute = (thread, future) =>
        this[ENGINE].guard(() => this.beforeExecute(thread, future), future);
    }
    if (this.afterExecute !== base.afterExecute) {
      hooks.afterExecute = (future, error) =>
        withoutAsyncContext(() =>
          this[ENGINE].guard(() => this.afterExecute(future, error), future)
        );
    }
    return hooks;
  }
}
