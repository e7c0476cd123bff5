import { checkType } from "../base/check.ts";
import { describeError, preview } from "../base/describe.ts";
import { CancellationError, ExecutionError } from "../base/errors.ts";
import { INSPECT } from "../platform/mod.ts";
import {
  argsOf,
  Call,
  CallWithResult,
  checkTask,
  targetOf,
  taskName,
} from "../task/call.ts";
import type { Future, FutureState, Task } from "../task/types.ts";
import { holdEventLoop } from "../time/clock.ts";
import { waitInterruptibly, type WaitOptions } from "../time/wait.ts";
import {
  ABORT,
  COLLECT,
  COMPLETE,
  FAIL,
  IS_AWAITED,
  IS_PENDING,
  JOB,
  OF_CHECKED,
  READ_ERROR,
  TELL_AWAITED,
  Waiters,
  WHEN_DONE,
} from "./internal_future.ts";
import { Job } from "./job.ts";
import { NO_OWNER } from "./job_owner.ts";
import { runOnCaller } from "./run_on_caller.ts";
import { afterStop, noteRunningOn } from "./running_on.ts";
import { markRead, trackUnread } from "./unread_failures.ts";

const NO_TASK = new Call(() => {}, []);

/**
 * How many busy steps one `then` counts as. A `then` costs much more if it has to wait, so a
 * series of them makes the executor look for outcomes sooner than a series of submits does.
 */
const STEPS_PER_WAIT = 16;

/**
 * A task and its outcome. Executors make a `FutureTask` for each `submit`. You can also make one
 * yourself, and either `run()` it on your own thread or hand it to an executor's `execute()`.
 *
 * A subclass can override `done`, `set` and `setException`. Overriding `run` has no effect on a
 * pool, whose threads run the task and not the future.
 *
 * @example
 * ```ts
 * import { Executors, FutureTask } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const future = new FutureTask(() => 6 * 7);
 * pool.execute(future);
 * assert.equal(await future, 42);
 * assert.equal(future.state, "NORMAL");
 * ```
 */
export class FutureTask<T> implements Future<T> {
  // This is a thenable and not a `Promise` subclass. The subclass is about
  // 0.4 µs faster to await, but holds twice the memory while it is queued.

  /**
   * Leaves NEW once, for NORMAL, EXCEPTIONAL, CANCELLED or INTERRUPTED.
   * COMPLETING is never stored here: it is a fact about the task's thread.
   */
  #state: FutureState = "NEW";
  #task: Task<T>;
  /**
   * The result or the error. While the state is NEW it is the `Waiters`, if
   * there are any: a field of their own would cost each queued task 8 bytes.
   */
  #outcome: unknown = undefined;
  /**
   * Present from the first submit or run until the future is done.
   * @ignore
   */
  [JOB]: Job | undefined = undefined;

  /**
   * Makes a future with a fixed result, without running its task.
   *
   * @param task What to run. Its own result is dropped, but its failure fails the future.
   * @param result What the future gives once `task` has succeeded. It is never copied, so it can
   * be anything.
   * @throws {TypeError} If `task` is neither a function nor a call made by `task()` or a task
   * module.
   */
  constructor(task: Task<unknown>, result: T);
  /**
   * Makes a future, without running its task.
   *
   * @param task What `run()`, or an executor's `execute()`, is to run.
   * @throws {TypeError} If `task` is neither a function nor a call made by `task()` or a task
   * module.
   */
  constructor(task: Task<T>);
  constructor(task: Task<unknown>, result?: T) {
    checkTask("create future", task);
    this.#task = arguments.length > 1
      ? new CallWithResult(targetOf(task), argsOf(task), result as T)
      : task as Task<T>;
  }

  /**
   * As the constructor, for a task that its executor has checked.
   * @ignore
   */
  static [OF_CHECKED]<T>(task: Task<T>): FutureTask<T> {
    const future = new FutureTask(NO_TASK as Task<T>);
    future.#task = task;
    return future;
  }

  /** Where the future stands. A running task is still `"NEW"`. */
  get state(): FutureState {
    return this[JOB]?.isCompleting ? "COMPLETING" : this.#state;
  }

  /** The task, which can be submitted again. */
  get task(): Task<T> {
    return this.#task;
  }

  /** Lets a future stand where the compiler asks for a `Promise`. */
  get [Symbol.toStringTag](): string {
    return "Future";
  }

  /**
   * Tells whether the task has ended or has been cancelled.
   *
   * @returns `true` in every state but `"NEW"`. After a cancel or a timeout, the task's code may
   * still be running.
   */
  isDone(): boolean {
    return this.state !== "NEW";
  }

  /**
   * Tells whether the future was cancelled before its task ended.
   *
   * @returns `true` in the states `"CANCELLED"` and `"INTERRUPTED"`. A task that has timed out
   * counts as failed, and not as cancelled.
   */
  isCancelled(): boolean {
    return this.#state === "CANCELLED" || this.#state === "INTERRUPTED";
  }

  /**
   * Gives up on the task, and rejects the future at once with a `CancellationError`. A task that
   * has not started never runs.
   *
   * @param mayInterruptIfRunning Whether to abort a running task's signal. With `false`, the task
   * runs on and its result is dropped. Defaults to `true`.
   * @returns `false` if the task had already ended or been cancelled, and then nothing changes.
   * @throws {TypeError} If `mayInterruptIfRunning` is not a boolean.
   */
  cancel(mayInterruptIfRunning: boolean = true): boolean {
    const interrupt = mayInterruptIfRunning;
    checkType("cancel task", "mayInterruptIfRunning", interrupt, "boolean");
    if (this.#state !== "NEW") return false;
    const job = this[JOB];
    const waiters = this.#outcome as Waiters<T> | undefined;
    // Set first, because stopping the job can run abort listeners.
    this.#state = interrupt ? "INTERRUPTED" : "CANCELLED";
    this.#outcome = waiters?.cancelReason;
    if (job && !job.cancel(interrupt)) {
      this.#state = "NEW";
      this.#outcome = waiters;
      return false;
    }
    FutureTask.#finish(this, waiters);
    job?.owner.cancelled();
    return true;
  }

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
  get(options?: WaitOptions): Promise<T> {
    const { clock } = this[JOB]?.owner ?? NO_OWNER;
    return waitInterruptibly(
      "get the result",
      clock,
      options,
      (resolve, reject) => {
        return this[WHEN_DONE](() => {
          if (this.#state === "NORMAL") return resolve(this.#outcome as T);
          const cause = FutureTask.#readError(this);
          if (this.isCancelled()) return reject(cause);
          const message = `The task failed with ${describeError(cause)}`;
          reject(new ExecutionError(message, { cause }));
        }, true);
      },
      () => this[COLLECT](),
    );
  }

  /**
   * Reads the result without waiting.
   *
   * @returns What the task returned, or what its promise resolved to.
   * @throws {Error} If the task has not ended, was cancelled or has failed. If it has failed, the
   * task's error is the `cause`.
   */
  resultNow(): T {
    FutureTask.#expect(this, "result", "NORMAL");
    return this.#outcome as T;
  }

  /**
   * Reads the error without waiting. The failure then counts as read, so it does not go to
   * `onError`.
   *
   * @returns What the task threw, with no `ExecutionError` around it.
   * @throws {Error} If the task has not ended, was cancelled or has succeeded.
   */
  exceptionNow(): unknown {
    FutureTask.#expect(this, "exception", "EXCEPTIONAL");
    return FutureTask.#readError(this);
  }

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
  ): Promise<A | B> {
    return FutureTask.#promise(this).then(onFulfilled, onRejected);
  }

  /**
   * Adds a handler for a failure or a cancel, as on a promise.
   *
   * @param onRejected Called with the task's own error, or with a `CancellationError` if the
   * future was cancelled.
   * @returns A plain promise of the task's result, or else of what `onRejected` returns.
   */
  catch<B = never>(
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<T | B> {
    return this.then(undefined, onRejected);
  }

  /**
   * Adds a handler for any outcome, as on a promise.
   *
   * @param onFinally Called once the future has settled. After a cancel or a timeout, the task's
   * code may still be running then.
   * @returns A plain promise that settles as the future does, unless `onFinally` throws.
   */
  finally(onFinally?: (() => void) | null): Promise<T> {
    return this.then().finally(onFinally);
  }

  /**
   * Runs the task on the caller's thread, unless the future is done or the task is already
   * running.
   *
   * @returns A promise that resolves when the task has ended, or at once if this call did not run
   * it. It never rejects, because the outcome goes to the future.
   */
  async run(): Promise<void> {
    await FutureTask.#runHere(this, true);
  }

  /**
   * Runs the task on the caller's thread and drops its result, so that the future stays `"NEW"`
   * and can run again. A failure does settle the future.
   *
   * @returns A promise of `true` if the task succeeded, and of `false` if it failed, was
   * cancelled or did not run.
   */
  runAndReset(): Promise<boolean> {
    return FutureTask.#runHere(this, false);
  }

  /**
   * Describes the future for a log.
   *
   * @returns The class and the state, with the outcome or else the task's name, such as
   * `FutureTask[NORMAL: 42]`.
   */
  toString(): string {
    const detail = this.#state === "NORMAL"
      ? `: ${preview(this.#outcome)}`
      : this.#state === "EXCEPTIONAL"
      ? `: ${describeError(this.#outcome)}`
      : `, task = ${taskName(this.#task)}`;
    return `${this.constructor.name}[${this.state}${detail}]`;
  }

  /** @ignore */
  [INSPECT](): string {
    return this.toString();
  }

  /**
   * Gives the future its result, unless the future is done. It is called on the future's own
   * thread when the task returns. If an override throws before the future is done, the future
   * fails with that error.
   *
   * @param value What the task returned, or what an override gives in its place.
   */
  protected set(value: T): void {
    FutureTask.#settle(this, "NORMAL", value);
  }

  /**
   * Fails the future, unless the future is done. It is called on the future's own thread when the
   * task fails.
   *
   * @param error What `await` is to throw, and `get()` is to give as the `cause` of its
   * `ExecutionError`.
   */
  protected setException(error: unknown): void {
    FutureTask.#settle(this, "EXCEPTIONAL", error);
  }

  /** Called once, when the future reaches a final state. Does nothing by default. */
  protected done(): void {}

  /** @ignore */
  [COMPLETE](value: unknown): void {
    try {
      this.set(value as T);
    } catch (error) {
      FutureTask.#hookThrew(this, error);
    }
  }

  /** @ignore */
  [FAIL](error: unknown): void {
    try {
      this.setException(error);
    } catch (hookError) {
      FutureTask.#settle(this, "EXCEPTIONAL", error);
      FutureTask.#hookThrew(this, hookError);
    }
  }

  /** @ignore */
  [ABORT](reason: unknown): void {
    if (this.#state !== "NEW") return;
    const waiters = FutureTask.#waiters(this);
    waiters.cancelReason = { cause: reason };
    this.cancel(true);
    waiters.cancelReason = undefined;
  }

  /** @ignore */
  [IS_PENDING](): boolean {
    return this.#state === "NEW";
  }

  /** @ignore */
  [IS_AWAITED](): boolean {
    const waiters = this.#outcome as Waiters<T> | undefined;
    return this.#state === "NEW" && !!waiters?.awaitingCount;
  }

  /** @ignore */
  [READ_ERROR](): unknown {
    return FutureTask.#readError(this);
  }

  /**
   * Waits until the task's code has ended, or until it is certain that the task will never start.
   * A future that is cancelled or times out settles earlier than this. A task that the pool has
   * given up counts as running until its code or its thread ends. {@linkcode
   * StoppableFuture.whenStopped} lists what else waits for such a task.
   *
   * @returns A promise that never rejects, whatever the task's outcome is.
   */
  whenStopped(): Promise<void> {
    return new Promise((resolve) => {
      this[WHEN_DONE](() => {
        // The task may be on a daemon thread.
        const release = holdEventLoop();
        afterStop(this, () => {
          release();
          resolve();
        });
      }, true);
    });
  }

  /**
   * Calls `listener`, which must not throw, as soon as the future is done: at
   * once if it is. That alone does not count as reading a failure. Pass
   * `awaiting` if a caller is waiting on it. Returns the function that
   * unsubscribes.
   * @ignore
   */
  [WHEN_DONE](listener: () => void, awaiting = false): () => void {
    if (this.#state !== "NEW") {
      listener();
      return () => {};
    }
    const waiters = FutureTask.#waiters(this);
    waiters.listen(listener);
    if (awaiting && waiters.awaitingCount++ === 0) {
      waiters.tellAwaited(this[JOB]);
    }
    return () => {
      if (
        waiters.unlisten(listener) && awaiting && --waiters.awaitingCount === 0
      ) {
        waiters.tellAwaited(undefined);
      }
    };
  }

  /**
   * If the future is already awaited, tells that to the executor that has just taken it.
   * @ignore
   */
  [TELL_AWAITED](): void {
    if (this.#state !== "NEW") return;
    (this.#outcome as Waiters<T> | undefined)?.tellAwaited(this[JOB]);
  }

  /**
   * Settles the future now, if its task has ended and the outcome is on its way.
   * @ignore
   */
  [COLLECT](): void {
    if (this.state === "COMPLETING") this[JOB]!.collect();
  }

  // The helpers are static because private instance methods would add a hidden
  // field to every future.

  /** Only for a future whose state is NEW. */
  static #waiters<T>(future: FutureTask<T>): Waiters<T> {
    future.#outcome ??= new Waiters();
    return future.#outcome as Waiters<T>;
  }

  static #promise<T>(future: FutureTask<T>): Promise<T> {
    future[JOB]?.owner.noteBusySteps(STEPS_PER_WAIT);
    if (future.#state === "NORMAL") {
      return Promise.resolve(future.#outcome as T);
    }
    if (future.#state !== "NEW") {
      return Promise.reject(FutureTask.#readError(future));
    }
    const waiters = FutureTask.#waiters(future);
    if (waiters.promise) return waiters.promise;
    const promise = waiters.makePromise();
    if (waiters.awaitingCount++ === 0) waiters.tellAwaited(future[JOB]);
    return promise;
  }

  /** The error of a failed or cancelled future, which now counts as read. */
  static #readError<T>(future: FutureTask<T>): unknown {
    const outcome = future.#outcome;
    if (future.#state === "EXCEPTIONAL") {
      markRead(future);
      return outcome;
    }
    if (outcome instanceof CancellationError) return outcome;
    return future.#outcome = new CancellationError(
      `Task ${taskName(future.#task)} was cancelled`,
      outcome as ErrorOptions | undefined,
    );
  }

  static #expect<T>(future: FutureTask<T>, what: string, state: string): void {
    future[COLLECT]();
    if (future.#state === state) return;
    const remedy = future.#state === "NEW" ? ". Await it first" : "";
    throw new Error(
      `Cannot get the ${what} now: the future must be ${state}, but it is ${future}${remedy}`,
      future.#state === "EXCEPTIONAL"
        ? { cause: FutureTask.#readError(future) }
        : undefined,
    );
  }

  static #settle<T>(
    future: FutureTask<T>,
    state: "NORMAL" | "EXCEPTIONAL",
    outcome: unknown,
  ): void {
    if (future.#state !== "NEW") return;
    const waiters = future.#outcome as Waiters<T> | undefined;
    future.#state = state;
    future.#outcome = outcome;
    const job = future[JOB];
    // A subclass may settle a future whose task is still queued or running.
    if (job?.holder) job.cancel(false);
    if (state === "EXCEPTIONAL" && !waiters?.promise) {
      trackUnread(future, outcome, job?.owner ?? NO_OWNER);
    }
    FutureTask.#finish(future, waiters);
  }

  /** The caller has just given the future its final state. */
  static #finish<T>(
    future: FutureTask<T>,
    waiters: Waiters<T> | undefined,
  ): void {
    const job = future[JOB];
    future[JOB] = undefined;
    if (job?.transferred && !job.holder && future.#state !== "NORMAL") {
      future.#task = job.transferred.returnTo(future.#task);
    }
    if (job?.mayBeRunning) noteRunningOn(future, job);
    job?.release();
    if (waiters?.promise) {
      if (future.#state === "NORMAL") waiters.resolve(future.#outcome as T);
      else waiters.reject(FutureTask.#readError(future));
    }
    if (future.done !== FutureTask.prototype.done) {
      (job?.owner ?? NO_OWNER).guard(() => future.done(), future);
    }
    waiters?.notify();
  }

  static #hookThrew<T>(future: FutureTask<T>, error: unknown): void {
    if (future.#state !== "NEW") NO_OWNER.report(error, future);
    else FutureTask.#settle(future, "EXCEPTIONAL", error);
  }

  static #runHere<T>(future: FutureTask<T>, keep: boolean): Promise<boolean> {
    if (future.#state === "NEW") future[JOB]?.resumeAfterRefusal();
    future[JOB]?.startSpan();
    if (future.#state !== "NEW") return Promise.resolve(false);
    future[JOB] ??= new Job(future, NO_OWNER);
    const job = future[JOB];
    if (job.isTaken && !job.withdraw()) return Promise.resolve(false);
    job.route?.divert();
    return new Promise((resolve) => {
      runOnCaller(job, keep, () => resolve(future.#state === "NEW"));
    });
  }
}
