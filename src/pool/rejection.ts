import { wrongType, wrongValue } from "../base/check.ts";
import { RejectedExecutionError } from "../base/errors.ts";
import type { Engine } from "../engine/engine.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import { needsHome } from "../submit/place_refs.ts";
import { taskName } from "../task/call.ts";
import type { ThreadTraits } from "../thread/thread.ts";

const NAMES = ["abort", "caller-runs", "discard", "discard-oldest"] as const;

/** Throws unless `policy` is a known name or a function. */
export function checkPolicy(action: string, policy: unknown): void {
  if (typeof policy === "function" || NAMES.includes(policy as never)) return;
  const requirement = `rejectionPolicy must be a function or one of ${
    NAMES.join(", ")
  }`;
  const makeError = typeof policy === "string" ? wrongValue : wrongType;
  throw makeError(action, requirement, policy);
}

/** Throws if `policy` would run a task with more permissions than such threads have. */
export function checkPolicyFits(policy: unknown, threads?: ThreadTraits): void {
  if (policy !== "caller-runs" || !threads?.restricted) return;
  throw wrongType(
    "use threads with restricted permissions",
    "rejectionPolicy must not run tasks on the caller, which has more permissions",
    policy,
  );
}

/** The error of the abort policy. */
export function rejectionError(engine: Engine, task: unknown): Error {
  return new RejectedExecutionError(
    `Cannot submit task ${taskName(task)}: ${reasonToReject(engine)}`,
  );
}

function reasonToReject(engine: Engine): string {
  const { threads, dispatcher } = engine;
  if (engine.state === "RUNNING") {
    return `the pool is full, with ${threads.size} running and ${dispatcher.queuedCount} queued. ` +
      "Await whenReady() first, enlarge the queue, or set a rejectionPolicy";
  }
  return engine.wasDisposed
    ? "the pool is shut down. `await using` does that as its block or module ends, even if a server that it has started runs on: declare a server's pool with const"
    : "the pool is shut down. Submit every task before close(), shutdown() or shutdownNow(), or make a new pool";
}

/** Applies a built-in policy to a job that `engine` has refused. */
export function applyPolicy(
  policy: typeof NAMES[number],
  job: Job,
  engine: Engine,
): void {
  const future = job.future as FutureTask<unknown>;
  // On the caller it would have neither its thread nor its turn.
  const needsItsThread = policy === "caller-runs" &&
    engine.state === "RUNNING" &&
    (job.options.affinity !== undefined || job.options.placement?.needsHome ||
      job.transferred?.isDeferred && needsHome(future));
  if (policy === "abort" || needsItsThread) {
    throw rejectionError(engine, future.task);
  }
  if (engine.state === "RUNNING") {
    if (policy === "caller-runs") return engine.runOnCaller(job);
    if (policy === "discard-oldest" && makeRoomFor(job, engine)) return;
  }
  future.cancel(false);
}

/** Fails if there is nothing to discard, where the JDK would recurse without end. */
function makeRoomFor(job: Job, engine: Engine): boolean {
  for (
    let oldest = engine.dispatcher.nextToDiscard();
    oldest;
    oldest = engine.dispatcher.nextToDiscard()
  ) {
    // If a thread has just claimed it, that has made room too.
    if (oldest.withdraw()) oldest.future.cancel(false);
    if (engine.offer(job)) return true;
    if (engine.state !== "RUNNING") return false;
  }
  engine.dispatcher.collect();
  return engine.offer(job);
}
