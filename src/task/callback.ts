import { checkType } from "../base/check.ts";
import { CALLBACK, type CallbackMaker } from "../codec/callback.ts";
import { pack, packThrown } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";
import { wait } from "../time/wait.ts";
import type { Context } from "./context.ts";

const { Error, Map, Object } = globalThis;

/**
 * Lets a task call `fn` on your own thread, and await its answer. Put the
 * result anywhere in the task's arguments. It works until that task ends.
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

/** Starts a call of the callback at `index`. What it returns is called when no one waits any more. */
export type Ask = (
  index: number,
  args: unknown[],
  resolve: (value: unknown) => void,
  reject: (error: unknown) => void,
) => (() => void) | void;

/** Makes the functions that a task gets for its callbacks. */
export function callbacksFor(context: Context, ask: Ask): CallbackMaker {
  const call = async (index: number, args: unknown[]) => {
    if (context.ended) {
      throw new Error(
        "Cannot call back: the task that was given this callback has ended. Await the call before the task returns",
      );
    }
    const signal = context.interruptDelivered ? undefined : context.signal;
    return await wait(
      "call back",
      context.clock,
      { signal },
      (resolve, reject) => ask(index, args, resolve, reject),
    );
  };
  // A callback again, so that the task can hand it on to a pool of its own.
  return (index) => callback((...args: unknown[]) => call(index, args));
}

// Between threads, a call is a number and a packet of the arguments and the index. Its
// answer is that number, whether it failed, and a packet.

const unanswered = new Map<number, (failed: boolean, value: unknown) => void>();
let lastCallId = 0;

/** The `Ask` of a thread that reaches its host through `send`. */
export function askingHost(
  portable: boolean,
  send: (callId: number, call: Packet) => void,
): Ask {
  const names = { action: "call back", name: "args", portable };
  return (index, args, resolve, reject) => {
    const callId = ++lastCallId;
    // Last in the list, so that an error names each argument by its own position.
    send(callId, pack([...args, index], { ...names, isList: true }));
    unanswered.set(
      callId,
      (failed, value) => (failed ? reject : resolve)(value),
    );
    return () => void unanswered.delete(callId);
  };
}

/** Ends the wait for a call, on the task's thread. */
export function answered(
  callId: number,
  failed: boolean,
  answer: Packet,
): void {
  const settle = unanswered.get(callId);
  try {
    settle?.(failed, answer.open());
  } catch (error) {
    settle!(true, error);
  }
}

/** Makes a call on the host. `send` may throw to refuse the packet. Never rejects. */
export async function answer(
  call: (index: number, args: unknown[]) => unknown,
  list: unknown[],
  portable: boolean,
  send: (failed: boolean, answer: Packet) => void,
): Promise<void> {
  try {
    const value = await call(list.pop() as number, list);
    const action = "return the callback's result";
    send(false, pack(value, { action, name: "result", portable }));
  } catch (error) {
    send(true, packThrown(error, true));
  }
}
