// Tells what an object is, where its prototype is not that of a plain object.

import { is } from "../platform/mod.ts";
import { isShareable } from "./shareable.ts";
import { isStreamIterable } from "./stream/iterables.ts";

// Tasks share this realm, and may replace any global.
const { Array, ArrayBuffer, Error, Object, Symbol, WeakSet } = globalThis;
const { Iterator, Reflect, String, structuredClone } = globalThis;
const { getPrototypeOf, keys } = Object;

export type Kind =
  /** Copied as a plain object of its public fields. */
  | "record"
  | "array"
  | "view"
  | "buffer"
  | "sharedBuffer"
  | "map"
  | "set"
  | "date"
  | "error"
  | "regExp"
  | "boxed"
  | "shareable"
  | "future"
  | "executor"
  /** An async iterable that can be a task's argument. For anywhere else, ask {@linkcode kindOfOther}. */
  | "iterable"
  /** Perhaps the runtime's own. Ask {@linkcode cloneNative}. */
  | "native";

/**
 * The prototypes of classes whose instances are records. Finding that out takes
 * ten calls into the runtime, at 17 ns each, for every node of a syntax tree.
 */
const recordPrototypes = new WeakSet<object>();
/**
 * An object can inherit from one of these classes without being a real instance, so its kind
 * tells nothing about other objects with the same prototype.
 */
const UNTAGGED = [Date, RegExp, Number, String, Boolean];

const BUILT_IN_TRANSFORMS = [
  "CompressionStream",
  "DecompressionStream",
  "TextDecoderStream",
  "TextEncoderStream",
];

/** Deno's mark on the objects that it clones by its own rules. */
const HOST_OBJECT = Symbol.for("Deno.core.hostObject");

/** `value` must not be a proxy. */
export function kindOf(value: object, prototype: object | null): Kind {
  if (Array.isArray(value)) return "array";
  if (ArrayBuffer.isView(value)) return "view";
  if (prototype === Object.prototype || recordPrototypes.has(prototype!)) {
    return "record";
  }
  if (is.isArrayBuffer(value)) return "buffer";
  if (is.isMap(value)) return "map";
  if (is.isSet(value)) return "set";
  if (is.isDate(value)) return "date";
  if (value instanceof Error || is.isNativeError(value)) return "error";
  if (is.isRegExp(value)) return "regExp";
  if (is.isBoxedPrimitive(value)) return "boxed";
  if (isShareable(value)) return "shareable";
  if (is.isSharedArrayBuffer(value)) return "sharedBuffer";
  if (prototype) {
    if ("then" in prototype && "isDone" in prototype && "cancel" in prototype) {
      return "future";
    }
    if (isExecutor(prototype)) return "executor";
  }
  if (isStreamIterable(value)) return "iterable";
  return kindOfOther(value, prototype);
}

/** The kind of an object that is none of the others. */
export function kindOfOther(
  value: object,
  prototype: object | null,
): "native" | "record" {
  if (isBuiltInTransform(value)) return "native";
  if (Symbol.toStringTag in value) {
    return mayBeNative(value) ? "native" : "record";
  }
  const isTelling = !(Symbol.asyncIterator in value) &&
    !UNTAGGED.some((Class) => value instanceof Class);
  if (prototype && isTelling) {
    recordPrototypes.add(prototype);
  }
  return "record";
}

/**
 * Recognizes an executor by its methods, so that the user's own executors count, and no class has
 * to be imported.
 */
function isExecutor(prototype: object): boolean {
  if ("submit" in prototype && "take" in prototype && "poll" in prototype) {
    return true;
  }
  if (!("execute" in prototype)) return false;
  if ("shutdownNow" in prototype) return true;
  // Many a class of data has an `execute` too.
  for (let at = prototype; at; at = getPrototypeOf(at)) {
    if (/^(Serial|Direct)Executor$/.test(at.constructor?.name)) {
      return true;
    }
  }
  return false;
}

/**
 * A trial with `structuredClone` copies all that an object refers to, so one at
 * each level of a nest is quadratic. An object with fields gets one only if it
 * is of the runtime's classes.
 */
function mayBeNative(value: object): boolean {
  if (keys(value).length === 0 || HOST_OBJECT in value) return true;
  if (value instanceof Iterator) return true;
  if (is.isModuleNamespaceObject(value) || is.isGeneratorObject(value)) {
    return true;
  }
  for (let at = getPrototypeOf(value); at; at = getPrototypeOf(at)) {
    if (isGlobalPrototype(at)) return true;
  }
  return false;
}

/** Whether the prototype's own tag, such as "Intl.Locale", leads to its class. */
function isGlobalPrototype(prototype: object): boolean {
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  if (typeof tag?.value !== "string") return false;
  // deno-lint-ignore no-explicit-any
  let owner: any = globalThis;
  for (const name of tag.value.split(".")) owner = owner?.[name];
  return owner?.prototype === prototype;
}

/** Node.js would copy these as `{}`, and some of them have no tag there. */
function isBuiltInTransform(value: object): boolean {
  if (!("readable" in value && "writable" in value)) return false;
  return BUILT_IN_TRANSFORMS.some((name) => {
    const Class = Reflect.get(globalThis, name);
    return Class && value instanceof Class;
  });
}

/** The runtime's copy of an object of the "native" kind, or else what to do with it. */
export function cloneNative(value: object): object | "record" | "refused" {
  if (isBuiltInTransform(value)) return "refused";
  let copy: object;
  try {
    copy = structuredClone(value);
  } catch {
    return "refused";
  }
  if (getPrototypeOf(copy) !== Object.prototype) return copy;
  const prototype = getPrototypeOf(value);
  if (!prototype) return "record";
  if (!isGlobalPrototype(prototype)) {
    // Such as a subclass of `EventTarget`, which needs no second trial.
    if (keys(value).length > 0) recordPrototypes.add(prototype);
    return "record";
  }
  // Deno copies some of its own objects as `{}`, and does not refuse them. Their
  // state is under symbols or, for a key, out of sight.
  const hasState = prototype[Symbol.toStringTag] === "CryptoKey" ||
    Object.getOwnPropertySymbols(value).length > 0;
  return hasState ? "refused" : "record";
}
