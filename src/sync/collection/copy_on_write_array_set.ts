import type { WaitOptions } from "../../time/wait.ts";
import { revivable, REVIVER, type Reviver } from "../base/memory.ts";
import {
  addingAllAbsent,
  addingIfAbsent,
  CopyOnWriteCollection,
  type CopyOnWriteOptions,
  equalTo,
  memberOf,
  removingFirst,
  storeAll,
  storeOf,
  storeOne,
  update,
} from "./copy_on_write_collection.ts";

const KIND = "CopyOnWriteArraySet";

/**
 * A set that threads share, for items that are read often and changed seldom.
 * It keeps them in the order of their adding, and compares objects by what they
 * hold. Reads and writes behave as those of a `CopyOnWriteArrayList`.
 *
 * @example
 * ```ts
 * import { CopyOnWriteArraySet, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const blocked = new CopyOnWriteArraySet<{ user: string }>();
 * await pool.submit(task((blocked) => blocked.add({ user: "ada" }), blocked));
 * assert(blocked.contains({ user: "ada" }));
 * assert.equal(await blocked.add({ user: "ada" }), false);
 * ```
 */
export class CopyOnWriteArraySet<T = unknown> extends CopyOnWriteCollection<T> {
  /** Makes an empty set. It never grows past `maxBytes`. */
  constructor(options?: CopyOnWriteOptions) {
    super(KIND, options);
  }

  /** Whether `other` is a set of this class with equal items, in any order. */
  equals(other: unknown): boolean {
    if (other === this) return true;
    if (!(other instanceof CopyOnWriteArraySet)) return false;
    const [ours, theirs] = [storeOf(this).read(), storeOf(other).read()];
    return ours.length === theirs.length && theirs.every(memberOf(ours));
  }

  /** Adds `item` unless it has an equal one. Resolves with whether it did. */
  add(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "add item",
      options,
      (action) => addingIfAbsent(storeOne(action, item)),
    );
  }

  /** Adds those of `items` that it lacks, in one write. Resolves with whether there was any. */
  addAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update<T, number>(
      this,
      "add items",
      options,
      (action) => addingAllAbsent(storeAll(action, items)),
    ).then((count) => count > 0);
  }

  /** Removes the item that equals `item`. Resolves with whether there was one. */
  remove(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "remove item",
      options,
      (action) => removingFirst<T>(equalTo(action, item)),
    );
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => CopyOnWriteArraySet,
    (options: CopyOnWriteOptions): object => new CopyOnWriteArraySet(options),
  );
}
