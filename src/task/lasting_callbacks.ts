// A callback that is given to a kept value may be stored, and called after its task has
// ended. A thread has one function for each such callback, for as long as anything holds
// that function, and then tells the host. `engine/ref/retained_callbacks.ts` is the host's side.

import { runningTask } from "../base/realm.ts";
import type { AnyFunction } from "./call.ts";
import { callAndWait, callback } from "./callback.ts";
import type { Context } from "./context.ts";
import {
  CALL_CALLBACK,
  CALLBACKS_KEY,
  type CallHost,
  NO_ANSWER,
  RELEASE_CALLBACKS,
} from "./messages.ts";

const { FinalizationRegistry, Map, Promise, WeakRef } = globalThis;

/** One message releases at most so many. */
const MAX_RELEASED = 1000;

/** By the id of the callback. */
const functions = new Map<number, WeakRef<AnyFunction>>();
/** The ids whose functions have been collected, and of which the host has yet to be told. */
const unreleased: number[] = [];
let collected: FinalizationRegistry<number> | undefined;

/** This thread's function for a callback of the task that has `context`. */
export function lastingCallback(
  id: number,
  context: Context,
  callHost: CallHost,
): AnyFunction {
  const known = functions.get(id)?.deref();
  if (known) return known;
  const fn = newFunction(id, new WeakRef(context), callHost);
  functions.set(id, new WeakRef(fn));
  collected ??= newRegistry(callHost);
  collected.register(fn, id);
  return fn;
}

/** `firstTask` stands in where the running task cannot be told, as in a browser. */
function newFunction(
  id: number,
  firstTask: WeakRef<Context>,
  callHost: CallHost,
): AnyFunction {
  return callback((...args: unknown[]) => {
    const task = runningTask() as Context | undefined ?? firstTask.deref();
    const caller = task?.ended ? undefined : task;
    const call = [...args, caller?.refsKey, id, CALLBACKS_KEY, CALL_CALLBACK];
    return callAndWait(caller, (callId) => callHost(callId, call));
  });
}

function newRegistry(callHost: CallHost): FinalizationRegistry<number> {
  return new FinalizationRegistry((id) => {
    if (unreleased.push(id) === 1) Promise.resolve(callHost).then(release);
  });
}

function release(callHost: CallHost): void {
  // A later task may have brought the callback again.
  const ids = unreleased.splice(0).filter((id) => !functions.get(id)?.deref());
  for (const id of ids) functions.delete(id);
  while (ids.length > 0) {
    const some = ids.splice(-MAX_RELEASED);
    callHost(NO_ANSWER, [...some, CALLBACKS_KEY, RELEASE_CALLBACKS]);
  }
}
