import { checkOptions, checkType, wrongValue } from "../base/check.ts";
import { TimeoutError } from "../base/errors.ts";
import { delayedExecutor } from "../compose/delayed_executor.ts";
import {
  checkExecutor,
  type Executor,
  type ExecutorOptions,
} from "../compose/executor_service.ts";
import { ForkJoinPool } from "../fork_join/fork_join_pool.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB, WHEN_DONE } from "../future/internal_future.ts";
import { JobOwner, NO_OWNER } from "../future/job_owner.ts";
import { checkExecutorOptions } from "../pool/executor_options.ts";
import { callable } from "../pool/factories.ts";
import { type AnyFunction, checkTask } from "../task/call.ts";
import type { SubmitOptions, Task, TaskContext } from "../task/types.ts";
import { startTimer } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import {
  checkInput,
  checkResult,
  type ResultsOf,
  STAGE,
  stage as noTask,
  stageOf,
  stagesOf,
} from "./inputs.ts";
import { failure, type Outcome, outcomeOf, success } from "./outcome.ts";
import { Stage } from "./stage.ts";
import {
  type Action,
  ADD,
  asTask,
  bind,
  checkComposed,
  here,
  ofOutcome,
  TRIGGERS,
} from "./stage_table.ts";
import { StageTask } from "./stage_task.ts";
import { gather, inherit, observe, runOn } from "./steps.ts";

/** How `supplyAsync` gets its task through the public constructor. */
class WithTask {
  readonly task: Task<unknown>;

  constructor(task: Task<unknown>) {
    this.task = task;
  }
}

/**
 * A future that you can complete yourself, and on which you can build stages.
 * A plain stage runs on this thread and may be a closure. An `…Async` one is a
 * task, on `ForkJoinPool.commonPool()` unless you name an executor.
 *
 * Cancelling a stage also cancels the earlier ones that nothing else is waiting
 * for, and so interrupts the one that is running.
 *
 * @example
 * ```ts
 * import { CompletableFuture, Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const answer = CompletableFuture.supplyAsync(() => 6, pool)
 *   .thenApplyAsync((n) => n * 7, pool)
 *   .thenApply((n) => `The answer is ${n}`)
 *   .orTimeout({ minutes: 1 });
 * assert.equal(await answer, "The answer is 42");
 * ```
 */
export class CompletableFuture<T> extends FutureTask<T> {
  /** @ignore */
  readonly [STAGE]: Stage;

  /**
   * Makes a future that waits for `complete()`. Cancelling a later stage does not cancel it.
   *
   * @param options The `onError` that is told of unread failures, and the `clock` for timeouts.
   *   Later stages inherit both, until the chain uses an executor.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   */
  constructor(options?: Pick<ExecutorOptions, "onError" | "clock">) {
    super(options instanceof WithTask ? options.task as Task<T> : noTask);
    let lastOwner = NO_OWNER;
    if (options !== undefined && !(options instanceof WithTask)) {
      checkOptions("create future", options, ["onError", "clock"]);
      checkExecutorOptions("create future", options);
      lastOwner = new JobOwner(options.clock, options.onError);
    }
    this[STAGE] = new Stage(this, lastOwner);
  }

  /**
   * Starts a chain by submitting a task now.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @param options As for `submit`: a signal, a timeout, retries and more.
   * @returns A future with the task's outcome. Cancelling it cancels the task.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an argument or an option has the wrong type, or the task cannot be sent
   *   to a thread.
   * @throws {RangeError} If an option is out of range.
   */
  static supplyAsync<T>(
    task: Task<T>,
    executor: Executor = ForkJoinPool.commonPool(),
    options?: SubmitOptions,
  ): CompletableFuture<T> {
    checkTask("submit task", task);
    checkExecutor("submit task", executor);
    const future = new CompletableFuture<T>(new WithTask(task) as never);
    runOn(future[STAGE], executor, new StageTask(task), options);
    return future;
  }

  /**
   * As {@linkcode CompletableFuture.supplyAsync}, dropping what the task returns.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @param options As for `submit`: a signal, a timeout, retries and more.
   * @returns A future that has no result, and fails if the task does.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an argument or an option has the wrong type, or the task cannot be sent
   *   to a thread.
   * @throws {RangeError} If an option is out of range.
   */
  static runAsync(
    task: Task<unknown>,
    executor?: Executor,
    options?: SubmitOptions,
  ): CompletableFuture<void> {
    checkTask("submit task", task);
    return CompletableFuture.supplyAsync(callable(task), executor, options);
  }

  /**
   * Starts a chain from a value that is already known.
   *
   * @param value The result, which is not copied. Defaults to `undefined`.
   * @returns A future that is done, so a plain stage on it runs at once.
   * @throws {TypeError} If `value` is a future or a promise.
   */
  static completedFuture<T = void>(value?: T): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.complete(value as T);
    return future;
  }

  /**
   * Starts a chain from a failure.
   *
   * @param error What awaiting the future throws. It need not be an `Error`.
   * @returns A future that is done, so a plain stage on it runs at once.
   */
  static failedFuture<T = never>(error: unknown): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.completeExceptionally(error);
    return future;
  }

  /**
   * Waits for every input to end. Unlike `Promise.all`, it goes on waiting after a failure.
   *
   * @param futures Any futures or promises. With none, the result is an empty array.
   * @returns A future of the results, in the order of the inputs. If any inputs fail, it fails with
   *   the error of the leftmost, and the other errors are not reported.
   * @throws {TypeError} If an input is not a future or a promise.
   */
  static allOf<Inputs extends readonly PromiseLike<unknown>[]>(
    ...futures: Inputs
  ): CompletableFuture<ResultsOf<Inputs>>;
  /**
   * Waits for every input in a list to end, even after one has failed.
   *
   * @param futures Any futures or promises. The list is read at the call, and may be empty.
   * @returns A future of the results, in the order of the inputs. If any inputs fail, it fails with
   *   the error of the leftmost, and the other errors are not reported.
   * @throws {TypeError} If an input is not a future or a promise.
   */
  static allOf<T>(futures: Iterable<PromiseLike<T>>): CompletableFuture<T[]>;
  static allOf(...futures: unknown[]): CompletableFuture<unknown> {
    const sources = stagesOf("wait for all futures", futures);
    return after(sources[0], (stage) => {
      stage.afterAll(sources, () => stage.settle(gather(stage, sources)));
    });
  }

  /**
   * Waits for the first input to end. The others run on, and their failures are not reported.
   *
   * @param futures At least one future or promise.
   * @returns A future with the outcome of the first input to end, even if that is a failure.
   * @throws {TypeError} If an input is not a future or a promise.
   * @throws {RangeError} If there are no inputs, because the future could never end.
   */
  static anyOf<Inputs extends readonly PromiseLike<unknown>[]>(
    ...futures: Inputs
  ): CompletableFuture<Awaited<Inputs[number]>>;
  /**
   * Waits for the first input in a list to end. The others run on, and their failures are not
   * reported.
   *
   * @param futures At least one future or promise. The list is read at the call.
   * @returns A future with the outcome of the first input to end, even if that is a failure.
   * @throws {TypeError} If an input is not a future or a promise.
   * @throws {RangeError} If there are no inputs, because the future could never end.
   */
  static anyOf<T>(futures: Iterable<PromiseLike<T>>): CompletableFuture<T>;
  static anyOf(...futures: unknown[]): CompletableFuture<unknown> {
    const action = "wait for any future";
    const sources = stagesOf(action, futures);
    if (sources.length === 0) {
      throw wrongValue(action, "there must be at least one", sources);
    }
    return after(sources[0], (stage) => {
      stage.afterAny(sources, (first) => stage.settle(inherit(stage, first)));
    });
  }

  /**
   * Makes an executor that holds each task for a while, and then passes it to another executor.
   * Tasks keep their order, and their arguments are copied before the delay.
   *
   * A delay keeps the program alive. If `executor` is the common pool or a `ThreadPoolExecutor` of
   * daemon threads, the delay does so only while the task's future is awaited.
   *
   * @param delay How long each task is held. A number is milliseconds.
   * @param executor Where the tasks run. Defaults to `ForkJoinPool.commonPool()`.
   * @param options `onError`, and the `clock` that measures the delay. The clock defaults to that
   *   of a `ThreadPoolExecutor` or a `ForkJoinPool`. For an executor of your own, pass the clock
   *   here.
   * @returns The delaying executor. If `executor` refuses a task when its time comes, the task
   *   fails with that error.
   * @throws {TypeError} If an argument or an option has the wrong type, or an option is unknown.
   * @throws {RangeError} If the duration is `NaN`, or is in months or years.
   */
  static delayedExecutor(
    delay: Duration,
    executor: Executor = ForkJoinPool.commonPool(),
    options?: Pick<ExecutorOptions, "onError" | "clock">,
  ): Executor {
    const action = "create delayed executor";
    refuseUnit(action, executor);
    const ms = toMillis(action, "delay", delay);
    checkExecutor(action, executor);
    checkOptions(action, options, ["onError", "clock"]);
    checkExecutorOptions(action, options);
    return delayedExecutor(ms, executor, options);
  }

  /**
   * Gives the future its result, and runs the plain stages that were waiting for it before
   * returning.
   *
   * @param value The result, which is not copied.
   * @returns `false`, having changed nothing, if the future was already done.
   * @throws {TypeError} If `value` is a future or a promise. Await it first, or use `thenCompose`.
   */
  complete(value: T): boolean {
    checkResult("complete future", value);
    return this[STAGE].settle(success(value));
  }

  /**
   * Fails the future, and runs the plain stages that were waiting for it before returning.
   *
   * @param error What awaiting the future throws. Even a `CancellationError` fails the future
   *   rather than cancelling it.
   * @returns `false`, having changed nothing, if the future was already done.
   */
  completeExceptionally(error: unknown): boolean {
    return this[STAGE].settle(failure(error));
  }

  /**
   * Runs a task whose outcome completes this future, unless something else completes it first. If
   * the future is already done, the task is not submitted.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @param options As for `submit`: a signal, a timeout, retries and more.
   * @returns This same future, not a new stage.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an argument or an option has the wrong type, or the task cannot be sent
   *   to a thread.
   * @throws {RangeError} If an option is out of range.
   */
  completeAsync(
    task: Task<T>,
    executor: Executor = ForkJoinPool.commonPool(),
    options?: SubmitOptions,
  ): this {
    checkTask("submit task", task);
    checkExecutor("submit task", executor);
    const stage = this[STAGE];
    if (stage.isPending) runOn(stage, executor, new StageTask(task), options);
    return this;
  }

  /**
   * Reads the result without waiting.
   *
   * @param valueIfAbsent What to return while the future is not done. It does not complete the
   *   future.
   * @returns The result if the future has succeeded, or else `valueIfAbsent`.
   * @throws {CancellationError} If the future was cancelled.
   * @throws {unknown} If the future has failed: the error that `await` would throw.
   */
  getNow<U = T>(valueIfAbsent: U): T | U {
    if (this[STAGE].isPending) return valueIfAbsent;
    const { failed, value } = outcomeOf(this);
    if (failed) throw value;
    return value as T;
  }

  /**
   * Cancels the future unless it is done, along with the earlier stages that nothing else is
   * waiting for.
   *
   * @param mayInterruptIfRunning Defaults to `true`. With `false`, a running task is left to
   *   finish, and its outcome is not read.
   * @returns Whether the future is now cancelled, by this call or by an earlier one.
   * @throws {TypeError} If `mayInterruptIfRunning` is not a boolean.
   */
  override cancel(mayInterruptIfRunning: boolean = true): boolean {
    return super.cancel(mayInterruptIfRunning) || this.isCancelled();
  }

  /**
   * Checks for a failure without reading it, so a failure that no one reads is still reported.
   *
   * @returns `true` if the future has failed or was cancelled, and `false` if it has succeeded or
   *   is not done.
   */
  isCompletedExceptionally(): boolean {
    return this.state === "EXCEPTIONAL" || this.isCancelled();
  }

  /**
   * Protects this future from the code that it is shared with.
   *
   * @returns A stage with the same outcome. Completing or cancelling that stage leaves this future
   *   alone.
   */
  copy(): CompletableFuture<T> {
    const source = this[STAGE];
    return after(source, (stage) => {
      stage.cancelsSources = false;
      stage.afterAll([source], () => stage.settle(inherit(stage, source)));
    });
  }

  /**
   * Transforms this future's result.
   *
   * @param fn Runs on this thread, with the result. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage with what `fn` returns or throws. If this future fails, the stage fails with
   *   the same error.
   * @throws {TypeError} If `fn` is not a function.
   */
  thenApply<U>(fn: (value: T) => U): CompletableFuture<Awaited<U>> {
    return add(this, "result", here("apply", fn));
  }

  /**
   * As {@linkcode CompletableFuture.thenApply}, but runs `fn` as a task on an executor.
   *
   * @param fn Gets the result, and then the task's context. On a worker or a subprocess, `fn` is
   *   serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with what `fn` returns or throws. If this future fails, the stage fails with
   *   the same error.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenApplyAsync<U>(
    fn: (value: T, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "result", asTask("apply", fn, executor, arguments[2]));
  }

  /**
   * Passes this future's result to a function that is called for its effect.
   *
   * @param fn Runs on this thread, with the result. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If this future fails, the stage
   *   fails with the same error.
   * @throws {TypeError} If `fn` is not a function.
   */
  thenAccept(fn: (value: T) => unknown): CompletableFuture<void> {
    return add(this, "result", here("accept", fn));
  }

  /**
   * As {@linkcode CompletableFuture.thenAccept}, but runs `fn` as a task on an executor.
   *
   * @param fn Gets the result, and then the task's context. On a worker or a subprocess, `fn` is
   *   serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if `fn` throws. If this future fails, the stage
   *   fails with the same error.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenAcceptAsync(
    fn: (value: T, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    return add(this, "result", asTask("accept", fn, executor, arguments[2]));
  }

  /**
   * Calls a function once this future has succeeded.
   *
   * @param fn Runs on this thread, with no arguments. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If this future fails, the stage
   *   fails with the same error.
   * @throws {TypeError} If `fn` is not a function.
   */
  thenRun(fn: () => unknown): CompletableFuture<void> {
    checkType(ADD, "fn", fn, "function");
    return this.thenAccept(() => fn());
  }

  /**
   * As {@linkcode CompletableFuture.thenRun}, but runs a task on an executor.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module. It
   *   is given no result.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if the task throws. If this future fails, the
   *   stage fails with the same error.
   * @throws {TypeError} If `task` is not a task, `executor` is not an executor, or another argument
   *   follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenRunAsync(
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    return add(this, "result", asTask("run", task, executor, arguments[2]));
  }

  /**
   * Starts further asynchronous work from this future's result.
   *
   * @param fn Runs on this thread, with the result.
   * @returns A stage with the outcome of the future or promise that `fn` returns. If this future
   *   fails, the stage fails with the same error.
   * @throws {TypeError} If `fn` is not a function.
   * @throws {TypeError} As a rejection, if `fn` returns neither a future nor a promise.
   */
  thenCompose<U>(fn: (value: T) => PromiseLike<U>): CompletableFuture<U> {
    checkType(ADD, "fn", fn, "function");
    return this.thenApply((value) =>
      checkComposed(fn(value))
    ) as CompletableFuture<U>;
  }

  /**
   * As {@linkcode CompletableFuture.thenCompose}, but runs `fn` as a task on an executor. On a
   * worker or a subprocess, `fn` keeps its thread until the promise that it returns has settled.
   *
   * @param fn Gets the result, and then the task's context. On a worker or a subprocess, `fn` is
   *   serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with the outcome of the future or promise that `fn` returns. If this future
   *   fails, the stage fails with the same error.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenComposeAsync<U>(
    fn: (value: T, context: TaskContext) => PromiseLike<U>,
    executor?: Executor,
  ): CompletableFuture<U> {
    return add(this, "result", asTask("compose", fn, executor, arguments[2]));
  }

  /**
   * Combines the results of two futures, once both have succeeded.
   *
   * @param other Any future or promise.
   * @param fn Runs on this thread, with both results. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage with what `fn` returns or throws. If a future fails, the stage waits for the
   *   other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  thenCombine<U, V>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U) => V,
  ): CompletableFuture<Awaited<V>> {
    return add(this, "both", here("apply", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.thenCombine}, but runs `fn` as a task on an executor.
   *
   * @param other Any future or promise.
   * @param fn Gets both results, and then the task's context. On a worker or a subprocess, `fn` is
   *   serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with what `fn` returns or throws. If a future fails, the stage waits for the
   *   other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, `fn` is not a function, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenCombineAsync<U, V>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U, context: TaskContext) => V,
    executor?: Executor,
  ): CompletableFuture<Awaited<V>> {
    const action = asTask("apply", fn, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /**
   * Passes the results of two futures to a function that is called for its effect.
   *
   * @param other Any future or promise.
   * @param fn Runs on this thread, with both results. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If a future fails, the stage
   *   waits for the other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  thenAcceptBoth<U>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U) => unknown,
  ): CompletableFuture<void> {
    return add(this, "both", here("accept", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.thenAcceptBoth}, but runs `fn` as a task on an executor.
   *
   * @param other Any future or promise.
   * @param fn Gets both results, and then the task's context. On a worker or a subprocess, `fn` is
   *   serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if `fn` throws. If a future fails, the stage
   *   waits for the other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, `fn` is not a function, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  thenAcceptBothAsync<U>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("accept", fn, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /**
   * Calls a function once two futures have both succeeded.
   *
   * @param other Any future or promise.
   * @param fn Runs on this thread, with no arguments. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If a future fails, the stage
   *   waits for the other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  runAfterBoth(
    other: PromiseLike<unknown>,
    fn: () => unknown,
  ): CompletableFuture<void> {
    return add(this, "both", here("run", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.runAfterBoth}, but runs a task on an executor.
   *
   * @param other Any future or promise.
   * @param task A function of the task's context, or a call made by `task()` or a task module. It
   *   is given no result.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if the task throws. If a future fails, the stage
   *   waits for the other and then fails. This future's error comes first.
   * @throws {TypeError} If `other` is not a future or a promise, `task` is not a task, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  runAfterBothAsync(
    other: PromiseLike<unknown>,
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("run", task, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /**
   * Transforms the result of whichever of two futures ends first.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param fn Runs on this thread, with the result of the first future to end. If it returns a
   *   promise, the stage waits for the promise.
   * @returns A stage with what `fn` returns or throws. If the first future to end fails, so does
   *   the stage.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  applyToEither<U, V>(
    other: PromiseLike<U>,
    fn: (value: T | U) => V,
  ): CompletableFuture<Awaited<V>> {
    return add(this, "either", here("apply", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.applyToEither}, but runs `fn` as a task on an executor.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param fn Gets the result of the first future to end, and then the task's context. On a worker
   *   or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with what `fn` returns or throws. If the first future to end fails, so does
   *   the stage.
   * @throws {TypeError} If `other` is not a future or a promise, `fn` is not a function, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  applyToEitherAsync<U, V>(
    other: PromiseLike<U>,
    fn: (value: T | U, context: TaskContext) => V,
    executor?: Executor,
  ): CompletableFuture<Awaited<V>> {
    const action = asTask("apply", fn, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /**
   * Passes the result of whichever of two futures ends first to a function that is called for its
   * effect.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param fn Runs on this thread, with the result of the first future to end. If it returns a
   *   promise, the stage waits for the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If the first future to end
   *   fails, so does the stage.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  acceptEither<U>(
    other: PromiseLike<U>,
    fn: (value: T | U) => unknown,
  ): CompletableFuture<void> {
    return add(this, "either", here("accept", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.acceptEither}, but runs `fn` as a task on an executor.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param fn Gets the result of the first future to end, and then the task's context. On a worker
   *   or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if `fn` throws. If the first future to end
   *   fails, so does the stage.
   * @throws {TypeError} If `other` is not a future or a promise, `fn` is not a function, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  acceptEitherAsync<U>(
    other: PromiseLike<U>,
    fn: (value: T | U, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("accept", fn, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /**
   * Calls a function as soon as one of two futures ends, provided that it has succeeded.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param fn Runs on this thread, with no arguments. If it returns a promise, the stage waits for
   *   the promise.
   * @returns A stage that has no result, and fails if `fn` throws. If the first future to end
   *   fails, so does the stage.
   * @throws {TypeError} If `other` is not a future or a promise, or `fn` is not a function.
   */
  runAfterEither(
    other: PromiseLike<unknown>,
    fn: () => unknown,
  ): CompletableFuture<void> {
    return add(this, "either", here("run", fn), other);
  }

  /**
   * As {@linkcode CompletableFuture.runAfterEither}, but runs a task on an executor.
   *
   * @param other Any future or promise. The loser runs on, and its failure is not reported.
   * @param task A function of the task's context, or a call made by `task()` or a task module. It
   *   is given no result.
   * @param executor Where the task runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage that has no result, and fails if the task throws. If the first future to end
   *   fails, so does the stage.
   * @throws {TypeError} If `other` is not a future or a promise, `task` is not a task, `executor`
   *   is not an executor, or another argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  runAfterEitherAsync(
    other: PromiseLike<unknown>,
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("run", task, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /**
   * Shows this future's outcome to a function, and passes the outcome on. Like a `finally` block,
   * the function runs once this future ends, even if the new stage has been cancelled.
   *
   * @param fn Runs on this thread, with the result and `undefined`, or `undefined` and the error.
   *   If it returns a promise, the stage waits for the promise.
   * @returns A stage with this future's outcome. If `fn` throws after a success, the stage fails
   *   with that error. If `fn` throws after a failure, its error goes to `onError`.
   * @throws {TypeError} If `fn` is not a function.
   */
  whenComplete(
    fn: (value: T | undefined, error: unknown) => unknown,
  ): CompletableFuture<T> {
    const call = bind(fn as AnyFunction);
    return after(this[STAGE], (stage) => {
      observe(stage, this[STAGE], (outcome) => call(...ofOutcome(outcome)));
    });
  }

  /**
   * As {@linkcode CompletableFuture.whenComplete}, but runs `fn` as a task on an executor. Neither
   * a cancel nor a timeout of the new stage interrupts that task.
   *
   * @param fn Gets the result and `undefined`, or `undefined` and the error, and then the task's
   *   context. On a worker or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with this future's outcome. If `fn` throws after a success, the stage fails
   *   with that error. If `fn` throws after a failure, its error goes to `onError`.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  whenCompleteAsync(
    fn: (value: T | undefined, error: unknown, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<T> {
    const action = asTask("accept", fn, executor, arguments[2]);
    return after(this[STAGE], (stage) => {
      observe(stage, this[STAGE], (outcome) =>
        after(stage, (inner) => {
          action(inner, ofOutcome(outcome));
          inner.isManual = true; // So no cancel keeps the task from running.
        }));
    });
  }

  /**
   * Turns this future's outcome, whether a success or a failure, into a new result.
   *
   * @param fn Runs on this thread, with the result and `undefined`, or `undefined` and the error.
   *   If it returns a promise, the stage waits for the promise.
   * @returns A stage with what `fn` returns or throws.
   * @throws {TypeError} If `fn` is not a function.
   */
  handle<U>(
    fn: (value: T | undefined, error: unknown) => U,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "outcome", here("apply", fn));
  }

  /**
   * As {@linkcode CompletableFuture.handle}, but runs `fn` as a task on an executor.
   *
   * @param fn Gets the result and `undefined`, or `undefined` and the error, and then the task's
   *   context. On a worker or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with what `fn` returns or throws.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  handleAsync<U>(
    fn: (value: T | undefined, error: unknown, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "outcome", asTask("apply", fn, executor, arguments[2]));
  }

  /**
   * Recovers from a failure of this future, as a `catch` block would.
   *
   * @param fn Runs on this thread, with the error, which is a `CancellationError` after a cancel.
   *   If it returns a promise, the stage waits for the promise.
   * @returns A stage with what `fn` returns or throws. If this future succeeds, the stage has the
   *   same result.
   * @throws {TypeError} If `fn` is not a function.
   */
  exceptionally<U = T>(
    fn: (error: unknown) => U,
  ): CompletableFuture<T | Awaited<U>> {
    return add(this, "failure", here("apply", fn));
  }

  /**
   * As {@linkcode CompletableFuture.exceptionally}, but runs `fn` as a task on an executor.
   *
   * @param fn Gets the error, which is a `CancellationError` after a cancel, and then the task's
   *   context. On a worker or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with what `fn` returns or throws. If this future succeeds, the stage has the
   *   same result.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  exceptionallyAsync<U = T>(
    fn: (error: unknown, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<T | Awaited<U>> {
    return add(this, "failure", asTask("apply", fn, executor, arguments[2]));
  }

  /**
   * Recovers from a failure of this future by starting further asynchronous work.
   *
   * @param fn Runs on this thread, with the error, which is a `CancellationError` after a cancel.
   * @returns A stage with the outcome of the future or promise that `fn` returns. If this future
   *   succeeds, the stage has the same result.
   * @throws {TypeError} If `fn` is not a function.
   * @throws {TypeError} As a rejection, if `fn` returns neither a future nor a promise.
   */
  exceptionallyCompose<U = T>(
    fn: (error: unknown) => PromiseLike<U>,
  ): CompletableFuture<T | U> {
    return add(this, "failure", here("compose", fn));
  }

  /**
   * As {@linkcode CompletableFuture.exceptionallyCompose}, but runs `fn` as a task on an executor.
   * On a worker or a subprocess, `fn` keeps its thread until the promise that it returns has
   * settled.
   *
   * @param fn Gets the error, which is a `CancellationError` after a cancel, and then the task's
   *   context. On a worker or a subprocess, `fn` is serialized and its arguments are copies.
   * @param executor Where `fn` runs. Defaults to `ForkJoinPool.commonPool()`.
   * @returns A stage with the outcome of the future or promise that `fn` returns. If this future
   *   succeeds, the stage has the same result.
   * @throws {TypeError} If `fn` is not a function, `executor` is not an executor, or another
   *   argument follows it.
   * @throws {TypeError} As a rejection, if the task or its arguments cannot be sent to a thread.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses the task when the
   *   stage's turn comes.
   */
  exceptionallyComposeAsync<U = T>(
    fn: (error: unknown, context: TaskContext) => PromiseLike<U>,
    executor?: Executor,
  ): CompletableFuture<T | U> {
    return add(this, "failure", asTask("compose", fn, executor, arguments[2]));
  }

  /**
   * Fails this future unless it is done in time. The timeout interrupts the future's own task, and
   * leaves earlier stages running.
   *
   * @param timeout Counts from this call, on the clock of the chain's executor. A number is
   *   milliseconds.
   * @returns This same future, not a new stage.
   * @throws {TimeoutError} As a rejection, if the time runs out.
   * @throws {TypeError} If `timeout` is not a duration, or a `TimeUnit` follows it.
   * @throws {RangeError} If the duration is `NaN`, or is in months or years.
   */
  orTimeout(timeout: Duration): this {
    refuseUnit("set timeout", arguments[1]);
    const ms = toMillis("set timeout", "timeout", timeout);
    const message = `The future was not completed within ${ms} ms`;
    endAfter(this[STAGE], ms, () => failure(new TimeoutError(message)));
    return this;
  }

  /**
   * As {@linkcode CompletableFuture.orTimeout}, but the future succeeds when the time runs out.
   *
   * @param value The result to fall back on.
   * @param timeout Counts from this call, on the clock of the chain's executor. A number is
   *   milliseconds.
   * @returns This same future, not a new stage.
   * @throws {TypeError} If `value` is a future or a promise, `timeout` is not a duration, or a
   *   `TimeUnit` follows it.
   * @throws {RangeError} If the duration is `NaN`, or is in months or years.
   */
  completeOnTimeout(value: T, timeout: Duration): this {
    checkResult("set timeout", value);
    refuseUnit("set timeout", arguments[2]);
    const ms = toMillis("set timeout", "timeout", timeout);
    endAfter(this[STAGE], ms, () => success(value));
    return this;
  }

  /**
   * Fails the future, unless it is done.
   *
   * @param error What awaiting the future throws.
   */
  protected override setException(error: unknown): void {
    // The record of an unread failure refers to the job's owner. If the stage stayed the owner, the
    // record would keep the future from being collected, and so from being reported.
    if (this[JOB]) this[JOB].owner = this[STAGE].lastOwner;
    super.setException(error);
  }
}

/** Makes a new future in the chain of `source`, and has `connect` set up its stage. */
function after<U>(
  source: Stage | undefined,
  connect: (stage: Stage) => void,
): CompletableFuture<U> {
  const future = new CompletableFuture<U>();
  if (source) future[STAGE].lastOwner = source.lastOwner;
  connect(future[STAGE]);
  return future;
}

/** Adds a stage that waits for `source`, and also for `other` if the trigger needs two futures. */
function add<T, U>(
  { [STAGE]: source }: CompletableFuture<T>,
  trigger: keyof typeof TRIGGERS,
  action: Action,
  other?: PromiseLike<unknown>,
): CompletableFuture<U> {
  const sources = [source];
  if (trigger === "both" || trigger === "either") {
    checkInput(ADD, "other", other);
    sources.push(stageOf(other!));
  }
  return after(source, (stage) => TRIGGERS[trigger](stage, sources, action));
}

function endAfter(stage: Stage, ms: number, outcome: () => Outcome): void {
  if (!stage.isPending) return;
  const stop = startTimer(stage.clock, ms, () => stage.timeOut(outcome()));
  stage.future[WHEN_DONE](() => stage.guard(stop, stage.future));
}
