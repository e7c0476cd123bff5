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
import { Job, UnwatchedJob } from "../future/job.ts";
import {
  type JobOptions,
  NO_OPTIONS,
  type StreamSink,
} from "../future/job_options.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { Submitter } from "../future/observer.ts";
import { RETRY_OPTIONS, toRetry } from "../future/retry.ts";
import { TransferredArguments } from "../future/transferred_arguments.ts";
import { hasScope, withoutScope } from "../platform/async_context.ts";
import {
  argsOf,
  type Call,
  checkTask,
  copyArguments,
  needsNoCopy,
  targetOf,
} from "../task/call.ts";
import { codeOf } from "../task/code.ts";
import { captureScope } from "../task/current_task.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import { toPositiveMillis } from "../time/duration.ts";
import { placeRefs } from "./place_refs.ts";

const ACTION = "submit task";
export const SUBMIT_OPTIONS: readonly string[] = [
  "signal",
  "timeout",
  "priority",
  "affinity",
  "transfer",
  "onProgress",
  ...RETRY_OPTIONS,
];

/** For a submitter that has no async context, whose task must not get that of whoever passes it on. */
const EMPTY_SCOPE_OPTIONS: JobOptions = { ...NO_OPTIONS, scope: withoutScope };

/** The key under which `stream()` hands its sink through `submit`. */
export const STREAM: unique symbol = Symbol("stream");
/** The key under which `map` and a Redis node pass on the trace context of the code that they submit for. */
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
 * the call `mayBeRefused` yet, buffers are transferred only by `finishSubmission`.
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
  const isPlain = threads && !future[JOB] && !owner.observer &&
    needsNoCopy(task) && !options?.transfer &&
    !(options as InternalOptions | undefined)?.[SUBMITTER];
  if (!isPlain) {
    return prepareAnyJob(
      future,
      options,
      owner,
      threads,
      mayBeRefused,
      JobClass,
    );
  }
  // Most jobs have nothing to copy or to trace, and V8 inlines this much.
  const code = threads.takesClosures ? undefined : codeOf(targetOf(task));
  const needsScope = !code && hasScope();
  const checked = options === undefined && !needsScope
    ? NO_OPTIONS
    : toJobOptions(options, needsScope);
  const job = new JobClass(future, owner, code, undefined, checked);
  future[JOB] = job;
  return job;
}

function prepareAnyJob(
  future: FutureTask<unknown>,
  options: SubmitOptions | undefined,
  owner: JobOwner,
  threads: Destination,
  mayBeRefused: boolean,
  JobClass: typeof Job,
): Job {
  const { task } = future;
  const code = threads?.takesClosures === false
    ? codeOf(targetOf(task))
    : undefined;
  const earlier = future[JOB];
  const { kept } = task as Call;
  const runsHere = !code && (!threads || hasScope());
  let checked = options === undefined && earlier?.options !== NO_OPTIONS &&
      earlier?.options ||
    toJobOptions(options, runsHere);

  // A job that one executor passes to another goes on counting its attempts.
  const retry = earlier?.options.retry;
  if (retry && retry !== checked.retry) {
    // Its `retryIf` runs in the scope of the submit that gave it.
    checked = {
      ...checked,
      retry,
      scope: checked.scope ?? earlier!.options.scope,
    };
  }
  const transfer = options?.transfer;
  let transferred = transfer && earlier?.transferred?.isDeferred
    ? undefined
    : earlier?.transferred;
  let args = earlier?.args ?? kept?.copy();
  if (transferred) {
    if (!mayBeRefused) args = transferred.commit();
  } else if (!args && mayBeRefused && transfer?.length) {
    transferred = TransferredArguments.deferred(task, transfer);
  } else {
    if (!args && (code || !isByReference(future))) {
      args = copyArguments(ACTION, argsOf(task), threads, transfer, {
        allowsCallbacks: true,
        isRepeatable: !!checked.retry || JobClass.repeats,
      });
    }
    if (kept || transfer?.length) {
      transferred = TransferredArguments.committed(args!);
    }
  }

  // Arguments that have yet to be copied may turn out to have callbacks.
  const mayCallBack = transferred?.isDeferred || args?.callbacks;
  const scope = checked.scope ?? (mayCallBack ? captureScope() : undefined);
  const submitter = earlier?.options.submitter ??
    (options as InternalOptions | undefined)?.[SUBMITTER] ??
    owner.observer?.submitter();
  const placement = args?.refs &&
    placeRefs(args, checked, threads && owner, earlier?.options.placement);
  if (scope !== checked.scope || submitter !== checked.submitter || placement) {
    // Written out, because a spread takes as long as the rest of a small task's `submit`.
    const { signal, timeout, priority, affinity, onProgress, stream, retry } =
      checked;
    checked = {
      signal,
      timeout,
      priority,
      affinity,
      onProgress,
      stream,
      scope,
      submitter,
      retry,
      placement,
    };
  }

  const job = earlier ?? new JobClass(future, owner, code, args, checked);
  future[JOB] = job;
  if (transferred) job.transferred = transferred;
  if (!earlier) return job;
  if (options !== undefined) earlier.release();
  else earlier.options.placement?.release();
  return Object.assign(earlier, { owner, code, args, options: checked });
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
    if (job.transferred && !future.isDone()) job.commitTransfer();
  } catch (error) {
    future.cancel(false);
    throw error;
  }
  future[TELL_AWAITED]();
}

/** `needsScope` is whether the task may run in this realm, and its submitter has an async context to pass on. */
function toJobOptions(
  options: SubmitOptions | undefined,
  needsScope: boolean,
): JobOptions {
  if (options === undefined && !needsScope) return NO_OPTIONS;
  if (options === undefined && !hasScope()) return EMPTY_SCOPE_OPTIONS;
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
  const stream = (options as InternalOptions | undefined)?.[STREAM];
  const retry = toRetry(ACTION, options);
  if (retry && (transfer?.length || stream)) {
    const reason = stream
      ? "a stream, whose values cannot be taken back"
      : "transfer, because the first attempt would use the buffers up";
    throw wrongType(
      ACTION,
      `attempts must not be given with ${reason}`,
      options!.attempts,
    );
  }
  return ({
    signal,
    timeout: timeout === undefined
      ? Infinity
      : toPositiveMillis(ACTION, "timeout", timeout),
    priority,
    affinity,
    onProgress,
    stream,
    scope: needsScope || onProgress || options?.retryIf
      ? captureScope()
      : undefined,
    submitter: undefined,
    retry,
    placement: undefined,
  });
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
  if (job.options === NO_OPTIONS) return job;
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
