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

  /** Makes a future that waits for `complete()`. Its stages inherit the options. */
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

  /** Runs a task. Throws, as `submit` does, if the executor refuses it. */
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

  /** As {@linkcode CompletableFuture.supplyAsync}, dropping what the task returns. */
  static runAsync(
    task: Task<unknown>,
    executor?: Executor,
    options?: SubmitOptions,
  ): CompletableFuture<void> {
    checkTask("submit task", task);
    return CompletableFuture.supplyAsync(callable(task), executor, options);
  }

  /** A future that already has `value` as its result. */
  static completedFuture<T = void>(value?: T): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.complete(value as T);
    return future;
  }

  /** A future that has already failed with `error`. */
  static failedFuture<T = never>(error: unknown): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.completeExceptionally(error);
    return future;
  }

  /** Waits for all, then gives their results, or the failure of the leftmost. */
  static allOf<Inputs extends readonly PromiseLike<unknown>[]>(
    ...futures: Inputs
  ): CompletableFuture<ResultsOf<Inputs>>;
  /** The same, for a list of any length. */
  static allOf<T>(futures: Iterable<PromiseLike<T>>): CompletableFuture<T[]>;
  static allOf(...futures: unknown[]): CompletableFuture<unknown> {
    const sources = stagesOf("wait for all futures", futures);
    return after(sources[0], (stage) => {
      stage.afterAll(sources, () => stage.settle(gather(stage, sources)));
    });
  }

  /** Ends as the first to end does, even in failure. The others run on. */
  static anyOf<Inputs extends readonly PromiseLike<unknown>[]>(
    ...futures: Inputs
  ): CompletableFuture<Awaited<Inputs[number]>>;
  /** The same, for a list of any length. */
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
   * An executor that hands each task to `executor` once `delay` has passed, on
   * the clock of that pool unless `options` name another. If the task is refused
   * then, it fails with that error.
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

  /** Gives the future its result and runs its stages. `false` if it was done. */
  complete(value: T): boolean {
    checkResult("complete future", value);
    return this[STAGE].settle(success(value));
  }

  /** Fails the future and runs its stages. `false` if it was done. */
  completeExceptionally(error: unknown): boolean {
    return this[STAGE].settle(failure(error));
  }

  /**
   * Runs a task whose outcome completes this future, unless something else does
   * first. Throws, as `submit` does, if the executor refuses it.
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

  /** The result, or `valueIfAbsent` if the future is not done. Throws what `await` would. */
  getNow<U = T>(valueIfAbsent: U): T | U {
    if (this[STAGE].isPending) return valueIfAbsent;
    const { failed, value } = outcomeOf(this);
    if (failed) throw value;
    return value as T;
  }

  /** Cancels the future unless it is done, and returns whether it is now cancelled. */
  override cancel(mayInterruptIfRunning: boolean = true): boolean {
    return super.cancel(mayInterruptIfRunning) || this.isCancelled();
  }

  /** Whether the future has failed or was cancelled. Asking does not read the failure. */
  isCompletedExceptionally(): boolean {
    return this.state === "EXCEPTIONAL" || this.isCancelled();
  }

  /** A stage with the same outcome. Completing or cancelling it leaves this future alone. */
  copy(): CompletableFuture<T> {
    const source = this[STAGE];
    return after(source, (stage) => {
      stage.cancelsSources = false;
      stage.afterAll([source], () => stage.settle(inherit(stage, source)));
    });
  }

  /** A stage with the result of `fn`. */
  thenApply<U>(fn: (value: T) => U): CompletableFuture<Awaited<U>> {
    return add(this, "result", here("apply", fn));
  }

  /** A stage that runs `fn(value, context)` as a task. See `task()` for what `fn` may use. */
  thenApplyAsync<U>(
    fn: (value: T, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "result", asTask("apply", fn, executor, arguments[2]));
  }

  /** A stage that passes the result to `fn`, and has none itself. */
  thenAccept(fn: (value: T) => unknown): CompletableFuture<void> {
    return add(this, "result", here("accept", fn));
  }

  /** As {@linkcode CompletableFuture.thenAccept}, with `fn` as a task. */
  thenAcceptAsync(
    fn: (value: T, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    return add(this, "result", asTask("accept", fn, executor, arguments[2]));
  }

  /** A stage that calls `fn` after a success, and has no result. */
  thenRun(fn: () => unknown): CompletableFuture<void> {
    checkType(ADD, "fn", fn, "function");
    return this.thenAccept(() => fn());
  }

  /** As {@linkcode CompletableFuture.thenRun}, with a task. */
  thenRunAsync(
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    return add(this, "result", asTask("run", task, executor, arguments[2]));
  }

  /** A stage with the outcome of the future or promise that `fn` returns. */
  thenCompose<U>(fn: (value: T) => PromiseLike<U>): CompletableFuture<U> {
    checkType(ADD, "fn", fn, "function");
    return this.thenApply((value) =>
      checkComposed(fn(value))
    ) as CompletableFuture<U>;
  }

  /** As {@linkcode CompletableFuture.thenCompose}, with `fn` as a task. */
  thenComposeAsync<U>(
    fn: (value: T, context: TaskContext) => PromiseLike<U>,
    executor?: Executor,
  ): CompletableFuture<U> {
    return add(this, "result", asTask("compose", fn, executor, arguments[2]));
  }

  /** A stage with the result of `fn`, once this future and `other` both have theirs. */
  thenCombine<U, V>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U) => V,
  ): CompletableFuture<Awaited<V>> {
    return add(this, "both", here("apply", fn), other);
  }

  /** As {@linkcode CompletableFuture.thenCombine}, with `fn` as a task. */
  thenCombineAsync<U, V>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U, context: TaskContext) => V,
    executor?: Executor,
  ): CompletableFuture<Awaited<V>> {
    const action = asTask("apply", fn, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /** A stage that passes both results to `fn`, and has none itself. */
  thenAcceptBoth<U>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U) => unknown,
  ): CompletableFuture<void> {
    return add(this, "both", here("accept", fn), other);
  }

  /** As {@linkcode CompletableFuture.thenAcceptBoth}, with `fn` as a task. */
  thenAcceptBothAsync<U>(
    other: PromiseLike<U>,
    fn: (value: T, otherValue: U, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("accept", fn, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /** A stage that calls `fn` after both have succeeded, and has no result. */
  runAfterBoth(
    other: PromiseLike<unknown>,
    fn: () => unknown,
  ): CompletableFuture<void> {
    return add(this, "both", here("run", fn), other);
  }

  /** As {@linkcode CompletableFuture.runAfterBoth}, with a task. */
  runAfterBothAsync(
    other: PromiseLike<unknown>,
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("run", task, executor, arguments[3]);
    return add(this, "both", action, other);
  }

  /** A stage with the result of `fn` for the first of the two to end, or with its failure. */
  applyToEither<U, V>(
    other: PromiseLike<U>,
    fn: (value: T | U) => V,
  ): CompletableFuture<Awaited<V>> {
    return add(this, "either", here("apply", fn), other);
  }

  /** As {@linkcode CompletableFuture.applyToEither}, with `fn` as a task. */
  applyToEitherAsync<U, V>(
    other: PromiseLike<U>,
    fn: (value: T | U, context: TaskContext) => V,
    executor?: Executor,
  ): CompletableFuture<Awaited<V>> {
    const action = asTask("apply", fn, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /** A stage that passes the result of the first to end to `fn`, and has none itself. */
  acceptEither<U>(
    other: PromiseLike<U>,
    fn: (value: T | U) => unknown,
  ): CompletableFuture<void> {
    return add(this, "either", here("accept", fn), other);
  }

  /** As {@linkcode CompletableFuture.acceptEither}, with `fn` as a task. */
  acceptEitherAsync<U>(
    other: PromiseLike<U>,
    fn: (value: T | U, context: TaskContext) => unknown,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("accept", fn, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /** A stage that calls `fn` if the first to end succeeds, and has no result. */
  runAfterEither(
    other: PromiseLike<unknown>,
    fn: () => unknown,
  ): CompletableFuture<void> {
    return add(this, "either", here("run", fn), other);
  }

  /** As {@linkcode CompletableFuture.runAfterEither}, with a task. */
  runAfterEitherAsync(
    other: PromiseLike<unknown>,
    task: Task<unknown>,
    executor?: Executor,
  ): CompletableFuture<void> {
    const action = asTask("run", task, executor, arguments[3]);
    return add(this, "either", action, other);
  }

  /**
   * A stage that shows the outcome to `fn` and passes it on. Like a `finally`
   * block, `fn` runs even if the stage is cancelled.
   */
  whenComplete(
    fn: (value: T | undefined, error: unknown) => unknown,
  ): CompletableFuture<T> {
    const call = bind(fn as AnyFunction);
    return after(this[STAGE], (stage) => {
      observe(stage, this[STAGE], (outcome) => call(...ofOutcome(outcome)));
    });
  }

  /** As {@linkcode CompletableFuture.whenComplete}, with `fn` as a task. */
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

  /** A stage with the result of `fn`, after a success or a failure. */
  handle<U>(
    fn: (value: T | undefined, error: unknown) => U,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "outcome", here("apply", fn));
  }

  /** As {@linkcode CompletableFuture.handle}, with `fn` as a task. */
  handleAsync<U>(
    fn: (value: T | undefined, error: unknown, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<Awaited<U>> {
    return add(this, "outcome", asTask("apply", fn, executor, arguments[2]));
  }

  /** A stage with this future's result or, after a failure, that of `fn`. */
  exceptionally<U = T>(
    fn: (error: unknown) => U,
  ): CompletableFuture<T | Awaited<U>> {
    return add(this, "failure", here("apply", fn));
  }

  /** As {@linkcode CompletableFuture.exceptionally}, with `fn` as a task. */
  exceptionallyAsync<U = T>(
    fn: (error: unknown, context: TaskContext) => U,
    executor?: Executor,
  ): CompletableFuture<T | Awaited<U>> {
    return add(this, "failure", asTask("apply", fn, executor, arguments[2]));
  }

  /** A stage with this future's result or, after a failure, the outcome of the future that `fn` returns. */
  exceptionallyCompose<U = T>(
    fn: (error: unknown) => PromiseLike<U>,
  ): CompletableFuture<T | U> {
    return add(this, "failure", here("compose", fn));
  }

  /** As {@linkcode CompletableFuture.exceptionallyCompose}, with `fn` as a task. */
  exceptionallyComposeAsync<U = T>(
    fn: (error: unknown, context: TaskContext) => PromiseLike<U>,
    executor?: Executor,
  ): CompletableFuture<T | U> {
    return add(this, "failure", asTask("compose", fn, executor, arguments[2]));
  }

  /**
   * Fails this future with a `TimeoutError` unless it is done within `timeout`
   * from now. That interrupts its own task, and leaves earlier stages alone.
   */
  orTimeout(timeout: Duration): this {
    refuseUnit("set timeout", arguments[1]);
    const ms = toMillis("set timeout", "timeout", timeout);
    const message = `The future was not completed within ${ms} ms`;
    endAfter(this[STAGE], ms, () => failure(new TimeoutError(message)));
    return this;
  }

  /** As {@linkcode CompletableFuture.orTimeout}, with `value` in place of the error. */
  completeOnTimeout(value: T, timeout: Duration): this {
    checkResult("set timeout", value);
    refuseUnit("set timeout", arguments[2]);
    const ms = toMillis("set timeout", "timeout", timeout);
    endAfter(this[STAGE], ms, () => success(value));
    return this;
  }

  /** Fails the future, unless it is done. */
  protected override setException(error: unknown): void {
    // An unread failure holds on to its owner, which must not keep the future.
    if (this[JOB]) this[JOB].owner = this[STAGE].lastOwner;
    super.setException(error);
  }
}

/** A new future in the chain of `source`, whose stage `connect` sets up. */
function after<U>(
  source: Stage | undefined,
  connect: (stage: Stage) => void,
): CompletableFuture<U> {
  const future = new CompletableFuture<U>();
  if (source) future[STAGE].lastOwner = source.lastOwner;
  connect(future[STAGE]);
  return future;
}

/** A stage of `source`, and of `other` if its trigger takes two. */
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
