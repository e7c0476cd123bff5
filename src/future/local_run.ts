import { realm, runningTask, type TaskWrapper } from "../base/realm.ts";
import {
  argsOf,
  type CopiedArguments,
  type Target,
  targetOf,
} from "../task/call.ts";
import { callbacksFor } from "../task/callback.ts";
// Makes `currentTask()` follow tasks that share this event loop.
import "../task/current_task.ts";
import { Allowance, type StreamOutput } from "../task/produce.ts";
import { type TaskDriver, TaskRunner } from "../task/task_runner.ts";
import type { Clock } from "../time/clock.ts";
import { isByReference } from "./internal_future.ts";
import type { Job, JobHolder, JobSettings } from "./job.ts";

/** How a run ended. An abandoned run's outcome is of no interest. */
export type Ending = "returned" | "threw" | "abandoned";

type OnEnd = (ending: Ending, value: unknown, job: Job) => void;

/** One run of a job on this thread's event loop: the runner's driver, and the job's holder. */
export class LocalRun implements JobHolder, TaskDriver {
  readonly delivery = "value";
  readonly wantsResult = true;
  readonly threadName: string;
  readonly clock: Clock;
  readonly wrapper: TaskWrapper | undefined;
  readonly #runner = new TaskRunner(this);
  // These are dropped at the end. An error keeps its stack's frames alive, and
  // through them it would keep its own future from being collected and reported.
  #job: Job | undefined;
  #scope: JobSettings["scope"];
  #onEnd: OnEnd | undefined;
  #args: CopiedArguments | undefined;
  #allowance: Allowance | undefined;
  #deadline = Infinity;
  #abandoned = false;
  #interrupted = false;

  constructor(
    job: Job,
    threadName: string | undefined,
    onEnd: OnEnd,
  ) {
    this.#job = job;
    this.#scope = job.settings?.scope;
    this.threadName = threadName ?? callersThreadName();
    this.clock = job.owner.clock;
    this.wrapper = job.owner.wrapper;
    this.#onEnd = onEnd;
  }

  /** Runs the task. If it is synchronous, `onEnd` is called before this returns. */
  start(): void {
    const job = this.#job!;
    const timeout = job.settings?.timeout ?? Infinity;
    if (timeout !== Infinity) {
      this.#deadline = this.clock.now() + timeout;
      job.started();
    }
    if (job.settings?.startsInterrupted) this.interrupt();
    this.#runner.run();
  }

  get traceparent(): string | undefined {
    return this.#job!.traceparent;
  }

  target(): Target | Promise<Target> {
    const target = targetOf(this.#job!.future.task);
    this.#args = this.#job!.takeArguments();
    return this.#args?.returning?.then(() => target) ?? target;
  }

  openArguments(): readonly unknown[] {
    const args = this.#args;
    const { future } = this.#job!;
    if (!args || isByReference(future)) return argsOf(future.task);
    return args.open(
      args.callbacks &&
        callbacksFor(this.#runner.context, (index, values, resolve, reject) => {
          Promise.resolve(this.#job!.callBack(index, values)).then(
            resolve,
            reject,
          );
        }),
    ) as unknown[];
  }

  output(): StreamOutput | undefined {
    const { stream } = this.#job!.settings ?? {};
    if (!stream) return undefined;
    const allowance = this.#allowance = new Allowance();
    allowance.raise(stream.allowed);
    return allowance.toOutput((value) => {
      if (!this.#abandoned) this.#job?.yielded(value);
    });
  }

  allow(_job: Job, allowed: number): void {
    this.#allowance?.raise(allowed);
  }

  enter(body: () => unknown): unknown {
    const { context } = this.#runner;
    const scope = this.#scope;
    const span = this.#job!.settings?.span;
    const run = span ? () => span.enter(body) : body;
    return scope ? scope(() => context.enter(run)) : context.enter(run);
  }

  join(failed: boolean, outcome: unknown): void {
    this.#checkDeadline();
    this.#runner.end(failed, outcome);
  }

  finish(failed: boolean, outcome: unknown): void {
    const job = this.#job!;
    const onEnd = this.#onEnd!;
    this.#job =
      this.#scope =
      this.#onEnd =
      this.#args =
        undefined;
    onEnd(
      this.#abandoned ? "abandoned" : failed ? "threw" : "returned",
      outcome,
      job,
    );
  }

  isInterrupted(): boolean {
    this.#checkDeadline();
    return this.#interrupted;
  }

  report(progress: unknown): void {
    if (!this.#abandoned) this.#job?.progress(progress);
  }

  withdraw(): boolean {
    return false;
  }

  abandon(): boolean {
    return this.#abandoned = true;
  }

  interrupt(): void {
    this.#interrupted = true;
    this.#runner.context.poll();
  }

  /** A synchronous task keeps the timer from firing, so the deadline is also polled. */
  #checkDeadline(): void {
    if (this.#deadline === Infinity || this.clock.now() <= this.#deadline) {
      return;
    }
    this.#deadline = Infinity;
    this.#job?.timeOut();
  }
}

function callersThreadName(): string {
  return runningTask()?.threadName ?? (realm.depth === 0 ? "main" : "worker");
}
