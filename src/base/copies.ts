// A realm can hold several copies of this package: a thread's own program is one, and a task
// module that imports the package brings another. Copies with the same protocol number share
// their state through this file. Copies with different numbers share nothing.

/** `deno task build` checks it against `deno.json`. */
export const PACKAGE = "@concurrent/executors@0.1.0";

/**
 * Raise it when a value of `oncePerRealm`, a shared class or the memory of a
 * shared object changes so that an older copy would misread it.
 */
export const PROTOCOL = "@concurrent/executors protocol 1";

const { Function, Map, Object, Reflect, Symbol } = globalThis;
const KEY = Symbol.for(PROTOCOL);

// Does nothing if an earlier copy has defined it.
Reflect.defineProperty(globalThis, KEY, { value: new Map() });
const values: Map<string, unknown> = Reflect.get(globalThis, KEY);

/** The value that the first copy gave for `name`. For state that must exist once in a realm. */
export function oncePerRealm<T>(name: string, value: T): T {
  if (!values.has(name)) values.set(name, value);
  return values.get(name) as T;
}

const isInstance = Function.prototype[Symbol.hasInstance];

/** Has `instanceof` accept, for each class, the instances of that class of any copy. */
export function recognizeCopies(classes: object): void {
  for (const [name, Class] of Object.entries(classes)) {
    const copies = oncePerRealm<object[]>(`class ${name}`, []);
    if (copies.push(Class) === 1) continue;
    const value = function (this: object, instance: unknown): boolean {
      // A subclass inherits this method, and has no copies.
      return (copies.includes(this) ? copies : [this])
        .some((copy) => isInstance.call(copy, instance));
    };
    for (const copy of copies) {
      Reflect.defineProperty(copy, Symbol.hasInstance, { value });
    }
  }
}
