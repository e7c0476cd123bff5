// Hands a future to an executor that a user may have written. The options go into the future's job
// first, so they hold even if that executor's `execute` ignores them.

import type { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import { Job } from "../future/job.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import { finishSubmission, listening } from "../submit/prepare_job.ts";
import { optionsToPassOn, toJobOptions } from "../submit/submit_options.ts";
import type { SubmitOptions } from "../task/types.ts";
import type { Executor } from "./executor_service.ts";
import { PACING, pacingOf } from "./pacing.ts";

/** Gives a new job to the executor by calling `handOver`, unless a signal has cancelled the job. Throws if the executor refuses it. */
export function submitJob(job: Job, handOver: () => void): void {
  if (!listening(job)) return;
  job.isWithUser = true;
  try {
    handOver();
  } catch (error) {
    job.isWithUser = false;
    job.refused();
    throw error;
  }
  finishSubmission(job);
}

/**
 * As `executor.execute(future, options)`, for a future that no executor has had. The arguments are
 * left as they are, because a user's executor may run the future on this thread.
 */
export function executeFuture(
  executor: Executor,
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
): void {
  const execute = () => executor.execute(future, options);
  if (typeof options !== "object" || !options) return execute();
  const { attempts } = pacingOf(executor);
  const isBuiltIn = PACING in executor && !attempts;
  if (isBuiltIn) return execute();
  // An option that `submit` does not know may be meant for the user's executor.
  const known = toJobOptions(optionsToPassOn(options), true);
  const job = new Job(future, NO_OWNER, undefined, undefined, known);
  future[JOB] = job;
  submitJob(job, attempts ? () => attempts.accept(job, options) : execute);
}
