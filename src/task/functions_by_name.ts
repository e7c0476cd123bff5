// The object behind a task module and a bound module.

import type { AnyFunction, ModuleExport } from "./call.ts";
import { findFunction } from "./load_export.ts";

/**
 * What `await`, `JSON.stringify` and test frameworks look for on
 * any object. They are tasks only if the namespace shows them.
 */
const PROBED_NAMES = ["then", "toJSON", "asymmetricMatch"];

/**
 * An object with a function of every name. Without a namespace, a module's
 * exports are not known until a thread loads it. So a proxy answers for any name
 * once, and leaves the answer on the object above it, as an ordinary property.
 */
export function functionsByName<T>(
  { url, namespace }: Omit<ModuleExport, "name">,
  make: (name: string) => AnyFunction,
): T {
  const define = (name: string) => {
    const value = make(name);
    // This fails if the object has been frozen, and the proxy then answers each time.
    Reflect.defineProperty(functions, name, {
      value,
      configurable: true,
      enumerable: namespace !== undefined && showsFunction(namespace, name),
      writable: true,
    });
    return value;
  };
  const isTask = (name: string | symbol): name is string => {
    if (typeof name === "symbol") return false;
    if (!namespace) return !PROBED_NAMES.includes(name);
    // A name that the module lacks fails as a task, with the list of those it has.
    return showsFunction(namespace, name) ||
      !PROBED_NAMES.includes(name) && !(name in Object.prototype);
  };
  const base = { [Symbol.toPrimitive]: () => `[tasks of ${url}]` };
  const functions = Object.create(
    new Proxy(base, {
      get: (base, name, receiver) =>
        isTask(name) ? define(name) : Reflect.get(base, name, receiver),
      // A test's spy checks that a property exists before it replaces the property.
      has: (base, name) =>
        Reflect.has(base, name) ||
        isTask(name) && (!namespace || showsFunction(namespace, name)),
      getOwnPropertyDescriptor: (base, name) =>
        isTask(name) && !namespace && !(name in Object.prototype)
          ? { value: define(name), configurable: true, writable: true }
          : Reflect.getOwnPropertyDescriptor(base, name),
    }),
  );
  if (namespace) shownFunctions(namespace).forEach(define);
  return functions;
}

function shownFunctions(namespace: object): string[] {
  const names = new Set(Object.getOwnPropertyNames(namespace));
  try {
    const owner = Object(Reflect.get(namespace, "default"));
    for (const name of Object.keys(owner)) names.add(name);
  } catch {
    // The module is still loading. Its functions are then found when they are used.
  }
  return [...names].filter((name) => showsFunction(namespace, name));
}

function showsFunction(namespace: object, name: string): boolean {
  try {
    // A namespace may be a plain object, which inherits `toString` and the like.
    const isInherited = name in namespace && !Object.hasOwn(namespace, name) &&
      name in Object.prototype;
    return !isInherited && findFunction(namespace, name) !== undefined;
  } catch {
    // The module is still loading, so this export is not set yet.
    return false;
  }
}
