import type { Packet } from "../../codec/packet.ts";
import { isObject, isPlain } from "../base/item_equality.ts";

const UNREAD = Symbol("unread");

/** An item of a copy-on-write collection, in this thread's own memory. It is decoded when first needed. */
export class StoredItem<T = unknown> {
  readonly packet: Packet;
  #decoded: T | typeof UNREAD = UNREAD;
  #isFrozen: boolean | undefined;

  constructor(packet: Packet) {
    this.packet = packet;
  }

  /**
   * The decoded item, for comparing. It may not be frozen yet, so only {@linkcode StoredItem.read}
   * may hand it to the user.
   */
  get decoded(): T {
    if (this.#decoded === UNREAD) this.#decoded = this.packet.open() as T;
    return this.#decoded;
  }

  /**
   * The item for the user, who must not be able to change what later reads give. So the value is
   * frozen or, where freezing would not protect it, a new copy.
   */
  read(): T {
    this.#isFrozen ??= freeze(this.decoded);
    return this.#isFrozen ? this.decoded : this.packet.open() as T;
  }
}

/**
 * Freezes a value at every depth. Returns false and freezes nothing if the value holds something
 * that freezing does not protect, such as a `Map`.
 */
function freeze(value: unknown): boolean {
  if (!isObject(value)) return true;
  const objects = new Set([value]);
  // This loop also reaches what it adds.
  for (const object of objects) {
    if (!isPlain(object)) return false;
    for (const part of Object.values(object)) {
      if (isObject(part)) objects.add(part);
    }
  }
  for (const object of objects) Object.freeze(object);
  return true;
}
