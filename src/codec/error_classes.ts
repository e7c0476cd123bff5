// The error classes that keep their identity between threads.

import { oncePerRealm, recognizeCopies } from "../base/copies.ts";
import * as ours from "../base/errors.ts";
import { runtime } from "../platform/mod.ts";

const { Error, Map, Object, Reflect } = globalThis;

const GLOBAL_NAMES = [
  "Error",
  "AggregateError",
  "EvalError",
  "RangeError",
  "ReferenceError",
  "SuppressedError",
  "SyntaxError",
  "TypeError",
  "URIError",
];

/**
 * The constructor of `DOMException` has to run, so that class is not among the plain prototypes.
 */
export const DOM_EXCEPTION = "DOMException";

const prototypeByKey = oncePerRealm(
  "error prototypes",
  new Map<string, object>(),
);
const keyByPrototype = oncePerRealm("error keys", new Map<object, string>());

function register(prefix: string, owner: object, names = Object.keys(owner)) {
  for (const name of names) {
    const prototype = (owner as Record<string, ErrorConstructor>)[name]
      ?.prototype;
    if (!prototype) continue;
    prototypeByKey.set(prefix + name, prototype);
    keyByPrototype.set(prototype, prefix + name);
  }
}

register("", globalThis, GLOBAL_NAMES);
if (runtime.errorClasses) {
  register(runtime.errorClasses.prefix, runtime.errorClasses.classes);
}
// There is no WebAssembly under `--jitless`.
register("WebAssembly.", globalThis.WebAssembly ?? {}, [
  "CompileError",
  "LinkError",
  "RuntimeError",
]);
registerErrorClasses(ours);

/** The key of the nearest class of `error` that every thread has. */
export function errorClassKey(error: object): string {
  if (error instanceof DOMException) return DOM_EXCEPTION;
  for (let at = error; at; at = Object.getPrototypeOf(at)) {
    const key = keyByPrototype.get(at);
    if (key) return key;
  }
  return "Error";
}

/** An error of the keyed class, with no stack of its own. */
export function blankError(key: string, name: string, message: string): Error {
  const error = key === DOM_EXCEPTION
    ? new DOMException(message, name)
    : Object.setPrototypeOf(
      withoutFrames(message || undefined),
      prototypeByKey.get(key) ?? Error.prototype,
    );
  delete error.stack;
  if (error.name !== name) {
    const descriptor = { value: name, writable: true, configurable: true };
    Object.defineProperty(error, "name", descriptor);
  }
  return error;
}

/** If an uncaught error's `stack` has no frames, Deno shows the place where it was made. */
function withoutFrames(message: string | undefined): Error {
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", 0);
  const error = new Error(message);
  Reflect.set(Error, "stackTraceLimit", limit);
  return error;
}

/** Lets more of the package's error classes keep their identity. */
export function registerErrorClasses(classes: object): void {
  register("executors.", classes);
  recognizeCopies(classes);
}
