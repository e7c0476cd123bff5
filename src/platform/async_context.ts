// `AsyncLocalStorage`. On Deno this file uses the internals that `AsyncLocalStorage` is built on,
// so it carries the same values and needs no `node:async_hooks`.

import { denoCore } from "./deno.ts";
import { isDenoBefore } from "./deno_version.ts";
import { builtIn, runtime } from "./mod.ts";

// Early versions have a class `AsyncVariable` that cannot be used. The earliest
// cannot load `node:async_hooks` on demand either.
const hasVariables = !isDenoBefore("2.7.6");
const core = hasVariables || isDenoBefore("2.1.0") ? denoCore : undefined;
const { getAsyncContext, setAsyncContext } = core ?? {};
const AsyncVariable = hasVariables ? core?.AsyncVariable : undefined;

/** A value that follows code across its awaits. */
export interface AsyncStorage<Value> {
  getStore(): Value | undefined;
  run<T>(value: Value | undefined, body: () => T): T;
}

/** For a browser, which has no async context: the value is there only until the first `await`. */
function newSynchronousStorage<Value>(): AsyncStorage<Value> {
  let current: Value | undefined;
  return {
    getStore: () => current,
    run(value, body) {
      const previous = current;
      current = value;
      try {
        return body();
      } finally {
        current = previous;
      }
    },
  };
}

export function newAsyncStorage<Value>(): AsyncStorage<Value> {
  if (runtime.isBrowser) return newSynchronousStorage();
  if (!getAsyncContext) return new (builtIn("async_hooks").AsyncLocalStorage)();
  const own = newKeyedStorage<Value>();
  if (!AsyncVariable) return own;
  const variable = new AsyncVariable<Value | undefined>();
  // Whichever is entered first, each must still be found inside the other.
  const value = {} as Value;
  const areBothSet = () => variable.get() === value && own.getStore() === value;
  const enter = <T>(body: () => T) =>
    runThenRestore(variable.enter(value), body);
  const agree = own.run(value, () => enter(areBothSet)) &&
    enter(() => own.run(value, areBothSet));
  return agree ? own : {
    getStore: () => variable.get(),
    run: (value, body) => runThenRestore(variable.enter(value), body),
  };
}

/**
 * Deno's context is an object that each variable copies, with a key of its own
 * added. Its variables go through a `WeakMap` as well, at 0.4 µs a task.
 */
function newKeyedStorage<Value>(): AsyncStorage<Value> {
  const KEY = Symbol();
  type Values = { [KEY]?: Value | undefined } | undefined;
  return {
    getStore: () => (getAsyncContext!() as Values)?.[KEY],
    run(value, body) {
      const previous = getAsyncContext!() as Values;
      const next: Values = previous ? { ...previous } : {};
      next[KEY] = value;
      setAsyncContext!(next);
      return runThenRestore(previous, body);
    },
  };
}

/** Whether the caller may have any `AsyncLocalStorage` value. */
export function hasAsyncContext(): boolean {
  return getAsyncContext ? getAsyncContext() !== undefined : !runtime.isBrowser;
}

/**
 * Some runtimes can capture the async context but cannot clear it. There the context in which this
 * module was loaded stands in for an empty context.
 */
const inRootContext = getAsyncContext ? undefined : takeSnapshot();

/**
 * Calls `body` with none of the caller's `AsyncLocalStorage` values. What it starts has none
 * either.
 */
export function withoutAsyncContext<T>(body: () => T): T {
  if (!getAsyncContext) return inRootContext!(body);
  const previous = getAsyncContext();
  if (previous === undefined) return body();
  setAsyncContext!(undefined);
  return runThenRestore(previous, body);
}

/**
 * Captures the caller's `AsyncLocalStorage` values, and returns the function
 * that runs code with them.
 */
export function takeSnapshot(): <T>(body: () => T) => T {
  if (runtime.isBrowser) return (body) => body();
  if (!getAsyncContext) {
    return builtIn("async_hooks").AsyncLocalStorage.snapshot();
  }
  const captured = getAsyncContext();
  return (body) => {
    const previous = getAsyncContext();
    setAsyncContext!(captured);
    return runThenRestore(previous, body);
  };
}

function runThenRestore<T>(context: unknown, body: () => T): T {
  try {
    return body();
  } finally {
    setAsyncContext!(context);
  }
}
