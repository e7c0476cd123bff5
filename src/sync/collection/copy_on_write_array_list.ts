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
 * A list that threads share, for items that are read often and changed seldom.
 * Reading never waits, and an iterator sees one snapshot. A write copies the
 * whole list, happens whole or not at all, and returns a promise.
 *
 * Items are copied in, and objects are compared by what they hold. What a read
 * gives is frozen, or a copy if freezing would not protect it. A callback must
 * be synchronous, and no one else writes while it runs.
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
  /** Makes an empty list. It never grows past `maxBytes`. */
  constructor(options?: CopyOnWriteOptions) {
    super(KIND, options);
  }

  /** The item at `index`. Throws a `RangeError` if there is none. */
  get(index: number): T {
    const items = storeOf<T>(this).read();
    return items[indexIn("get item", items, index)]!.read();
  }

  /** The first item. Throws a `RangeError` if there is none. */
  getFirst(): T {
    return this.get(0);
  }

  /** The last item. Throws a `RangeError` if there is none. */
  getLast(): T {
    return this.get(END as never);
  }

  /** The first index, at or after `from`, of an item that equals `item`, or -1. */
  indexOf(item: T, from: number = 0): number {
    const isEqual = equalTo("look up item", item);
    checkInteger("look up item", "from", from, 0);
    return storeOf(this).read()
      .findIndex((other, i) => i >= from && isEqual(other));
  }

  /** The last index, at or before `from`, of an item that equals `item`, or -1. */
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

  /** The items from `from` up to `to`, in a frozen array. Unlike Java's, it is no view of the list. */
  subList(from: number, to: number): readonly T[] {
    const items = storeOf<T>(this).read();
    checkInteger("get items", "from", from, 0, items.length);
    checkInteger("get items", "to", to, from, items.length);
    return Object.freeze(items.slice(from, to).map((item) => item.read()));
  }

  /** Whether `other` is a list of this class with equal items, in the same order. */
  equals(other: unknown): boolean {
    if (other === this) return true;
    if (!(other instanceof CopyOnWriteArrayList)) return false;
    const [ours, theirs] = [storeOf(this).read(), storeOf(other).read()];
    return ours.length === theirs.length &&
      ours.every((item, i) => areEqual(item.decoded, theirs[i]!.decoded));
  }

  /** A separate list with the same items and `maxBytes`. */
  clone(): CopyOnWriteArrayList<T> {
    const copy = new CopyOnWriteArrayList<T>({ maxBytes: this.maxBytes });
    storeOf(copy).publish("clone list", storeOf<T>(this).read());
    return copy;
  }

  /** Appends `item`, and resolves with `true`. */
  add(item: T, options?: WaitOptions): Promise<boolean>;
  /**
   * Inserts `item` at `index`. An item with no keys but `timeout` and `signal`
   * looks like options, so it needs the third argument.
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

  /** Inserts `item` at the start. */
  async addFirst(item: T, options?: WaitOptions): Promise<void> {
    await this.#insert(0, [item], options);
  }

  /** Appends `item`. */
  async addLast(item: T, options?: WaitOptions): Promise<void> {
    await this.#insert(END, [item], options);
  }

  /** Appends `items`, in one write. Resolves with whether there was any. */
  addAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean>;
  /** Inserts `items` at `index`, in one write. Resolves with whether there was any. */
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

  /** Appends `item` unless it has an equal one. Resolves with whether it did. */
  addIfAbsent(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "add item",
      options,
      (action) => addingIfAbsent(storeOne(action, item)),
    );
  }

  /** Appends those of `items` that it lacks, each once. Resolves with how many that was. */
  addAllAbsent(items: Iterable<T>, options?: WaitOptions): Promise<number> {
    return update(
      this,
      "add items",
      options,
      (action) => addingAllAbsent(storeAll(action, items)),
    );
  }

  /** Replaces the item at `index`. Resolves with the one that was there. */
  set(index: number, item: T, options?: WaitOptions): Promise<T> {
    return update<T, T>(this, "set item", options, (action) => {
      const given = storeOne(action, item);
      return (items) => {
        const at = indexIn(action, items, index);
        return [items[at]!.read(), items.with(at, given)];
      };
    });
  }

  /** Removes the item at `index`, and resolves with it. As in Java, a number is always an index. */
  remove(index: number, options?: WaitOptions): Promise<T>;
  /** The same as `removeItem`, for an item that is not a number. */
  remove(item: Exclude<T, number>, options?: WaitOptions): Promise<boolean>;
  remove(target: unknown, options?: WaitOptions): Promise<T | boolean> {
    return typeof target === "number"
      ? this.#removeAt(target, options)
      : this.removeItem(target as T, options);
  }

  /** Removes the first item that equals `item`. Resolves with whether there was one. */
  removeItem(item: T, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "remove item",
      options,
      (action) => removingFirst<T>(equalTo(action, item)),
    );
  }

  /** Removes the first item, and resolves with it. Rejects with a `RangeError` if there is none. */
  removeFirst(options?: WaitOptions): Promise<T> {
    return this.#removeAt(0, options);
  }

  /** Removes the last item, and resolves with it. Rejects with a `RangeError` if there is none. */
  removeLast(options?: WaitOptions): Promise<T> {
    return this.#removeAt(END, options);
  }

  /** Replaces each item with what `replace` returns for it, in one write. */
  replaceAll(replace: (item: T) => T, options?: WaitOptions): Promise<void> {
    return update<T, void>(this, "replace items", options, (action) => {
      const next = synchronous(action, replace);
      return (items) => [
        undefined,
        items.map((item) => storeOne(action, next(item.read()))),
      ];
    });
  }

  /** Sorts the items, and keeps equal ones in order. Without `compare`, numbers sort by value, as in Java. */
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
