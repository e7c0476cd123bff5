// A function among a task's arguments that the task can call where it lives.

// Tasks share this realm, and may replace any global.
const { Object, Reflect } = globalThis;

type AnyFunction = (...args: unknown[]) => unknown;

/** On what `callback()` returns: the user's own function. */
export const CALLBACK: unique symbol = Symbol.for(
  "@concurrent/executors.callback",
);

/** What decoding a task's arguments needs for the callbacks and the requests among them. */
export interface CallbackMaker {
  /** Makes what the task gets for the callback at this position among its packet's. */
  makeCallback(index: number): AnyFunction;
  /** Makes the signal for the copy of the request at this position. */
  makeSignal(index: number): AbortSignal;
}

/** The function behind `value`, if `callback()` made that. */
export function callbackOf(value: unknown): AnyFunction | undefined {
  return typeof value === "function" && Object.hasOwn(value, CALLBACK)
    ? Reflect.get(value, CALLBACK)
    : undefined;
}
