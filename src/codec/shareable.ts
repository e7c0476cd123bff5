// Objects that live in shared memory, and arrive on another thread as working
// instances of their class.

import { oncePerRealm, PROTOCOL } from "../base/copies.ts";

/** @ignore */
export const SHARE: unique symbol = Symbol.for(`${PROTOCOL}.share`);

/** An object that is rebuilt from its state on another thread. */
export interface Shareable {
  /** The kind is for {@linkcode revivers} and for messages. The state is any copyable value. */
  [SHARE](): { kind: string; state: unknown };
}

/** For each kind, the function that rebuilds an instance from its state. */
export const revivers: Map<string, (state: never) => object> = oncePerRealm(
  "revivers",
  new Map(),
);

export function isShareable(value: object): value is Shareable {
  return SHARE in value;
}

/** How many classes `sync/shareables.ts` lists. */
export const SHAREABLE_KINDS = 14;

/**
 * Whether every shareable class is loaded. It is false in a thread that has not needed them yet,
 * and in a bundle that has left some out.
 */
export function knowsAllShareables(): boolean {
  return revivers.size >= SHAREABLE_KINDS;
}
