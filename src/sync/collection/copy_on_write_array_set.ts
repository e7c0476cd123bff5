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
 * A set that threads share, for items that are read often and changed seldom. Items stay in the
 * order in which they were added, and objects are compared by content. Reads and writes behave as
 * those of a `CopyOnWriteArrayList`.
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
  /**
   * Makes an empty set.
   *
   * @param options Sets `maxBytes`, past which the set never grows.
   * @throws {TypeError} If `maxBytes` is not a number, or `options` has an unknown key.
   * @throws {RangeError} If `maxBytes` is not an integer from 16 to 2^30.
   */
  constructor(options?: CopyOnWriteOptions) {
    super(KIND, options);
  }

  /**
   * Compares two sets by their items.
   *
   * @param other Anything but a `CopyOnWriteArraySet` is unequal, even a `Set`.
   * @returns `true` if both have equal items, in any order.
   */
  equals(other: unknown): boolean {
    if (other === this) return true;
    if (!(other instanceof CopyOnWriteArraySet)) return false;
    const [ours, theirs] = [storeOf(this).read(), storeOf(other).read()];
    return ours.length === theirs.length && theirs.every(memberOf(ours));
  }

  /**
   * Adds an item, unless an equal item is present.
   *
   * @param item Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if an equal item was present, in which case nothing has changed.
   * @throws {TypeError} As a rejection, if `item` cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  add(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "add item",
      options,
      (action) => addingIfAbsent(storeOne(action, item)),
    );
  }

  /**
   * Adds the items that the set lacks, in one write.
   *
   * @param items Copied at the call. Of several equal items, only the first is added.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `true` if any item was added.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  addAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update<T, number>(
      this,
      "add items",
      options,
      (action) => addingAllAbsent(storeAll(action, items)),
    ).then((count) => count > 0);
  }

  /**
   * Removes an item.
   *
   * @param item Compared by content, not by identity.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if no equal item was present.
   * @throws {TypeError} As a rejection, if `item` is an object that cannot be stored, or `options`
   *   is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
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
