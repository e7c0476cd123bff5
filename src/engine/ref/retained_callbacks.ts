// The host's side of `task/lasting_callbacks.ts`. The host retains a callback once a thread says
// that it has made a function for the callback. The host forgets the callback when that thread has
// collected the function, or when every value that was given the callback there is gone.

import type { AsyncSnapshot } from "../../future/job_options.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { ReplyLink } from "../../future/receiver.ts";
import type { AnyFunction } from "../../task/call.ts";

/** A callback that a task has brought to a thread. */
export interface Given {
  readonly id: number;
  readonly fn: AnyFunction;
  /** The async context of the first submitter that passed this callback. */
  readonly snapshot: AsyncSnapshot;
  readonly pool: JobOwner | undefined;
}

/** A callback that one thread has. */
export interface Retained extends Given {
  /** All the callbacks of the same thread, by id. */
  readonly table: Map<number, Retained>;
  /** The `#all` of each value that was given this callback. */
  readonly owners: Set<Set<Retained>>;
}

const tables = new WeakMap<ReplyLink, Map<number, Retained>>();

export function findRetained(
  thread: ReplyLink,
  id: number,
): Retained | undefined {
  return tables.get(thread)?.get(id);
}

/** The thread has collected its function for this callback. */
export function releaseRetained(thread: ReplyLink, id: number): void {
  const retained = findRetained(thread, id);
  retained?.table.delete(id);
  retained?.owners.forEach((owner) => owner.delete(retained));
}

/** The callbacks that one kept value has been given. */
export class RetainedCallbacks {
  #all: Set<Retained> | undefined;
  #isReleased = false;

  add(thread: ReplyLink, given: Given): void {
    const { id } = given;
    if (this.#isReleased) return;
    const table = tables.get(thread) ?? new Map<number, Retained>();
    const retained = table.get(id) ??
      { ...given, table, owners: new Set() };
    tables.set(thread, table.set(id, retained));
    this.#all ??= new Set();
    retained.owners.add(this.#all.add(retained));
  }

  /** The value is gone. */
  release(): void {
    this.#isReleased = true;
    this.clear();
  }

  /**
   * Lets go of the callbacks that were added so far. Unlike `release`, this allows more to be
   * added.
   */
  clear(): void {
    const all = this.#all;
    this.#all = undefined;
    for (const { id, table, owners } of all ?? []) {
      owners.delete(all!);
      if (owners.size === 0) table.delete(id);
    }
  }
}
