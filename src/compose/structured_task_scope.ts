import { onAbort, reasonOf } from "../base/abort.ts";
import { checkOptions, checkSignal, wrongValue } from "../base/check.ts";
import { CancellationError, TimeoutError } from "../base/errors.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import { type JobOwner, NO_OWNER } from "../future/job_owner.ts";
import {
  reportIfFailedCleanUp,
  reportUnclaimed,
} from "../future/late_failure.ts";
import { ownerOfUnread } from "../future/unread_failures.ts";
import { discard, whenDone, whenStopped } from "../future/when_done.ts";
import { checkTask } from "../task/call.ts";
import type {
  Future,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
import { holdEventLoop, startTimer } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import { interruptSignal } from "../time/wait.ts";
import {
  checkExecutor,
  type Executor,
  type ExecutorService,
} from "./executor_service.ts";
import { pacingOf } from "./pacing.ts";

const JOINERS = ["all-successful", "any-successful", "all"] as const;
const OPEN = "open scope";

/** What decides when a scope's `join` ends, and with what. See {@linkcode StructuredTaskScope.join}. */
export type Joiner = "all-successful" | "any-successful" | "all";

/**
 * What `join` gives under each joiner.
 *
 * @internal
 */
export type Joined<J extends Joiner, T> = J extends "all" ? Future<T>[]
  : J extends "any-successful" ? T
  : T[];

/** The options of {@linkcode StructuredTaskScope.open}. */
export interface ScopeOptions<J extends Joiner = Joiner> {
  /** Defaults to `"all-successful"`. */
  joiner?: J | undefined;
  /**
   * Counts from `open`. Forks that have not ended by then are cancelled, and `join` rejects with a
   * `TimeoutError`. With zero or less, no fork runs.
   *
   * The timeout cancels the scope only if a fork has yet to end, or when another is forked. So if
   * all forks ended in time, a late `join` succeeds and `isCancelled()` stays false.
   */
  timeout?: Duration | undefined;
  /** Aborting it cancels the forks, and `join` rejects with its reason. */
  signal?: AbortSignal | undefined;
}

/** A fork that is done, and the executor that had it last, whose `onError` is to hear of its failure. */
interface EndedFork {
  readonly future: Future<unknown>;
  readonly owner: JobOwner;
}

/** How a scope has ended: as one of its forks has, or else with an error. */
interface ScopeEnding extends Partial<EndedFork> {
  readonly error?: unknown;
  readonly signal?: AbortSignal;
}

/**
 * A group of tasks that succeed or fail together, none of which outlives its block.
 * It follows the class of Java 25.
 *
 * @example
 * ```ts
 * import { Executors, StructuredTaskScope } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * await using scope = StructuredTaskScope.open(pool);
 * const user = scope.fork(() => "Ada");
 * const orders = scope.fork(() => [1, 2]);
 * await scope.join();
 * assert.deepEqual([user.resultNow(), orders.resultNow()], ["Ada", [1, 2]]);
 * ```
 */
export class StructuredTaskScope<
  J extends Joiner = "all-successful",
  T = unknown,
> implements AsyncDisposable {
  readonly #executor: Executor;
  readonly #joiner: Joiner;
  readonly #owner: JobOwner;
  readonly #forks: Future<unknown>[] = [];
  /** Under "any-successful", the forks that have failed and that no one has heard of, in that order. */
  readonly #failed: EndedFork[] = [];
  readonly #cleanUps: (() => void)[] = [];
  #pendingCount = 0;
  #unstoppedCount = 0;
  /** Set when the scope is cancelled. */
  #outcome: ScopeEnding | undefined;
  /** Set when the time is up. */
  #timeoutError: TimeoutError | undefined;
  #isJoined = false;
  #closing: Promise<void> | undefined;
  #wakeJoin: (() => void) | undefined;
  #wakeClose: (() => void) | undefined;

  private constructor(executor: Executor, options: ScopeOptions | undefined) {
    checkExecutor(OPEN, executor);
    checkOptions(OPEN, options, ["joiner", "timeout", "signal"]);
    const { joiner = "all-successful", timeout, signal } = options ?? {};
    if (!JOINERS.includes(joiner)) {
      throw wrongValue(
        OPEN,
        'joiner must be "all-successful", "any-successful" or "all"',
        joiner,
      );
    }
    checkSignal(OPEN, signal);
    const ms = timeout === undefined
      ? Infinity
      : toMillis(OPEN, "timeout", timeout);
    const { clock, owner = NO_OWNER } = pacingOf(executor);
    this.#executor = executor;
    this.#joiner = joiner;
    this.#owner = owner;
    if (ms <= 0) this.#cancel({ error: timeoutError(ms) });
    else if (ms !== Infinity) {
      this.#cleanUps.push(
        startTimer(clock, ms, () => this.#timeOut(ms), owner.daemon),
      );
    }
    this.#cancelOn(signal);
    this.#cancelOn(interruptSignal());
  }

  /**
   * Opens a scope. Declare it with `await using`, so that leaving the block closes it.
   * If a task opens it, an interrupt of that task cancels it.
   *
   * @param executor What runs the forks.
   * @param options The joiner, a timeout and a signal.
   * @returns The scope.
   * @throws {TypeError} If `executor` is not an executor, or an option is unknown.
   * @throws {RangeError} If the joiner is unknown, or the timeout is `NaN`.
   */
  static open<J extends Joiner = "all-successful", T = unknown>(
    executor: Executor,
    options?: ScopeOptions<J>,
  ): StructuredTaskScope<J, T> {
    return new StructuredTaskScope(executor, options);
  }

  /**
   * Starts a task in this scope.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options As for `submit`.
   * @returns The task's future. If the scope is cancelled, so is the future, and the task never
   * runs.
   * @throws {TypeError} If `join` has been called, the scope is closed, the task or an option is
   * invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   * @throws {RejectedExecutionError} If the executor refuses the task.
   */
  fork<U extends T>(
    task: Task<U>,
    options?: SubmitOptions,
  ): StoppableFuture<U> {
    checkTask("fork task", task);
    this.#checkOpen("fork task");
    if (this.#timeoutError) this.#cancel({ error: this.#timeoutError });
    const future = this.#outcome
      ? new FutureTask(task)
      : this.#submit(task, options);
    this.#forks.push(future);
    this.#pendingCount++;
    this.#unstoppedCount++;
    const job = (future as FutureTask<U>)[JOB];
    whenDone(future, () => {
      const owner = job?.owner ?? ownerOfUnread(future) ?? NO_OWNER;
      this.#forkEnded({
        future,
        owner: owner === NO_OWNER ? this.#owner : owner,
      });
    }, false);
    whenStopped(future, () => {
      if (--this.#unstoppedCount === 0) this.#wakeClose?.();
    });
    // Also if the scope was cancelled while the executor took the task.
    if (this.#outcome) future.cancel(true);
    return future as StoppableFuture<U>;
  }

  /**
   * Waits until the joiner has its answer, and no longer. Call it once, after the last fork.
   *
   * - `"all-successful"` gives the results in the order of the forks. The first failure cancels the
   *   rest, and is thrown.
   * - `"any-successful"` gives the first result, and cancels the rest. If all fail, the earliest
   *   failure is thrown.
   * - `"all"` waits for every fork and gives their futures, whatever failed.
   *
   * @returns A promise of what the joiner gives. After the scope's signal, it rejects with the
   * signal's reason.
   * @throws {TimeoutError} As a rejection, if a fork had not ended by the scope's timeout.
   * @throws {CancellationError} As a rejection, if the scope is closed during the wait, or the fork
   * that decides was cancelled.
   * @throws {TypeError} As a rejection, if `join` has been called before, the scope is closed, or
   * the joiner is `"any-successful"` and there is no fork.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   */
  async join(): Promise<Joined<J, T>> {
    this.#checkOpen("join scope");
    this.#isJoined = true;
    if (!this.#outcome && this.#pendingCount > 0) {
      await untilWoken((wake) => this.#wakeJoin = wake);
    }
    this.#stopWatching();
    return await this.#result() as Joined<J, T>;
  }

  /**
   * Tells whether the scope is cancelled, so that no fork will start any more.
   *
   * @returns True after a deciding fork, the timeout, the signal or `close`.
   */
  isCancelled(): boolean {
    return !!this.#outcome;
  }

  /**
   * Cancels the forks that have not ended, and waits until their code has stopped.
   *
   * @returns A promise that never rejects.
   */
  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  /**
   * Calls {@linkcode StructuredTaskScope.close}, for `await using`.
   *
   * @returns A promise that resolves when the code of every fork has stopped. It never rejects.
   */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    const decided = this.#outcome;
    this.#cancel({
      error: new CancellationError(
        "The scope was closed before its forks had ended",
      ),
    });
    // Without a join, no one would hear of the failure that cancelled the scope.
    if (!this.#isJoined && decided?.future) report(decided as EndedFork);
    if (this.#unstoppedCount > 0) {
      await untilWoken((wake) => this.#wakeClose = wake);
    }
    // A join that has thrown has not handed out the futures of the joiner "all".
    if (decided && "error" in decided && this.#joiner === "all") {
      for (const future of this.#forks) {
        const owner = ownerOfUnread(future);
        if (owner) report({ future, owner });
      }
    }
  }

  #checkOpen(action: string): void {
    if (!this.#isJoined && !this.#closing) return;
    const state = this.#isJoined
      ? "join() has been called"
      : "the scope is closed";
    throw new TypeError(`Cannot ${action}: ${state}. Open a new scope`);
  }

  #submit<U>(task: Task<U>, options: SubmitOptions | undefined): Future<U> {
    const executor = this.#executor as Executor & Partial<ExecutorService>;
    if (executor.submit) return executor.submit(task, options);
    const future = new FutureTask(task);
    executor.execute(future, options);
    return future;
  }

  #result(): unknown {
    const outcome = this.#outcome;
    if (outcome?.future) return outcome.future;
    // Reading the reason of a task's own signal counts as giving the task its interrupt.
    if (outcome) throw outcome.signal ? outcome.signal.reason : outcome.error;
    if (this.#joiner === "all") return [...this.#forks];
    if (this.#joiner === "all-successful") {
      return this.#forks.map((fork) => fork.resultNow());
    }
    const [earliest, ...later] = this.#failed.splice(0);
    later.forEach(report);
    if (earliest) return earliest.future;
    throw new TypeError(
      "Cannot join scope: no fork can succeed, because there is none. Call fork() first",
    );
  }

  #forkEnded(fork: EndedFork): void {
    const { state } = fork.future;
    this.#pendingCount--;
    if (this.#joiner === "all-successful" && state !== "NORMAL") {
      if (this.#outcome) report(fork);
      else this.#cancel(fork);
    } else if (this.#joiner === "any-successful") {
      // A success makes up for the failures, so they are not reported as unread.
      if (state === "EXCEPTIONAL") fork.future.exceptionNow();
      if (state === "NORMAL") this.#cancel(fork);
      else if (!this.#outcome) this.#failed.push(fork);
      else if ("error" in this.#outcome) report(fork);
      else reportCleanUp(fork);
    }
    if (this.#pendingCount === 0) this.#wakeJoin?.();
  }

  #timeOut(ms: number): void {
    this.#timeoutError = timeoutError(ms);
    // A fork whose future is completing has ended in time, and the host was only too busy to hear
    // of it.
    const isLate = this.#forks.some((fork) => fork.state === "NEW");
    if (isLate) this.#cancel({ error: this.#timeoutError });
  }

  #cancelOn(signal: AbortSignal | undefined): void {
    if (!signal || this.#outcome) return;
    const cancel = () => this.#cancel({ error: reasonOf(signal), signal });
    if (signal.aborted) cancel();
    else this.#cleanUps.push(onAbort(signal, cancel));
  }

  #cancel(outcome: ScopeEnding): void {
    if (this.#outcome) return;
    this.#outcome = outcome;
    this.#stopWatching();
    const hasSucceeded = "future" in outcome &&
      outcome.future?.state === "NORMAL";
    // Cancel the last fork first, so that no queued fork starts on a thread that an earlier fork
    // frees.
    for (const fork of this.#forks.toReversed()) {
      if (hasSucceeded) discard(fork);
      else fork.cancel(true);
    }
    this.#failed.splice(0).forEach(hasSucceeded ? reportCleanUp : report);
    this.#wakeJoin?.();
  }

  #stopWatching(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
  }
}

function report({ future, owner }: EndedFork): void {
  reportUnclaimed(future, owner);
}

/** Another fork's success makes up for a failure, but not for a clean-up that has failed. */
function reportCleanUp({ future }: EndedFork): void {
  if (future.state !== "EXCEPTIONAL") return;
  reportIfFailedCleanUp(future, future.exceptionNow());
}

function timeoutError(ms: number): TimeoutError {
  return new TimeoutError(
    `The scope's forks did not end within its timeout of ${ms} ms`,
  );
}

/** Keeps the program alive meanwhile, because the forks may be on daemon threads. */
async function untilWoken(setWake: (wake: () => void) => void): Promise<void> {
  const release = holdEventLoop();
  await new Promise<void>(setWake);
  release();
}
