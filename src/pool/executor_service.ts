import type { Transferable } from "../platform/types.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { ObserveOptions } from "../observe/executor_observer.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import type { BoundModule, TaskModule } from "../task/task_module.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import type { ThreadFactory } from "../thread/thread_factory.ts";
import type { Clock } from "../time/clock.ts";
import type { Duration } from "../time/duration.ts";
import type { WaitOptions } from "../time/wait.ts";

/** Something that runs tasks. */
export interface Executor {
  /**
   * Runs a task whose result no one needs, or a future that you made yourself.
   * A plain task's failure goes to `onError`.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void;
}

/** How `map` runs. */
export interface MapOptions<I = unknown> {
  /** Whether results come in the order of their items. Defaults to `true`. */
  ordered?: boolean | undefined;
  /**
   * How many items may be taken and not yet handed on. Defaults to twice the
   * threads, and on workers to more while tasks are short and small.
   */
  concurrency?: number | undefined;
  /** Ends the loop with the signal's reason, and cancels the tasks under way. */
  signal?: AbortSignal | undefined;
  /** Limits how long each task runs. */
  timeout?: Duration | undefined;
  /** What to move with an item's task, instead of copying it. */
  transfer?: ((item: I) => Transferable[]) | undefined;
}

/** How `stream` runs. A `timeout` covers the whole stream. */
export interface StreamOptions extends SubmitOptions {
  /** How many values the task may produce ahead of your loop. Defaults to 16. */
  highWaterMark?: number | undefined;
}

/** An executor that returns futures, and can be shut down. */
export interface ExecutorService extends Executor, AsyncDisposable {
  /** Runs a task, and returns its future. */
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  /**
   * Runs every task, and resolves to their futures once all are done. At the
   * timeout the unfinished ones are cancelled, and it still resolves.
   */
  invokeAll<T>(
    tasks: Iterable<Task<T>>,
    options?: WaitOptions,
  ): Promise<Future<T>[]>;
  /**
   * Resolves to the result of the first task to succeed, and cancels the rest.
   * Rejects with an `ExecutionError` if none does.
   */
  invokeAny<T>(tasks: Iterable<Task<T>>, options?: WaitOptions): Promise<T>;
  /**
   * Runs a task for each item, and yields the results. Items are taken only as
   * fast as results are, so the source may be endless.
   */
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options?: MapOptions<I>,
  ): AsyncIterableIterator<T>;
  /** Takes no more tasks, and lets the accepted ones finish. */
  shutdown(): void;
  /**
   * Takes no more tasks, and interrupts the running ones. Returns the futures
   * of those that never started, cancelled.
   */
  shutdownNow(): Future<unknown>[];
  /** Shuts down, and waits for termination. `await using` calls this. */
  close(): Promise<void>;
  /** Resolves to `true` at termination, or to `false` at the timeout. */
  awaitTermination(timeout?: Duration): Promise<boolean>;
  /** Whether the executor has been shut down. */
  isShutdown(): boolean;
  /** Whether it has been shut down, and every task and thread has ended. */
  isTerminated(): boolean;
}

/** An executor service whose threads are on this machine. */
export interface LocalExecutorService extends ExecutorService {
  /** Turns a task module into functions that submit their task, with these options, and return its future. */
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  /**
   * Runs a generator, sync or async, and gives its values. A failure comes after
   * the values before it. Leaving the loop interrupts the task.
   */
  stream<T>(
    task: Task<Iterable<T> | AsyncIterable<T>>,
    options?: StreamOptions,
  ): AsyncIterableIterator<T>;
  /** Notes when each task waits and runs, and where, until the recording is disposed of. */
  record(options?: RecordOptions): Recording;
}

/** The options that every executor takes. */
export interface ExecutorOptions extends ObserveOptions {
  /** Where tasks run. Defaults to Web Workers. */
  threadFactory?: ThreadFactory | undefined;
  /** Told of each failure that would otherwise reach no one. Defaults to `console.error`. */
  onError?: ((error: unknown, future?: Future<unknown>) => void) | undefined;
  /** The source of time for delays, timeouts and keep-alive. */
  clock?: Clock | undefined;
}

/** A {@linkcode LocalExecutorService} that can also reach each of its carriers. */
export interface BroadcastingExecutorService extends LocalExecutorService {
  /**
   * Runs a task once on each carrier, starting those that are missing. Without
   * carriers it runs once for each virtual thread that exists now.
   *
   * @param task The task to run.
   * @param options As for `submit`, without `affinity` and `transfer`.
   * @returns The results, one for each carrier.
   * @throws {RejectedExecutionError} If the executor is shut down.
   */
  broadcast<T>(
    task: Task<T>,
    options?: Omit<SubmitOptions, "affinity" | "transfer">,
  ): Promise<T[]>;
}
