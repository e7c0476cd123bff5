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

/**
 * Something that runs tasks.
 *
 * A serial, limited or delayed executor can stand in front of any other executor. A task keeps its
 * options, and follows the clock and the `onError` of the executor behind. If that executor refuses
 * a task at once, the call throws. If it refuses a task that has waited, the task's future fails
 * with the refusal. The tasks of a `map` wait for room instead.
 */
export interface Executor {
  /**
   * Runs a task whose result no one needs, or a future that you made yourself.
   *
   * @param task A plain task, whose failure goes to `onError`, or a `FutureTask` that is to get the
   * outcome.
   * @param options As for `submit`. Each replaces the option of the same name that a future already
   * carries, except that a `signal` is added to the future's signals.
   * @throws {RejectedExecutionError} If the executor refuses the task, as when it is shut down or
   * full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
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

/**
 * How `map` runs.
 *
 * When the loop ends early, `map` cancels the tasks that it no longer needs. Such a task's failure
 * goes to `onError` only if the task could have noticed its interrupt.
 */
export interface MapOptions<I = unknown> {
  /** Whether results come in the order of their items. Defaults to `true`. */
  ordered?: boolean | undefined;
  /**
   * How many items may have been read whose results the loop has not taken yet. A number that you
   * give is a bound that always holds.
   *
   * The default is twice the pool's threads, or 16 for each CPU if the threads have no limit. A
   * pool adapts that default in two ways, so that no thread stands idle:
   *
   * - While tasks are short and small, it grows to about 16 ms of work for each thread, and to at
   *   most 512 items. If results turn large it shrinks at once, and the tasks that no longer fit
   *   stay in the queue, where other tasks may overtake them.
   * - Results that wait for an earlier, slow task do not count, until they hold 32 MB, or there are
   *   512 items in all (64 for each thread, if that is more). A result of unknown size, such as a
   *   stream or an object from a virtual thread, counts as the whole 32 MB, and so does an item
   *   with more than 256 kB of arguments.
   *
   * So by default a `map` holds at most about 32 MB, and two items for each thread beyond that. But
   * up to 512 tasks may have been submitted when results turn large. They all run if your code
   * blocks the event loop just then, if they use kept values, if the pool has one thread, whose
   * order must hold, or if its queue has a bound, which then limits them.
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

/**
 * How `stream` runs. A `timeout` covers the whole stream.
 *
 * - The task keeps its thread while it waits for the loop. A stream that nobody can read any more
 *   is cancelled when it is collected.
 * - Leaving the loop cancels the task and its source. `break` waits for the generator's `finally`,
 *   and throws if that fails.
 * - A failure comes after the values that were yielded before it, and so does a `timeout`. A
 *   `signal` drops the unread values.
 * - Values are copied, except what `transfer()` has named since the last `yield`. A virtual thread
 *   without carriers copies nothing, so after it yields an object it waits until you ask for the
 *   next value.
 */
export interface StreamOptions extends SubmitOptions {
  /** How many values the task may produce ahead of your loop. Defaults to 16. */
  highWaterMark?: number | undefined;
}

/**
 * How a task is run on every thread. There is no `transfer`, because a buffer can be transferred to
 * only one thread.
 *
 * The task waits its turn on each thread, and takes no place in the queue. A thread that retires
 * first is left out.
 *
 * A task that is submitted after a broadcast starts on a thread only once the broadcast has ended
 * there. The exceptions are tasks that the broadcast may be waiting for: those that its own
 * callbacks submit, and any task, even another broadcast, while it waits for a reservation.
 *
 * If the task fails on one thread, the promise rejects once the other threads have run it. A
 * different failure on another thread goes to `onError`.
 */
export type BroadcastOptions = Omit<
  SubmitOptions,
  "affinity" | "transfer" | "attempts" | "backoff" | "retryIf" | "retryAfter"
>;

/** An executor that returns futures, and can be shut down. */
export interface ExecutorService extends Executor, AsyncDisposable {
  /**
   * Runs a task, now or when the executor has a thread for it.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  /**
   * Runs all the tasks, and waits until each is done, whatever fails.
   *
   * If the call is aborted, the failures that had come by then go to `onError`, because the caller
   * cannot get them.
   *
   * @param tasks The tasks, which are all submitted at once, or as many as the timeout leaves time
   * for.
   * @param options At the `timeout`, the unfinished tasks are cancelled and the call still
   * resolves. A `signal` cancels them, and makes the call reject with its reason.
   * @returns A promise of the futures, which are all done, in the order of `tasks`.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses a task. The other
   * tasks are then cancelled.
   * @throws {TypeError} As a rejection, if a task or an option is invalid, or an argument cannot be
   * copied.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`, or a task's arguments are too
   * large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  invokeAll<T>(
    tasks: Iterable<Task<T>>,
    options?: WaitOptions,
  ): Promise<Future<T>[]>;
  /**
   * Runs all the tasks, and cancels the rest as soon as one succeeds.
   *
   * The failure of a task that was no longer needed goes to `onError` only if the task could have
   * noticed its interrupt. If the call is aborted or times out, the failures that had come by then
   * go to `onError`, because the caller cannot get them.
   *
   * @param tasks At least one task. They are all submitted at once, or as many as the timeout
   * leaves time for.
   * @param options A `timeout` and a `signal`, each of which cancels every task. After the signal,
   * the call rejects with its reason.
   * @returns A promise of the result of the first task to succeed.
   * @throws {ExecutionError} As a rejection, if every task fails. Its cause is the last failure.
   * @throws {TimeoutError} As a rejection, if no task has succeeded by the timeout.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses a task. The other
   * tasks are then cancelled.
   * @throws {TypeError} As a rejection, if a task or an option is invalid, or an argument cannot be
   * copied.
   * @throws {RangeError} As a rejection, if `tasks` is empty, the timeout is `NaN`, or a task's
   * arguments are too large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  invokeAny<T>(tasks: Iterable<Task<T>>, options?: WaitOptions): Promise<T>;
  /**
   * Runs a task for each item, and yields the results. The first failure ends the loop and cancels
   * the tasks under way, and so does leaving the loop.
   *
   * @param items The source, which may be async or endless, because it is read only a little ahead
   * of the loop.
   * @param toTask Makes the task for one item. It runs on the caller's thread.
   * @param options The order of results, how far to read ahead, and options for each task.
   * @returns The results, in the order of their items unless `ordered` is false. No task starts
   * before the first `next()`.
   * @throws {TypeError} If `items` is not iterable, or an option is wrong.
   * @throws {RangeError} If `concurrency`, `timeout`, `attempts` or `backoff` is out of range.
   * @throws {RejectedExecutionError} As a rejection of `next()`, if the executor refuses an item's
   * task, as it does after a shutdown.
   */
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options?: MapOptions<I>,
  ): AsyncIterableIterator<T>;
  /** Takes no more tasks, and lets the accepted ones finish. */
  shutdown(): void;
  /**
   * Takes no more tasks, cancels the queued tasks, and interrupts the running ones. It does not
   * wait for them to stop.
   *
   * On a pool, a running task's future is not cancelled. The future ends as the task does, or with
   * a `ThreadDeathError` if the task's thread is killed.
   *
   * A subprocess, and a worker on a page without shared memory, is sent short tasks a few
   * milliseconds ahead of their turns. The pool recalls those tasks as soon as the task before them
   * proves long. Until then they count as started, so this method does not return them, and they
   * run with their signals aborted.
   *
   * @returns The cancelled futures of the tasks that never started. Each `future.task` can be
   * submitted elsewhere.
   */
  shutdownNow(): Future<unknown>[];
  /**
   * Shuts down gracefully, and waits for termination. `await using` calls this.
   *
   * @returns A promise that resolves when the executor has terminated, however long its tasks take.
   */
  close(): Promise<void>;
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
  awaitTermination(timeout?: Duration): Promise<boolean>;
  /**
   * Tells whether the executor has stopped taking tasks.
   *
   * @returns `true` after `shutdown`, `shutdownNow` or `close`, even while tasks still run.
   */
  isShutdown(): boolean;
  /**
   * Tells whether the executor has ended.
   *
   * @returns `true` once it is shut down, and every task and thread has ended.
   */
  isTerminated(): boolean;
}

/** An executor service whose threads are on this machine. */
export interface LocalExecutorService extends ExecutorService {
  /**
   * Gives a module's functions as functions that run on this executor.
   *
   * @param tasks What `taskModule` returned.
   * @param options The options of every call.
   * @returns An object whose functions submit a call and return its future.
   * @throws {TypeError} If `tasks` is not a task module, or an option is unknown.
   */
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  /**
   * Runs a generator, sync or async, and yields its values as they are made.
   *
   * {@linkcode StreamOptions} has the rules for failures, for leaving the loop and for copying.
   *
   * @param task A generator function, or any task that returns an iterable. It is submitted at
   * once.
   * @param options As for `submit`, with a `highWaterMark` that defaults to 16 values. A `timeout`
   * covers the whole stream.
   * @returns The values. A failure is thrown after the values that came before it. Leaving the loop
   * cancels the task.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, an argument cannot be copied, or
   * `attempts` is above 1.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  stream<T>(
    task: Task<Iterable<T> | AsyncIterable<T>>,
    options?: StreamOptions,
  ): AsyncIterableIterator<T>;
  /**
   * Notes when each task waits and runs, and where, until the recording is disposed of.
   *
   * @param options `maxEvents` is how many tasks the recording holds before it drops the oldest.
   * Defaults to 100,000.
   * @returns The recording, which can be read while it runs and after it is disposed of.
   * @throws {TypeError} If an option is invalid, or the executor has no threads to record.
   * @throws {RangeError} If `maxEvents` is not a positive integer.
   */
  record(options?: RecordOptions): Recording;
}

/** The options that every executor takes. */
export interface ExecutorOptions extends ObserveOptions {
  /** Where tasks run. Defaults to Web Workers. */
  threadFactory?: ThreadFactory | undefined;
  /**
   * Told of each failure that would otherwise reach no one, after which the executor carries on.
   * Defaults to `console.error`. It is told of:
   *
   * - the failure of a task given to `execute`;
   * - a failed future that was never read, once it is collected or the program ends;
   * - an error that a task leaves behind on a worker or subprocess, in a timer or an unhandled
   *   rejection, unless a handler of the task's module takes it. The second argument is that task's
   *   future, if the task is still running;
   * - what a task throws after a cancel or a timeout, except an `InterruptedError`, an `AbortError`
   *   or a `CancellationError`, which only says that the task was interrupted;
   * - the failure of an attempt whose next attempt was cancelled;
   * - the failure of a callback whose task has been interrupted, or whose thread has ended;
   * - an error from a hook, from `onProgress` or from a thread factory;
   * - a thread that is stuck, an idle subprocess that has died, and a kept value that is lost.
   *
   * Forks, broadcasts, scopes, periodic tasks, `invokeAll`, `invokeAny` and `map` say in their own
   * comments what else they report.
   */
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

/**
 * The options of `close`.
 *
 * At the `timeout`, `close` does what `shutdownNow()` does, and also interrupts each `teardown` and
 * each disposal of a kept value that is running. A thread disposes its values in one go. A teardown
 * or a round of disposals that starts later gets a second before it is interrupted, so that a
 * thread whose task had to be stopped can still clean up. If the clean-up ignores the interrupt,
 * its thread is killed wherever a task's thread would be: see
 * {@linkcode ThreadFactoryOptions.killAfter}.
 *
 * `close` also waits for the streams that tasks have returned, for as long as they are being read.
 * Once the last task has ended, it gives up on the streams if none of them passes a chunk for this
 * long:
 *
 * | The busiest stream | Without a `timeout` | With a `timeout` |
 * | --- | --- | --- |
 * | Has no reader | 1 second | 1 second |
 * | Has a reader that is not asking | 4 seconds | until the timeout |
 * | Has a read that its source does not answer | 10 seconds | until the timeout |
 *
 * Then, or at the timeout, or at `shutdownNow()`, each reader gets a `ThreadDeathError`, and each
 * source is cancelled and has a second to clean up.
 */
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
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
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
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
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
   * @throws {RangeError} If `concurrency`, `timeout`, `attempts` or `backoff` is out of range.
   * @throws {RejectedExecutionError} As a rejection of `next()`, if the executor refuses an item's
   * task, as it does after a shutdown.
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
   * @throws {RangeError} If `concurrency`, `timeout`, `attempts` or `backoff` is out of range.
   * @throws {RejectedExecutionError} As a rejection of `next()`, if the executor refuses an item's
   * task, as it does after a shutdown.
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
   * A call can be overtaken only between two of its `attempts`, or while another executor, such as
   * a limited executor, holds it back and a later call bypasses that executor.
   *
   * Do not await a call of an object inside a callback that this object is awaiting, or inside a
   * loop over its stream, because each would wait for the other. The same deadlock catches whatever
   * else has to wait for the busy object: a call of another object on its thread, a `broadcast`, a
   * call that is behind a task which uses both objects, and every task behind a broadcast that uses
   * the busy object.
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
   * @throws {TypeError} If `tasks` is not a task module, or an option is unknown.
   */
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  /**
   * Runs a task, and leaves its result on the thread that made it. A later task that
   * has the `Ref` among its arguments runs on that thread, and gets the object itself.
   * Such tasks run one at a time, in order. If the thread dies, they fail with a
   * `ThreadDeathError`.
   *
   * A task with several kept values runs on the thread of the first, and gets copies of those on
   * other threads. The pool spreads values over its threads, so if a task has to change two of
   * them, make both with the same `affinity`. If that thread has left the pool before the second
   * value is made, a task with both fails, because its changes would be lost. To be safe from that,
   * pass the first value to the task that makes the second.
   *
   * @param task The task that makes the value. A module's class is constructed.
   * @param options As for `submit`.
   * @returns The `Ref`, at once. Dispose it to free the value.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, an argument cannot be copied, or the
   * executor has no threads that could keep the value. For an executor of your own, that shows only
   * later, when the `Ref` is used.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  keep<T>(task: Task<T>, options?: SubmitOptions): Ref<T>;
  /**
   * Shuts down gracefully, and waits for termination. `await using` calls this.
   *
   * {@linkcode CloseOptions} says how long this waits for open streams and for the threads'
   * clean-up.
   *
   * @param options With a `timeout`, tasks that have not ended by then are stopped as by
   * `shutdownNow()`, and so is a teardown or a disposal.
   * @returns A promise that resolves when the executor has terminated.
   * @throws {TypeError} As a rejection, if an option is unknown, or the timeout is not a duration.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`.
   */
  close(options?: CloseOptions): Promise<void>;
}

/** A {@linkcode PoolExecutorService} that can also reach each of its carriers. */
export interface BroadcastingExecutorService extends PoolExecutorService {
  /**
   * Runs a task once on each carrier, starting those that are missing. Without
   * carriers it runs once for each virtual thread that exists now.
   *
   * {@linkcode BroadcastOptions} has the rules for order and for failures.
   *
   * @param task The task, whose arguments are copied for each carrier.
   * @param options As for `submit`, without `affinity`, `transfer` and retries.
   * @returns A promise of one result for each carrier. If the task fails anywhere, the promise
   * rejects with that error.
   * @throws {RejectedExecutionError} As a rejection, if the executor is shut down.
   * @throws {TypeError} As a rejection, if the task or an option is invalid, or an argument cannot
   * be copied.
   * @throws {RangeError} As a rejection, if an option is out of range, or the arguments are too
   * large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  broadcast<T>(
    task: Task<T>,
    options?: BroadcastOptions,
  ): Promise<T[]>;
}
