import { onAbort } from "../base/abort.ts";
import { checkOptions, checkSignal } from "../base/check.ts";
import { TimeoutError } from "../base/errors.ts";
import { runningTask } from "../base/realm.ts";
import { type Clock, startTimer } from "./clock.ts";
import { type Duration, toMillis } from "./duration.ts";

const { Promise } = globalThis;

/**
 * The limits on a wait. An unknown key or a value of the wrong type is refused with a `TypeError`.
 * A `timeout` that is `NaN`, or is given in months or years, is refused with a `RangeError`.
 */
export interface WaitOptions {
  /** Gives up with a `TimeoutError` after this long. */
  timeout?: Duration | undefined;
  /** Gives up with the signal's reason when it aborts. */
  signal?: AbortSignal | undefined;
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
 * Starts a wait, and may settle it at once. It may return a function that unsubscribes, which is
 * called once, however the wait ends.
 */
type Subscribe<T> = (
  resolve: (value: T) => void,
  reject: (error: unknown) => void,
) => (() => void) | void;

/**
 * Waits for whatever `subscribe` reports, within the caller's limits, or until `interrupt` aborts.
 * At the timeout, `lastLook` is called first. It may settle the wait with a result that arrived in
 * time while this thread was too busy to notice.
 */
export function wait<T>(
  action: string,
  clock: Clock,
  options: WaitOptions | undefined,
  subscribe: Subscribe<T>,
  interrupt?: AbortSignal,
  lastLook?: () => void,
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
    if (typeof unsubscribe === "function") {
      if (settled) unsubscribe();
      else cleanups.push(unsubscribe);
    }
    if (settled) return;
    for (const one of [signal, interrupt]) {
      if (one?.aborted) return fail(one.reason);
      if (one) cleanups.push(onAbort(one, () => fail(one.reason)));
    }
    cleanups.push(startTimer(clock, timeout, () => {
      lastLook?.();
      if (!settled) fail(timedOut(action, timeout));
    }));
  });
}

export function timedOut(action: string, ms: number): TimeoutError {
  return new TimeoutError(`Cannot ${action}: timed out after ${ms} ms`);
}

/** As {@linkcode wait}, and also ends if the calling task is interrupted. */
export function waitInterruptibly<T>(
  action: string,
  clock: Clock,
  options: WaitOptions | undefined,
  subscribe: Subscribe<T>,
  lastLook?: () => void,
): Promise<T> {
  return wait(action, clock, options, subscribe, interruptSignal(), lastLook);
}

let interruptible = true;

/** The signal that ends a wait of the calling task. */
export function interruptSignal(): AbortSignal | undefined {
  const task = interruptible ? runningTask() : undefined;
  return !task || task.ended ? undefined : task.waitSignal;
}

/**
 * The error of an interrupt that has not been delivered to the calling task, or undefined. The
 * interrupt now counts as delivered, so the caller must fail with the error.
 */
export function takeInterrupt(): unknown {
  const signal = interruptSignal();
  return signal?.aborted ? signal.reason : undefined;
}

/**
 * Calls `body`. An interrupt does not end the waits that `body` starts, and stays pending for a
 * later wait.
 */
export function uninterruptibly<T>(body: () => T): T {
  const was = interruptible;
  interruptible = false;
  try {
    return body();
  } finally {
    interruptible = was;
  }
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
