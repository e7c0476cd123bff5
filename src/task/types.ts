import type { Transferable } from "../platform/types.ts";
import type { Duration } from "../time/duration.ts";
import type { WaitOptions } from "../time/wait.ts";

/**
 * A function with its arguments, ready to submit. `task()` and `taskModule()`
 * make them. One can be submitted any number of times.
 */
export interface Callable<T> {
  /** Tells a `Callable` from other objects. */
  readonly [Symbol.toStringTag]: "Callable";
  /** Carries the result type for the compiler. It never has a value. */
  readonly "~result"?: T;
}

/** What an executor runs: a {@linkcode Callable}, or a function of the context. */
export type Task<T> =
  | Callable<T>
  | ((context: TaskContext) => T | PromiseLike<T>);

/**
 * The parameters of a function that takes `Args` and then its context. The
 * conditional keeps the compiler from inferring `Args` from the function.
 */
export type WithContext<Args extends unknown[]> = [Args] extends [unknown]
  ? [...Args, TaskContext]
  : never;

/** What a running task can see and do. Its members work when destructured. */
export interface TaskContext {
  /**
   * Aborts when the task is interrupted. `aborted` turns true inside a
   * synchronous loop too.
   *
   * An interrupt ends only one wait, such as a `get()`, so that the task can wait again while it
   * cleans up. The interrupt counts as delivered once a wait or `throwIfInterrupted()` has thrown,
   * or the task has read `signal.reason`. Reading `signal.aborted` does not count. A second
   * interrupt, such as `shutdownNow()` after a cancel, ends the waits of the clean-up.
   */
  readonly signal: AbortSignal;
  /** The name of the thread, such as `pool-1-thread-2`. */
  readonly threadName: string;
  /** The W3C header of the task's span, if it has one. See the option `telemetry`. */
  readonly traceparent?: string | undefined;
  /**
   * Ends the task at this point if it has been interrupted. It needs no `await`, so it works in a
   * synchronous loop.
   *
   * @throws {InterruptedError} If the task is interrupted. The error is `signal.reason`.
   */
  throwIfInterrupted(): void;
  /**
   * Pauses the task, which holds its thread meanwhile. On a virtual thread without carriers, the
   * pause follows the executor's clock. On a worker or in a subprocess it takes real time.
   *
   * @param duration Milliseconds, or an object such as `{ seconds: 5 }`.
   * @returns A promise that resolves when the time has passed.
   * @throws {InterruptedError} As a rejection, if the task is interrupted before or during the
   * pause.
   * @throws {TypeError} If `duration` is not a duration, or a unit is passed after it.
   * @throws {RangeError} If `duration` is `NaN`.
   */
  sleep(duration: Duration): Promise<void>;
  /**
   * Sends a value to the submitter's `onProgress`. Reports arrive in order, and before the
   * result. If the task reports faster than the submitter's thread reads, this call blocks, so
   * that progress is neither dropped nor piled up. It does nothing once the task has ended.
   *
   * @param progress Any value that can be copied. A virtual thread without carriers passes it as
   * it is.
   * @throws {TypeError} If the submitter has an `onProgress`, and `progress` cannot be copied.
   * @throws {RangeError} If `progress` nests too deep or is too large to be copied.
   */
  report(progress: unknown): void;
  /**
   * Marks buffers to be transferred, instead of copied, with the result or with the next value
   * that the task yields. An item that cannot be transferred fails the task only then. A virtual
   * thread without carriers copies no result, so there this has no effect.
   *
   * @param buffers Buffers or ports within that value, which the task cannot use once they have
   * been transferred. A buffer of a value from `share` is copied all the same.
   */
  transfer(...buffers: Transferable[]): void;
  /**
   * Starts a subtask that idle threads can steal.
   *
   * The subtask's `report` reaches the `onProgress` of the submitted task. {@linkcode ForkJoinPool}
   * has the rules for stealing, failures and interrupts.
   *
   * Forking a module's function costs more than forking an inline function, because `currentTask()`
   * needs an async context. Inline forks pay that cost too, once their thread has imported the
   * package or been sent a shared object such as a lock.
   *
   * @param task A function of the subtask's own context, or a call made by `task()` or a task
   * module.
   * @returns The subtask's future. The parent does not end until the subtask has ended.
   * @throws {Error} If the pool is not a work-stealing pool, or the task has ended.
   * @throws {TypeError} If `task` is not a task or has no source text, or an argument cannot be
   * copied.
   */
  fork<T>(task: Task<T>): Future<Awaited<T>>;
  /**
   * Starts a subtask with arguments. This form is for inline functions, which cannot import
   * `task()`.
   *
   * The subtask's `report` reaches the `onProgress` of the submitted task. {@linkcode ForkJoinPool}
   * has the rules for stealing, failures and interrupts.
   *
   * @param fn Called as `fn(...args, context)`. It is serialized, so it cannot use outer
   * variables.
   * @param args Copied, whether or not another thread steals the subtask.
   * @returns The subtask's future. The parent does not end until the subtask has ended.
   * @throws {Error} If the pool is not a work-stealing pool, or the task has ended.
   * @throws {TypeError} If `fn` is not a function with source text, or an argument cannot be
   * copied.
   */
  fork<Args extends unknown[], T>(
    fn: (...args: WithContext<Args>) => T,
    ...args: Args
  ): Future<Awaited<T>>;
}

/**
 * Where a future stands.
 *
 * | State | Meaning |
 * | --- | --- |
 * | NEW | The task is queued, running or between attempts. |
 * | COMPLETING | The task has ended and its outcome is on the way. It is too late to cancel. |
 * | NORMAL | The task has succeeded. |
 * | EXCEPTIONAL | The task has failed or timed out. |
 * | CANCELLED | The future was cancelled by `cancel(false)`. |
 * | INTERRUPTED | The future was cancelled by `cancel()` or by a signal. |
 */
export type FutureState =
  | "NEW"
  | "COMPLETING"
  | "NORMAL"
  | "EXCEPTIONAL"
  | "CANCELLED"
  | "INTERRUPTED";

/**
 * The outcome of a task. Awaiting it is like calling an async function: it
 * gives the result, or throws what the task threw.
 *
 * A stream that crosses threads with a task is cancelled when no one can read it any more:
 *
 * - A stream in an argument or in a callback's answer is cancelled once the task has failed, was
 *   cancelled or never ran, and its code has stopped. It is also cancelled when the task's thread
 *   collects it, or ends.
 * - A stream in a result is cancelled if the future was cancelled or has timed out, if `execute`
 *   wanted no result, or when the submitter's thread collects it.
 * - The streams of a value that you never get are cancelled, as when you leave a `map`. So are
 *   those of an attempt's error once a later attempt has ended, unless `retryIf` has begun to read
 *   them.
 */
export interface Future<T> extends PromiseLike<T> {
  /** Where the future stands. A running task is still `"NEW"`. */
  readonly state: FutureState;
  /** The task, which can be submitted again. */
  readonly task: Task<T>;
  /** Lets a future stand where the compiler asks for a `Promise`. */
  readonly [Symbol.toStringTag]: string;
  /**
   * Waits for the result as Java does. Unlike `await future`, this wraps the task's error, and
   * the wait can be limited or interrupted.
   *
   * @param options A timeout and a signal, which end the wait and not the task. If the signal
   * aborts, the promise rejects with the signal's reason.
   * @returns A promise of the task's result.
   * @throws {ExecutionError} As a rejection, if the task failed. The task's error is the `cause`.
   * @throws {CancellationError} As a rejection, if the future was cancelled.
   * @throws {TimeoutError} As a rejection, if the wait's timeout passes first.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {TypeError} If an option is unknown or has the wrong type.
   * @throws {RangeError} If the timeout is `NaN`.
   */
  get(options?: WaitOptions): Promise<T>;
  /**
   * Gives up on the task, and rejects the future at once with a `CancellationError`. A task that
   * has not started never runs.
   *
   * @param mayInterruptIfRunning Whether to abort a running task's signal. With `false`, the task
   * runs on and its result is dropped. Defaults to `true`.
   * @returns `false` if the task had already ended or been cancelled, and then nothing changes.
   * @throws {TypeError} If `mayInterruptIfRunning` is not a boolean.
   */
  cancel(mayInterruptIfRunning?: boolean): boolean;
  /**
   * Tells whether the task has ended or has been cancelled.
   *
   * @returns `true` in every state but `"NEW"`. After a cancel or a timeout, the task's code may
   * still be running.
   */
  isDone(): boolean;
  /**
   * Tells whether the future was cancelled before its task ended.
   *
   * @returns `true` in the states `"CANCELLED"` and `"INTERRUPTED"`. A task that has timed out
   * counts as failed, and not as cancelled.
   */
  isCancelled(): boolean;
  /**
   * Reads the result without waiting.
   *
   * @returns What the task returned, or what its promise resolved to.
   * @throws {Error} If the task has not ended, was cancelled or has failed. If it has failed, the
   * task's error is the `cause`.
   */
  resultNow(): T;
  /**
   * Reads the error without waiting. The failure then counts as read, so it does not go to
   * `onError`.
   *
   * @returns What the task threw, with no `ExecutionError` around it.
   * @throws {Error} If the task has not ended, was cancelled or has succeeded.
   */
  exceptionNow(): unknown;
  /**
   * Adds handlers for the outcome, as on a promise. The handlers run on the caller's thread.
   *
   * @param onFulfilled Called with the task's result.
   * @param onRejected Called with the task's own error, or with a `CancellationError` if the
   * future was cancelled.
   * @returns A plain promise of what the handler returns, or of the outcome if there is no
   * handler for it. That promise cannot cancel the task.
   */
  then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B>;
  /**
   * Adds a handler for a failure or a cancel, as on a promise.
   *
   * @param onRejected Called with the task's own error, or with a `CancellationError` if the
   * future was cancelled.
   * @returns A plain promise of the task's result, or else of what `onRejected` returns.
   */
  catch<B = never>(
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<T | B>;
  /**
   * Adds a handler for any outcome, as on a promise.
   *
   * @param onFinally Called once the future has settled. After a cancel or a timeout, the task's
   * code may still be running then.
   * @returns A plain promise that settles as the future does, unless `onFinally` throws.
   */
  finally(onFinally?: (() => void) | null): Promise<T>;
}

/** The future of a task on one of this package's executors. */
export interface StoppableFuture<T> extends Future<T> {
  /**
   * Waits until the task's code has ended, or until it is certain that the task will never start.
   * A future that is cancelled or times out settles earlier than this.
   *
   * A task that the pool has given up counts as running until its code or its thread ends. A
   * scope's `close()` waits for such a task too, and so do the next run of a periodic task, the
   * next call on a kept object, the next task of a `SerialExecutor`, and a limited executor's
   * `concurrency`. The pool does start the next task of the same affinity, and the task's own
   * next attempt, unless the task is periodic or uses a kept value.
   *
   * @returns A promise that never rejects, whatever the task's outcome is.
   */
  whenStopped(): Promise<void>;
}

/** How one task is to be run. */
export interface SubmitOptions {
  /**
   * Aborting this signal cancels the future as `cancel(true)` does, and its reason becomes the
   * `cause` of the `CancellationError`. A signal that is already aborted gives a cancelled
   * future. One signal can serve any number of tasks.
   */
  signal?: AbortSignal | undefined;
  /**
   * Interrupts the task and fails it with a `TimeoutError` this long after it starts. Time in the
   * queue does not count, but loading the task's module does. A task that returns after its
   * timeout has still failed, and a task that returns in time has succeeded, even if the
   * submitter's thread was too busy to notice. The timeout stays armed after a cancel, until the
   * task's code has stopped.
   */
  timeout?: Duration | undefined;
  /** Higher goes first in a `PriorityBlockingQueue`. Defaults to 0. */
  priority?: number | undefined;
  /**
   * Tasks with equal keys run one after another, in order, on one thread. `priority` does not
   * reorder them. If the thread ends, the key and its queued tasks go to another thread.
   *
   * A new key goes to the thread that has the fewest keys, or to a new thread while the pool may
   * grow and has fewer threads than CPUs. The pool remembers no keys, but a thread for each of
   * 4,096 hash values, so two keys may share a thread while another thread is idle.
   *
   * A task that waits for its key's thread holds up no other task, but it counts towards the
   * queue's bound. A work-stealing pool refuses this option. With `"caller-runs"`, a full pool
   * throws, because the task would have neither its thread nor its turn.
   */
  affinity?: string | number | undefined;
  /**
   * Buffers and ports among the arguments to transfer, instead of copying them. A stream is
   * transferred without being listed. If the task never starts, what is listed goes back to
   * `future.task`, and a listed stream is then cancelled when that task is collected.
   *
   * If `submit` throws, it has transferred nothing. A `future.task` that has got a port or a stream
   * back can be submitted again only once.
   */
  transfer?: Transferable[] | undefined;
  /**
   * How many times the task may run in all, if it fails. A timeout and the death of its thread
   * count as failures, and a cancel does not. The future fails with the last error. Defaults to 1.
   * A task that never started, because no thread could, fails at once without further attempts.
   *
   * More than one is refused with `transfer`, with a body or a stream among the arguments and by `stream`,
   * because the first attempt would use those up.
   *
   * `close()` waits for the remaining attempts, because the task has been accepted. For the same
   * reason an attempt needs no room in a queue. A cancel or `shutdownNow()` ends the attempts.
   * During a pause, either one cancels the future, and `onError` is told of the last failure.
   *
   * Each attempt joins the back of the queue, so it comes after later tasks with the same affinity
   * or kept value. Only a task that makes a kept value, or that uses a reservation, keeps its turn
   * with its values.
   *
   * An attempt also goes through every executor in front of the pool again. Between two attempts, a
   * task keeps its turn in a serial executor, usually gives up its place in a limited executor, and
   * is not delayed again by a delayed executor.
   */
  attempts?: number | undefined;
  /** The pause before the second attempt. It doubles each time, and holds no thread. Defaults to 0. */
  backoff?: Duration | undefined;
  /**
   * Decides whether to try again after `error`, and may be async. `attempt` counts from 1. Defaults
   * to always.
   *
   * An async `retryIf` must not wait for a task that is queued behind its own, because neither
   * could then go on. The failed task still holds its turn in a `SerialExecutor`, and its place in
   * a limited executor in front of an executor of your own. A task that makes a kept value, or is
   * the call of a reservation, also holds up the other uses of its values. If `retryIf` throws,
   * `onError` is told, and the future fails with the task's own error.
   */
  retryIf?:
    | ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>)
    | undefined;
  /**
   * Gives the pause before the next attempt, such as that of a `Retry-After` header. `undefined`
   * leaves the pause to `backoff`. If this function throws, or the pause is not a finite duration
   * of zero or more, `onError` is told, and the future fails with the task's own error.
   */
  retryAfter?:
    | ((error: unknown, attempt: number) => Duration | undefined)
    | undefined;
  /**
   * Receives what the task passes to `report()`, on the submitter's thread. It is typed as a
   * method so that you may declare its parameter's type, as in `(share: number) => …`.
   *
   * It may be called from inside a `submit` or a future's `then`, even that of another task, so it
   * must not rely on anything that your code does after that call.
   */
  onProgress?: { listen(progress: unknown): void }["listen"] | undefined;
}

/**
 * Stands for a value that stays on threads, from `share` or `keep`. It may be anywhere in a
 * task's arguments, and the task gets the value in its place.
 *
 * Disposing the `Ref` lets the tasks that were already submitted finish, and then frees the
 * value. A kept value's own `Symbol.asyncDispose` or `Symbol.dispose` is called on its thread.
 * The same happens when the `Ref` is collected or its pool closes, and to a value that an attempt
 * makes after its timeout. An object that two `Ref`s keep is disposed with the last of them.
 *
 * A kept value is never disposed under a task that the pool has given up and that is still
 * running. On a carrier, the value then ends with the thread, undisposed.
 *
 * A thread that keeps a value is not retired by `keepAliveTime`, `maxTasks` or shrinking the
 * pool. After `recycle()`, above `recycleAboveMb`, and in a thread-per-task executor, the thread
 * leaves the pool and another takes its place. It then runs only broadcasts and the tasks that
 * use its values, beyond the pool's size, and ends with its last value.
 */
export interface Ref<T> extends Disposable {
  /** Tells a `Ref` from other objects. */
  readonly [Symbol.toStringTag]: "Ref";
  /**
   * Copies the value to the caller's thread, after the uses that were submitted before this call.
   * It does not wait for a use that an executor of your own has yet to pass on to the pool.
   *
   * @param options A timeout and a signal, which end only the wait. If the signal aborts, the
   * promise rejects with the signal's reason.
   * @returns A promise of the copy. If the value could not be made, it rejects with the error of
   * the task that was to make it.
   * @throws {TypeError} As a rejection, if the value cannot be copied, the `Ref` is disposed, its
   * pool has closed, or an option is wrong.
   * @throws {ThreadDeathError} As a rejection, if the thread that kept the value has died.
   * @throws {TimeoutError} As a rejection, if the timeout passes first.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`.
   */
  get(options?: WaitOptions): Promise<T>;
  /**
   * Waits until the value has been made. A value from `share` is ready at once.
   *
   * @param options A timeout and a signal, which end only the wait. If the signal aborts, the
   * promise rejects with the signal's reason.
   * @returns A promise that rejects with the error of the task that was to make the value, if
   * that task failed.
   * @throws {TypeError} As a rejection, if the `Ref` is disposed, its pool has closed, or an
   * option is wrong.
   * @throws {ThreadDeathError} As a rejection, if the thread that kept the value has died.
   * @throws {TimeoutError} As a rejection, if the timeout passes first.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`.
   */
  whenReady(options?: WaitOptions): Promise<void>;
}

/**
 * Types whose parts are not looked at for refs.
 *
 * @internal
 */
export type Opaque =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | ((...args: never) => unknown)
  | ArrayBufferLike
  | ArrayBufferView
  | Date
  | RegExp
  | Error
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | { readonly [Symbol.toStringTag]: string };

/**
 * A `T`, with a `Ref` allowed in the place of it or of any of its parts.
 *
 * @internal
 */
export type OrRef<T> =
  | T
  | Ref<T>
  | (T extends Opaque ? never : { [K in keyof T]: OrRef<T[K]> });

/**
 * What a task gets for `T`: the same, with each `Ref` replaced by its value.
 *
 * @internal
 */
export type Resolved<T> = T extends Ref<infer Value> ? Value
  : HasRef<T> extends false ? T
  : { [K in keyof T]: Resolved<T[K]> };

/**
 * Whether a `Ref` is within the first four levels of `T`.
 *
 * @internal
 */
export type HasRef<T, Depth extends unknown[] = []> = 0 extends 1 & T ? false
  : Depth["length"] extends 5 ? false
  : true extends (
    T extends Ref<unknown> ? true
      : T extends Opaque ? false
      : T extends readonly unknown[] ? HasRef<T[number], [...Depth, 0]>
      : HasRef<T[keyof T], [...Depth, 0]>
  ) ? true
  : false;
