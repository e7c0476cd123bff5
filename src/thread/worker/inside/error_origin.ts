// Which task an uncaught error is from. `AsyncLocalStorage` knows for promises
// and microtasks, but Deno has left a timer's context when it reports its error.

import { realm, type RunningTask } from "../../../base/realm.ts";

type Callback = (...args: unknown[]) => unknown;

const { Proxy, Reflect } = globalThis;

let lastThrown: { error: unknown; task: RunningTask | undefined } | undefined;

/** Has each timer note its task if it throws. Call it before any task runs, with `realm.storage` set. */
export function followTimers(): void {
  const timers = globalThis as unknown as Record<string, Callback>;
  for (const name of ["setTimeout", "setInterval", "setImmediate"]) {
    if (!(name in timers)) continue;
    timers[name] = new Proxy(timers[name]!, {
      apply: (set, self, [callback, ...rest]) =>
        Reflect.apply(set, self, [noting(callback), ...rest]),
    });
  }
}

/** The task whose callback threw the error that is being reported, if that is known. */
export function taskThatThrew(error: unknown): RunningTask | undefined {
  const thrown = lastThrown;
  lastThrown = undefined;
  return thrown && thrown.error === error
    ? thrown.task
    : realm.storage?.getStore();
}

function noting(callback: unknown): unknown {
  if (typeof callback !== "function") return callback;
  return function (this: unknown, ...args: unknown[]) {
    try {
      return Reflect.apply(callback, this, args);
    } catch (error) {
      lastThrown = { error, task: realm.storage!.getStore() };
      throw error;
    }
  };
}
