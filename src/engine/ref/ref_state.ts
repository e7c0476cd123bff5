import { type RefEntry, RefHandle } from "../../codec/ref_handle.ts";
import type { PlacingEntry } from "../../submit/place_refs.ts";
import type { Line } from "./line.ts";

/** What stands behind a handle among a task's arguments. */
export interface Entry extends PlacingEntry {
  readonly state: RefState;
  /** Whether the task makes this value, in place of using it. */
  readonly isResult: boolean;
  /** Where the task takes its turn, if it uses a kept value. */
  readonly line: Line | undefined;
  /** Set if the use was asked for, and its `Ref` was checked, before its task was made. */
  readonly order: number | undefined;
}

export function entryOf(handle: RefHandle): Entry {
  return RefHandle.entryOf(handle) as Entry;
}

/** An id has to fit in 32 bits. A server may use them all up, while its database keeps the first. */
const MAX_ID = 2 ** 31 - 1;
const idsInUse = new Set<number>();
let lastId = 0;

/** A number above zero that no other value has, until `releaseId`. */
export function takeId(): number {
  do lastId = lastId % MAX_ID + 1; while (idsInUse.has(lastId));
  idsInUse.add(lastId);
  return lastId;
}

export function releaseId(id: number): void {
  idsInUse.delete(id);
}

/** A kept value, or a reservation of one. */
export type KeptState = RefState & { readonly line: Line };

/** What the host knows about the value behind a `Ref`. It outlives the `Ref` for as long as tasks use it. */
export abstract class RefState implements RefEntry {
  abstract readonly kind: RefEntry["kind"];
  readonly id: number;
  /** Where the uses of its `Ref` take turns. A shared value needs none. */
  abstract readonly line: Line | undefined;
  isDisposed = false;

  /** How many submitted tasks still need the value. */
  #useCount = 0;

  constructor(id: number) {
    this.id = id;
  }

  retain(): void {
    this.#useCount++;
  }

  release(): void {
    if (--this.#useCount === 0 && this.isDisposed) this.free();
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    if (this.#useCount === 0) this.free();
  }

  /** Throws if the `Ref` is disposed. `action` completes "Cannot …". */
  check(action: string): void {
    if (!this.isDisposed) return;
    throw new TypeError(
      `Cannot ${action}: the Ref has been disposed. Submit every task that needs it before its using block ends`,
    );
  }

  /** The `Ref` is disposed, and no task needs the value any more. */
  protected abstract free(): void;
}
