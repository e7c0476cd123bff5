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
}

/** Whether this realm has made a ref. Until then the encoder does not look for any. */
export let hasRefs = false;

let lastKey = 0;

/** A number that no ref or header of this realm has. */
export function newKey(): number {
  lastKey = lastKey + 1 | 0;
  return lastKey;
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

// The words of a header. The first holds its tag, and each entry takes two.
const KEY = 1;
const COUNT = 2;
const ENTRIES = 4;

export function toHeaderWords(
  tag: number,
  refs: readonly RefHandle[],
): number[] {
  const words = [tag, newKey(), refs.length, 0];
  for (const ref of refs) {
    const { kind, id } = RefHandle.entryOf(ref);
    words.push(kind, id);
  }
  return words;
}

/** The length in words of the header that begins at `start`. It is even. */
export function headerLength(words: Int32Array, start: number): number {
  return ENTRIES + 2 * words[start + COUNT]!;
}

export function readHeader(words: Int32Array, start: number): RefHeader {
  const entries: RefEntry[] = [];
  const end = start + headerLength(words, start);
  for (let at = start + ENTRIES; at < end; at += 2) {
    entries.push({ kind: words[at] as RefEntry["kind"], id: words[at + 1]! });
  }
  return { key: words[start + KEY]!, entries };
}
