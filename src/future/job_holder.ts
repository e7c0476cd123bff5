import type { Job } from "./job.ts";

/** Whatever has a job that waits: a queue, a timer, a thread that is starting. */
export interface JobHolder {
  /**
   * Gives the job up if it has not started, and returns whether it did. The
   * holder calls `job.leaveHolder()`, and the job never starts here.
   */
  withdraw(job: Job): boolean;
}

/**
 * Why a task is interrupted. "again" is for a task that may be cleaning up after an earlier
 * interrupt.
 */
export type Interrupt = "cancel" | "timeout" | "again";

/** A holder that may start a job at any moment: the host's end of a task's link. */
export interface JobRunner extends JobHolder {
  /**
   * Notes that no one wants the outcome of a started job, or returns false if the task ended first.
   */
  abandon(job: Job): boolean;
  /** Aborts the signal of a started job. */
  interrupt(job: Job, why: Interrupt): void;
  /** Whether the task has started, for a runner that does not always tell the job. */
  hasStarted?(job: Job): boolean;
  /** Tells a streamed task that its reader has taken a value, or asked for one. */
  allow?(job: Job): void;
  /** Calls `next` once what the task has said so far is read, unless those messages end the job. */
  afterMessages?(job: Job, next: () => void): void;
  /** Whether the task has ended on another thread, and its future has yet to hear of that. */
  isCompleting?(job: Job): boolean;
  /** Delivers, before it returns, the outcome of a job that is completing. */
  collect?(job: Job): void;
}

/**
 * How a run ended. With each but the first, the value is an error.
 *
 * | Ending | Meaning |
 * | --- | --- |
 * | returned | The task returned. The value is absent if the run was abandoned. |
 * | threw | The task threw, or its thread died under it. |
 * | killed | The pool killed the task's thread, or stopped waiting for the task. |
 * | refused | The task never started, and cannot. |
 */
export type Ending = "returned" | "threw" | "killed" | "refused";
