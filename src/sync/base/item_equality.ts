// When two items count as the same. Identity does not survive a copy, so
// objects are compared by what they hold.

import { itemNamed, packItem } from "./item.ts";

const ITEM = itemNamed("compare items", "item");

/** Whether two decoded items are equal. As in a `Set`, `NaN` equals itself and -0 equals 0. */
export function areEqual(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return a === b || Object.is(a, b);
  return new Comparison().equal(a, b);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Whether an object's properties are all that it holds. */
export function isPlain(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === Array.prototype;
}

class Comparison {
  /**
   * The pairs of objects that have been met. A pair that is met again counts as equal, so that
   * comparing cyclic values ends.
   */
  #partners: Map<object, Set<object>> | undefined;
  /** The same pairs in order, so that a failed match can forget the pairs that it added. */
  readonly #assumed: [partners: Set<object>, partner: object][] = [];

  equal(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return areEqual(a, b);
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    if (isPlain(a)) {
      const keys = Object.keys(a);
      if (keys.length !== Object.keys(b).length) return false;
      if (Array.isArray(a) && a.length !== b["length"]) return false;
      for (const key of keys) {
        if (!Object.hasOwn(b, key)) return false;
        if (isObject(a[key]) && this.#isAssumed(a[key], b[key])) continue;
        if (!this.equal(a[key], b[key])) return false;
      }
      return true;
    }
    const prototype = Object.getPrototypeOf(a);
    if (prototype === Map.prototype || prototype === Set.prototype) {
      return this.#haveSameEntries(a as never, b as never);
    }
    const [left, right] = [bytesOf(a), bytesOf(b)];
    return left.length === right.length &&
      left.every((byte, i) => byte === right[i]);
  }

  /** Returns whether the pair has been met before, and records it as met. */
  #isAssumed(a: object, b: unknown): boolean {
    if (!isObject(b)) return false;
    this.#partners ??= new Map();
    const partners = this.#partners.get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.#partners.set(a, partners.add(b));
    this.#assumed.push([partners, b]);
    return false;
  }

  /** A `Set`'s entries have each member as both key and value. */
  #haveSameEntries(a: Map<unknown, unknown>, b: typeof a): boolean {
    if (a.size !== b.size) return false;
    const unmatched = new Map(b.entries());
    for (const entry of a.entries()) {
      const candidates = isObject(entry[0]) ? unmatched.keys() : [entry[0]];
      const isMatched = candidates.some((key: unknown) => {
        const mark = this.#assumed.length;
        if (
          unmatched.has(key) && this.equal(entry, [key, unmatched.get(key)])
        ) {
          return unmatched.delete(key);
        }
        for (const [all, one] of this.#assumed.splice(mark)) all.delete(one);
        return false;
      });
      if (!isMatched) return false;
    }
    return true;
  }
}

/** The encoding also covers what no property shows, such as a date's time. */
function bytesOf(object: object): Uint8Array {
  return ArrayBuffer.isView(object)
    ? new Uint8Array(object.buffer, object.byteOffset, object.byteLength)
    : packItem(object, ITEM).bytes;
}
