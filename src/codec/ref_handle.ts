// How a `Ref` among a task's arguments is encoded. The value itself is never in the
// packet: a header lists the refs, and each place where one stands has its position.

/** A value from `share`. */
export const SHARED = 0;
/** A value from `keep`. */
export const KEPT = 1;
/** Where the result of a task from `keep` is to stay. It is the last argument. */
export const RESULT = 2;

/** What the codec needs to know about a ref. */
export interface RefEntry {
  readonly kind: typeof SHARED | typeof KEPT | typeof RESULT;
  readonly id: number;
}

/** The refs of one packet, as its header lists them. */
export interface RefHeader {
  /** Names this submission in the task's calls to its host. */
  readonly key: number;
  readonly entries: readonly RefEntry[];
  /** For each of the packet's callbacks, a number that only its function has. */
  readonly callbackIds: readonly number[];
}

/** Whether this realm has made a ref. Until then the encoder does not look for any. */
export let hasRefs = false;

/**
 * Keys are negative and the ids of values are positive, so that they never collide, because both
 * name functions of the host.
 */
let lastKey = 0;
const KEY_COUNT = 2 ** 31;

function newKey(): number {
  lastKey = lastKey % KEY_COUNT - 1;
  return lastKey;
}

const idsOfCallbacks = /* @__PURE__ */ new WeakMap<object, number>();
let lastCallbackId = 0;

function idOfCallback(fn: object): number {
  const id = idsOfCallbacks.get(fn) ?? ++lastCallbackId;
  idsOfCallbacks.set(fn, id);
  return id;
}

export const BY_VALUE: unique symbol = Symbol("by value");

/** The base of every ref. */
export abstract class RefHandle {
  readonly #entry: RefEntry;

  constructor(entry: RefEntry) {
    hasRefs = true;
    this.#entry = entry;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: object): value is RefHandle {
    return #entry in value;
  }

  static entryOf(handle: RefHandle): RefEntry {
    return handle.#entry;
  }

  /** The value, for a place where no ref can be sent. Throws if the host does not have it. */
  abstract [BY_VALUE](): unknown;
}

// The words of a header. The first holds its tag. Each entry takes two, and then so does each callback's id.
const KEY = 1;
const COUNT = 2;
const CALLBACK_COUNT = 3;
const ENTRIES = 4;
/** A server may have more callbacks in its life than one word can count. */
const ID_BASE = 2 ** 31;

export function toHeaderWords(
  tag: number,
  refs: readonly RefHandle[],
  callbacks: readonly object[] = [],
  key: number = newKey(),
): number[] {
  const words = [tag, key, refs.length, callbacks.length];
  for (const ref of refs) {
    const { kind, id } = RefHandle.entryOf(ref);
    words.push(kind, id);
  }
  for (const fn of callbacks) {
    const id = idOfCallback(fn);
    words.push(Math.floor(id / ID_BASE), id % ID_BASE);
  }
  return words;
}

/** The length in words of the header that begins at `start`. It is even. */
export function headerLength(words: Int32Array, start: number): number {
  return ENTRIES + 2 * (words[start + COUNT]! + words[start + CALLBACK_COUNT]!);
}

export function readHeader(words: Int32Array, start: number): RefHeader {
  const entries: RefEntry[] = [];
  const callbackIds: number[] = [];
  const end = start + headerLength(words, start);
  let at = start + ENTRIES;
  for (; entries.length < words[start + COUNT]!; at += 2) {
    entries.push({ kind: words[at] as RefEntry["kind"], id: words[at + 1]! });
  }
  for (; at < end; at += 2) {
    callbackIds.push(words[at]! * ID_BASE + words[at + 1]!);
  }
  return { key: words[start + KEY]!, entries, callbackIds };
}
