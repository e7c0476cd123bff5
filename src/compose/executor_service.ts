import { wrongType } from "../base/check.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { ObserveOptions } from "../observe/executor_observer.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import type { Transferable } from "../platform/types.ts";
import type {
  BoundModule,
  BoundObject,
  TaskModule,
} from "../task/task_module.ts";
import type {
  Future,
  Ref,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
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

/** Throws unless `executor` is an {@linkcode Executor}. */
export function checkExecutor(action: string, executor: unknown): void {
  if (typeof (executor as Partial<Executor>)?.execute === "function") return;
  throw wrongType(action, "executor must have an execute() method", executor);
}

/** How `map` runs. */
export interface MapOptions<I = unknown> {
  /** Whether results come in the order of their items. Defaults to `true`. */
  ordered?: boolean | undefined;
  /**
   * How many items may be taken and not yet handed on. Defaults to twice the
   * threads. A pool takes more than that while tasks are short and small, and
   * while their results wait for a slow one, up to about 32 MB.
   */
  concurrency?: number | undefined;
  /** Ends the loop with the signal's reason, and cancels the tasks under way. */
  signal?: AbortSignal | undefined;
  /** Limits how long each task runs. */
  timeout?: Duration | undefined;
  /** How many times each task may run. See {@linkcode SubmitOptions.attempts}. */
  attempts?: number | undefined;
  /** The pause before a task's second attempt, which doubles each time. */
  backoff?: Duration | undefined;
  /** Decides whether to try a task again after `error`. */
  retryIf?:
    | ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>)
    | undefined;
  /** Gives the pause before a task's next attempt. See {@linkcode SubmitOptions.retryAfter}. */
  retryAfter?:
    | ((error: unknown, attempt: number) => Duration | undefined)
    | undefined;
  /** What to transfer with an item's task, instead of copying it. */
  transfer?: ((item: I) => Transferable[]) | undefined;
}

/** How `stream` runs. A `timeout` covers the whole stream. */
export interface StreamOptions extends SubmitOptions {
  /** How many values the task may produce ahead of your loop. Defaults to 16. */
  highWaterMark?: number | undefined;
}

/** How a task is run on every thread. A buffer can be transferred to only one. */
export type BroadcastOptions = Omit<
  SubmitOptions,
  "affinity" | "transfer" | "attempts" | "backoff" | "retryIf" | "retryAfter"
>;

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

/** How the task of one item ended, for `map` with `settled: true`. */
export type SettledItem<I, T> =
  & { readonly item: I; readonly index: number }
  & (
    | { readonly status: "fulfilled"; readonly value: T }
    | { readonly status: "rejected"; readonly reason: unknown }
  );

/** The options of `close`. */
export interface CloseOptions {
  /** How long tasks may take to finish, before they are stopped as by `shutdownNow()`. Defaults to no limit. */
  timeout?: Duration | undefined;
}

/** What every local executor of this package can do. */
export interface PoolExecutorService extends LocalExecutorService {
  /**
   * Runs a task. Its arguments are copied now, so later changes do not reach it.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   */
  submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  /**
   * Runs a task for each item, and yields how each one ended, so that a failure
   * does not end the loop.
   *
   * @param items The source, which may be async or endless. It is read with backpressure.
   * @param toTask Makes the task for one item.
   * @param options The options of `map`, with `settled: true`.
   * @returns Each item with its position, and its task's value or error.
   * @throws {TypeError} If `items` is not iterable, or an option is wrong.
   */
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options: MapOptions<I> & { settled: true },
  ): AsyncIterableIterator<SettledItem<I, T>>;
  /**
   * Runs a task for each item, and yields the results. It reads only a little ahead
   * of the loop, so a slow loop gives the source backpressure. The first failure
   * ends the loop and cancels the tasks under way, and so does leaving it.
   *
   * @param items The source, which may be async or endless.
   * @param toTask Makes the task for one item. A task module's function will do.
   * @param options The order of results, how far to read ahead, and options for each task.
   * @returns The results, in the order of their items unless `ordered` is false.
   * @throws {TypeError} If `items` is not iterable, or an option is wrong.
   */
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options?: MapOptions<I>,
  ): AsyncIterableIterator<T>;
  /**
   * Gives a kept object's methods as functions that run on its thread, one call at a
   * time and in order.
   *
   * @param ref What `keep` returned.
   * @param options The options of every call.
   * @returns An object whose methods submit a call and return its future.
   * @throws {TypeError} If an option is unknown.
   */
  bind<R extends Ref<unknown>>(
    ref: R,
    options?: SubmitOptions,
  ): BoundObject<R extends Ref<infer T> ? T : never>;
  /**
   * Gives a module's functions as functions that run on this executor.
   *
   * @param tasks What `taskModule` returned.
   * @param options The options of every call.
   * @returns An object whose functions submit a call and return its future.
   * @throws {TypeError} If `tasks` is no task module, or an option is unknown.
   */
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  /**
   * Runs a task, and leaves its result on the thread that made it. A later task that
   * has the `Ref` among its arguments runs on that thread, and gets the object itself.
   * Such tasks run one at a time, in order. If the thread dies, they fail with a
   * `ThreadDeathError`.
   *
   * @param task The task that makes the value. A module's class is constructed.
   * @param options As for `submit`.
   * @returns The `Ref`, at once. Dispose it to free the value.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the executor has no threads that could keep the value.
   */
  keep<T>(task: Task<T>, options?: SubmitOptions): Ref<T>;
  /**
   * Shuts down gracefully, and waits for termination. `await using` calls this.
   *
   * @param options With a `timeout`, tasks that have not ended by then are stopped as by `shutdownNow()`, and so is a teardown or a disposal.
   * @returns A promise that resolves when every thread has ended.
   */
  close(options?: CloseOptions): Promise<void>;
}

/** A {@linkcode PoolExecutorService} that can also reach each of its carriers. */
export interface BroadcastingExecutorService extends PoolExecutorService {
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
    options?: BroadcastOptions,
  ): Promise<T[]>;
}
