import type { FutureTask } from "../future/future_task.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import {
  finishSubmission,
  listening,
  prepareJob,
} from "../submit/prepare_job.ts";
import { submitOptionsOf } from "../submit/submit_options.ts";
import type { SubmitOptions } from "../task/types.ts";
import type { Executor } from "./executor_service.ts";
import { PACING, pacingOf } from "./pacing.ts";
import type { ServiceAttempts } from "./service_attempts.ts";

/**
 * Hands a new future to an executor that a user may have written, with `options` as they were given.
 * `jobOptions` go into the future's job first, so they hold even if that executor's `execute`
 * ignores its options. Throws if one of those is wrong, or the executor refuses the task.
 */
export function submitFuture(
  executor: Executor,
  attempts: ServiceAttempts | undefined,
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
  jobOptions: SubmitOptions | undefined = options,
): void {
  const job = listening(
    prepareJob(future, jobOptions, NO_OWNER, undefined, true),
  );
  if (!job) return;
  try {
    if (attempts) attempts.accept(job, options);
    else executor.execute(future, options);
  } catch (error) {
    job.refused();
    throw error;
  }
  finishSubmission(job);
}

/** As `executor.execute(future, options)`, but the options of `submit` hold on any executor. */
export function executeFuture(
  executor: Executor,
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
): void {
  if (!options) return executor.execute(future, options);
  const { attempts } = pacingOf(executor);
  const isBuiltIn = PACING in executor && !attempts;
  if (isBuiltIn) return executor.execute(future, options);
  // The other options may be meant for the user's executor.
  submitFuture(executor, attempts, future, options, submitOptionsOf(options));
}
