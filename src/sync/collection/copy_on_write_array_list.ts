import { checkInteger, wrongType, wrongValue } from "../../base/check.ts";
import { compareNaturally } from "../../base/natural_order.ts";
import type { WaitOptions } from "../../time/wait.ts";
import { areEqual, isObject } from "../base/item_equality.ts";
import { revivable, REVIVER, type Reviver } from "../base/memory.ts";
import {
  addingAllAbsent,
  addingIfAbsent,
  CopyOnWriteCollection,
  type CopyOnWriteOptions,
  equalTo,
  removingFirst,
  storeAll,
  storeOf,
  storeOne,
  synchronous,
  update,
} from "./copy_on_write_collection.ts";
import type { Snapshot } from "./version_store.ts";

const KIND = "CopyOnWriteArrayList";

/** Stands for the index at a list's end, which is known only once the write has begun. */
const END = Symbol("end");

/**
 * A list that threads share, for items that are read often and changed seldom. Reading never waits,
 * and an iterator gives the items from when it was made. A write copies the whole list, happens
 * whole or not at all, and returns a promise.
 *
 * Items are copied in, and objects are compared by content. What a read gives is frozen at every
 * depth, or is a new copy if freezing would not protect it. To change an item, write a new one with
 * `set`. A callback must be synchronous, and no one else writes while it runs.
 *
 * @example
 * ```ts
 * import { CopyOnWriteArrayList, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const routes = new CopyOnWriteArrayList<string>();
 * await routes.add("/");
 * const before = routes.iterator();
 * await pool.submit(task((routes) => routes.add("/about"), routes));
 * assert.deepEqual([[...before], [...routes]], [["/"], ["/", "/about"]]);
 * ```
 */
export class CopyOnWriteArrayList<T = unknown>
  extends CopyOnWriteCollection<T> {
  /**
   * Makes an empty list.
   *
   * @param options Sets `maxBytes`, past which the list never grows.
   * @throws {TypeError} If `maxBytes` is not a number, or `options` has an unknown key.
   * @throws {RangeError} If `maxBytes` is not an integer from 16 to 2^30.
   */
  constructor(options?: CopyOnWriteOptions) {
    super(KIND, options);
  }

  /**
   * Reads an item, without waiting for any writer.
   *
   * @param index From 0 to `size - 1`. A negative index does not count from the end.
   * @returns The item, which is frozen or else a new copy.
   * @throws {TypeError} If `index` is not a number.
   * @throws {RangeError} If there is no item at `index`.
   */
  get(index: number): T {
    const items = storeOf<T>(this).read();
    return items[indexIn("get item", items, index)]!.read();
  }

  /**
   * Reads the first item.
   *
   * @returns The item, which is frozen or else a new copy.
   * @throws {RangeError} If the list is empty.
   */
  getFirst(): T {
    return this.get(0);
  }

  /**
   * Reads the last item. Unlike `get(size - 1)`, this is safe while other threads write.
   *
   * @returns The item, which is frozen or else a new copy.
   * @throws {RangeError} If the list is empty.
   */
  getLast(): T {
    return this.get(END as never);
  }

  /**
   * Searches forward for an item.
   *
   * @param item Compared by content, not by identity.
   * @param from The first index to look at. Defaults to 0.
   * @returns The index of the first equal item, or -1 if there is none.
   * @throws {TypeError} If `item` is an object that cannot be stored, or `from` is not a number.
   * @throws {RangeError} If `from` is negative or not an integer.
   */
  indexOf(item: T, from: number = 0): number {
    const isEqual = equalTo("look up item", item);
    checkInteger("look up item", "from", from, 0);
    return storeOf(this).read()
      .findIndex((other, i) => i >= from && isEqual(other));
  }

  /**
   * Searches backward for an item.
   *
   * @param item Compared by content, not by identity.
   * @param from The first index to look at. Defaults to the last index. A negative one finds
   *   nothing.
   * @returns The index of the last equal item at or before `from`, or -1 if there is none.
   * @throws {TypeError} If `item` is an object that cannot be stored, or `from` is not a number.
   * @throws {RangeError} If `from` is past the last index, or not an integer.
   */
  lastIndexOf(item: T, from?: number): number {
    const action = "look up item";
    const isEqual = equalTo(action, item);
    const items = storeOf(this).read();
    const last = items.length - 1;
    const start = checkInteger(
      action,
      "from",
      from ?? last,
      Number.MIN_SAFE_INTEGER,
      last,
    );
    return items.findLastIndex((other, i) => i <= start && isEqual(other));
  }

  /**
   * Reads a range of items.
   *
   * @param from The index of the first item.
   * @param to The index after the last item.
   * @returns A frozen array. Unlike Java's, it is not a view, so later writes do not show in it.
   * @throws {TypeError} If `from` or `to` is not a number.
   * @throws {RangeError} If they are not integers with `0 <= from <= to <= size`.
   */
  subList(from: number, to: number): readonly T[] {
    const items = storeOf<T>(this).read();
    checkInteger("get items", "from", from, 0, items.length);
    checkInteger("get items", "to", to, from, items.length);
    return Object.freeze(items.slice(from, to).map((item) => item.read()));
  }

  /**
   * Compares two lists by their items.
   *
   * @param other Anything but a `CopyOnWriteArrayList` is unequal, even an array.
   * @returns `true` if both have equal items, in the same order.
   */
  equals(other: unknown): boolean {
    if (other === this) return true;
    if (!(other instanceof CopyOnWriteArrayList)) return false;
    const [ours, theirs] = [storeOf(this).read(), storeOf(other).read()];
    return ours.length === theirs.length &&
      ours.every((item, i) => areEqual(item.decoded, theirs[i]!.decoded));
  }

  /**
   * Copies the list into new shared memory.
   *
   * @returns A list with the same items and `maxBytes`. A write to either list does not show in the
   *   other.
   */
  clone(): CopyOnWriteArrayList<T> {
    const copy = new CopyOnWriteArrayList<T>({ maxBytes: this.maxBytes });
    storeOf(copy).publish("clone list", storeOf<T>(this).read());
    return copy;
  }

  /**
   * Appends an item.
   *
   * @param item Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`. After an `item`
   *   that is a number, `{}` is refused, because it could be an item to insert at that index.
   * @returns Always `true`, as in Java.
   * @throws {TypeError} As a rejection, if `item` cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  add(item: T, options?: WaitOptions): Promise<boolean>;
  /**
   * Inserts an item, and shifts the later items up.
   *
   * @param index From 0 to `size`.
   * @param item Copied at the call. `undefined`, or an object with no keys but `timeout` and
   *   `signal`, looks like options. To insert such an item, write `add(index, item, {})`.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread can see the item.
   * @throws {TypeError} As a rejection, if `index` is not a number, `item` cannot be stored, `item`
   *   is `{}` and no options follow, or `options` is malformed.
   * @throws {RangeError} As a rejection, if `index` is out of range, or the items would take more
   *   than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  add(index: number, item: T, options?: WaitOptions): Promise<void>;
  add(...args: unknown[]): Promise<boolean | void> {
    const [first, second, third] = args as [T, T & WaitOptions, WaitOptions];
    const keys = isObject(second) &&
      Object.getPrototypeOf(second) === Object.prototype && Object.keys(second);
    if (args.length === 2 && typeof first === "number" && keys && !keys[0]) {
      const requirement =
        "after a number, an empty object could be the item or the options. Use add(index, item, {}) or addLast(item, options)";
      return Promise.reject(wrongType("add item", requirement, second));
    }
    const isOptions = second === undefined ||
      keys && keys.every((key) => key === "timeout" || key === "signal");
    return args.length > 2 || typeof first === "number" && !isOptions
      ? this.#insert(first, [second], third).then(() => {})
      : this.#insert(END, [first], second);
  }

  /**
   * Inserts an item at the start.
   *
   * @param item Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread can see the item.
   * @throws {TypeError} As a rejection, if `item` cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  async addFirst(item: T, options?: WaitOptions): Promise<void> {
    await this.#insert(0, [item], options);
  }

  /**
   * Appends an item. Unlike `add`, this never takes a number for an index.
   *
   * @param item Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread can see the item.
   * @throws {TypeError} As a rejection, if `item` cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  async addLast(item: T, options?: WaitOptions): Promise<void> {
    await this.#insert(END, [item], options);
  }

  /**
   * Appends several items in one write, which is much cheaper than a write for each.
   *
   * @param items Copied at the call. A string does not count as a collection of items.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if `items` was empty.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  addAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean>;
  /**
   * Inserts several items in one write, and shifts the later items up.
   *
   * @param index Where the first of them goes, from 0 to `size`.
   * @param items Copied at the call. A string does not count as a collection of items.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if `items` was empty.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if `index` is out of range, or the items would take more
   *   than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  addAll(
    index: number,
    items: Iterable<T>,
    options?: WaitOptions,
  ): Promise<boolean>;
  addAll(...args: unknown[]): Promise<boolean> {
    const hasIndex = typeof args[0] === "number" && args.length > 1;
    const [index, items, options] = hasIndex ? args : [END, ...args];
    return this.#insert(index, items as T[], options as WaitOptions, "items");
  }

  /**
   * Appends an item, unless an equal item is present.
   *
   * @param item Copied at the call, and compared by content.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if an equal item was present, in which case nothing has changed.
   * @throws {TypeError} As a rejection, if `item` cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  addIfAbsent(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "add item",
      options,
      (action) => addingIfAbsent(storeOne(action, item)),
    );
  }

  /**
   * Appends the items that the list lacks, in one write.
   *
   * @param items Copied at the call. Of several equal items, only the first is appended.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns How many items were appended.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  addAllAbsent(items: Iterable<T>, options?: WaitOptions): Promise<number> {
    return update(
      this,
      "add items",
      options,
      (action) => addingAllAbsent(storeAll(action, items)),
    );
  }

  /**
   * Replaces an item.
   *
   * @param index From 0 to `size - 1`.
   * @param item Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The item that was replaced.
   * @throws {TypeError} As a rejection, if `index` is not a number, `item` cannot be stored, or
   *   `options` is malformed.
   * @throws {RangeError} As a rejection, if there is no item at `index`, or the items would take
   *   more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  set(index: number, item: T, options?: WaitOptions): Promise<T> {
    return update<T, T>(this, "set item", options, (action) => {
      const given = storeOne(action, item);
      return (items) => {
        const at = indexIn(action, items, index);
        return [items[at]!.read(), items.with(at, given)];
      };
    });
  }

  /**
   * Removes the item at an index. As in Java, a number is always an index, so use `removeItem` to
   * remove a number by its value.
   *
   * @param index From 0 to `size - 1`.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The item that was removed.
   * @throws {RangeError} As a rejection, if there is no item at `index`.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  remove(index: number, options?: WaitOptions): Promise<T>;
  /**
   * Removes the first equal item, as `removeItem` does.
   *
   * @param item Compared by content. It must not be a number, which would be taken for an index.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if no equal item was present.
   * @throws {TypeError} As a rejection, if `item` is an object that cannot be stored, or `options`
   *   is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  remove(item: Exclude<T, number>, options?: WaitOptions): Promise<boolean>;
  remove(target: unknown, options?: WaitOptions): Promise<T | boolean> {
    return typeof target === "number"
      ? this.#removeAt(target, options)
      : this.removeItem(target as T, options);
  }

  /**
   * Removes the first equal item.
   *
   * @param item Compared by content. A number is an item here, never an index.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if no equal item was present.
   * @throws {TypeError} As a rejection, if `item` is an object that cannot be stored, or `options`
   *   is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  removeItem(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "remove item",
      options,
      (action) => removingFirst<T>(equalTo(action, item)),
    );
  }

  /**
   * Removes the first item.
   *
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The item that was first when the write had its turn.
   * @throws {RangeError} As a rejection, if the list is empty.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  removeFirst(options?: WaitOptions): Promise<T> {
    return this.#removeAt(0, options);
  }

  /**
   * Removes the last item.
   *
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The item that was last when the write had its turn.
   * @throws {RangeError} As a rejection, if the list is empty.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  removeLast(options?: WaitOptions): Promise<T> {
    return this.#removeAt(END, options);
  }

  /**
   * Replaces every item, in one write.
   *
   * @param replace Returns the new item for each present one. Other writers wait while it runs. If
   *   it throws, nothing changes and the call rejects with that error.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread can see the new items.
   * @throws {TypeError} As a rejection, if `replace` is not a synchronous function, its result
   *   cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the items would take more than `maxBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  replaceAll(replace: (item: T) => T, options?: WaitOptions): Promise<void> {
    return update<T, void>(this, "replace items", options, (action) => {
      const next = synchronous(action, replace);
      return (items) => [
        undefined,
        items.map((item) => storeOne(action, next(item.read()))),
      ];
    });
  }

  /**
   * Sorts the items, in one write. Items that compare as equal stay in their order.
   *
   * @param compare Works as for an array's `sort`. Without it, numbers, strings, booleans or dates
   *   are ordered by value, as in Java, so 9 comes before 10.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread can see the new order.
   * @throws {TypeError} As a rejection, if `compare` is not a synchronous function, or is left out
   *   for items of mixed or other types, or `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  sort(
    compare?: ((a: T, b: T) => number) | null,
    options?: WaitOptions,
  ): Promise<void> {
    return update<T, void>(this, "sort items", options, (action) => {
      const order = synchronous(action, compare ?? compareNaturally);
      return (items) => [
        undefined,
        items.map((item) => ({ item, value: item.read() }))
          .sort((a, b) => order(a.value, b.value)).map(({ item }) => item),
      ];
    });
  }

  #insert(
    index: unknown,
    values: Iterable<T>,
    options: WaitOptions | undefined,
    what = "item",
  ): Promise<boolean> {
    return update<T, boolean>(this, `add ${what}`, options, (action) => {
      const given = storeAll(action, values);
      return (items) => {
        const at = index === END
          ? items.length
          : checkInteger(action, "index", index, 0, items.length);
        if (given.length === 0) return [false];
        return [true, items.slice(0, at).concat(given, items.slice(at))];
      };
    });
  }

  #removeAt(index: unknown, options: WaitOptions | undefined): Promise<T> {
    return update<T, T>(this, "remove item", options, (action) => (items) => {
      const remedy = ". To remove a number by its value, use removeItem()";
      const isGiven = index !== END && index !== 0;
      const at = indexIn(action, items, index, isGiven ? remedy : "");
      return [items[at]!.read(), items.toSpliced(at, 1)];
    });
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => CopyOnWriteArrayList,
    (options: CopyOnWriteOptions): object => new CopyOnWriteArrayList(options),
  );
}

/** Returns `index` if there is an item at it. */
function indexIn(
  action: string,
  { length }: Snapshot<unknown>,
  index: unknown,
  remedy = "",
): number {
  if (index === END) index = Math.max(0, length - 1);
  if (typeof index !== "number") {
    throw wrongType(action, "index must be a number", index);
  }
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  const requirement = length === 0
    ? "the list is empty, so no index has an item"
    : `index must be an integer from 0 to ${length - 1}`;
  throw new RangeError(wrongValue(action, requirement, index).message + remedy);
}
