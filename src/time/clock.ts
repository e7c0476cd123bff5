import { notify, waitAsync } from "../base/atomics.ts";
import { startGlobalTimeout, startRealTimeout } from "../platform/timers.ts";

/**
 * Where an executor gets its time, for delays, timeouts and keep-alive.
 *
 * @example A clock that follows `Date`, and so follows fake timers too
 * ```ts
 * import { type Clock, Executors } from "@concurrent/executors";
 *
 * const clock: Clock = { now: () => Date.now() };
 * await using pool = Executors.newFixedThreadPool(1, { clock });
 * ```
 */
export interface Clock {
  /**
   * Reads the time by which delays and timeouts are measured.
   *
   * @returns Milliseconds since any fixed moment. Only the difference between two readings counts.
   */
  now(): number;
  /**
   * Sets a timer on this clock. Defaults to `setTimeout`.
   *
   * @param callback To be called once, and never before `setTimer` has returned. If it is called
   *   before `now()` has reached the deadline, another timer is set for the rest.
   * @param ms The delay in milliseconds, which may be zero or fractional.
   * @returns A function that cancels the timer.
   */
  setTimer?(callback: () => void, ms: number): () => void;
  /**
   * Reads the date, for tasks that are scheduled at a date or on a trigger. Defaults to `Date.now`.
   *
   * @returns Milliseconds since 1970.
   */
  wallNow?(): number;
}

/** `performance.now`, out of reach of code that patches it later. */
export const monotonicNow: () => number = performance.now.bind(performance);

/** Taken before any test fakes it. */
const { now: wallNow } = Date;

/**
 * The wall-clock time at which `monotonicNow` was 0. That is `timeOrigin`,
 * unless the wall clock has since been set or has drifted.
 */
export function monotonicOrigin(): number {
  const measured = wallNow() + 0.5 - monotonicNow();
  const { timeOrigin } = performance;
  return Math.abs(measured - timeOrigin) < 1 ? timeOrigin : measured;
}

/** The default clock: monotonic, with `setTimeout` for its timers. */
export const systemClock: Clock = { now: monotonicNow };

// Tasks share their thread's realm, and may replace any global.
const { Int32Array, Math, SharedArrayBuffer } = globalThis;

/**
 * Calls `callback` when `clock` has advanced by `ms`: never earlier, even if a
 * native timer wakes early, and never synchronously. Returns the function that
 * calls it off. A `weak` timer does not keep the program alive.
 */
export function startTimer(
  clock: Clock,
  ms: number,
  callback: () => void,
  weak = false,
): () => void {
  if (ms === Infinity) return () => {};
  const deadline = clock.now() + ms;
  let cancel: () => void;
  const arm = (delay: number) => {
    cancel = clock.setTimer?.(wake, delay) ??
      startGlobalTimeout(wake, delay, weak);
  };
  const wake = () => {
    const left = deadline - clock.now();
    if (left > 0) arm(left);
    else callback();
  };
  arm(Math.max(0, ms));
  return () => cancel();
}

/**
 * Real time, whatever fakes or patches the global timers later. For the
 * library's own housekeeping, and for sleeps inside a thread.
 */
export const realClock: Clock = {
  now: monotonicNow,
  setTimer: (callback, ms) => startRealTimeout(callback, ms, false),
};

/** As {@linkcode realClock}, but its timers do not keep the program alive. */
export const weakRealClock: Clock = {
  now: monotonicNow,
  setTimer: (callback, ms) => startRealTimeout(callback, ms, true),
};

/** As {@linkcode weakRealClock}, but it loads none of the runtime's timers, and no test counts it as a leak. */
export const atomicsClock: Clock = {
  now: monotonicNow,
  setTimer(callback, ms) {
    if (!SharedArrayBuffer) return weakRealClock.setTimer!(callback, ms);
    const word = new Int32Array(new SharedArrayBuffer(4));
    let isOff = false;
    (waitAsync(word, 0, 0, Math.max(1, ms)).value as Promise<unknown>)
      .then(() => isOff || callback());
    return () => {
      isOff = true;
      notify(word, 0);
    };
  },
};

/** Keeps the program alive until the returned function is called. */
export function holdEventLoop(): () => void {
  return startTimer(realClock, Number.MAX_VALUE, () => {});
}
