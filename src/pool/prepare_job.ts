import {
  checkOptional,
  checkOptions,
  checkSignal,
  wrongType,
  wrongValue,
} from "../check.ts";
import { JOB } from "../future/completable.ts";
import { FutureTask } from "../future/future_task.ts";
import { Job, type JobSettings, UnwatchedJob } from "../future/job.ts";
import type { JobOwner } from "../future/job_owner.ts";
import { argsOf, checkTask, targetOf } from "../task/call.ts";
import { codeOf } from "../task/code.ts";
import { captureScope } from "../task/current_task.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import { copyArguments } from "../thread/copy_arguments.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import { toPositiveMillis } from "../time/duration.ts";

const ACTION = "submit task";
export const SUBMIT_OPTIONS: readonly string[] = [
  "signal",
  "timeout",
  "priority",
  "transfer",
  "onProgress",
];

/** What a job has to be fit for. `undefined` stands for threads of a kind not yet known. */
export type Destination =
  | Pick<ThreadTraits, "takesClosures" | "sharesMemory">
  | undefined;

/**
 * Checks a submission and copies its arguments, or throws having changed
 * nothing. The caller then passes the job to {@linkcode listening}.
 *
 * A future that some executor has refused keeps what it was submitted with.
 */
export function prepareJob(
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
  owner: JobOwner,
  threads: Destination,
  JobClass: typeof Job = Job,
): Job {
  const { task } = future;
  const code = threads?.takesClosures === false
    ? codeOf(targetOf(task))
    : undefined;
  const earlier = future[JOB];
  const settings = options === undefined && earlier?.settings ||
    toSettings(options, !code);
  const portable = threads?.sharesMemory === false;
  const args = earlier?.args ??
    copyArguments(ACTION, argsOf(task), portable, options?.transfer);
  if (!earlier) {
    return future[JOB] = new JobClass(future, owner, code, args, settings);
  }
  if (settings !== earlier.settings) earlier.release();
  return Object.assign(earlier, { owner, code, args, settings });
}

/** `mayRunHere` is whether the task itself may need the submitter's async context. */
function toSettings(
  options: SubmitOptions | undefined,
  mayRunHere: boolean,
): JobSettings | undefined {
  if (options === undefined && !mayRunHere) return undefined;
  checkOptions(ACTION, options, SUBMIT_OPTIONS);
  const { signal, timeout, priority = 0, transfer, onProgress } = options ?? {};
  checkSignal(ACTION, signal);
  checkOptional(ACTION, "onProgress", onProgress, "function");
  if (typeof priority !== "number") {
    throw wrongType(ACTION, "priority must be a number", priority);
  }
  if (Number.isNaN(priority)) {
    throw wrongValue(ACTION, "priority must not be NaN", priority);
  }
  if (transfer !== undefined && !Array.isArray(transfer)) {
    throw wrongType(ACTION, "transfer must be an array", transfer);
  }
  return {
    signal,
    timeout: timeout === undefined
      ? Infinity
      : toPositiveMillis(ACTION, "timeout", timeout),
    priority,
    onProgress,
    scope: mayRunHere || onProgress ? captureScope() : undefined,
    stopListening: undefined,
    stopTimer: undefined,
    onEnded: undefined,
  };
}

/**
 * The job for a call of `execute`, or `undefined` if there is nothing to do:
 * the future is done, already with an executor, or cancelled by its signal.
 */
export function prepareExecution(
  task: Task<unknown> | FutureTask<unknown>,
  options: SubmitOptions | undefined,
  owner: JobOwner,
  threads: Destination,
): Job | undefined {
  if (task instanceof FutureTask) {
    if (task.isDone() || task[JOB]?.holder) return undefined;
    return listening(prepareJob(task, options, owner, threads));
  }
  checkTask("execute task", task);
  const future = new FutureTask(task);
  return listening(prepareJob(future, options, owner, threads, UnwatchedJob));
}

/** Ties a job to its signal, and returns it unless that has cancelled it. */
export function listening(job: Job): Job | undefined {
  if (!job.settings) return job;
  job.listen();
  return job.future.isDone() ? undefined : job;
}
