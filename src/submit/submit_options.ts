// From the options of a call to those of a job.

import {
  checkInteger,
  checkOptional,
  checkOptions,
  checkSignal,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import {
  attemptsOf,
  type JobOptions,
  NO_OPTIONS,
  type RetryPolicy,
  type StreamSink,
} from "../future/job_options.ts";
import type { Submitter } from "../future/observer.ts";
import type { Station } from "../future/route.ts";
import {
  hasAsyncContext,
  withoutAsyncContext,
} from "../platform/async_context.ts";
import { takeSnapshot } from "../task/current_task.ts";
import type { SubmitOptions } from "../task/types.ts";
import { toNonNegativeMillis, toPositiveMillis } from "../time/duration.ts";

const ACTION = "submit task";

export const RETRY_OPTIONS: readonly string[] = [
  "attempts",
  "backoff",
  "retryIf",
  "retryAfter",
];

export const SUBMIT_OPTIONS: readonly string[] = [
  "signal",
  "timeout",
  "priority",
  "affinity",
  "transfer",
  "onProgress",
  ...RETRY_OPTIONS,
];

/** The key under which `stream()` hands its sink through `submit`. */
export const STREAM: unique symbol = Symbol("stream");
/** The key under which `map` and a Redis node pass on the trace context of the code that they submit for. */
export const SUBMITTER: unique symbol = Symbol("submitter");
/** The key under which a Redis node gives the first station of a job's route. */
export const STATION: unique symbol = Symbol("station");
export type InternalOptions = SubmitOptions & {
  [STATION]?: Station;
  [STREAM]?: StreamSink;
  [SUBMITTER]?: Submitter | undefined;
};

/**
 * The options for a submitter that has no async context. The empty snapshot keeps the task from
 * getting the context of whoever passes it on.
 */
const EMPTY_SNAPSHOT_OPTIONS: JobOptions = {
  ...NO_OPTIONS,
  snapshot: withoutAsyncContext,
};

/** `needsSnapshot` is whether the task may run in this realm, and its submitter has an async context to pass on. */
export function toJobOptions(
  options: InternalOptions | undefined,
  needsSnapshot: boolean,
): JobOptions {
  if (options === undefined && !needsSnapshot) return NO_OPTIONS;
  if (options === undefined && !hasAsyncContext()) {
    return EMPTY_SNAPSHOT_OPTIONS;
  }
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
  const stream = options?.[STREAM];
  const retry = options && toRetryPolicy(ACTION, options);
  if (stream) refuseRetries(ACTION, retry, "stream");
  if (transfer?.length) refuseRetries(ACTION, retry, "transfer");
  const callsSubmitter = onProgress || retry?.retryIf || retry?.retryAfter;
  return {
    signals: signal && [signal],
    timeout: timeout === undefined
      ? Infinity
      : toPositiveMillis(ACTION, "timeout", timeout),
    priority,
    affinity,
    onProgress,
    stream,
    snapshot: needsSnapshot || callsSubmitter ? takeSnapshot() : undefined,
    submitter: undefined,
    retry,
    placement: undefined,
  };
}

/**
 * The options of a job that is passed on with `options`. Each one that is given
 * replaces the job's own, except that a signal is added to the job's signals.
 */
export function mergeOptions(
  own: JobOptions,
  options: InternalOptions | undefined,
  needsSnapshot: boolean,
): JobOptions {
  const lacksSnapshot = needsSnapshot && !own.snapshot;
  if (options === undefined && !lacksSnapshot) return own;
  const later = toJobOptions(options, lacksSnapshot);
  const signal = later.signals?.[0];
  const isNewSignal = signal && !own.signals?.includes(signal);
  const merged = {
    signals: isNewSignal ? [...own.signals ?? [], signal] : own.signals,
    timeout: options?.timeout === undefined ? own.timeout : later.timeout,
    priority: options?.priority ?? own.priority,
    affinity: later.affinity ?? own.affinity,
    onProgress: later.onProgress ?? own.onProgress,
    stream: own.stream ?? later.stream,
    snapshot: own.snapshot ?? later.snapshot,
    submitter: own.submitter,
    retry: mergeRetryPolicies(own.retry, later.retry),
    placement: own.placement,
  };
  if (merged.stream) refuseRetries(ACTION, merged.retry, "stream");
  return merged;
}

/** Checks the options of retrying. Returns nothing if none is given. */
export function toRetryPolicy(
  action: string,
  { attempts, backoff, retryIf, retryAfter }: Omit<SubmitOptions, "transfer">,
): RetryPolicy | undefined {
  const isPlain = attempts === undefined && backoff === undefined &&
    retryIf === undefined && retryAfter === undefined;
  if (isPlain) return undefined;
  if (attempts !== undefined) {
    checkInteger(action, "attempts", attempts, 1, Infinity);
  }
  checkOptional(action, "retryIf", retryIf, "function");
  checkOptional(action, "retryAfter", retryAfter, "function");
  return {
    attempts,
    backoff: backoff === undefined
      ? undefined
      : toNonNegativeMillis(action, "backoff", backoff),
    retryIf,
    retryAfter,
  };
}

function mergeRetryPolicies(
  own: RetryPolicy | undefined,
  later: RetryPolicy | undefined,
): RetryPolicy | undefined {
  if (!own || !later) return own ?? later;
  return {
    attempts: later.attempts ?? own.attempts,
    backoff: later.backoff ?? own.backoff,
    retryIf: later.retryIf ?? own.retryIf,
    retryAfter: later.retryAfter ?? own.retryAfter,
  };
}

/** What cannot be used twice, with the reason. */
const UNREPEATABLE = {
  stream:
    "a stream, because a second attempt would repeat values that have been read",
  transfer: "transfer, because the first attempt would use the buffers up",
};

/** Throws if the policy allows a second attempt, which a task with this feature cannot have. */
export function refuseRetries(
  action: string,
  retry: RetryPolicy | undefined,
  feature: keyof typeof UNREPEATABLE,
): void {
  if (attemptsOf(retry) === 1) return;
  const requirement = `attempts must not be given with ${
    UNREPEATABLE[feature]
  }`;
  throw wrongType(action, requirement, retry!.attempts);
}

/** Throws if there is an affinity, which an executor cannot honour for this `reason`. */
export function refuseAffinity({ affinity }: JobOptions, reason: string): void {
  if (affinity === undefined) return;
  throw wrongType(ACTION, `affinity must not be given, as ${reason}`, affinity);
}

/**
 * The options of a call that an executor stores, to pass them on with the job. `transfer` is left
 * out, because the job already has those buffers.
 */
export function optionsToPassOn(
  options: SubmitOptions | undefined,
): SubmitOptions | undefined {
  if (!options) return undefined;
  const given = submitOptionsOf(options);
  if (given.transfer) delete given.transfer;
  return given;
}

/**
 * Picks the options of `submit` out of a larger object. It reads them by name, because a rest
 * pattern would drop inherited properties.
 */
export function submitOptionsOf(options: object | undefined): SubmitOptions {
  const given = {};
  if (!options) return given;
  for (const key of [...SUBMIT_OPTIONS, SUBMITTER]) {
    const value = Reflect.get(options, key);
    if (value !== undefined) Reflect.set(given, key, value);
  }
  return given;
}
