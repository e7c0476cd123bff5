// A future's way through an executor.
//
//            waitIn            sendTo           (seen to start)       endRun
//   created ───────► waiting ───────► sent ───────────────► running ───────► ended
//    ▲ ▲                │               │                                    │ │
//    │ └── leaveHolder ─┴───────────────┘                             finish │ │
//    └──── leaveHolder ──────────────────────────────── pausing ◄────────────┘ ▼
//                                                                          stopped
//
// A job may skip "waiting", move from one queue to another, and end without having
// been seen to start. A periodic job goes from "ended" to "waiting" again. A job
// has stopped once its future is done and none of its code can be running, which
// may also come about in "created".
//
// A run that the pool has killed or given up has ended, but its code may go on.
// Until that is known to be over, the run is a *stray*, and the job has not stopped.
//
// Only this file changes the phase and the holder. Only the holder calls
// `leaveHolder` and `endRun`, and writes `place`. Only the owner's pool writes
// `arrival` and `queuedAt`.

import { TimeoutError } from "../base/errors.ts";
import type { RunStatus } from "../base/realm.ts";
import {
  argsOf,
  CallWithResult,
  type CopiedArguments,
  taskName,
} from "../task/call.ts";
import type { Code } from "../task/code.ts";
import {
  HAS_ABORTED_REQUEST,
  IS_STREAMED,
  STARTS_INTERRUPTED,
  WANTS_INVOKED,
  WANTS_PROGRESS,
  WANTS_RESULT,
} from "../task/messages.ts";
import { startTimer } from "../time/clock.ts";
import {
  ABORT,
  COMPLETE,
  FAIL,
  type InternalFuture,
  IS_PENDING,
} from "./internal_future.ts";
import { JobExtras } from "./job_extras.ts";
import type { Ending, Interrupt, JobHolder, JobRunner } from "./job_holder.ts";
import {
  attemptsOf,
  type JobOptions,
  NO_OPTIONS,
  type RetryPolicy,
} from "./job_options.ts";
import { type JobOwner, NO_OWNER } from "./job_owner.ts";
import { releaseArguments } from "./job_streams.ts";
import { noteFailedCleanUp, reportLateFailure } from "./late_failure.ts";
import type { JobSpan } from "./observer.ts";
import { Retry } from "./retry.ts";
import { Route } from "./route.ts";
import type { TransferredArguments } from "./transferred_arguments.ts";

// The phases are bits, so that a transition tests for several at once.
const CREATED = 1;
const WAITING = 2;
/** The job is with a runner, which may have started it without the host knowing. */
const SENT = 4;
const RUNNING = 8;
const ENDED = 16;
/** Between two attempts. */
const PAUSING = 32;
const STOPPED = 64;

const WITH_RUNNER = SENT | RUNNING;
const PHASE_NAMES = [
  "created",
  "waiting",
  "sent",
  "running",
  "ended",
  "pausing",
  "stopped",
];

/** One submission of a task. There can be millions, so each field has to earn its place. */
export class Job {
  readonly future: InternalFuture;
  owner: JobOwner;
  /** Absent if the job was made for this thread only. */
  code: Code | undefined;
  /** Absent if the task's own arguments are primitives, and so cannot change. */
  args: CopiedArguments | undefined;
  options: JobOptions;
  /** The holder's own note of where it keeps the job. */
  place = 0;
  /** Orders a pool's jobs by when it took them. */
  arrival = 0;
  /** When the job was queued for its present run, on the monotonic clock, if that was noted. */
  queuedAt: number | undefined = undefined;

  #phase = CREATED;
  #holder: JobHolder | undefined = undefined;
  #extras: JobExtras | undefined = undefined;

  constructor(
    future: InternalFuture,
    owner: JobOwner,
    code?: Code,
    args?: CopiedArguments,
    options: JobOptions = NO_OPTIONS,
  ) {
    this.future = future;
    this.owner = owner;
    this.code = code;
    this.args = args;
    this.options = options;
  }

  // The helpers are static, because a private method would add a field to every job.

  static #enter(job: Job, from: number, to: number, holder?: JobHolder): void {
    if (!(job.#phase & from)) {
      const name = (phase: number) => PHASE_NAMES[Math.log2(phase)];
      throw new Error(
        `A job went from ${name(job.#phase)} to ${
          name(to)
        }. This is a fault of @concurrent/executors`,
      );
    }
    job.#phase = to;
    job.#holder = holder;
  }

  static #extrasOf(job: Job): JobExtras {
    return job.#extras ??= new JobExtras();
  }

  static #runnerOf(job: Job): JobRunner | undefined {
    return job.#phase & WITH_RUNNER ? job.#holder as JobRunner : undefined;
  }

  // The transitions.

  /** Puts the job where it waits, and cannot start. */
  waitIn(holder: JobHolder): void {
    Job.#enter(this, CREATED | WAITING | ENDED, WAITING, holder);
  }

  /** Gives the job to what starts it. */
  sendTo(runner: JobRunner): void {
    Job.#enter(this, CREATED | WAITING | ENDED, SENT, runner);
  }

  /** The holder has given up a job that has not started. */
  leaveHolder(): void {
    Job.#enter(this, WAITING | SENT | PAUSING, CREATED);
  }

  /** Holds a job whose attempt has failed, until the next one is due. */
  pauseIn(holder: JobHolder): void {
    Job.#enter(this, CREATED | ENDED, PAUSING, holder);
  }

  /**
   * The task began `elapsed` milliseconds ago. Its timeout stays armed until its
   * code has ended, even if the future is done.
   */
  started(elapsed = 0): void {
    Job.#enter(this, WITH_RUNNER, RUNNING, this.#holder);
    const { timeout } = this.options;
    if (timeout === Infinity) return;
    Job.#extrasOf(this).stopTimer = startTimer(
      this.owner.clock,
      timeout - elapsed,
      () => this.afterMessages(() => this.timeOut()),
      this.owner.daemon,
    );
  }

  /**
   * The runner is done with the job. The executor puts its own state right, and then calls
   * `finish`.
   */
  endRun(): void {
    Job.#enter(this, WITH_RUNNER, ENDED);
  }

  // Where the job is.

  get holder(): JobHolder | undefined {
    return this.#holder;
  }

  get isPausing(): boolean {
    return this.#phase === PAUSING;
  }

  /**
   * Whether an executor has the job. During `retryIf` the job has no holder, but an executor still
   * has it.
   */
  get isTaken(): boolean {
    return !!this.#holder || this.#phase === ENDED && !!this.#extras?.retry;
  }

  /**
   * Whether the task's last run has ended on another thread, and its future has yet to hear of
   * that.
   */
  get isCompleting(): boolean {
    // The answer is remembered, because an overridden `set` runs after the runner has let go of the
    // job, and the future must not look unfinished again then.
    if (this.#extras?.wasCompleting) return true;
    const isCompleting = Job.#runnerOf(this)?.isCompleting?.(this) === true &&
      !Job.#mayRunAgain(this);
    if (isCompleting) Job.#extrasOf(this).wasCompleting = true;
    return isCompleting;
  }

  /** Whether the future has given up on the present run, so that no one wants its outcome. */
  get isAbandoned(): boolean {
    return this.#extras?.isAbandoned === true;
  }

  /** Whether a runner has begun the task, and has not reported its end. */
  get hasStarted(): boolean {
    return this.#phase === RUNNING || !!Job.#runnerOf(this)?.hasStarted?.(this);
  }

  get isInterrupted(): boolean {
    return this.#extras?.isInterrupted === true;
  }

  /** Whether the task has started, and its timeout is running or has passed. */
  get isTimed(): boolean {
    return !!this.#extras?.stopTimer;
  }

  /** The number of the present attempt, from 1. */
  get attempt(): number {
    return this.#extras?.retry?.attempt ?? 1;
  }

  /** Whether the options allow an attempt after the present one. */
  get mayRetry(): boolean {
    return this.attempt < attemptsOf(this.options.retry);
  }

  /** Whether the end of the present run may not be the end of the future. */
  static #mayRunAgain(job: Job): boolean {
    return job.isPeriodic || job.mayRetry;
  }

  /** Absent unless an executor has passed the job on, or an attempt has failed. */
  get route(): Route | undefined {
    return this.#extras?.route;
  }

  makeRoute(): Route {
    return Job.#extrasOf(this).route ??= new Route(this);
  }

  get isPeriodic(): boolean {
    return false;
  }

  /** Whether its task's arguments are needed by other runs too, so that no run may use them up. */
  get sharesArguments(): boolean {
    return this.isPeriodic;
  }

  /** Whether the pool runs it for its own needs. Then no hook, counter or limit sees it. */
  get isInternal(): boolean {
    return false;
  }

  // What a runner needs.

  /** Whether anyone will look at what the task returns. */
  get wantsResult(): boolean {
    return !(this.future.task instanceof CallWithResult);
  }

  /** The flags of `task/messages.ts` to start the task with. */
  get flags(): number {
    const { options } = this;
    let flags = this.wantsResult ? WANTS_RESULT : 0;
    if (options.onProgress) flags |= WANTS_PROGRESS;
    if (options.stream) flags |= IS_STREAMED;
    if (this.args?.handover?.hasAbortedRequest) flags |= HAS_ABORTED_REQUEST;
    const extras = this.#extras;
    if (extras?.startsInterrupted) flags |= STARTS_INTERRUPTED;
    if (extras?.route?.countsStarts) flags |= WANTS_INVOKED;
    return flags;
  }

  /** The number by which its task says who is calling a kept value's callback. */
  get callerKey(): number | undefined {
    return this.args?.refHeader?.key;
  }

  get span(): JobSpan | undefined {
    return this.#extras?.span;
  }

  get traceparent(): string | undefined {
    return this.span?.traceparent ?? this.options.submitter?.traceparent;
  }

  /** Set if the job's arguments have buffers that the task's own have lost, or will. */
  get transferred(): TransferredArguments | undefined {
    return this.#extras?.transferred;
  }

  set transferred(transferred: TransferredArguments) {
    Job.#extrasOf(this).transferred = transferred;
  }

  /**
   * Takes the buffers and the streams that are to be transferred from the caller, if the caller
   * still has them.
   */
  commitTransfer(): void {
    const transferred = this.#extras?.transferred;
    if (transferred) this.args = transferred.commit();
    this.args?.take();
  }

  /** The copied arguments for one run, which may use them up. */
  takeArguments(): CopiedArguments | undefined {
    this.commitTransfer();
    return attemptsOf(this.options.retry) > 1 ? this.args?.copy() : this.args;
  }

  /** The arguments for one run on this thread. */
  openArguments(): readonly unknown[] {
    const args = this.takeArguments();
    return args?.open(undefined, args.refs) as unknown[] ??
      argsOf(this.future.task);
  }

  // What can be asked of the holder.

  /** Takes the job from its holder, unless the job has no holder or has started. */
  withdraw(): boolean {
    return this.#phase !== RUNNING && !!this.#holder?.withdraw(this);
  }

  /**
   * As `withdraw`. It also returns true for a job that has no holder because it waits in a user's
   * own executor.
   */
  withdrawFromAnywhere(): boolean {
    return this.#phase === CREATED || this.withdraw();
  }

  /**
   * Stops the job wherever it is, for a future that has just given up on it. Returns false, having
   * called no one, if the task's last run has ended already.
   */
  cancel(interrupt: boolean): boolean {
    if (!this.#holder || this.withdraw()) return true;
    if (!Job.#abandon(this)) {
      if (!Job.#mayRunAgain(this)) return false;
      this.abandonResult();
    } else if (interrupt) this.interrupt("cancel");
    return true;
  }

  /** Drops the result of a run that has just ended, so that the future stays as it is. */
  abandonResult(): void {
    Job.#extrasOf(this).isAbandoned = true;
  }

  /**
   * Gives up on the outcome of the present run, unless there is no run or the run has just ended.
   */
  static #abandon(job: Job): boolean {
    if (!Job.#runnerOf(job)?.abandon(job)) return false;
    Job.#extrasOf(job).isAbandoned = true;
    return true;
  }

  /**
   * Aborts the signal of a task that has started. A "cancel" after an earlier interrupt ends the
   * waits of the task's clean-up.
   */
  interrupt(why: Interrupt): void {
    const runner = Job.#runnerOf(this);
    if (!runner) return;
    const extras = Job.#extrasOf(this);
    const hadOne = extras.isInterrupted || extras.startsInterrupted;
    const isRepeat = hadOne && why === "cancel";
    extras.isInterrupted = true;
    runner.interrupt(this, isRepeat ? "again" : why);
  }

  /** Has the task start with its signal aborted, if it is sent after this. */
  interruptAtStart(): void {
    Job.#extrasOf(this).startsInterrupted = true;
  }

  /** Fails and interrupts a running task, unless it has just ended. */
  timeOut(): void {
    this.failRunning(undefined, true);
  }

  /** As `timeOut`, with any error. */
  failRunning(error: unknown, timedOut = false): void {
    const runner = this.#holder;
    if (!Job.#abandon(this)) return;
    if (this.future[IS_PENDING]()) {
      Job.#failRun(this, timedOut ? this.timeoutError() : error);
    }
    if (this.#holder === runner) {
      this.interrupt(timedOut ? "timeout" : "cancel");
    }
  }

  /** See {@linkcode JobRunner.allow}. */
  allow(): void {
    Job.#runnerOf(this)?.allow?.(this);
  }

  /** See {@linkcode JobRunner.collect}. */
  collect(): void {
    Job.#runnerOf(this)?.collect?.(this);
  }

  /** See {@linkcode JobRunner.afterMessages}. */
  afterMessages(next: () => void): void {
    const runner = Job.#runnerOf(this);
    if (runner?.afterMessages) runner.afterMessages(this, next);
    else next();
  }

  // The outcome.

  /**
   * Passes on how a run has ended, or that the job will get none. Every ending
   * goes through here, once the job has no holder. Then the future is done, or
   * the job waits for its next attempt or its next period.
   */
  finish(ending: Ending, value: unknown): void {
    if (ending === "refused") Job.#failUnstarted(this, value);
    else Job.#passOutcomeOn(this, ending, value);

    const extras = this.#extras;
    if (!extras) return this.ended();
    const { retry } = extras;
    if (retry?.hold()) {
      Job.#resetRun(this);
      return retry.schedule();
    }
    Job.#endAttempts(extras);
    this.ended();
    Job.#stopIfOver(this);
  }

  static #passOutcomeOn(job: Job, ending: Ending, value: unknown): void {
    job.#extras?.retry?.attempted();
    // The news of the start may have been lost with the task's thread.
    job.#extras?.route?.started();
    if (job.isAbandoned) {
      if (ending === "threw") job.failLate(value);
    } else if (ending === "returned") job.succeed(value);
    else Job.#failRun(job, value);
  }

  static #failUnstarted(job: Job, error: unknown): void {
    if (job.#extras?.retry?.takeFailure(error)) job.reject(error);
    else job.fail(error);
  }

  /**
   * Ends a job for which an executor's `execute` has thrown, where there is no caller to throw to.
   */
  failRefused(refusal: unknown): void {
    const retry = this.#extras?.retry;
    // The executor may have run the job, or passed it on, before it threw.
    if (this.#phase !== CREATED || !this.future[IS_PENDING]()) {
      this.owner.report(refusal, this.future);
    } else this.finish("refused", retry ? retry.errorAfter(refusal) : refusal);
  }

  static #endAttempts(extras: JobExtras): void {
    const { retry, route } = extras;
    extras.retry = undefined;
    route?.end();
    retry?.close();
  }

  protected succeed(value: unknown): void {
    const { task } = this.future;
    this.future[COMPLETE](task instanceof CallWithResult ? task.result : value);
  }

  /** Fails the job with no further attempt, wherever it is. */
  fail(error: unknown): void {
    this.reject(this.future[IS_PENDING]() ? this.noteFailure(error) : error);
  }

  /** As `fail`, for an error that has been through `noteFailure`. */
  reject(error: unknown): void {
    if (this.#extras?.hasNoticedInterrupt) noteFailedCleanUp(this);
    const wasPending = this.future[IS_PENDING]();
    this.future[FAIL](error);
    // An overridden `setException` has cancelled the future, which then cannot carry the error.
    if (wasPending && this.future.isCancelled()) this.failLate(error);
  }

  /** A run's own failure, which another attempt may make good. */
  static #failRun(job: Job, error: unknown): void {
    if (job.mayRetry) Job.#extrasOf(job).retry ??= new Retry(job);
    if (job.#extras?.retry?.catches(error)) return;
    if (job.future[IS_PENDING]()) job.fail(error);
    else job.failLate(error);
  }

  /** Tells `onError` of a failure that the future can no longer take. */
  failLate(error: unknown, owner: JobOwner = this.owner): void {
    const extras = this.#extras;
    if (extras?.isDiscarded && !extras.hasNoticedInterrupt) return;
    reportLateFailure(this, error, owner);
  }

  /**
   * The task is one of several, such as those of `invokeAny`, and the caller has the outcome that
   * it needs already. The task's own failure is then not reported, whether it comes just before the
   * cancel or just after. A failure of the task's clean-up is still reported.
   */
  discard(): void {
    Job.#extrasOf(this).isDiscarded = true;
  }

  /** The task has noticed an interrupt, so a failure from now on is one of cleaning up. */
  noticeInterrupt(): void {
    Job.#extrasOf(this).hasNoticedInterrupt = true;
  }

  /** Counts and traces the failure of a run. Returns the error to pass on. */
  noteFailure(error: unknown): unknown {
    this.owner.countFailure();
    const { submitter } = this.options;
    if (submitter?.addFrames) error = submitter.addFrames(error);
    this.span?.failed(error);
    return error;
  }

  /** Notes that the run has timed out, and returns the error for that. */
  timeoutError(): TimeoutError {
    Job.#extrasOf(this).hasTimedOut = true;
    this.options.placement?.timedOut();
    const name = taskName(this.future.task);
    return new TimeoutError(
      `Task ${name} ran for longer than its timeout of ${this.options.timeout} ms`,
    );
  }

  /** How its present run has ended, given whether that has `failed`. */
  status(failed: boolean): RunStatus {
    if (this.future.isCancelled()) return "cancelled";
    if (this.#extras?.hasTimedOut) return "timeout";
    return failed ? "failed" : "completed";
  }

  /** The last attempt is over, and its outcome has been passed on. */
  protected ended(): void {
    Job.#resetRun(this);
  }

  static #resetRun(job: Job): void {
    const extras = job.#extras;
    if (!extras) return;
    Job.#endSpan(job, extras);
    extras.resetRun();
    extras.tell("runEnded");
  }

  // What lives as long as the job.

  /** Call before a run is queued. It runs user code, if the job is traced. */
  startSpan(): void {
    const { submitter } = this.options;
    if (!submitter || this.span || this.isInternal) return;
    const { observer } = this.owner;
    const extras = Job.#extrasOf(this);
    const tracer = observer?.hasTelemetry ? observer : submitter.observer;
    extras.span = tracer?.startSpan(this, submitter);
    if (!this.future[IS_PENDING]()) Job.#endSpan(this, extras);
  }

  /** Another executor has taken the job. `listen` follows. */
  moveTo(owner: JobOwner, options: JobOptions): void {
    const { signals, placement } = this.options;
    this.owner = owner;
    this.options = options;
    if (this.#extras) this.#extras.wasRefused = false;
    if (signals !== options.signals) this.#extras?.stopListening();
    if (placement !== options.placement) placement?.release();
  }

  /** For an executor that has defaults for retrying, or makes the attempts by itself. */
  setRetryPolicy(retry: RetryPolicy | undefined): void {
    if (retry || this.options.retry) this.options = { ...this.options, retry };
  }

  /** Drops the signals that executors have added on the way of the last attempt. */
  resetSignals(): void {
    const signals = this.route!.firstSignals;
    if (signals === this.options.signals) return;
    this.options = { ...this.options, signals };
    this.#extras!.stopListening();
    this.listen();
  }

  /** Ties the future to its signals, which may cancel it at once. */
  listen(): void {
    const { signals, placement } = this.options;
    // `release` returns early for a job without extras, and would then not release the placement.
    if (placement) Job.#extrasOf(this);
    if (!signals) return;
    const abort = (reason: unknown) => this.future[ABORT](reason);
    Job.#extrasOf(this).listenTo(signals, abort);
  }

  /** Calls `listener` once, when the present run has ended, or the job is released without one. */
  onRunEnded(listener: () => void): void {
    Job.#extrasOf(this).once("runEnded", listener);
  }

  /** Whether some of the job's code may be running now, or is yet to run. */
  get mayBeRunning(): boolean {
    return this.#holder !== undefined || this.hasStrays;
  }

  get hasStrays(): boolean {
    return !!this.#extras?.strayCount;
  }

  /**
   * The code of the run that has just ended may go on. `strayEnded` follows, unless that code never
   * ends.
   */
  addStray(): void {
    Job.#extrasOf(this).strayCount++;
  }

  strayEnded(): void {
    const extras = this.#extras!;
    if (--extras.strayCount > 0) return;
    extras.tell("straysEnded");
    Job.#stopIfOver(this);
  }

  /** Calls `listener` once the job has no stray: at once, if that is so already. */
  afterStrays(listener: () => void): void {
    if (this.hasStrays) this.#extras!.once("straysEnded", listener);
    else listener();
  }

  /**
   * Calls `listener` once the future is done and none of the job's code can be running: at once, if
   * that is so already.
   */
  whenStopped(listener: () => void): void {
    if (!this.mayBeRunning && !this.future[IS_PENDING]()) return listener();
    Job.#extrasOf(this).once("stopped", listener);
  }

  /**
   * An executor is about to throw in place of taking the job, whose future may be given to another.
   */
  refused(): void {
    if (this.#holder) return;
    // The executor that was passing the job on decides what becomes of it.
    if (this.route?.isAccepted) Job.#endSpan(this, this.#extras!);
    else this.release();
    const extras = Job.#extrasOf(this);
    extras.wasRefused = true;
    if (extras.isWithUser && this.future[IS_PENDING]()) this.listen();
  }

  /** While a user's executor has the job, the job's signals outlast a refusal further on. */
  set isWithUser(isWithUser: boolean) {
    if (this.options.signals) Job.#extrasOf(this).isWithUser = isWithUser;
  }

  /**
   * The caller is about to run the job itself. If an executor has just refused the job, this listens
   * to its signals again, which may cancel it, and keeps further attempts from going to that executor.
   */
  resumeAfterRefusal(): void {
    const extras = this.#extras;
    if (!extras?.wasRefused) return;
    extras.wasRefused = false;
    if (this.mayRetry) this.owner = NO_OWNER;
    this.listen();
  }

  /** Lets go of the signals, the refs and the streams. The future calls this when it is done. */
  release(): void {
    const isHeld = this.#holder !== undefined;
    if (this.queuedAt !== undefined && !isHeld) this.owner.dropped(this);
    const handover = this.args?.handover;
    if (handover && !this.future[IS_PENDING]()) {
      releaseArguments(this, handover);
    }
    const extras = this.#extras;
    if (!extras) return;
    extras.stopListening();
    this.options.placement?.release();
    if (isHeld) return;
    extras.tell("runEnded");
    Job.#endSpan(this, extras);
    if (this.future[IS_PENDING]()) return;
    Job.#endAttempts(extras);
    Job.#stopIfOver(this);
  }

  /**
   * Call this only for a job that has extras. A job without extras has no listener that waits for
   * it to stop.
   */
  static #stopIfOver(job: Job): void {
    if (job.mayBeRunning || job.future[IS_PENDING]()) return;
    Job.#enter(job, CREATED | ENDED | STOPPED, STOPPED);
    job.#extras!.tell("stopped");
  }

  static #endSpan(job: Job, extras: JobExtras): void {
    const { span } = extras;
    extras.span = undefined;
    span?.end(job);
  }
}

/** The job of `execute(task)`. No one holds its future, so a failure is reported at once. */
export class UnwatchedJob extends Job {
  override get wantsResult(): boolean {
    return false;
  }

  override reject(error: unknown): void {
    if (!this.future[IS_PENDING]()) return;
    super.reject(error);
    if (this.future.state === "EXCEPTIONAL") {
      this.owner.report(this.future.exceptionNow(), this.future);
    }
  }
}
