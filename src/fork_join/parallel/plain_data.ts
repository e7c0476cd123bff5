// Which values can be replaced by a copy, and how to tell that such a value has changed.

import { isShareable } from "../../codec/shareable.ts";
import { hasBytes, isKnownToBeBare } from "../../platform/compare.ts";
import { is } from "../../platform/mod.ts";
import { SharedBuffer } from "../../platform/shared_memory.ts";

/**
 * Each object within a value, with what it holds. The graph of a copy lists the copied objects in
 * the same order.
 */
export type ObjectGraph = Map<object, unknown[]>;

/**
 * From this length on, an array's properties are not looked at one by one, which takes 0.2 µs for
 * each.
 */
const LONG_ARRAY = 16;

const NOTHING: unknown[] = [];

const getterOf: (this: object, key: number) => unknown = Reflect.get(
  Object.prototype,
  "__lookupGetter__",
);

/**
 * The objects within `values`, or nothing if a copy would differ from any of
 * them. Those in `known` are listed as empty. No getter is called.
 */
export function graphOf(
  values: readonly unknown[],
  known?: ObjectGraph,
): ObjectGraph | undefined {
  const graph: ObjectGraph = new Map();
  const add = (values: readonly unknown[]) => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "function" || typeof value === "symbol") {
        return false;
      }
      if (typeof value !== "object" || !value || graph.has(value)) continue;
      const contents = known?.has(value) ? NOTHING : contentsOf(value);
      if (!contents) return false;
      graph.set(value, contents);
    }
    return true;
  };
  if (!add(values)) return undefined;
  // This loop also visits the objects that `add` puts into the graph on the way.
  for (const contents of graph.values()) if (!add(contents)) return;
  return graph;
}

/** Returns the function that tells whether every object is still as it is now. */
export function watch(graph: ObjectGraph): () => boolean {
  const buffers = [...graph.keys()].filter(is.isArrayBuffer);
  const bytes = buffers.map((buffer) => new Uint8Array(buffer).slice());
  return () =>
    graph.entries().every(([object, before]) => {
      const after = contentsOf(object);
      return after?.length === before.length &&
        after.every((value, i) => Object.is(value, before[i]));
    }) &&
    buffers.every((buffer, i) => hasBytes(buffer, bytes[i]!));
}

/** Whether a change to the object is seen on every thread. */
export function isShared(object: object): boolean {
  return is.isSharedArrayBuffer(object) || isShareable(object);
}

/** Puts each original in the place of its copy, at any depth of `values`. */
export function restore(
  values: unknown[],
  originals: Map<unknown, object>,
): void {
  const seen = new Set<object>([values]);
  const swap = (value: unknown) => {
    const original = originals.get(value);
    if (!original && typeof value === "object" && value) seen.add(value);
    return original ?? value;
  };
  for (const object of seen as Set<Record<string, unknown>>) {
    if (object instanceof Map) {
      const entries = [...object];
      object.clear();
      for (const [key, value] of entries) object.set(swap(key), swap(value));
    } else if (object instanceof Set) {
      const members = [...object];
      object.clear();
      for (const member of members) object.add(swap(member));
    } else if (Array.isArray(object) && object.length >= LONG_ARRAY) {
      object.forEach((value, i) => object[i] = swap(value));
    } else if (!ArrayBuffer.isView(object)) {
      for (const key of Object.keys(object)) object[key] = swap(object[key]);
    }
  }
}

/** An object's keys and values, or nothing if a copy would differ. */
function contentsOf(object: object): unknown[] | undefined {
  if (is.isProxy(object) || !Object.isExtensible(object)) return;
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype) return propertiesOf(object);
  if (Array.isArray(object)) {
    return prototype === Array.prototype ? elementsOf(object) : undefined;
  }
  if (isShareable(object)) return [];
  if (ArrayBuffer.isView(object)) {
    const name = (object as Uint8Array)[Symbol.toStringTag];
    const View = Reflect.get(globalThis, name);
    if (prototype !== View?.prototype || isDetached(object.buffer)) return;
    const { buffer, byteOffset, length } = object as Uint8Array;
    const isBare = isKnownToBeBare(
      object,
      new View(buffer, byteOffset, length),
    );
    return isBare ? [buffer] : undefined;
  }
  if (Reflect.ownKeys(object).length > 0) return;
  if (is.isMap(object) && prototype === Map.prototype) {
    return [...object.keys(), ...object.values()];
  }
  if (is.isSet(object) && prototype === Set.prototype) return [...object];
  if (is.isDate(object) && prototype === Date.prototype) return [+object];
  const isBuffer = is.isAnyArrayBuffer(object) && !isDetached(object) &&
    [ArrayBuffer.prototype, SharedBuffer.prototype].includes(prototype);
  return isBuffer ? [] : undefined;
}

function isDetached(buffer: ArrayBufferLike): boolean {
  return (buffer as ArrayBuffer).detached === true;
}

function propertiesOf(object: object): unknown[] | undefined {
  // Together, these two take a third of the time of `Reflect.ownKeys`.
  if (Object.getOwnPropertySymbols(object).length > 0) return;
  const keys = Object.getOwnPropertyNames(object);
  const contents = new Array(2 * keys.length);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    const { value, writable, enumerable, configurable } = Reflect
      .getOwnPropertyDescriptor(object, key)!;
    const isOrdinary = enumerable && configurable ||
      key === "length" && Array.isArray(object);
    if (!writable || !isOrdinary) return;
    contents[2 * i] = key;
    contents[2 * i + 1] = value;
  }
  return contents;
}

function elementsOf(array: unknown[]): unknown[] | undefined {
  if (array.length < LONG_ARRAY) return propertiesOf(array);
  for (let i = 0; i < array.length; i++) {
    if (!(i in array) || getterOf.call(array, i)) return;
  }
  const values = Object.values(array);
  const isBare = values.length === array.length &&
    Object.getOwnPropertySymbols(array).length === 0;
  return isBare ? values : undefined;
}
