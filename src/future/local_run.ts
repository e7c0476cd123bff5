import { realm, runningTask, type TaskWrapper } from "../base/realm.ts";
import { refsIn } from "../codec/find_refs.ts";
import { pack } from "../codec/pack.ts";
import { cancelIfStream, streamsIn } from "../codec/stream/find_streams.ts";
import {
  argsOf,
  type CopiedArguments,
  isImmutable,
  type Target,
  targetOf,
} from "../task/call.ts";
import { answered } from "../task/callback.ts";
import { trackTasks } from "../task/current_task.ts";
import { type Link, type StreamCredit, ToldCredit } from "../task/link.ts";
import { HOST_CALL, STARTS_INTERRUPTED, YIELDED } from "../task/messages.ts";
import { TaskRunner } from "../task/task_runner.ts";
import type { Clock } from "../time/clock.ts";
import { isByReference } from "./internal_future.ts";
import type { Job } from "./job.ts";
import { NO_OWNER } from "./job_owner.ts";
import type { Ending, Interrupt, JobRunner } from "./job_holder.ts";
import type { JobOwner } from "./job_owner.ts";
import { noteThrownStreams } from "./job_streams.ts";
import { receive, type ReplyLink } from "./receiver.ts";

trackTasks();

const ARGUMENT = { action: "run task", name: "an argument" };

type OnEnd = (ending: Ending, value: unknown, job: Job) => void;

/** The way back to any task on this event loop. */
const THIS_REALM: ReplyLink = {
  delivery: "value",
  answer: (callId, failed, value) =>
    answered(callId, failed, () => value, () => {}),
  fail: (callId, error, owner = NO_OWNER) =>
    answered(callId, true, () => error, (error) => owner.report(error)),
};

function callThisRealm(callId: number, call: unknown): void {
  receive(undefined, HOST_CALL, callId, call, THIS_REALM);
}

/** One run of a job on this thread's event loop: both ends of a link whose messages are calls. */
export class LocalRun implements JobRunner, Link {
  readonly delivery = "value";
  readonly threadName: string;
  readonly clock: Clock;
  readonly wrapper: TaskWrapper | undefined;
  flags = 0;
  readonly #runner = new TaskRunner(this);
  readonly #owner: JobOwner;
  // These are dropped at the end. An error keeps its stack's frames alive, and through the frames
  // and these fields it would keep its own future from being collected and reported.
  #job: Job | undefined;
  #onEnd: OnEnd | undefined;
  #args: CopiedArguments | undefined;
  #credit: ToldCredit | undefined;
  /** Whether the last value of a stream is one that its generator could still change. */
  #hasLentValue = false;
  #deadline = Infinity;
  #interrupted = false;

  constructor(job: Job, threadName: string | undefined, onEnd: OnEnd) {
    this.#job = job;
    this.#owner = job.owner;
    this.threadName = threadName ?? callersThreadName();
    this.clock = job.owner.clock;
    this.wrapper = job.owner.wrapper;
    this.#onEnd = onEnd;
  }

  /** Runs the task. If it is synchronous, `onEnd` is called before this returns. */
  start(): void {
    const job = this.#job!;
    const { timeout } = job.options;
    if (timeout !== Infinity) this.#deadline = this.clock.now() + timeout;
    this.flags = job.flags;
    job.started();
    if (this.flags & STARTS_INTERRUPTED) this.interrupt(job, "cancel");
    this.#runner.run();
  }

  // As the task's link.

  get traceparent(): string | undefined {
    return this.#job!.traceparent;
  }

  target(): Target | Promise<Target> {
    const target = targetOf(this.#job!.future.task);
    this.#args = this.#job!.takeArguments();
    return this.#args?.returning?.then(() => target) ?? target;
  }

  takeArguments(): CopiedArguments | readonly unknown[] {
    const { future } = this.#job!;
    if (isByReference(future)) return argsOf(future.task);
    return this.#args ?? withValuesOfRefs(argsOf(future.task));
  }

  send(kind: number, number: number, value: unknown): void {
    const job = this.#job;
    if (!job) return;
    if (kind === YIELDED) this.#hasLentValue = !isImmutable(value);
    receive(job, kind, number, value, THIS_REALM);
    if (kind === YIELDED) this.allow(job);
  }

  hostCaller(): (callId: number, call: unknown) => void {
    return callThisRealm;
  }

  uncaught(error: unknown): void {
    this.#owner.report(error);
  }

  credit(): StreamCredit {
    this.#credit = new ToldCredit();
    this.allow(this.#job!);
    return this.#credit;
  }

  enter(body: () => unknown): unknown {
    const { context } = this.#runner;
    const { span, options: { snapshot } } = this.#job!;
    const run = span ? () => span.enter(body) : body;
    return snapshot ? snapshot(() => context.enter(run)) : context.enter(run);
  }

  isInterrupted(): boolean {
    this.#checkDeadline();
    return this.#interrupted;
  }

  join(failed: boolean, outcome: unknown): void {
    this.#checkDeadline();
    this.#runner.end(failed, outcome);
  }

  finish(failed: boolean, outcome: unknown): void {
    const job = this.#job!;
    const onEnd = this.#onEnd!;
    this.#job = undefined;
    this.#onEnd = undefined;
    this.#args = undefined;
    if (failed) {
      if (job.args?.handover && streamsIn(outcome).length > 0) {
        noteThrownStreams(job);
      }
    } else if (job.isAbandoned) cancelIfStream(outcome);
    onEnd(failed ? "threw" : "returned", outcome, job);
  }

  // As the host's link.

  withdraw(): boolean {
    return false;
  }

  abandon(): boolean {
    return true;
  }

  interrupt(_job: Job, why: Interrupt): void {
    this.#interrupted = true;
    // By the time that this run looks again, the job may be in its next attempt.
    if (why === "timeout") this.#deadline = Infinity;
    this.#runner.context.interrupted(why === "again");
  }

  /**
   * Values are not copied here, so a generator that ran ahead could overwrite an object that has
   * not been read. After it has yielded such an object, the generator waits until the reader asks
   * for the next value.
   */
  allow(job: Job): void {
    const { allowed, requested } = job.options.stream!;
    this.#credit?.set(this.#hasLentValue ? requested : allowed);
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

/**
 * For a future that no executor has had. Its arguments stay as they are, unless a ref lies inside
 * one.
 */
function withValuesOfRefs(args: readonly unknown[]): readonly unknown[] {
  if (refsIn(args).length === 0) return args;
  return args.map((arg) =>
    refsIn([arg]).length === 0 ? arg : pack(arg, ARGUMENT).open()
  );
}

function callersThreadName(): string {
  return runningTask()?.threadName ?? (realm.depth === 0 ? "main" : "worker");
}
