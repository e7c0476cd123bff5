// The user's classes whose instances keep their prototype between threads.

import {
  checkOptional,
  checkOptions,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import { oncePerRealm } from "../base/copies.ts";
import { realm } from "../base/realm.ts";
import { SharedBuffer } from "../platform/shared_memory.ts";
import { VIEW_NAMES } from "./format.ts";

const { Map, Object } = globalThis;

/** The options of {@linkcode registerClass}. */
export interface RegisterClassOptions<Instance, Data = unknown> {
  /**
   * What both sides call the class. Defaults to its own name, which a minifier may change.
   *
   * A class that is given the same `name` as an earlier one replaces it, as it
   * should when a module is reloaded. Instances of both then arrive as the later.
   */
  name?: string;
  /**
   * Chooses what to send for an instance, on the sending thread. It needs `decode`.
   *
   * @param value An instance of the class, or of a subclass that is not registered itself.
   * @returns Any value that can be copied, and that does not contain the instance.
   */
  encode?(value: Instance): Data;
  /**
   * Makes an instance, on the receiving thread. In a cycle, an object that contains the instance
   * is still being filled when this is called.
   *
   * @param data A copy of what `encode` returned or, without `encode`, of the public fields.
   * @returns The object that the receiver gets in the place of the original.
   */
  decode?(data: Data): Instance;
}

export interface Registration extends RegisterClassOptions<object> {
  readonly name: string;
  readonly prototype: object;
  /** Whether the name option gave the name. */
  readonly isNamed: boolean;
  /** The task modules that were being loaded when it was registered. */
  readonly loading?: readonly string[];
}

/** The codec itself depends on how these are copied. */
const BUILT_IN: readonly unknown[] = [
  ...[Object, Function, Array, Map, Set, Date, RegExp, Error],
  ...[ArrayBuffer, SharedBuffer],
  ...VIEW_NAMES.map((name) => Reflect.get(globalThis, name)),
];

const { byName, byPrototype } = oncePerRealm("registered classes", {
  byName: new Map<string, Registration>(),
  byPrototype: new Map<object, Registration>(),
});

/**
 * Lets the instances of a class, which may be a class of errors, arrive on another thread with
 * their prototype. Call it in a module that both sides import. A class that the receiving side
 * has not registered gives a `TypeError` there, whose `cause` is what did arrive.
 *
 * Without `decode`, an instance arrives with a copy of its public fields, and no constructor or
 * setter runs. A class with `#private` fields needs `encode` and `decode`. An instance of a
 * subclass arrives as the nearest class that is registered.
 *
 * A subclass of `Error`, `Map`, `Set`, `Array`, `Date` or a typed array keeps its contents and
 * its fields. Finding the fields of a long typed array is slow, and `encode` avoids that search.
 *
 * @example
 * ```ts
 * import { Executors, registerClass, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * class Money {
 *   #cents: number;
 *   constructor(cents: number) {
 *     this.#cents = cents;
 *   }
 *   get cents(): number {
 *     return this.#cents;
 *   }
 * }
 * registerClass(Money, {
 *   encode: (money) => money.cents,
 *   decode: (cents) => new Money(cents),
 * });
 *
 * await using executor = Executors.newVirtualThreadPerTaskExecutor();
 * const read = task((price) => price.cents, new Money(250));
 * assert.equal(await executor.submit(read), 250);
 * ```
 *
 * @param Class The class, which is registered on the calling thread only.
 * @param options A name for the class, and functions that take an instance apart and rebuild it.
 * @throws {TypeError} If `Class` is not a class, has no name, or is a built-in such as `Map` that
 * is copied as itself already. Also if an option is wrong, or `encode` comes without `decode`.
 * @throws {RangeError} If another class has the name, unless both were given it by the `name`
 * option, or if this class is registered under another name.
 */
export function registerClass<Instance extends object, Data = unknown>(
  Class: { readonly prototype: Instance; readonly name: string },
  options?: RegisterClassOptions<Instance, Data>,
): void {
  const action = "register class";
  if (!Class?.prototype || typeof (Class as unknown) !== "function") {
    throw wrongType(action, "Class must be a class", Class);
  }
  if (BUILT_IN.includes(Class)) {
    const requirement =
      "Class must not be a built-in class that is copied as itself already";
    throw wrongType(action, requirement, Class);
  }
  checkOptions(action, options, ["name", "encode", "decode"]);
  const { prototype } = Class as { prototype: object };
  const { name = Class.name, encode, decode } = options ??
    {};
  if (typeof name !== "string" || name === "") {
    const requirement =
      "name must be a string that is not empty (an anonymous class needs the name option)";
    throw wrongType(action, requirement, name);
  }
  checkOptional(action, "encode", encode, "function");
  checkOptional(action, "decode", decode, "function");
  if (encode && !decode) {
    throw wrongType(action, "encode must come with a decode", decode);
  }
  const isNamed = options?.name !== undefined;
  const holder = byName.get(name);
  const isReload = isNamed && holder?.isNamed ||
    !!holder && isOfFailedLoad(holder, Class);
  if (holder && holder.prototype !== prototype && !isReload) {
    const requirement =
      "name must not be that of another registered class (give one of them the name option)";
    throw wrongValue(action, requirement, name);
  }
  const earlier = byPrototype.get(prototype)?.name ?? name;
  if (earlier !== name) {
    const requirement =
      `name must be "${earlier}", under which it is registered already`;
    throw wrongValue(action, requirement, name);
  }
  const registration = {
    name,
    prototype,
    isNamed,
    loading: [...realm.loading],
    encode,
    decode,
  } as Registration;
  byName.set(name, registration);
  byPrototype.set(prototype, registration);
}

/**
 * Whether the registration is of an earlier copy of `Class`, made by a task module that then
 * failed and is now being loaded again.
 */
function isOfFailedLoad(
  { loading, prototype }: Registration,
  Class: object,
): boolean {
  return !!loading?.some((url) => realm.reloading?.has(url)) &&
    String(prototype.constructor) === String(Class);
}

export function hasRegistrations(): boolean {
  return byPrototype.size > 0;
}

/** The nearest registered class of an object with this prototype. */
export function registrationOf(
  prototype: object | null,
): Registration | undefined {
  if (!hasRegistrations()) return undefined;
  for (let at = prototype; at; at = Object.getPrototypeOf(at)) {
    const registration = byPrototype.get(at);
    if (registration) return registration;
  }
}

export function registrationNamed(name: string): Registration | undefined {
  return byName.get(name);
}
