import { checkType } from "../base/check.ts";
import { describeError } from "../base/describe.ts";
import { isInterruption } from "../base/interruption.ts";
import { CALLBACK } from "../codec/callback.ts";
import { cancelIfStream } from "../codec/stream/find_streams.ts";
import { discardValue, receivedWith } from "../codec/stream/received.ts";
import { realClock } from "../time/clock.ts";
import { wait } from "../time/wait.ts";
import type { Context } from "./context.ts";

const { Map, Object } = globalThis;

/**
 * Lets a task call `fn` on your own thread, and await its answer. The callback works until the
 * task has ended, and any streams that the task has returned have ended too.
 *
 * If the task makes or uses a kept value, the callback may be stored, and arrives on the value's
 * thread as the same function each time. It is freed when that thread has dropped it and
 * collected its garbage, or when the `Ref`s that were given to the same task are disposed.
 *
 * @example
 * ```ts
 * import { callback, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const prices = new Map([["tea", 3]]);
 * const priceOf = callback((name: string) => prices.get(name) ?? 0);
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const total = task(async (priceOf) => 2 * await priceOf("tea"), priceOf);
 * assert.equal(await pool.submit(total), 6);
 * ```
 *
 * @param fn Runs on the submitter's thread. Its arguments, its answer and its error cross threads
 * as a task's do.
 * @returns An async function to put anywhere in a task's arguments.
 * @throws {TypeError} If `fn` is not a function.
 */
export function callback<Args extends unknown[], T>(
  fn: (...args: Args) => T,
): ((...args: Args) => Promise<Awaited<T>>) & object {
  // Without `& object`, the compiler puts off inferring a call that returns a
  // function, and `task(fn, callback(…))` seems to have too many arguments.
  checkType("create callback", "fn", fn, "function");
  const call = async (...args: Args): Promise<Awaited<T>> => await fn(...args);
  return Object.defineProperty(call, CALLBACK, { value: fn });
}

/** The calls that this thread's tasks are waiting for, by number. */
const unanswered = new Map<number, (failed: boolean, value: unknown) => void>();
let lastCallId = 0;
/** A message has 32 bits for the number. */
const MAX_CALL_ID = 2 ** 31 - 1;

export function hasUnansweredCalls(): boolean {
  return unanswered.size > 0;
}

/** Sends a call under a new number, and waits for its answer. An interrupt of the task `waiter` ends the wait. */
export function callAndWait(
  waiter: Pick<Context, "waitSignal" | "clock"> | undefined,
  send: (callId: number) => void,
): Promise<unknown> {
  const limits = { signal: waiter?.waitSignal };
  return wait(
    "call back",
    waiter?.clock ?? realClock,
    limits,
    (resolve, reject) => {
      const callId = lastCallId = lastCallId % MAX_CALL_ID + 1;
      send(callId);
      unanswered.set(
        callId,
        (failed, value) => (failed ? reject : resolve)(value),
      );
      return () => void unanswered.delete(callId);
    },
  );
}

/**
 * Ends the wait for a call, on the task's thread. `open` decodes the answer. If the call has
 * failed and its task has stopped waiting, `onUnheard` gets the error.
 */
export function answered(
  callId: number,
  failed: boolean,
  open: () => unknown,
  onUnheard: (error: unknown) => void,
): void {
  const settle = unanswered.get(callId);
  try {
    // The answer is opened even if no one waits, because its streams would otherwise never be
    // released.
    const value = open();
    if (settle) settle(failed, value);
    else if (failed) reportUnheard(value, onUnheard);
    else if (receivedWith(value)) discardValue(value);
    else cancelIfStream(value);
  } catch (error) {
    settle?.(true, error);
  }
}

/**
 * Reports the failure of a call, unless the call failed only because its task was interrupted or
 * had ended.
 */
export function reportUnheard(
  error: unknown,
  report: (error: unknown) => void,
): void {
  if (isInterruption(error)) return;
  if (!describeError(error).includes("Cannot call back: ")) report(error);
}
