// Finds the refs among arguments that have not been encoded.

import { is } from "../platform/mod.ts";
import { mapItems, setItems } from "./contents.ts";
import { hasRefs, RefHandle } from "./ref_handle.ts";

/**
 * Walks the whole value, so it is only for rare paths. It runs no getter, and so misses a ref
 * behind a getter.
 */
export function refsIn(args: readonly unknown[]): RefHandle[] {
  const refs: RefHandle[] = [];
  const found = new Set<object>(hasRefs ? [args] : []);
  // A set's iterator reaches what is added meanwhile.
  for (const value of found) {
    if (RefHandle.is(value)) refs.push(value);
    for (const part of partsOf(value)) {
      if (typeof part === "object" && part) found.add(part);
    }
  }
  return refs;
}

function partsOf(value: object): unknown[] {
  if (is.isProxy(value) || ArrayBuffer.isView(value)) return [];
  if (is.isMap(value)) return mapItems(value);
  if (is.isSet(value)) return setItems(value);
  if (Array.isArray(value)) return value;
  return Object.keys(value).map((key) =>
    Object.getOwnPropertyDescriptor(value, key)!.value
  );
}
