// A task can fail after its future has an outcome, as when the rollback of a
// cancelled task fails. The future cannot carry that error, so `onError` is told.

import { isInstance } from "../base/describe.ts";
import { InterruptedError } from "../base/errors.ts";
import { isInterruption } from "../base/interruption.ts";
import type { Future } from "../task/types.ts";
import type { Job } from "./job.ts";
import type { JobOwner } from "./job_owner.ts";

/**
 * Passes on an error that the job's future cannot take, unless the error only says that the task
 * was interrupted.
 */
export function reportLateFailure(
  job: Job,
  error: unknown,
  owner: JobOwner = job.owner,
): void {
  if (isInterruption(error)) return;
  // A reader that is leaving a stream waits for the clean-up and gets its error, as it would for a
  // generator.
  if (job.options.stream?.closeFailed(error)) return;
  owner.report(
    job.options.submitter?.addFrames?.(error) ?? error,
    job.future,
  );
}

/**
 * The futures whose tasks failed after they had noticed an interrupt, as from `shutdownNow()`,
 * which cancels no future.
 */
const failedCleanUps = new WeakMap<object, JobOwner>();

export function noteFailedCleanUp(job: Job): void {
  failedCleanUps.set(job.future, job.owner);
}

/**
 * Reports the error of a future that no one will read, if its task failed in cleaning up. Each
 * future is reported at most once.
 */
export function reportIfFailedCleanUp(
  future: Future<unknown>,
  error: unknown,
): void {
  const owner = failedCleanUps.get(future);
  failedCleanUps.delete(future);
  if (owner && !isInterruption(error)) owner.report(error, future);
}

/**
 * Tells `owner` of the failure of a future that its caller will never be given, unless the failure
 * is the interrupt of `shutdownNow()`.
 */
export function reportUnclaimed(
  future: Future<unknown>,
  owner: JobOwner,
): void {
  if (future.state !== "EXCEPTIONAL") return;
  const error = future.exceptionNow();
  const isInterrupt = isInstance(error, InterruptedError) ||
    failedCleanUps.has(future) && isInterruption(error);
  failedCleanUps.delete(future);
  if (!isInterrupt) owner.report(error, future);
}
