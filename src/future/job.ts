import { onAbort } from "../abort.ts";
import { TimeoutError } from "../errors.ts";
import { argsOf, CallWithResult, taskName } from "../task/call.ts";
import type { Code } from "../task/code.ts";
import { startTimer } from "../time/clock.ts";
import {
  ABORT,
  type Completable,
  COMPLETE,
  FAIL,
  IS_PENDING,
} from "./completable.ts";
import type { JobOwner } from "./job_owner.ts";

/** A task's arguments, as they were when it was submitted. */
export interface CopiedArguments {
  /** Whether buffers were moved in, so that the submitter no longer has them. */
  readonly hasTransfers: boolean;
  /** Gives the arguments to this thread. Moved buffers can be given only once. */
  open(): unknown;
  /** A copy that can be opened or sent while this one stays whole. */
  copy(): CopiedArguments;
}

/** What a submitter asked for. Most jobs have none. */
export interface JobSettings {
  readonly signal: AbortSignal | undefined;
  /** In milliseconds. `Infinity` for none. */
  readonly timeout: number;
  readonly priority: number;
  readonly onProgress: ((progress: unknown) => void) | undefined;
  /** Runs code with the submitter's `AsyncLocalStorage` values. */
  readonly scope: (<T>(body: () => T) => T) | undefined;
  stopListening: (() => void) | undefined;
  stopTimer: (() => void) | undefined;
  onEnded: (() => void) | undefined;
}

/** Whatever has a job right now: a queue, a ring, a thread, a timer. */
export interface JobHolder {
  /** Gives the job up if it has not started. It then never starts here, and has no holder. */
  withdraw(job: Job): boolean;
  /** Drops the outcome of a started job, or returns false if the task ended first. */
  abandon(job: Job): boolean;
  /** Aborts the signal of a started job. */
  interrupt(job: Job, timedOut: boolean): void;
  /** Whether the task has ended on another thread, unknown to its future. */
  isCompleting(job: Job): boolean;
}

/**
 * A future's way through an executor: its copied arguments, its options, and
 * where it is. There can be millions, so each field has to earn its place.
 *
 * For each run, a holder calls `started`, then at most one of `succeed` and
 * `fail`, then `ended`. A job that is withdrawn gets none of these.
 */
export class Job {
  holder: JobHolder | undefined = undefined;
  /** The holder's own note of where it keeps the job. */
  place = 0;
  /** When the job was last queued, on the monotonic clock, if that was noted. */
  queuedAt: number | undefined = undefined;

  constructor(
    readonly future: Completable,
    public owner: JobOwner,
    /** Absent if the job was made for this thread only. */
    public code?: Code,
    /** Absent if the task's own arguments are primitives, and so cannot change. */
    public args?: CopiedArguments,
    public settings?: JobSettings,
  ) {}

  /** Whether anyone will look at what the task returns. */
  get wantsResult(): boolean {
    return !(this.future.task instanceof CallWithResult);
  }

  /** The copied arguments for one run, which may use them up. */
  takeArguments(): CopiedArguments | undefined {
    return this.args;
  }

  /** The arguments for one run on this thread. */
  openArguments(): readonly unknown[] {
    return this.takeArguments()?.open() as unknown[] ??
      argsOf(this.future.task);
  }

  /** Ties the future to the submitter's signal, which may cancel it at once. */
  listen(): void {
    const settings = this.settings;
    const signal = settings?.signal;
    if (!signal || settings.stopListening) return;
    const abort = () => this.future[ABORT](signal.reason);
    if (signal.aborted) abort();
    else settings.stopListening = onAbort(signal, abort);
  }

  /** Starts the timeout of a task that began `elapsed` milliseconds ago. */
  started(elapsed = 0): void {
    const settings = this.settings;
    if (!settings || !this.future[IS_PENDING]()) return;
    settings.stopTimer = startTimer(
      this.owner.clock,
      settings.timeout - elapsed,
      () => this.timeOut(),
      this.owner.daemon,
    );
  }

  /** Fails and interrupts a running task, unless it has just ended. */
  timeOut(): void {
    const holder = this.holder;
    if (!holder?.abandon(this)) return;
    this.fail(this.timeoutError());
    if (this.holder === holder) holder.interrupt(this, true);
  }

  timeoutError(): TimeoutError {
    return new TimeoutError(
      `Task ${
        taskName(this.future.task)
      } ran for longer than its timeout of ${this.settings?.timeout} ms`,
    );
  }

  progress(value: unknown): void {
    const { onProgress, scope } = this.settings ?? {};
    if (!onProgress || !this.future[IS_PENDING]()) return;
    this.owner.guard(() => scope!(() => onProgress(value)), this.future);
  }

  succeed(value: unknown): void {
    const { task } = this.future;
    this.future[COMPLETE](task instanceof CallWithResult ? task.result : value);
  }

  fail(error: unknown): void {
    if (this.future[IS_PENDING]()) this.owner.countFailure();
    this.future[FAIL](error);
  }

  /** The thread has finished with the job, whatever became of its outcome. */
  ended(): void {
    this.settings?.stopTimer?.();
    this.settings?.onEnded?.();
  }

  /**
   * Calls `callback` once no thread is running the job, whose future is done.
   * Only for a job with settings, and only once.
   */
  whenEnded(callback: () => void): void {
    if (this.holder) this.settings!.onEnded = callback;
    else callback();
  }

  /**
   * Stops the job wherever it is, for a future that has just given up on it.
   * Returns false, having called no one, if the task ended first.
   */
  cancel(interrupt: boolean): boolean {
    const holder = this.holder;
    if (!holder) return true;
    if (holder.withdraw(this)) return true;
    if (!holder.abandon(this)) return false;
    if (interrupt) holder.interrupt(this, false);
    return true;
  }

  /** Lets go of the signal and the timer. The future calls this when it is done. */
  release(): void {
    const { settings } = this;
    if (!settings) return;
    settings.stopListening?.();
    settings.stopTimer?.();
    settings.stopListening = undefined;
  }
}

/** The job of `execute(task)`. No one holds its future, so a failure is reported at once. */
export class UnwatchedJob extends Job {
  override get wantsResult(): boolean {
    return false;
  }

  override fail(error: unknown): void {
    if (!this.future[IS_PENDING]()) return;
    super.fail(error);
    if (this.future.state === "EXCEPTIONAL") {
      this.owner.report(this.future.exceptionNow(), this.future);
    }
  }
}
