// The shared memory behind one object, and the way that object reaches other
// threads. A thread has at most one instance over the same memory.

import { wrongValue } from "../../base/check.ts";
import { oncePerRealm, recognizeCopies } from "../../base/copies.ts";
import { realm } from "../../base/realm.ts";
import { hasEnded, isOrphan, onThreadEnd } from "../../base/thread_table.ts";
import { revivers } from "../../codec/shareable.ts";
import { runtime } from "../../platform/mod.ts";
import { SharedBuffer } from "../../platform/shared_memory.ts";
import { offerShareableParts } from "../../program/program.ts";
import { PARTS } from "../../program/sync.generated.js";

const { Int32Array, WeakRef } = globalThis;

/** The least value that a word holds. */
export const MIN_INT32 = -(2 ** 31);
/** The greatest value that a word holds. */
export const MAX_INT32 = 2 ** 31 - 1;

/** Word offsets must stay 32-bit integers with room to spare. */
const MAX_BYTES = 2 ** 32;

/** What is sent: an identity, the memory, and the constructor's arguments. */
type State = [id: string, buffer: SharedArrayBuffer, args: readonly unknown[]];

/** What `[SHARE]()` returns. @ignore */
export interface Shared {
  kind: string;
  state: unknown;
}

/** The memories that have left this thread or come to it, by identity. */
const memoryById = oncePerRealm("memories", new Map<string, WeakRef<Memory>>());
const cleanupRegistry = new FinalizationRegistry<string>((id) => {
  if (!memoryById.get(id)?.deref()) memoryById.delete(id);
});
/** Set while an instance is being rebuilt, for its `Memory` to adopt. */
const reviving = oncePerRealm<{ state?: State | undefined }>("reviving", {});

/** How shared memory names a thread. Never 0, which means "none". */
export function threadTag(threadId: number = realm.threadId): number {
  return threadId + 1;
}

/** Whether a word holds the tag of a thread that has ended. */
export function isEndedTag(word: number): boolean {
  return word > 0 && hasEnded(word - 1);
}

/** Whether the ended thread with this tag may still be running. */
export function isOrphanTag(tag: number): boolean {
  return isOrphan(tag - 1);
}

/**
 * Whether this worker counts as ended although its code still runs, as happens after it calls
 * `close()` or the thread that started it ends. Other threads free what an ended worker holds only
 * at its end, so the worker must take no lock, permit or item afterwards.
 */
export function hasExited(): boolean {
  return realm.exited === true || realm.depth > 1 && hasEnded(realm.threadId);
}

/** Zeroed words that every thread's instance of one object sees. */
export class Memory {
  readonly owner: object;
  readonly kind: string;
  readonly args: readonly unknown[];
  readonly words: Int32Array<SharedArrayBuffer>;
  /** False for a rebuilt instance, which must not write initial values. */
  readonly isNew: boolean = !reviving.state;
  /**
   * Frees what ended threads held. Such a thread may have stopped between any two steps. Every
   * thread that has an instance calls this function, perhaps at the same time.
   */
  recover: (() => void) | undefined;
  #id: string | undefined;

  /** `args` are what the function given to {@linkcode revivable} is called with. */
  constructor(
    owner: object,
    kind: string,
    wordCount: number,
    args: readonly unknown[] = [],
  ) {
    this.owner = owner;
    this.kind = kind;
    this.args = args;
    if (wordCount * 4 > MAX_BYTES) {
      const requirement = `it must take at most ${MAX_BYTES} bytes in all`;
      throw wrongValue(`create ${kind}`, requirement, wordCount * 4);
    }
    const { state } = reviving;
    const buffer = state?.[1] ?? new SharedBuffer(wordCount * 4);
    this.words = new Int32Array(buffer);
    if (state) this.#register(state[0]);
    reviving.state = undefined;
  }

  share(): Shared {
    const id = this.#id ?? this.#register(newId());
    const state: State = [id, this.words.buffer, this.args];
    return { kind: this.kind, state };
  }

  /** How the console shows the owner. */
  show(fields: object): string {
    return `${this.kind} ${runtime.inspect(fields)}`;
  }

  #register(id: string): string {
    onThreadEnd(recoverAll);
    memoryById.set(id, new WeakRef(this));
    cleanupRegistry.register(this, id);
    this.#id = id;
    return this.#id;
  }
}

/** The static field that holds a class's reviver. @ignore */
export const REVIVER: unique symbol = Symbol("reviver");

/** Rebuilds an instance from its state. @ignore */
export type Reviver = (state: never) => object;

/**
 * Registers how to rebuild an instance of `kind` that arrives from another thread. The first
 * `Memory` that `create` constructs adopts the buffer that arrived. Each class calls this for a
 * static field, so that a bundler keeps the call exactly when it keeps the class.
 */
export function revivable(
  kind: string,
  getClass: () => object,
  create: (...args: never[]) => object,
): Reviver {
  // The copy of the package that rebuilds an instance may not be the copy that the task imports,
  // and the task's `instanceof` must still work.
  recognizeCopies({ [kind]: getClass() });
  const revive = (state: State) => {
    const known = memoryById.get(state[0])?.deref();
    if (known) return known.owner;
    reviving.state = state;
    try {
      const owner = create(...state[2] as never[]);
      // A thread may have ended while no other thread had an instance to call `recover` on.
      memoryById.get(state[0])?.deref()?.recover?.();
      return owner;
    } finally {
      reviving.state = undefined;
    }
  };
  revivers.set(kind, revive);
  offerShareableParts(PARTS);
  return revive;
}

/** Unique in the process, and short enough for the codec's fastest strings. */
function newId(): string {
  return crypto.randomUUID().replaceAll("-", "").slice(-20);
}

function recoverAll(): void {
  for (const memory of memoryById.values()) memory.deref()?.recover?.();
}
