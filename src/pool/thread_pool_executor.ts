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
 * | `"caller-runs"` | the task runs on the caller's thread, or is cancelled after shutdown |
 * | `"discard"` | the task is cancelled |
 * | `"discard-oldest"` | the task that is next in the queue is cancelled to make room |
 * | a function | it must run, resubmit or cancel the future, now or later, or throw |
 */
export type RejectionPolicy =
  | "abort"
  | "caller-runs"
  | "discard"
  | "discard-oldest"
  | ((future: FutureTask<unknown>, executor: ThreadPoolExecutor) => void);

/** The options of {@linkcode ThreadPoolExecutor}. */
export interface ThreadPoolExecutorOptions extends ExecutorOptions {
  /** Each submit starts a thread until there are this many. Defaults to one for each core. */
  corePoolSize?: number | undefined;
  /** The most threads, reached only when the queue is full. Defaults to `corePoolSize`. */
  maximumPoolSize?: number | undefined;
  /** How long a thread beyond the core may be idle. Defaults to 60 seconds. */
  keepAliveTime?: Duration | undefined;
  /** Whether core threads time out too. */
  allowCoreThreadTimeOut?: boolean | undefined;
  /** Grow to the maximum before queueing, whenever no thread is idle. */
  growFirst?: boolean | undefined;
  /** Where tasks wait. Defaults to a `LinkedBlockingQueue` without a bound. */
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

  /** Makes a pool. It starts no thread until it has a task. */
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

  /** Raising it starts threads for queued tasks. After lowering it, extra threads time out. */
  get corePoolSize(): number {
    return this[ENGINE].sizing.corePoolSize;
  }

  set corePoolSize(corePoolSize: number) {
    this.#resize({ corePoolSize });
  }

  /** After lowering it, extra threads end as soon as they have no task. */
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

  /** Makes the pool's future threads. Those that it has stay. */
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

  /** Where the pool stands. */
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
   * @param options A signal, a timeout, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   */
  override submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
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
   * A plain task's failure goes to `onError`.
   *
   * @param task A task, or a `FutureTask` that is to get the outcome.
   * @param options As for `submit`.
   * @throws {RejectedExecutionError} If the pool is shut down or full.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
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
   * Runs a task once on each thread, having started the core threads, and gives
   * the results. It waits its turn on each, and is never refused for a full queue.
   *
   * @param task The task to run on each thread.
   * @param options As for `submit`, without `affinity`, `transfer` and retries.
   * @returns The results, one for each thread.
   * @throws {RejectedExecutionError} If the pool is shut down.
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
   * Replaces every thread between two of its tasks, so that later tasks get fresh
   * module state and load their code again. No task is interrupted or lost. A thread
   * that keeps values is replaced too, but stays for their uses until they are disposed.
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
   * @returns A promise that resolves when the old threads have ended, apart from those that keep values or have open streams.
   */
  recycle(): Promise<void> {
    return recycle(this[ENGINE]);
  }

  /** Starts one idle core thread. Returns `false` if none is missing. */
  prestartCoreThread(): boolean {
    return this[ENGINE].prestart();
  }

  /** Starts every missing core thread, and returns how many that was. */
  prestartAllCoreThreads(): number {
    const missing = this.corePoolSize - this.poolSize;
    let started = 0;
    while (started < missing && this[ENGINE].prestart()) started++;
    return started;
  }

  /** Cancels a task of this pool that has not started. Returns whether it did. */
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
   * Resolves when a submit would be accepted. Submit right away: callers are
   * let through one for each free place. Rejects once the pool is shut down.
   *
   * @param options A timeout and a signal for the wait.
   * @returns A promise that resolves when the pool has room for a task.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {TimeoutError} If there is no room by the timeout.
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

  /** Takes no more tasks, and lets the accepted ones finish. */
  override shutdown(): void {
    this[ENGINE].shutdown();
  }

  /**
   * Takes no more tasks, and interrupts the running ones. Returns the futures
   * of those that never started, cancelled.
   */
  override shutdownNow(): Future<unknown>[] {
    return this[ENGINE].shutdownNow();
  }

  /** Resolves to `true` at termination, or to `false` at the timeout. */
  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    return awaitTermination(this[ENGINE], timeout, arguments[1]);
  }

  /** Whether the pool has been shut down. */
  override isShutdown(): boolean {
    return this.runState !== "RUNNING";
  }

  /** Whether it has been shut down, and has not terminated yet. */
  isTerminating(): boolean {
    return this.isShutdown() && !this.isTerminated();
  }

  /** Whether it has been shut down, and every task and thread has ended. */
  override isTerminated(): boolean {
    return this.runState === "TERMINATED";
  }

  /** A snapshot of the counters, the threads and the timings. */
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
   */
  override record(options?: RecordOptions): Recording {
    return Recordings.start(this[ENGINE], options);
  }

  /** The state and the main counters, on one line. */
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

  /** Makes the future for a submitted task. Override it to use your own subclass. */
  protected override newTaskFor<T>(task: Task<T>): FutureTask<T> {
    return FutureTask[OF_CHECKED](task);
  }

  /**
   * Called on the host just before a task goes to its thread. Overriding it
   * makes the host hand out each task itself, which is slower.
   */
  protected beforeExecute(_thread: Thread, _future: Future<unknown>): void {}

  /** Called on the host when a thread has finished a task. `error` is what it threw, if anything. */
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
   * Whether the pool will accept a task that transfers buffers, if its policy may
   * throw otherwise. If not, the buffers stay until the policy has returned.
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
