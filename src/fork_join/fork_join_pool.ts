import { checkInteger } from "../base/check.ts";
import { runningTask } from "../base/realm.ts";
import { AbstractExecutorService } from "../compose/abstract_executor_service.ts";
import type {
  BroadcastOptions,
  ExecutorOptions,
} from "../compose/executor_service.ts";
import { PACING, type Pacing } from "../compose/pacing.ts";
import { Recordings } from "../engine/recordings.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import { INSPECT } from "../platform/mod.ts";
import { checkExecutorOptions } from "../pool/executor_options.ts";
import type { PoolStats, ThreadStats } from "../pool/stats.ts";
import { ENGINE, ThreadPoolExecutor } from "../pool/thread_pool_executor.ts";
import type {
  Future,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
import { defaultThreadFactory } from "../thread/worker/factory.ts";
import { monotonicNow, realClock } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import { sleep } from "../time/wait.ts";
import { trackCurrentFork } from "./inside/fork_function.ts";
import { StealingHost } from "./stealing/host.ts";

// A pool's thread loads this file only if one of its tasks imports the package.
trackCurrentFork();

/** Each pair of workers has a channel, so the cost of starting grows with the square. */
const MAX_PARALLELISM = 256;
const IDLE_POLL_MS = 2;

/** The options of {@linkcode ForkJoinPool}. */
export interface ForkJoinPoolOptions extends ExecutorOptions {
  /** How many threads the pool has, at most 256. Defaults to one for each core. */
  parallelism?: number | undefined;
}

/**
 * The statistics of a {@linkcode ForkJoinPool} at one moment. The counts and times cover submitted
 * tasks, and a task and its forks count as one. A thread that runs a stolen fork is active.
 */
export interface ForkJoinStats extends PoolStats {
  /** How many forks were run by a thread other than the one that made them. */
  readonly stealCount: number;
  /** Every thread that has not exited, with the number of forks that it has stolen. */
  readonly threads: (ThreadStats & { readonly stealCount: number })[];
}

let commonPool: ForkJoinPool | undefined;

/**
 * A pool whose tasks can split themselves with `context.fork`. A thread runs its newest fork
 * whenever its tasks are all waiting, and idle threads steal the oldest. So recursion never
 * deadlocks, even on one thread. A thread whose submitted task is waiting steals only that task's
 * forks.
 *
 * A fork that has a stream among its arguments is never stolen, because a stream can be sent to
 * only one thread. Have the fork open the file itself.
 *
 * A task ends once its forks have. If the task throws, times out or is interrupted, its forks are
 * cancelled and interrupted at every depth. In an interrupted task, `await fork` then throws a
 * `CancellationError`, and `fork.get()` throws an `InterruptedError`.
 *
 * If a parent never reads its fork's error, `onError` is told, provided that the parent succeeds or
 * is a submitted task that is interrupted. `onError` is also told if a cancelled fork's clean-up
 * fails. The failure of a fork that was no longer needed is reported only if the fork could have
 * noticed its interrupt.
 *
 * If an interrupted task's fork does not stop, the pool kills the task's thread and every thread
 * that runs one of its forks, as far as {@linkcode ThreadFactoryOptions.killAfter} allows. When a
 * thread dies, its own task and the forks that it stole fail with a `ThreadDeathError`. Forks that
 * were stolen from that thread are interrupted. If they do not stop, their threads are killed too:
 * as after a timeout if the pool has ever been given a timeout, and otherwise as after a cancel.
 *
 * @example
 * ```ts
 * import { ForkJoinPool, task, type TaskContext } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * async function fib(n: number, { fork }: TaskContext): Promise<number> {
 *   if (n < 2) return n;
 *   const [a, b] = [fork(fib, n - 1), fork(fib, n - 2)];
 *   return await a + await b;
 * }
 *
 * await using pool = new ForkJoinPool({ parallelism: 2 });
 * assert.equal(await pool.submit(task(fib, 15)), 610);
 * ```
 */
export class ForkJoinPool extends AbstractExecutorService {
  readonly #pool: ThreadPoolExecutor;
  readonly #stealing: StealingHost;

  /**
   * Makes a pool. Its first task starts all of its threads.
   *
   * @param options The number of threads, the thread factory, `onError`, the clock and telemetry.
   * @throws {RangeError} If `parallelism` is not an integer from 1 to 256.
   * @throws {TypeError} If an option is unknown or has the wrong type, or the thread factory has
   * carriers.
   */
  constructor(options: ForkJoinPoolOptions = {}) {
    super();
    const action = "create pool";
    checkExecutorOptions(action, options, ["parallelism"]);
    const {
      parallelism = Math.min(navigator.hardwareConcurrency, MAX_PARALLELISM),
      ...rest
    } = options;
    checkInteger(action, "parallelism", parallelism, 1, MAX_PARALLELISM);
    this.#pool = new ThreadPoolExecutor({ ...rest, corePoolSize: parallelism });
    this.#stealing = new StealingHost(this.#pool[ENGINE]);
    this.#pool[ENGINE].extend(this.#stealing);
  }

  /**
   * The pool that the parallel arrays and `CompletableFuture` use by default, with a thread for
   * each core. It keeps the program alive only while one of its futures is awaited. Because the
   * whole program shares it, it ignores `shutdown()`, `shutdownNow()` and `close()`.
   *
   * @example
   * ```ts
   * import { ForkJoinPool } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * assert.equal(await ForkJoinPool.commonPool().submit(() => 6 * 7), 42);
   * ```
   *
   * @returns The same pool every time. The first call makes it.
   */
  static commonPool(): ForkJoinPool {
    return commonPool ??= new CommonPool({
      threadFactory: defaultThreadFactory({
        name: "common-pool-thread",
        daemon: true,
      }),
    });
  }

  /** How many threads the pool has once it is in use. */
  get parallelism(): number {
    return this.#pool.corePoolSize;
  }

  /** How many threads the pool has now. */
  get poolSize(): number {
    return this.#pool.poolSize;
  }

  /** How many forks were run by a thread other than the one that made them. */
  get stealCount(): number {
    return this.#stealing.stealCount;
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
   * @param options A signal, a timeout, retries and more. An interrupt also reaches the task's
   *   forks.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range.
   */
  override submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /**
   * The same, with the type of future that an override has to return.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout, retries and more. An interrupt also reaches the task's
   *   forks.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range.
   */
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  override submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    return this.#offer(() => this.#pool.submit(task, options));
  }

  /**
   * Runs a task whose result no one needs, or a future that you made yourself.
   * A plain task's failure goes to `onError`.
   *
   * @param task A task, or a `FutureTask` that is to get the outcome.
   * @param options As for `submit`.
   * @throws {RejectedExecutionError} If the pool is shut down.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range.
   */
  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#offer(() => this.#pool.execute(task, options));
  }

  /**
   * Runs a task once on each thread, having started them all.
   *
   * {@linkcode BroadcastOptions} has the rules for order and for failures.
   *
   * @param task Waits for its turn on each thread, and gets its own copy of the arguments there.
   * @param options Only `signal`, `timeout`, `priority` and `onProgress`, as for `submit`.
   * @returns One result for each thread. If the task fails anywhere, the promise rejects once every
   *   thread has finished.
   * @throws {RejectedExecutionError} As a rejection, if the pool is shut down.
   * @throws {TypeError} As a rejection, if an option is wrong, or an argument cannot be copied.
   * @throws {RangeError} As a rejection, if an option is out of range.
   */
  broadcast<T>(task: Task<T>, options?: BroadcastOptions): Promise<T[]> {
    return this.#pool.broadcast(task, options);
  }

  /**
   * Replaces every thread between two of its tasks. See {@linkcode ThreadPoolExecutor.recycle}.
   *
   * @returns A promise that resolves when the old threads have ended.
   */
  recycle(): Promise<void> {
    return this.#pool.recycle();
  }

  /** Takes no more tasks. The accepted ones finish, and may go on forking. */
  override shutdown(): void {
    this.#pool.shutdown();
  }

  /**
   * Takes no more tasks, interrupts the running tasks and cancels their forks.
   *
   * @returns The futures of the submitted tasks that never started, cancelled. Forks are not
   *   listed.
   */
  override shutdownNow(): Future<unknown>[] {
    return this.#pool.shutdownNow();
  }

  /**
   * Waits for the pool to terminate, without shutting it down. The common pool never terminates, so
   * there this waits until the pool is idle and then gives `false`.
   *
   * @param timeout The longest time to wait. By default there is no limit.
   * @returns `true` at termination, or `false` at the timeout.
   * @throws {TypeError} If `timeout` is not a duration, or a `TimeUnit` follows it.
   * @throws {RangeError} If the duration is `NaN`, or is in months or years.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  override awaitTermination(timeout?: Duration): Promise<boolean> {
    refuseUnit("await termination", arguments[1]);
    return this.#pool.awaitTermination(timeout);
  }

  /**
   * Whether the pool has stopped taking tasks.
   *
   * @returns `true` from the shutdown on, even while accepted tasks still run.
   */
  override isShutdown(): boolean {
    return this.#pool.isShutdown();
  }

  /**
   * Whether the pool has finished for good.
   *
   * @returns `true` once the pool has been shut down, and every task, fork and thread has ended.
   */
  override isTerminated(): boolean {
    return this.#pool.isTerminated();
  }

  /**
   * Reads the counters, the threads and the timings. A task and its forks count as one task.
   *
   * @returns The figures as they are now, with `stealCount` in total and for each thread.
   */
  stats(): ForkJoinStats {
    const stats = this.#pool.stats();
    const stealing = this.#stealing;
    const { live, detached, leaving, stuckThreads } =
      this.#pool[ENGINE].threads;
    const all = [...live, ...detached, ...leaving, ...stuckThreads];
    let { activeCount } = stats;
    const threads = stats.threads.map((entry, i) => {
      const { thread } = all[i]!;
      const isThief = entry.state === "IDLE" && stealing.hasStolenWork(thread);
      if (isThief) activeCount = Math.min(activeCount + 1, stats.poolSize);
      const state = isThief ? "RUNNING" : entry.state;
      return { ...entry, state, stealCount: stealing.stealsOf(thread) };
    });
    return { ...stats, activeCount, stealCount: this.stealCount, threads };
  }

  /**
   * Notes when each task waits and runs, and where. Each stolen fork is noted too, on the thread
   * that stole it.
   *
   * @param options `maxEvents` is how many tasks the recording holds, 100,000 by default.
   * @returns A recording, which goes on until it is disposed of.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If `maxEvents` is out of range.
   */
  override record(options?: RecordOptions): Recording {
    const onStop = () => this.#stealing.countRecording(-1);
    const recording = Recordings.start(this.#pool[ENGINE], options, onStop);
    this.#stealing.countRecording(1);
    return recording;
  }

  /**
   * Describes the pool for a log.
   *
   * @returns One line with the state, the parallelism, and the counts of threads, queued tasks and
   *   steals.
   */
  override toString(): string {
    const stats = this.stats();
    return `ForkJoinPool[${stats.runState}, parallelism = ${this.parallelism}, ` +
      `pool size = ${stats.poolSize}, active threads = ${stats.activeCount}, ` +
      `queued tasks = ${stats.queueSize}, steals = ${stats.stealCount}]`;
  }

  /** @ignore */
  [INSPECT](): string {
    return this.toString();
  }

  /** @ignore */
  override [PACING](): Pacing {
    return this.#pool[PACING]();
  }

  #offer<T>(submit: () => T): T {
    const idle = this.#stealing.preferIdle();
    const result = submit();
    // The thread that the engine has woken may be busy with a stolen fork, and so cannot take the
    // task. Wake the threads that are really idle too.
    if (idle) { for (const { wakeSignal } of idle) wakeSignal.wake(); }
    // Start all the threads at once. A thread that is in a long loop could not send its forks to a
    // thread that started later.
    if (this.#stealing.size > 0 && this.poolSize < this.parallelism) {
      this.#pool.prestartAllCoreThreads();
    }
    return result;
  }
}

/** Shared by the whole program, so no one part of it may shut it down. */
class CommonPool extends ForkJoinPool {
  override shutdown(): void {}

  override shutdownNow(): Future<unknown>[] {
    return [];
  }

  /**
   * The common pool never terminates. As in Java, this waits until the pool is idle, and gives
   * `false`.
   */
  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    refuseUnit("await termination", arguments[1]);
    const ms = toMillis("await termination", "timeout", timeout);
    return this.#whenIdle(monotonicNow() + ms).then(() => false);
  }

  /** Polls, so that the pool's tasks pay nothing for a wait that is so rare. */
  async #whenIdle(deadline: number): Promise<void> {
    const isBusy = () => {
      const { activeCount, queueSize } = this.stats();
      return activeCount + queueSize > 0;
    };
    do {
      const pause = Math.min(IDLE_POLL_MS, deadline - monotonicNow());
      if (pause <= 0) return;
      // Sleep before the first check. The pool looks idle between two stages of a chain, because a
      // stage is submitted some microtasks after the stage before it ends.
      await sleep(realClock, pause, runningTask()?.signal);
    } while (isBusy());
  }
}

/**
 * Makes a {@linkcode ForkJoinPool}, whose tasks can split themselves with `context.fork`.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newWorkStealingPool();
 * const squares = await pool.submit(({ fork }) =>
 *   Promise.all([1, 2, 3].map((n) => fork((n) => n * n, n)))
 * );
 * assert.deepEqual(squares, [1, 4, 9]);
 * ```
 *
 * @param parallelism How many threads the pool has. Defaults to one for each core.
 * @param options The thread factory, `onError`, the clock and telemetry.
 * @returns A pool that has no threads yet. Its first task starts them all.
 * @throws {RangeError} If `parallelism` is not an integer from 1 to 256.
 * @throws {TypeError} If an option is unknown or has the wrong type, or the thread factory has carriers.
 */
export function newWorkStealingPool(
  parallelism?: number,
  options?: ExecutorOptions,
): ForkJoinPool {
  checkExecutorOptions("create pool", options);
  return new ForkJoinPool({ ...options, parallelism });
}
