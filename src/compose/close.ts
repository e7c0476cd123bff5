// Waiting for an executor to end.

import { checkOptions } from "../base/check.ts";
import {
  shutDownOverdue,
  shutDownWithTimeout,
} from "../engine/shutdown_cause.ts";
import { type Clock, startTimer, systemClock } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import { uninterruptibly, waitInterruptibly } from "../time/wait.ts";
import type { CloseOptions, ExecutorService } from "./executor_service.ts";
import { pacingOf } from "./pacing.ts";

const ACTION = "close executor";

/** The timeout of `close`, in milliseconds, or `Infinity`. */
export function closeTimeoutOf(options: CloseOptions | undefined): number {
  if (!isOptions(options)) return Infinity;
  // An instance, such as an application's settings, may well have other fields.
  if (isPlainObject(options)) checkOptions(ACTION, options, ["timeout"]);
  const { timeout = Infinity } = options;
  // A caller may pass the time that is left until a deadline, which can be negative.
  return Math.max(0, toMillis(ACTION, "timeout", timeout));
}

/**
 * A bound `close` may be a listener, and be given a signal's name, an event, an error,
 * or a socket or a server. Some of those have a `timeout` that means something else.
 */
function isOptions(value: unknown): value is CloseOptions {
  if (typeof value !== "object" || value === null) return false;
  if (isPlainObject(value)) return true;
  const isEmitter = "addListener" in value || "addEventListener" in value;
  return !isEmitter && !(value instanceof Error) &&
    !("stopPropagation" in value);
}

function isPlainObject(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** See `PoolExecutorService.close`. */
export async function close(
  executor: ExecutorService,
  options: CloseOptions | undefined,
): Promise<void> {
  const timeout = closeTimeoutOf(options);
  if (timeout === Infinity) executor.shutdown();
  else shutDownWithTimeout(executor);
  if (timeout !== Infinity && !await awaitEnd(executor, timeout)) {
    shutDownOverdue(executor);
    pacingOf(executor).attempts?.stop();
  }
  await awaitEnd(executor, Infinity);
}

/** As `executor.awaitTermination`. It also waits for the attempts that a user's service knows nothing of. */
async function awaitEnd(
  executor: ExecutorService,
  timeout: number,
): Promise<boolean> {
  const { attempts } = pacingOf(executor);
  const deadline = systemClock.now() + timeout;
  const timeLeft = () => Math.max(0, deadline - systemClock.now());
  for (let ms = timeout;; ms = timeLeft()) {
    const hasEnded = await uninterruptibly(() =>
      ms === Infinity
        ? executor.awaitTermination()
        : executor.awaitTermination(ms)
    );
    if (!hasEnded || !attempts?.isBusy) return hasEnded;
    if (timeLeft() === 0) return false;
    await attempts.whenChanged(timeLeft());
  }
}

/** What stands behind an executor that can be waited for. */
export interface Terminable {
  readonly clock: Clock;
  readonly state: string;
  readonly terminationListeners: Set<() => void>;
  holdOpen?(): () => void;
}

/**
 * `awaitTermination` for a built-in executor. `surplus` is the caller's second argument, which is
 * refused if it is a unit in Java's style.
 */
export function awaitTermination(
  executor: Terminable,
  timeout: Duration,
  surplus: unknown,
): Promise<boolean> {
  const action = "await termination";
  const { clock, terminationListeners } = executor;
  refuseUnit(action, surplus);
  const ms = toMillis(action, "timeout", timeout);
  return waitInterruptibly(action, clock, undefined, (resolve) => {
    const isTerminated = executor.state === "TERMINATED";
    if (isTerminated || ms <= 0) return resolve(isTerminated);
    const listener = () => resolve(true);
    const stopTimer = startTimer(clock, ms, () => resolve(false));
    const release = executor.holdOpen?.();
    terminationListeners.add(listener);
    return () => {
      terminationListeners.delete(listener);
      stopTimer();
      release?.();
    };
  });
}
