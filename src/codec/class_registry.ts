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
  /** What to send for an instance: any value that can be copied. Needs `decode`. */
  encode?(value: Instance): Data;
  /** Makes an instance from a copy of what `encode` returned, or without `encode`, of the public fields. */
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
 * Lets instances of a class, or errors of one, arrive on another thread with
 * their prototype. Call it in a module that both sides import.
 *
 * An instance arrives with a copy of its public fields, and its constructor
 * does not run. A class with `#private` fields needs `encode` and `decode`. An
 * instance of a subclass arrives as the nearest class that is registered.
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
 */
export function registerClass<Instance extends object, Data = unknown>(
  Class: { readonly prototype: Instance; readonly name: string },
  options?: RegisterClassOptions<Instance, Data>,
): void {
  const action = "register class";
  if (!Class?.prototype || typeof (Class as unknown) !== "function") {
    throw wrongType(action, "it must be a class", Class);
  }
  if (BUILT_IN.includes(Class)) {
    const requirement = "it must not be one that is copied as itself already";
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

/** Whether this is the same class, as it was made by a task module that then failed, and is now being loaded again. */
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
