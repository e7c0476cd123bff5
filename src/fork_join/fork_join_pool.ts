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
 * A snapshot of a {@linkcode ForkJoinPool}. The counts and times of tasks cover
 * those that were submitted, each with its forks. A thread that runs a stolen
 * fork is active.
 */
export interface ForkJoinStats extends PoolStats {
  /** How many forks were run by a thread other than the one that made them. */
  readonly stealCount: number;
  /** Every thread that has not exited, with the number of forks that it has stolen. */
  readonly threads: (ThreadStats & { readonly stealCount: number })[];
}

let commonPool: ForkJoinPool | undefined;

/**
 * A pool whose tasks can split themselves with `context.fork`. A thread runs
 * its newest fork whenever its tasks are all waiting, and idle threads steal
 * the oldest. So recursion never deadlocks, even on one thread.
 *
 * A task ends once its forks have. If it fails or is interrupted, they are
 * cancelled.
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

  /** Makes a pool. It starts its threads when it gets its first task. */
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
   * The pool that the parallel arrays use, with a thread for each core. It is
   * made on first use, keeps the program alive only while one of its futures is
   * awaited, and ignores every way of shutting it down.
   *
   * @example
   * ```ts
   * import { ForkJoinPool } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * assert.equal(await ForkJoinPool.commonPool().submit(() => 6 * 7), 42);
   * ```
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

  /** How many threads it has now. */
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
    return this.#offer(() => this.#pool.submit(task, options));
  }

  /**
   * Runs a task whose result no one needs, or a future that you made yourself.
   * A plain task's failure goes to `onError`.
   */
  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#offer(() => this.#pool.execute(task, options));
  }

  /** Runs a task once on each thread, having started them all, and gives the results. */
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
   * Takes no more tasks, interrupts the running ones and cancels their forks.
   * Returns the futures of the submitted tasks that never started, cancelled.
   */
  override shutdownNow(): Future<unknown>[] {
    return this.#pool.shutdownNow();
  }

  /** Resolves to `true` at termination, or to `false` at the timeout. */
  override awaitTermination(timeout?: Duration): Promise<boolean> {
    refuseUnit("await termination", arguments[1]);
    return this.#pool.awaitTermination(timeout);
  }

  /** Whether the pool has been shut down. */
  override isShutdown(): boolean {
    return this.#pool.isShutdown();
  }

  /** Whether it has been shut down, and every task, fork and thread has ended. */
  override isTerminated(): boolean {
    return this.#pool.isTerminated();
  }

  /** A snapshot of the counters, the threads and the timings. */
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

  /** As on a `ThreadPoolExecutor`. Each stolen fork is noted too, on its thief. */
  override record(options?: RecordOptions): Recording {
    const onStop = () => this.#stealing.countRecording(-1);
    const recording = Recordings.start(this.#pool[ENGINE], options, onStop);
    this.#stealing.countRecording(1);
    return recording;
  }

  /** The state and the main counters, on one line. */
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
    // The engine may have woken a thief, which is too busy to hear.
    if (idle) { for (const { wakeSignal } of idle) wakeSignal.wake(); }
    // All at once, since a thread can be sent nothing by one that is in a long loop.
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

  /** It never terminates. As in Java, this waits until it is idle, and gives `false`. */
  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    refuseUnit("await termination", arguments[1]);
    const ms = toMillis("await termination", "timeout", timeout);
    return this.#whenIdle(monotonicNow() + ms).then(() => false);
  }

  /** It polls, so that the pool's tasks pay nothing for a wait that is so rare. */
  async #whenIdle(deadline: number): Promise<void> {
    const isBusy = () => {
      const { activeCount, queueSize } = this.stats();
      return activeCount + queueSize > 0;
    };
    do {
      const pause = Math.min(IDLE_POLL_MS, deadline - monotonicNow());
      if (pause <= 0) return;
      // A stage is submitted only some microtasks after the one before it ends.
      await sleep(realClock, pause, runningTask()?.signal);
    } while (isBusy());
  }
}

/**
 * A {@linkcode ForkJoinPool} of `parallelism` threads, by default one for each
 * core. Its tasks can call `context.fork`.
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
 */
export function newWorkStealingPool(
  parallelism?: number,
  options?: ExecutorOptions,
): ForkJoinPool {
  checkExecutorOptions("create pool", options);
  return new ForkJoinPool({ ...options, parallelism });
}
