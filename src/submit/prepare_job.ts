import { FutureTask } from "../future/future_task.ts";
import {
  isByReference,
  JOB,
  OF_CHECKED,
  TELL_AWAITED,
} from "../future/internal_future.ts";
import { Job, UnwatchedJob } from "../future/job.ts";
import {
  attemptsOf,
  type JobOptions,
  NO_OPTIONS,
} from "../future/job_options.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { Station } from "../future/route.ts";
import { TransferredArguments } from "../future/transferred_arguments.ts";
import { hasAsyncContext } from "../platform/async_context.ts";
import type { Transferable } from "../platform/types.ts";
import {
  argsOf,
  type Call,
  checkTask,
  type CopiedArguments,
  copyArguments,
  needsNoCopy,
  targetOf,
} from "../task/call.ts";
import { type Code, codeOf } from "../task/code.ts";
import { takeSnapshot } from "../task/current_task.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import { checkRefsOf, placeRefs } from "./place_refs.ts";
import {
  type InternalOptions,
  mergeOptions,
  refuseRetries,
  STATION,
  SUBMITTER,
  toJobOptions,
} from "./submit_options.ts";

const ACTION = "submit task";

/** What a job has to be fit for. `undefined` stands for threads of a kind not yet known. */
export type Destination =
  | Pick<ThreadTraits, "takesClosures" | "sharesMemory"> & {
    storesJobs?: boolean;
  }
  | undefined;

/** One call of `submit` or `execute`, as the executor that takes it sees it. */
interface Submission {
  readonly future: FutureTask<unknown>;
  readonly options: InternalOptions | undefined;
  readonly owner: JobOwner;
  readonly threads: Destination;
  readonly mayBeRefused: boolean;
}

/** A job's arguments. With neither member, the task's own are used. */
interface Arguments {
  readonly args: CopiedArguments | undefined;
  readonly transferred: TransferredArguments | undefined;
}

/**
 * Checks a submission and copies its arguments, or throws having changed nothing. The caller then
 * passes the job to {@linkcode listening}.
 *
 * A future that another executor has passed on or refused already has a job, which is used again.
 * `mayBeRefused` says that the executor may still refuse the task. Buffers are then transferred
 * only by `finishSubmission`, so that a refused caller still has them.
 */
export function prepareJob(
  future: FutureTask<unknown>,
  options: InternalOptions | undefined,
  owner: JobOwner,
  threads: Destination,
  mayBeRefused = false,
  JobClass: typeof Job = Job,
): Job {
  const { task } = future;
  const earlier = future[JOB];
  const isPlain = threads && !earlier && !owner.observer &&
    needsNoCopy(task) && (!options || hasPlainOptions(options));
  if (!isPlain) {
    const submission = { future, options, owner, threads, mayBeRefused };
    return earlier
      ? adoptJob(earlier, submission)
      : newJob(submission, JobClass);
  }
  // The fast path. Most jobs have nothing to copy or to trace, and this much code is small enough
  // for V8 to inline.
  const code = threads.takesClosures ? undefined : codeOf(targetOf(task));
  const needsSnapshot = !code && hasAsyncContext();
  let checked = NO_OPTIONS;
  if (options !== undefined || needsSnapshot) {
    checked = toJobOptions(options, needsSnapshot);
    owner.checkOptions(checked);
  }
  const job = new JobClass(future, owner, code, undefined, checked);
  future[JOB] = job;
  return job;
}

function hasPlainOptions(options: InternalOptions): boolean {
  return !options.transfer && !options[SUBMITTER] && !options[STATION];
}

function newJob(submission: Submission, JobClass: typeof Job): Job {
  const { future, options, owner, threads } = submission;
  const code = codeFor(submission);
  const checked = toJobOptions(options, needsSnapshot(code, threads));
  owner.checkOptions(checked);
  if (options?.transfer) checkRefsOf(future.task, checked, threads && owner);
  const isRepeatable = JobClass.prototype.sharesArguments ||
    attemptsOf(checked.retry) > 1;
  const copied = copyArgumentsOf(submission, isRepeatable);
  const complete = completeOptions(checked, copied, submission);

  const job = new JobClass(future, owner, code, copied.args, complete);
  if (copied.transferred) job.transferred = copied.transferred;
  const station = options?.[STATION];
  if (station) job.makeRoute().enter(station, undefined);
  future[JOB] = job;
  return job;
}

/** Hands a job that another executor has had to the executor of this submission. */
function adoptJob(job: Job, submission: Submission): Job {
  const { options, owner, threads } = submission;
  const code = codeFor(submission);
  const merged = mergeOptions(
    job.options,
    options,
    needsSnapshot(code, threads),
  );
  owner.checkOptions(merged);
  const isUsedUp = job.transferred || job.args?.hasPorts;
  const hadAttempts = attemptsOf(job.options.retry) > 1;
  if (isUsedUp && !hadAttempts && !threads?.storesJobs) {
    refuseRetries(ACTION, merged.retry, "transfer");
  }
  if (job.transferred?.isDeferred) {
    checkRefsOf(job.future.task, merged, threads && owner);
  }
  const copied = adoptArguments(job, submission) ??
    copyArgumentsOf(submission, attemptsOf(merged.retry) > 1);
  const complete = completeOptions(merged, copied, submission);

  job.code = code;
  job.args = copied.args;
  if (copied.transferred) job.transferred = copied.transferred;
  job.moveTo(owner, complete);
  return job;
}

/** The task as text, if the executor's threads are known to need it serialized. */
function codeFor({ future, threads }: Submission): Code | undefined {
  if (!threads || threads.takesClosures) return undefined;
  return codeOf(targetOf(future.task));
}

/** Whether the task may run in this realm, where it could otherwise see the async context of someone else. */
function needsSnapshot(code: Code | undefined, threads: Destination): boolean {
  return !code && (!threads || hasAsyncContext());
}

function copyArgumentsOf(
  { future, options, threads, mayBeRefused }: Submission,
  isRepeatable: boolean,
): Arguments {
  const { task } = future;
  // A task that is submitted again after its future ended without a run still has the buffers that
  // were transferred the first time.
  const returned = (task as Call).kept?.copy();
  if (returned) return withBuffers(returned);

  const transfer: readonly Transferable[] | undefined = options?.transfer;
  if (transfer?.length && mayBeRefused) {
    const transferred = TransferredArguments.deferred(task, transfer);
    return { args: undefined, transferred };
  }
  const mayStayHere = !threads || threads.takesClosures;
  if (mayStayHere && isByReference(future)) {
    return { args: undefined, transferred: undefined };
  }
  const args = copyArguments(ACTION, argsOf(task), threads, transfer, {
    allowsCallbacks: true,
    isRepeatable,
    defersTaking: true,
  });
  return transfer?.length
    ? withBuffers(args!)
    : { args, transferred: undefined };
}

function withBuffers(args: CopiedArguments): Arguments {
  return { args, transferred: TransferredArguments.committed(args) };
}

/** The arguments that a job has from an earlier executor, unless they have yet to be copied. */
function adoptArguments(
  { args, transferred }: Job,
  { options, mayBeRefused, threads }: Submission,
): Arguments | undefined {
  // These threads cannot take the arguments. Copying the arguments again throws the same error that
  // a direct call would get.
  if (args?.handover && threads?.sharesMemory === false) return undefined;
  if (!transferred) return args && { args, transferred };
  // The call lists the buffers again, so the arguments can be copied to suit this executor's
  // threads.
  if (transferred.isDeferred && options?.transfer) return undefined;
  return { args: mayBeRefused ? args : transferred.commit(), transferred };
}

/** Adds what follows from the arguments and from the executor. Throws if the refs among them cannot be used. */
function completeOptions(
  checked: JobOptions,
  { args, transferred }: Arguments,
  { options, owner, threads }: Submission,
): JobOptions {
  // Arguments that have yet to be copied may turn out to have callbacks.
  const mayCallBack = transferred?.isDeferred || args?.callbacks;
  const snapshot = checked.snapshot ??
    (mayCallBack ? takeSnapshot() : undefined);
  const submitter = checked.submitter ?? options?.[SUBMITTER] ??
    owner.observer?.submitter();
  const placement = args?.refs &&
    placeRefs(args, checked, threads && owner, checked.placement);
  const isComplete = snapshot === checked.snapshot &&
    submitter === checked.submitter &&
    (!placement || placement === checked.placement);
  if (isComplete) return checked;
  // Written out, because a spread takes as long as the rest of a small task's `submit`.
  const { signals, timeout, priority, affinity, onProgress, stream, retry } =
    checked;
  return {
    signals,
    timeout,
    priority,
    affinity,
    onProgress,
    stream,
    snapshot,
    submitter,
    retry,
    placement,
  };
}

/** Whether this is a further attempt of a task that `station` has accepted, and so must take even if it is full or shut down. */
export function isExpected(
  task: Task<unknown> | FutureTask<unknown>,
  station: Station,
): boolean {
  return task instanceof FutureTask &&
    task[JOB]?.route?.isExpectedBy(station) === true;
}

/** Whether accepting this submission would take buffers from its caller. */
export function transfersArguments(
  future: FutureTask<unknown> | undefined,
  options: SubmitOptions | undefined,
): boolean {
  return !!options?.transfer || !!future?.[JOB]?.transferred?.isDeferred;
}

/** Ends a call that was not refused after all. If the arguments cannot be copied, it throws. */
export function finishSubmission(job: Job): void {
  const future = job.future as FutureTask<unknown>;
  try {
    const hasParts = job.transferred || job.args?.handover;
    if (hasParts && !future.isDone()) job.commitTransfer();
  } catch (error) {
    future.cancel(false);
    throw error;
  }
  future[TELL_AWAITED]();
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
  mayBeRefused = false,
): Job | undefined {
  if (task instanceof FutureTask) {
    if (task.isDone() || task[JOB]?.isTaken) return undefined;
    return listening(prepareJob(task, options, owner, threads, mayBeRefused));
  }
  checkTask("execute task", task);
  const future = FutureTask[OF_CHECKED](task);
  return listening(
    prepareJob(future, options, owner, threads, mayBeRefused, UnwatchedJob),
  );
}

/**
 * Ties a job to its signals. Returns the job, or `undefined` if a signal has already cancelled it.
 */
export function listening(job: Job): Job | undefined {
  if (job.options === NO_OPTIONS) return job;
  job.listen();
  return job.future.isDone() ? undefined : job;
}
