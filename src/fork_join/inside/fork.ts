import { wrongType } from "../../base/check.ts";
import { realm } from "../../base/realm.ts";
import type { PackOptions } from "../../codec/pack.ts";
import { FutureTask } from "../../future/future_task.ts";
import { JOB } from "../../future/internal_future.ts";
import { Job } from "../../future/job.ts";
import type { Ending, JobRunner } from "../../future/job_holder.ts";
import { isInterruption } from "../../base/interruption.ts";
import {
  type AnyFunction,
  Call,
  checkTask,
  copyArguments,
  type Target,
  targetOf,
} from "../../task/call.ts";
import type { Context } from "../../task/context.ts";
import type { Link } from "../../task/link.ts";
import {
  CLOSING,
  type Delivery,
  type MessageKind,
  rulesOf,
  WANTS_RESULT,
} from "../../task/messages.ts";
import { TaskRunner } from "../../task/task_runner.ts";
import type { Future, Task } from "../../task/types.ts";
import type { Clock } from "../../time/clock.ts";
import type { WaitOptions } from "../../time/wait.ts";
import { codeOfFork, compileOnce, enterFork } from "./fork_function.ts";
import type { Origin, QueuedFork, Scheduler } from "./scheduler.ts";
import { type Child, ForkParent } from "./fork_parent.ts";

const ACTION = "fork task";
const RESULT = { action: "return the fork's result", name: "result" };

/** What `context.fork` does, for the task that `parent` stands for. */
export function fork(
  scheduler: Scheduler,
  parent: ForkParent,
  origin: Origin,
  task: unknown,
  args: unknown[],
): Future<unknown> {
  checkTask(ACTION, task);
  if (task instanceof Call && args.length > 0) {
    const requirement = "a task that has its arguments takes no more";
    throw wrongType(ACTION, requirement, args);
  }
  const call = task instanceof Call
    ? task
    : new Call(task as AnyFunction, args);
  const code = scheduler.takesClosures ? undefined : codeOfFork(call.target);
  const copied = copyArguments(ACTION, call.args, undefined);
  const future = new ForkFuture(call as Task<unknown>, parent.context);
  if (parent.isStopping) {
    future.cancel(true);
    return future;
  }
  const job = new Fork(future, scheduler, parent, origin);
  job.code = code;
  job.args = copied;
  scheduler.queue.push(job);
  future[JOB] = job;
  job.sendTo(FORK_RUNNER);
  parent.add(job);
  scheduler.schedule();
  return future;
}

/** Notes whether anyone has asked for the outcome. */
class ForkFuture<T> extends FutureTask<T> {
  isRead = false;
  readonly #parent: Context;

  constructor(task: Task<T>, parent: Context) {
    super(task);
    this.#parent = parent;
  }

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isRead = true;
    return super.then(onFulfilled, onRejected);
  }

  override get(options?: WaitOptions): Promise<T> {
    this.isRead = true;
    const parent = this.#parent;
    const isInterruptible = !this.isDone() && !parent.interruptDelivered;
    // An inline fork may not have entered the `AsyncLocalStorage`, and the wait would then be taken
    // for a wait of the thread's root.
    const result = realm.storage!.run(parent, () => super.get(options));
    if (!isInterruptible) return result;
    return result.catch((error) => {
      // An interrupt cancels the task's forks before the wait hears of the interrupt. The task must
      // still get an `InterruptedError`, and not the fork's `CancellationError`.
      if (this.isCancelled()) parent.throwIfInterrupted();
      throw error;
    });
  }

  override exceptionNow(): unknown {
    const error = super.exceptionNow();
    this.isRead = true;
    return error;
  }
}

/** Each fork keeps its own state, so one runner serves them all. */
const FORK_RUNNER: JobRunner = {
  withdraw: (job) => (job as Fork).unqueue(),
  abandon: () => true,
  interrupt: (job) => (job as Fork).interruptRun(),
};

/** A fork, on the thread that made it: queued, running here, or stolen. */
class Fork extends Job implements QueuedFork, Child, RunListener {
  readonly origin: Origin;
  declare readonly future: ForkFuture<unknown>;
  stamp = 0;
  replicas: unknown = undefined;
  older: Child | undefined = undefined;
  newer: Child | undefined = undefined;

  readonly #scheduler: Scheduler;
  readonly #parent: ForkParent;
  #run: ForkRun | undefined = undefined;

  constructor(
    future: ForkFuture<unknown>,
    scheduler: Scheduler,
    parent: ForkParent,
    origin: Origin,
  ) {
    super(future, scheduler.owner);
    this.origin = origin;
    this.#scheduler = scheduler;
    this.#parent = parent;
  }

  start(): void {
    this.#run = new ForkRun(this.#scheduler, this.origin, this);
    this.#run.start();
  }

  /** A fork runs from its text here too, so that being stolen changes nothing. */
  target(): Target {
    return this.code
      ? compileOnce(this.code.definition)
      : targetOf(this.future.task);
  }

  get delivery(): Delivery {
    return this.code ? "copy" : "value";
  }

  settle(failed: boolean, outcome: unknown): void {
    this.#end(failed ? "threw" : "returned", outcome);
  }

  lose(error: Error): void {
    this.#end("killed", error);
  }

  closing(): void {
    this.noticeInterrupt();
  }

  #end(ending: Ending, outcome: unknown): void {
    const failed = ending !== "returned";
    this.#run = undefined;
    this.endRun();
    this.finish(ending, outcome);
    this.#leave(failed && !this.future.isRead && !this.future.isCancelled());
  }

  unqueue(): boolean {
    if (this.#run || !this.#scheduler.queue.withdraw(this)) return false;
    this.leaveHolder();
    this.#leave(false);
    return true;
  }

  interruptRun(): void {
    if (this.#run) this.#run.interrupt();
    else if (this.holder) this.#scheduler.queue.interrupt?.(this);
  }

  stop(): void {
    if (!this.future.isDone()) this.discard();
    // A fork that was cancelled without an interrupt still runs.
    if (!this.future.cancel(true)) this.interruptRun();
  }

  claimFailure(shouldReport: boolean): void {
    if (this.future.isRead) return;
    const error = this.future.exceptionNow();
    const isInterrupt = this.#parent.isStopping && isInterruption(error);
    if (shouldReport && !isInterrupt) this.owner.report(error, this.future);
  }

  #leave(unread: boolean): void {
    this.#scheduler.queue.ended?.(this);
    this.#scheduler.schedule();
    this.#parent.remove(this, unread);
  }
}

/** What a run needs from its fork, which may be another thread's. */
export interface RunListener {
  readonly delivery: Delivery;
  readonly wantsResult: boolean;
  openArguments(): readonly unknown[];
  target(): Target;
  /** See `CLOSING`. */
  closing(): void;
  settle(failed: boolean, outcome: unknown): void;
}

/** One run of a fork, on the thread that made it or on a thief. */
export class ForkRun extends ForkParent implements Link {
  readonly #scheduler: Scheduler;
  readonly #origin: Origin;
  readonly #listener: RunListener;
  readonly #runner = new TaskRunner(this);
  readonly context: Context = this.#runner.context;
  #interrupted = false;
  /**
   * Whether the context is in a call of `isInterrupted`, after which it aborts its signal by
   * itself.
   */
  #asked = false;
  #isInline = false;

  constructor(scheduler: Scheduler, origin: Origin, listener: RunListener) {
    super();
    this.#scheduler = scheduler;
    this.#origin = origin;
    this.#listener = listener;
    this.context.forker = (task, args) => {
      this.checkOpen();
      return fork(scheduler, this, origin, task, args);
    };
  }

  get threadName(): string {
    return this.#origin.threadName;
  }

  get traceparent(): string | undefined {
    return this.#origin.traceparent;
  }

  get wasInterrupted(): boolean {
    return this.#interrupted;
  }

  get clock(): Clock {
    return this.#scheduler.owner.clock;
  }

  get delivery(): Delivery {
    return this.#listener.delivery;
  }

  get relaysMessages(): boolean {
    return true;
  }

  get resultNames(): PackOptions {
    return RESULT;
  }

  get flags(): number {
    return this.#listener.wantsResult ? WANTS_RESULT : 0;
  }

  start(): void {
    this.#runner.run();
  }

  target(): Target {
    const target = this.#listener.target();
    this.#isInline = typeof target === "function";
    return target;
  }

  takeArguments(): readonly unknown[] {
    return this.#listener.openArguments();
  }

  enter(body: () => unknown): unknown {
    return enterFork(this.context, this.#isInline, body);
  }

  uncaught(error: unknown): void {
    this.#scheduler.owner.report(error);
  }

  finish(failed: boolean, outcome: unknown): void {
    if (!realm.exited) this.#listener.settle(failed, outcome);
  }

  interrupt(): void {
    if (this.#interrupted) return;
    this.#interrupted = true;
    this.stopForks();
    if (!this.#asked) this.context.poll();
  }

  isInterrupted(): boolean {
    if (this.#interrupted || this.#asked) return this.#interrupted;
    this.#asked = true;
    this.#scheduler.poll();
    this.#asked = false;
    return this.#interrupted;
  }

  send(kind: MessageKind, _number: number, value: unknown): void {
    if (kind === CLOSING) return this.#listener.closing();
    if (!rulesOf(kind).isRelayed) {
      throw new Error(
        `Cannot send a message from a fork: its kind must have isRelayed in task/messages.ts, received ${kind}`,
      );
    }
    if (!this.#interrupted) this.#origin.relay(kind, value);
  }

  protected override closed(failed: boolean, outcome: unknown): void {
    this.#runner.end(failed, outcome);
  }
}
