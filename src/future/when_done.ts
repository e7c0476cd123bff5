import { discardError, discardValue } from "../codec/stream/received.ts";
import type { Future } from "../task/types.ts";
import { FutureTask } from "./future_task.ts";
import { JOB, WHEN_DONE } from "./internal_future.ts";
import { reportIfFailedCleanUp } from "./late_failure.ts";
import { afterStop } from "./running_on.ts";

/**
 * Calls `listener`, which must not throw, when any kind of future is done. `awaiting` says that a
 * caller is waiting for the future. Returns the function that unsubscribes.
 */
export function whenDone(
  future: Future<unknown>,
  listener: () => void,
  awaiting: boolean,
): () => void {
  if (future instanceof FutureTask) {
    return future[WHEN_DONE](listener, awaiting);
  }
  let subscribed = true;
  const call = () => subscribed && listener();
  future.then(call, call);
  return () => subscribed = false;
}

/**
 * Cancels futures that no one will read, and keeps those that have failed from being reported,
 * unless they failed in cleaning up. The streams of their outcomes are cancelled too. The newest go
 * first, so that an interrupt does not free a thread for a task that is about to be cancelled.
 */
export function discardAll(futures: Iterable<Future<unknown>>): void {
  for (const future of [...futures].reverse()) {
    if (discard(future)) continue;
    future.then(discardValue, (error) => {
      reportIfFailedCleanUp(future, error);
      discardError(error);
    });
  }
}

/** Cancels a task whose own failure would be of no interest. See {@linkcode Job.discard}. */
export function discard(future: Future<unknown>): boolean {
  const job = future instanceof FutureTask ? future[JOB] : undefined;
  job?.discard();
  return future.cancel(true);
}

/** Calls `listener` once the future is done and its task's code has ended, or will never start. */
export function whenStopped(
  future: Future<unknown>,
  listener: () => void,
): void {
  whenDone(future, () => afterStop(future, listener), false);
}
