import { onAbort } from "../abort.ts";
import { checkOptions, checkSignal } from "../check.ts";
import { TimeoutError } from "../errors.ts";
import { type Clock, startTimer } from "./clock.ts";
import { type Duration, toMillis } from "./duration.ts";

const { Promise } = globalThis;

/** The limits on a wait. */
export interface WaitOptions {
  /** Gives up with a `TimeoutError` after this long. */
  timeout?: Duration;
  /** Gives up with the signal's reason when it aborts. */
  signal?: AbortSignal;
}

/** Checks a caller's options, and returns their timeout in milliseconds. */
export function checkWaitOptions(
  action: string,
  options: WaitOptions | undefined,
): number {
  checkOptions(action, options, ["timeout", "signal"]);
  checkSignal(action, options?.signal);
  return options?.timeout === undefined
    ? Infinity
    : toMillis(action, "timeout", options.timeout);
}

/**
 * Waits for whatever `subscribe` reports, within the caller's limits.
 * `subscribe` may settle at once. The function that it returns is called
 * exactly once, however the wait ends.
 */
export function wait<T>(
  action: string,
  clock: Clock,
  options: WaitOptions | undefined,
  subscribe: (
    resolve: (value: T) => void,
    reject: (error: unknown) => void,
  ) => (() => void) | void,
): Promise<T> {
  const timeout = checkWaitOptions(action, options);
  const signal = options?.signal;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const cleanups: (() => void)[] = [];
    let settled = false;
    const ending = <V>(settle: (value: V) => void) => (value: V) => {
      settled = true;
      settle(value);
      for (const cleanup of cleanups.splice(0)) cleanup();
    };
    const fail = ending(reject);
    const unsubscribe = subscribe(ending(resolve), fail);
    if (settled) return unsubscribe?.();
    if (unsubscribe) cleanups.push(unsubscribe);
    if (signal?.aborted) return fail(signal.reason);
    if (signal) cleanups.push(onAbort(signal, () => fail(signal.reason)));
    cleanups.push(startTimer(clock, timeout, () => {
      fail(new TimeoutError(`Cannot ${action}: timed out after ${timeout} ms`));
    }));
  });
}

/** Resolves after `ms` on `clock`, or rejects with the signal's reason. */
export function sleep(
  clock: Clock,
  ms: number,
  signal?: AbortSignal,
): Promise<void> {
  return wait("sleep", clock, { signal }, (resolve) => {
    return ms === Infinity ? undefined : startTimer(clock, ms, resolve);
  });
}
