// The only way to stop synchronous code on a worker: `node:vm`'s timeout.

import { builtIn, runtime } from "./mod.ts";

const { Math, Object, Promise } = globalThis;

const ENTRY = "@concurrent/executors.timeLimit";
const MAX_LIMIT_MS = 2 ** 31 - 1;

/** What a limited call returns if it was stopped. No `finally` of the task has run. */
export const STOPPED: unique symbol = Symbol("stopped");

/** Calls `body`, and stops it if it has not returned after `ms`. */
export type TimeLimit = (ms: number, body: () => unknown) => unknown;

let timeLimit: Promise<TimeLimit> | undefined;

/** Loads `node:vm`, which takes 10 ms, the first time that a task has a timeout. */
export function loadTimeLimit(): Promise<TimeLimit> {
  if (runtime.isBrowser) return Promise.resolve(unlimited);
  return timeLimit ??= loadVm().then(({ Script }) => {
    let current: (() => void) | undefined;
    Object.defineProperty(globalThis, ENTRY, {
      value: () => current!(),
    });
    const script = new Script(`this["${ENTRY}"]()`);

    return (ms, body) => {
      if (ms > MAX_LIMIT_MS) return body();
      // The task's own error is kept from vm, which would edit its stack.
      let outcome: { value: unknown } | { error: unknown } | undefined;
      current = () => {
        try {
          outcome = { value: body() };
        } catch (error) {
          outcome = { error };
        }
      };
      try {
        script.runInThisContext({ timeout: Math.ceil(ms) });
      } catch {
        // Whether the body got to its end is all that matters.
      }
      current = undefined;
      if (!outcome) return STOPPED;
      if ("error" in outcome) throw outcome.error;
      return outcome.value;
    };
  }, () => unlimited);
}

/** It does not use `import()`, which a page's bundler would try to follow. */
function loadVm(): Promise<ReturnType<typeof builtIn<"vm">>> {
  return Promise.resolve().then(() => builtIn("vm"));
}

/**
 * For a browser, and for a realm that tasks have patched until `node:vm` cannot load. The host
 * still times the task.
 */
const unlimited: TimeLimit = (_ms, body) => body();
