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
   */
  readonly signal: AbortSignal;
  /** The name of the thread, such as `pool-1-thread-2`. */
  readonly threadName: string;
  /** The W3C header of the task's span, if it has one. See the option `telemetry`. */
  readonly traceparent?: string | undefined;
  /** Throws `signal.reason`, an `InterruptedError`, if the task is interrupted. */
  throwIfInterrupted(): void;
  /** Waits for `duration`, or rejects as soon as the task is interrupted. */
  sleep(duration: Duration): Promise<void>;
  /** Sends a value to the submitter's `onProgress`: in order, and before the result. */
  report(progress: unknown): void;
  /** Transfers these with the result, or with the next value of a stream, instead of copying them. */
  transfer(...buffers: Transferable[]): void;
  /** Starts a subtask that idle threads can steal. Work-stealing pools only. */
  fork<T>(task: Task<T>): Future<Awaited<T>>;
  /** Forks `fn(...args, context)`, for inline functions, which cannot import `task()`. */
  fork<Args extends unknown[], T>(
    fn: (...args: WithContext<Args>) => T,
    ...args: Args
  ): Future<Awaited<T>>;
}

/**
 * Where a future stands.
 *
 * | From | To | When |
 * | --- | --- | --- |
 * | NEW | COMPLETING, then NORMAL or EXCEPTIONAL | the task ended, and its outcome is on the way |
 * | NEW | CANCELLED | `cancel(false)` |
 * | NEW | INTERRUPTED | `cancel(true)` |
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
 */
export interface Future<T> extends PromiseLike<T> {
  /** Where the future stands. A running task is still `"NEW"`. */
  readonly state: FutureState;
  /** The task, which can be submitted again. */
  readonly task: Task<T>;
  /** Lets a future stand where the compiler asks for a `Promise`. */
  readonly [Symbol.toStringTag]: string;
  /**
   * Waits for the result as Java does: a failure arrives as the `cause` of an
   * `ExecutionError`. The timeout and the signal end the wait, not the task.
   *
   * @param options A timeout and a signal, which end the wait and not the task.
   * @returns The task's result.
   * @throws {ExecutionError} If the task failed. Its error is the `cause`.
   * @throws {CancellationError} If the future was cancelled.
   * @throws {TimeoutError} If the timeout passes first.
   */
  get(options?: WaitOptions): Promise<T>;
  /**
   * Gives up on the task. A waiting task never runs. A running one is
   * interrupted, unless `mayInterruptIfRunning` is `false`. Returns `false` if
   * the future was already done.
   *
   * @param mayInterruptIfRunning Whether to abort a running task's signal.
   * Defaults to `true`.
   * @returns `false` if the task had already ended.
   */
  cancel(mayInterruptIfRunning?: boolean): boolean;
  /** Whether the state is anything but `"NEW"`. */
  isDone(): boolean;
  /** Whether the state is `"CANCELLED"` or `"INTERRUPTED"`. */
  isCancelled(): boolean;
  /** The result. Throws unless the task has succeeded. */
  resultNow(): T;
  /** What the task threw. Throws unless the task has failed. */
  exceptionNow(): unknown;
  /** As on a promise. */
  then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B>;
  /** As on a promise. */
  catch<B = never>(
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<T | B>;
  /** As on a promise. */
  finally(onFinally?: (() => void) | null): Promise<T>;
}

/** The future of a task on one of this package's executors. */
export interface StoppableFuture<T> extends Future<T> {
  /**
   * Waits until the task's code has ended, or it is certain that it will never
   * start. A future that is cancelled or times out settles before that. A task
   * that the pool has given up counts as running until its code or its thread ends.
   *
   * @returns A promise that never rejects.
   */
  whenStopped(): Promise<void>;
}

/** How one task is to be run. */
export interface SubmitOptions {
  /** Aborting it is `cancel(true)`. Its reason becomes the `CancellationError`'s cause. */
  signal?: AbortSignal | undefined;
  /**
   * Interrupts the task and fails it with a `TimeoutError` this long after it
   * starts. Time in the queue does not count.
   */
  timeout?: Duration | undefined;
  /** Higher goes first in a `PriorityBlockingQueue`. Defaults to 0. */
  priority?: number | undefined;
  /** Tasks with equal keys run one after another, in order, on the same thread while it lives. */
  affinity?: string | number | undefined;
  /** Buffers and ports among the arguments to transfer, instead of copying them. A stream is transferred without being listed. */
  transfer?: Transferable[] | undefined;
  /**
   * How many times the task may run in all, if it fails. A timeout and the death of
   * its thread count as failures, and a cancel does not. The future fails with the
   * last error. Defaults to 1, and is refused with `transfer`.
   */
  attempts?: number | undefined;
  /** The pause before the second attempt. It doubles each time, and holds no thread. Defaults to 0. */
  backoff?: Duration | undefined;
  /** Decides whether to try again after `error`, and may be async. `attempt` counts from 1. Defaults to always. */
  retryIf?:
    | ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>)
    | undefined;
  /**
   * Gives the pause before the next attempt, such as that of a `Retry-After` header.
   * `undefined` leaves the pause to `backoff`. If it throws or gives a bad duration,
   * `onError` is told, and the future fails with the task's own error.
   */
  retryAfter?:
    | ((error: unknown, attempt: number) => Duration | undefined)
    | undefined;
  /** Receives what the task passes to `report()`. Its type is a method's, so that
   * you may declare the parameter's, as in `(share: number) => …`. */
  onProgress?: { listen(progress: unknown): void }["listen"] | undefined;
}

/**
 * Stands for a value that stays on threads, from `share` or `keep`. It may be
 * anywhere in a task's arguments, and the task gets the value in its place.
 *
 * Disposing it lets the tasks that were already submitted finish, and then frees
 * the value. A kept value's own `Symbol.asyncDispose` or `Symbol.dispose` is called
 * on its thread. The same happens when the `Ref` is collected or its pool closes.
 */
export interface Ref<T> extends Disposable {
  /** Tells a `Ref` from other objects. */
  readonly [Symbol.toStringTag]: "Ref";
  /**
   * Copies the value to the caller's thread, after the uses that were submitted before.
   *
   * @param options A timeout and a signal for the wait.
   * @returns The copy. It rejects if the value could not be made, is lost, or cannot be copied.
   */
  get(options?: WaitOptions): Promise<T>;
  /**
   * Waits until the value has been made.
   *
   * @param options A timeout and a signal for the wait.
   * @returns A promise that rejects with the error of the task that was to make it.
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
