import { COMPLETE, IS_PENDING } from "../future/internal_future.ts";
import { CallWithResult, type CopiedArguments } from "../task/call.ts";
import { DelayedJob } from "./delayed_job.ts";
import type { DelayedWorkQueue } from "./delayed_work_queue.ts";
import type { Recurrence } from "./recurrence.ts";

/** How a periodic job repeats. */
export interface Repetition {
  readonly queue: DelayedWorkQueue;
  readonly recurrence: Recurrence;
  readonly continueOnError: boolean;
  readonly key: string | undefined;
  readonly onResult: ((value: unknown) => void) | undefined;
}

/**
 * The job of a periodic task. One job serves every run, and goes back to the
 * delayed queue only when the code of a run has stopped, so runs cannot overlap.
 */
export class PeriodicJob extends DelayedJob {
  /** Set right after the job is made. */
  repetition!: Repetition;
  #runFailed = false;
  /** During an extra run, the deadline of the next regular one. */
  #resumesAt: number | undefined;

  override get followsDate(): boolean {
    return this.repetition.recurrence.followsDate;
  }

  override get isPeriodic(): boolean {
    return true;
  }

  override get isGivenUp(): boolean {
    return this.#runFailed || super.isGivenUp;
  }

  override get wantsResult(): boolean {
    return !!this.repetition.onResult && super.wantsResult;
  }

  override takeArguments(): CopiedArguments | undefined {
    return this.args?.copy();
  }

  protected override succeed(value: unknown): void {
    const { onResult } = this.repetition;
    if (!onResult || this.isGivenUp) return;
    const { task } = this.future;
    const result = task instanceof CallWithResult ? task.result : value;
    this.owner.guard(() => onResult(result), this.future);
  }

  override bringForward(): void {
    if (this.repetition.recurrence.isFixed) this.#resumesAt = this.deadline;
    super.bringForward();
  }

  override reject(error: unknown): void {
    if (this.isGivenUp) return;
    this.#runFailed = true;
    if (!this.repetition.continueOnError) return this.#stop(error);
    this.owner.report(error, this.future);
  }

  protected override ended(): void {
    super.ended();
    this.#runFailed = false;
    if (!this.repetition.queue.repeats) {
      this.future.cancel(false);
      return;
    }
    this.afterStrays(() => this.#planNextRun());
  }

  override release(): void {
    super.release();
    this.repetition.queue.forget(this);
  }

  /**
   * Waits for the deadline that `choose` picks, or ends the task if `choose` picks none or throws.
   * Call it only while the job has no holder.
   */
  plan(
    choose: (recurrence: Recurrence, now: number) => number | undefined,
  ): void {
    const { recurrence, queue } = this.repetition;
    let deadline: number | undefined;
    try {
      deadline = choose(recurrence, this.now());
    } catch (error) {
      return this.#stop(this.noteFailure(error));
    }
    if (deadline === undefined) return this.future[COMPLETE](undefined);
    // A trigger is the user's code, and may have cancelled the task.
    if (!this.future[IS_PENDING]()) return;
    this.deadline = deadline;
    queue.repeat(this);
  }

  #planNextRun(): void {
    if (!this.future[IS_PENDING]()) return;
    const resumesAt = this.#resumesAt;
    this.#resumesAt = undefined;
    this.plan((recurrence, now) =>
      resumesAt ?? recurrence.next(now, this.deadline)
    );
  }

  /** Fails the task. Few programs await a periodic future, so the failure is reported at once. */
  #stop(error: unknown): void {
    if (!this.future[IS_PENDING]()) return;
    super.reject(error);
    this.owner.report(this.future.exceptionNow(), this.future);
  }
}
