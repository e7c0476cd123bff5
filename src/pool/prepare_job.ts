import { hasScope } from "../platform/async_context.ts";
import {
  checkOptional,
  checkOptions,
  checkSignal,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import { FutureTask } from "../future/future_task.ts";
import {
  isByReference,
  JOB,
  OF_CHECKED,
  TELL_AWAITED,
} from "../future/internal_future.ts";
import {
  Job,
  type JobSettings,
  type StreamSink,
  UnwatchedJob,
} from "../future/job.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { Submitter } from "../future/observer.ts";
import {
  argsOf,
  type Call,
  checkTask,
  copyArguments,
  targetOf,
} from "../task/call.ts";
import { codeOf } from "../task/code.ts";
import { captureScope } from "../task/current_task.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import { toPositiveMillis } from "../time/duration.ts";

const ACTION = "submit task";
export const SUBMIT_OPTIONS: readonly string[] = [
  "signal",
  "timeout",
  "priority",
  "affinity",
  "transfer",
  "onProgress",
];

/** The key under which `stream()` hands its sink through `submit`. */
export const STREAM: unique symbol = Symbol("stream");
/** The key under which one who submits on another's behalf names that other. */
export const SUBMITTER: unique symbol = Symbol("submitter");
export type InternalOptions = SubmitOptions & {
  [STREAM]?: StreamSink;
  [SUBMITTER]?: Submitter | undefined;
};

/** Throws if `options` has an affinity, which an executor cannot honour for this `reason`. */
export function refuseAffinity(
  options: SubmitOptions | undefined,
  reason: string,
): void {
  if (options?.affinity === undefined) return;
  throw wrongType(
    ACTION,
    `affinity must not be given, as ${reason}`,
    options.affinity,
  );
}

/** What a job has to be fit for. `undefined` stands for threads of a kind not yet known. */
export type Destination =
  | Pick<ThreadTraits, "takesClosures" | "sharesMemory"> & {
    storesJobs?: boolean;
  }
  | undefined;

/**
 * Checks a submission and copies its arguments, or throws having changed
 * nothing. The caller then passes the job to {@linkcode listening}.
 *
 * A future that some executor has refused keeps what it was submitted with. If
 * the call `mayBeRefused` yet, buffers are moved only by `takeOverArguments`.
 */
export function prepareJob(
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
  owner: JobOwner,
  threads: Destination,
  mayBeRefused = false,
  JobClass: typeof Job = Job,
): Job {
  const { task } = future;
  const code = threads?.takesClosures === false
    ? codeOf(targetOf(task))
    : undefined;
  const earlier = future[JOB];
  const { kept } = task as Call;
  let settings = options === undefined && earlier?.settings ||
    toSettings(
      options === undefined ? kept && {} : options,
      !code && (!threads || hasScope()),
    );
  const transfer = options?.transfer;
  const pending = !transfer && earlier?.settings?.takeOverArguments;
  if (pending && !mayBeRefused) pending();
  const putsOff = mayBeRefused && !!(pending || transfer?.length);
  const args = earlier?.args ?? kept?.copy() ??
    (putsOff || !code && isByReference(future)
      ? undefined
      : copyArguments(ACTION, argsOf(task), threads, transfer, true));
  if (putsOff || args?.callbacks) {
    (settings ??= toSettings({}, false)!).scope ??= captureScope();
  }

  const submitter = earlier?.settings?.submitter ??
    (options as InternalOptions | undefined)?.[SUBMITTER] ??
    owner.observer?.submitter();
  if (submitter) (settings ??= toSettings({}, false)!).submitter = submitter;

  const job = future[JOB] ??= new JobClass(future, owner, code, args, settings);
  if (settings) {
    settings.movesArguments = !!transfer?.length || !!kept ||
      earlier?.settings?.movesArguments === true;
    settings.takeOverArguments = putsOff && !args
      ? pending || takingOver(job, transfer!)
      : undefined;
  }
  if (!earlier) return job;
  if (settings !== earlier.settings) earlier.release();
  return Object.assign(earlier, { owner, code, args, settings });
}

function takingOver(job: Job, transfer: Transferable[]): () => void {
  return () => {
    job.args = copyArguments(
      ACTION,
      argsOf(job.future.task),
      undefined,
      transfer,
      true,
    );
    job.settings!.takeOverArguments = undefined;
  };
}

/** Whether accepting this submission would take buffers from its caller. */
export function movesArguments(
  future: FutureTask<unknown> | undefined,
  options: SubmitOptions | undefined,
): boolean {
  return !!options?.transfer || !!future?.[JOB]?.settings?.takeOverArguments;
}

/** Ends a call that was not refused after all. If the arguments cannot be copied, it throws. */
export function finishSubmission(job: Job): void {
  const future = job.future as FutureTask<unknown>;
  try {
    if (!future.isDone()) job.settings?.takeOverArguments?.();
  } catch (error) {
    future.cancel(false);
    throw error;
  }
  future[TELL_AWAITED]();
}

/** `needsScope` is whether the task may run in this realm, and its submitter has an async context to pass on. */
function toSettings(
  options: SubmitOptions | undefined,
  needsScope: boolean,
): JobSettings | undefined {
  if (options === undefined && !needsScope) return undefined;
  checkOptions(ACTION, options, SUBMIT_OPTIONS);
  const { signal, timeout, priority = 0, affinity, transfer, onProgress } =
    options ?? {};
  checkSignal(ACTION, signal);
  checkOptional(ACTION, "onProgress", onProgress, "function");
  if (typeof priority !== "number") {
    throw wrongType(ACTION, "priority must be a number", priority);
  }
  if (Number.isNaN(priority)) {
    throw wrongValue(ACTION, "priority must not be NaN", priority);
  }
  const isKey = typeof affinity === "string" || typeof affinity === "number";
  if (affinity !== undefined && !isKey) {
    throw wrongType(ACTION, "affinity must be a string or a number", affinity);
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
    scope: needsScope || onProgress ? captureScope() : undefined,
    affinity,
    stream: (options as InternalOptions | undefined)?.[STREAM],
    startsInterrupted: false,
    hasTimedOut: false,
    submitter: undefined,
    span: undefined,
    onLeave: undefined,
    movesArguments: false,
    takeOverArguments: undefined,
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
  mayBeRefused = false,
): Job | undefined {
  if (task instanceof FutureTask) {
    if (task.isDone() || task[JOB]?.holder) return undefined;
    return listening(prepareJob(task, options, owner, threads, mayBeRefused));
  }
  checkTask("execute task", task);
  const future = FutureTask[OF_CHECKED](task);
  return listening(
    prepareJob(future, options, owner, threads, mayBeRefused, UnwatchedJob),
  );
}

/** Ties a job to its signal, and returns it unless that has cancelled it. */
export function listening(job: Job): Job | undefined {
  if (!job.settings) return job;
  job.listen();
  return job.future.isDone() ? undefined : job;
}

/** The options of `submit` among others. By name, as a rest pattern would drop those that are inherited. */
export function submitOptionsOf(options: object | undefined): SubmitOptions {
  return Object.fromEntries(
    [...SUBMIT_OPTIONS, SUBMITTER]
      .map((key) => [key, options && Reflect.get(options, key)]),
  );
}
