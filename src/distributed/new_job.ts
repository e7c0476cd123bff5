// From a submitted task to a job for BullMQ.

import { checkInteger, wrongType, wrongValue } from "../base/check.ts";
import { pack } from "../codec/pack.ts";
import { Packet } from "../codec/packet.ts";
import type { Job } from "../future/job.ts";
import type { JobOptions } from "../future/job_options.ts";
import { TransferredArguments } from "../future/transferred_arguments.ts";
import { refuseAffinity } from "../submit/submit_options.ts";
import { argsOf, type ModuleExport, reopen, targetOf } from "../task/call.ts";
import type { Task } from "../task/types.ts";
import { toNonNegativeMillis } from "../time/duration.ts";
import type { NewJob } from "./bullmq.ts";
import { type Cluster, toStoredMillis } from "./cluster_options.ts";
import { storeRequest } from "./format.ts";
import type { RetryOptions } from "./types.ts";

const ACTION = "submit task";

/**
 * BullMQ runs priority 1 first and 2 ** 21 - 1 last, but runs jobs without a priority before them
 * all. So every job gets a priority, which is this middle value minus the task's.
 */
const MIDDLE_PRIORITY = 2 ** 20;
const MAX_PRIORITY = MIDDLE_PRIORITY - 1;

/** {@linkcode RetryOptions}, checked. */
export interface Retries {
  readonly attempts: number;
  readonly backoff: number;
}

export const STORED_RETRY_OPTIONS: readonly string[] = ["attempts", "backoff"];

export function toRetries(
  action: string,
  options: RetryOptions | undefined,
  defaults: Retries = { attempts: 1, backoff: 0 },
): Retries {
  const { attempts = defaults.attempts, backoff = defaults.backoff } =
    options ?? {};
  const ms = toNonNegativeMillis(action, "backoff", backoff);
  return {
    attempts: checkInteger(action, "attempts", attempts, 1),
    backoff: toStoredMillis(action, "backoff", ms),
  };
}

/** Throws if a job with these options cannot be stored. */
export function checkStorable(options: JobOptions): void {
  const { priority, retry, stream } = options;
  checkPriority(priority);
  refuseAffinity(
    options,
    "any node may take a job from Redis. Give each key a queue of its own",
  );
  if (stream) throw streamRefusal();
  toRetries(ACTION, retry);
  for (const name of ["retryIf", "retryAfter"] as const) {
    if (!retry?.[name]) continue;
    const requirement =
      `${name} must not be given, as a node makes the attempts, and no function can be sent to it. Use attempts and backoff`;
    throw wrongType(ACTION, requirement, retry[name]);
  }
}

export function streamRefusal(): TypeError {
  return new TypeError(
    "Cannot stream task: a job in Redis may run twice, and nothing could hold it back. Use report() and onProgress, or a local executor",
  );
}

export function checkPriority(priority: unknown = 0): number {
  return checkInteger(
    ACTION,
    "priority",
    priority,
    -MAX_PRIORITY,
    MAX_PRIORITY,
  );
}

/** The name under which `modules` lists a checked task's module. Throws if there is none. */
export function moduleOf(
  modules: Cluster["modules"],
  task: Task<unknown>,
): string {
  const target = targetOf(task);
  if (typeof target === "function") {
    const requirement =
      "no code is sent to a node, so task must be an export of a module that is made by taskModule() and listed in modules";
    throw wrongType(ACTION, requirement, target);
  }
  const parts = [...modules].filter(([, { url }]) => url === target.url);
  if (parts.length === 1) return parts[0]![0];
  // One file can be listed in parts, each under a name of its own.
  const [name] =
    parts.find(([, { module }]) =>
      targetOf(Reflect.get(module, target.name)()) === target
    ) ??
      parts.find(([, { namespace }]) =>
        !namespace || Object.hasOwn(namespace, target.name)
      ) ?? parts[0] ?? [];
  if (name !== undefined) return name;
  const requirement = `its module must be listed in modules, which has ${
    [...modules.keys()].join(", ")
  }`;
  throw wrongValue(ACTION, requirement, target.url);
}

/** Where and when a job is to run. */
export interface JobPlan extends Retries {
  readonly id: string;
  readonly module: string;
  /** In whole milliseconds. */
  readonly delay: number;
}

/** Throws if the job cannot be stored. */
export function toNewJob(job: Job, plan: JobPlan): NewJob {
  const { id, module, attempts, backoff, delay } = plan;
  const { name } = targetOf(job.future.task) as ModuleExport;
  const { timeout, priority, onProgress } = job.options;
  const request = {
    module,
    export: name,
    timeout: timeout === Infinity ? undefined : timeout,
    wantsProgress: onProgress !== undefined,
    wantsResult: job.wantsResult,
    wantsStart: job.route?.countsStarts === true,
    traceparent: job.traceparent,
  };
  const opts: NewJob["opts"] = {
    jobId: id,
    priority: MIDDLE_PRIORITY - checkPriority(priority),
  };
  if (attempts > 1) opts["attempts"] = attempts;
  if (backoff > 0) opts["backoff"] = { type: "exponential", delay: backoff };
  if (delay > 0) {
    opts["delay"] = delay;
    // `Date.now()` rounds down, and the task must not start early.
    opts["timestamp"] = Date.now() + 1;
  }
  const data = storeRequest(request, portableArguments(job));
  return { name: `${module}.${name}`, data, opts };
}

/**
 * Detaches the buffers that the job has copied. If the task is cancelled before it starts, its
 * future gets their contents back.
 */
export function transferBuffers(
  job: Job,
  transfer: readonly Transferable[],
): void {
  pack(undefined, { action: ACTION, name: "args", transfer });
  if (job.args) job.transferred = TransferredArguments.committed(job.args);
}

/**
 * The arguments in a form that can be stored. A future from another executor brings arguments that
 * were packed for that executor, so they are packed again.
 */
function portableArguments({ args, future, options }: Job): Packet {
  if (args instanceof Packet && args.version) return args;
  const values = args
    ? reopen(args, options.placement?.copyValues())
    : argsOf(future.task);
  return pack(values, { action: ACTION, name: "args", stored: true });
}
