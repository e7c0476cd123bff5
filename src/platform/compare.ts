// Two comparisons that `node:` modules make far faster than a loop can.

import { builtIn, runtime } from "./mod.ts";

/**
 * Whether a typed array is known to have no properties beside its elements. `bare` is a new view of
 * the same elements. A browser could tell only by making a string of every index, so there this is
 * false.
 */
export function isKnownToBeBare(view: object, bare: object): boolean {
  return !runtime.isBrowser && builtIn("util").isDeepStrictEqual(view, bare);
}

export function hasBytes(buffer: ArrayBufferLike, bytes: Uint8Array): boolean {
  if (!runtime.isBrowser) {
    return builtIn("buffer").Buffer.from(buffer).equals(bytes);
  }
  return buffer.byteLength === bytes.length &&
    new Uint8Array(buffer).every((byte, i) => byte === bytes[i]);
}
