import { checkType, wrongType } from "../../base/check.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT, runtime } from "../../platform/mod.ts";
import type { WaitOptions } from "../../time/wait.ts";
import { itemNamed, packItem, sizeOption } from "../base/item.ts";
import { areEqual, isObject } from "../base/item_equality.ts";
import type { Shared } from "../base/memory.ts";
import { WaitLimits } from "../base/wait_limits.ts";
import { rejecting } from "../base/wait_queue.ts";
import { StoredItem } from "./stored_item.ts";
import { type Change, type Snapshot, VersionStore } from "./version_store.ts";

/** The options of a `CopyOnWriteArrayList` or a `CopyOnWriteArraySet`. */
export interface CopyOnWriteOptions {
  /**
   * The most bytes that the items may take together, from 16 to 2^30. An item takes its encoded
   * size rounded up to a multiple of 8, and 8 more. Defaults to 65,536, which holds 4,096 small
   * integers.
   *
   * The collection allocates three times as much when it is made, and each thread that reads it has
   * its own copy of the items.
   */
  maxBytes?: number | undefined;
}

/**
 * Gives the two subclasses a collection's store. A protected member would be part of their public
 * type.
 */
export let storeOf: <T>(owner: CopyOnWriteCollection<T>) => VersionStore<T>;

/**
 * What `CopyOnWriteArrayList` and `CopyOnWriteArraySet` have in common.
 *
 * Items are copied in as a task's arguments are, but cannot hold a `SharedArrayBuffer` or a shared
 * object such as a lock. They are compared by content, and no `equals` method is called.
 *
 * A thread decodes a plain item at most once for each version of the collection, and all its
 * readers get that one value. So the value is frozen at every depth. Freezing protects only plain
 * objects and arrays, so an item that holds anything else, such as a `Map`, a `Date`, a typed array
 * or an instance of a registered class, is decoded anew for each read.
 */
export abstract class CopyOnWriteCollection<T> implements Iterable<T> {
  readonly #store: VersionStore<T>;

  static {
    storeOf = (owner) => owner.#store;
  }

  /** @ignore */
  protected constructor(kind: string, options: CopyOnWriteOptions | undefined) {
    const maxBytes = sizeOption(`create ${kind}`, options, "maxBytes", 65_536);
    this.#store = new VersionStore(this, kind, maxBytes);
  }

  /** The most that its encoded items may take together. */
  get maxBytes(): number {
    return this.#store.maxBytes;
  }

  /** How many items it has. */
  get size(): number {
    return this.#store.read().length;
  }

  /**
   * Tells whether the collection has no items, without waiting for any writer.
   *
   * @returns `true` if `size` is zero.
   */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * Looks for an item, in time that grows with `size`.
   *
   * @param item Compared by content, not by identity.
   * @returns `true` if an equal item is present.
   * @throws {TypeError} If `item` is an object that cannot be stored.
   */
  contains(item: T): boolean {
    return this.#store.read().some(equalTo("look up item", item));
  }

  /**
   * Looks for several items in one version of the collection.
   *
   * @param items Each is compared by content. A string does not count as a collection of items.
   * @returns `true` if all were present at the same moment, or `items` is empty.
   * @throws {TypeError} If `items` is not an iterable object, or an item cannot be stored.
   */
  containsAll(items: Iterable<T>): boolean {
    const wanted = storeAll("look up items", items);
    return wanted.every(memberOf(this.#store.read()));
  }

  /**
   * Lists the present items, in order.
   *
   * @returns A new array that the caller may change. Plain items in it are frozen.
   */
  toArray(): T[] {
    return this.#store.read().map((item) => item.read());
  }

  /**
   * Goes through the present items, in order. A write that is made meanwhile does not show.
   *
   * @param visit Called with the item alone, without an index. A promise that it returns is not
   *   awaited.
   * @throws {TypeError} If `visit` is not a function.
   */
  forEach(visit: (item: T) => unknown): void {
    checkType("visit items", "the callback", visit, "function");
    for (const item of this.#store.read()) visit(item.read());
  }

  /**
   * Iterates over the present items, in order.
   *
   * @returns An iterator in which no later write shows.
   */
  iterator(): IterableIterator<T> {
    return this.#store.read().values().map((item) => item.read());
  }

  /**
   * Lets `for … of` and spreading go through the items.
   *
   * @returns An iterator in which no later write shows, as from `iterator`.
   */
  [Symbol.iterator](): IterableIterator<T> {
    return this.iterator();
  }

  /**
   * Lets `JSON.stringify` write the collection as an array.
   *
   * @returns The same array as `toArray`.
   */
  toJSON(): T[] {
    return this.toArray();
  }

  /**
   * Formats the items as Java does.
   *
   * @returns Text such as `[1, 2]`, in which strings have no quotes.
   */
  toString(): string {
    const show = (item: T) =>
      isObject(item) ? runtime.inspect(item) : `${item}`;
    return `[${this.toArray().map(show).join(", ")}]`;
  }

  /**
   * Removes every item that equals one of the given items, in one write.
   *
   * @param items Each is compared by content.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `true` if any item was removed.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  removeAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update(this, "remove items", options, (action) => {
      const isGiven = memberOf(storeAll(action, items));
      return keeping((item) => !isGiven(item));
    });
  }

  /**
   * Removes every item that equals none of the given items, in one write.
   *
   * @param items Each is compared by content.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `true` if any item was removed.
   * @throws {TypeError} As a rejection, if `items` is not an iterable object, an item cannot be
   *   stored, or `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  retainAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "retain items",
      options,
      (action) => keeping(memberOf(storeAll(action, items))),
    );
  }

  /**
   * Removes every item that passes a test, in one write.
   *
   * @param test Returns a truthy value for an item to remove. Other writers wait while it runs. If
   *   it throws, nothing is removed and the call rejects with that error.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `true` if any item was removed.
   * @throws {TypeError} As a rejection, if `test` is not a synchronous function, or `options` is
   *   malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  removeIf(
    test: (item: T) => unknown,
    options?: WaitOptions,
  ): Promise<boolean> {
    return update(this, "remove items", options, (action) => {
      const passes = synchronous(action, test);
      return keeping((item) => !passes(item.read()));
    });
  }

  /**
   * Removes every item, in one write.
   *
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once readers on every thread find the items gone.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  clear(options?: WaitOptions): Promise<void> {
    return update(this, "clear", options, () => () => [undefined, []]);
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#store.memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#store.memory.show(this.toArray());
  }
}

/** Turns the current items into the next. */
export type Changer<T, R> = (items: Snapshot<T>) => Change<T, R>;

/**
 * Performs one write. `prepare` checks and copies the arguments at once, and returns a function
 * that runs when no one else can write. If either function throws, the promise rejects.
 */
export function update<T, R>(
  owner: CopyOnWriteCollection<T>,
  action: string,
  options: WaitOptions | undefined,
  prepare: (action: string) => Changer<T, R>,
): Promise<R> {
  return rejecting(() => {
    const limits = new WaitLimits(action, options);
    const change = prepare(action);
    if (options) limits.check();
    return storeOf(owner).write(action, limits, change);
  });
}

/** A copy of `item`. */
export function storeOne<T>(action: string, item: T): StoredItem<T> {
  return new StoredItem(packItem(item, itemNamed(action, "item")));
}

/** Copies of `items`. */
export function storeAll<T>(action: string, items: Iterable<T>): Snapshot<T> {
  // A string is iterable, but is far more likely to be meant as one item.
  if (!isObject(items) || typeof items[Symbol.iterator] !== "function") {
    throw wrongType(
      action,
      "items must be a collection, such as an array",
      items,
    );
  }
  return Array.from(items, (item) => storeOne(action, item));
}

/** Makes a test of whether a stored item equals `item`, as `item` would be once stored. */
export function equalTo(
  action: string,
  item: unknown,
): (other: StoredItem) => boolean {
  const wanted = isObject(item) ? storeOne(action, item).decoded : item;
  return (other) => areEqual(wanted, other.decoded);
}

/**
 * Makes a test of whether an item equals one of `items`. With `adds`, an item that fails the test
 * counts as one of `items` from then on.
 */
export function memberOf(
  items: Snapshot<unknown>,
  adds = false,
): (item: StoredItem) => boolean {
  const primitives = new Set<unknown>();
  const objects: unknown[] = [];
  const add = (value: unknown) =>
    isObject(value) ? objects.push(value) : primitives.add(value);
  for (const { decoded } of items) add(decoded);
  return ({ decoded }) => {
    const isMember = isObject(decoded)
      ? objects.some((object) => areEqual(object, decoded))
      : primitives.has(decoded);
    if (adds && !isMember) add(decoded);
    return isMember;
  };
}

/**
 * A change that appends `item` unless an equal item is present. Its result is whether it appended.
 */
export function addingIfAbsent<T>(item: StoredItem<T>): Changer<T, boolean> {
  return (items) =>
    items.some((other) => areEqual(item.decoded, other.decoded))
      ? [false]
      : [true, [...items, item]];
}

/**
 * A change that appends each of `given` that equals no item before it. Its result is how many it
 * appended.
 */
export function addingAllAbsent<T>(given: Snapshot<T>): Changer<T, number> {
  return (items) => {
    const isPresent = memberOf(items, true);
    const absent = given.filter((item) => !isPresent(item));
    return absent.length > 0 ? [absent.length, items.concat(absent)] : [0];
  };
}

/**
 * A change that removes the first item that passes `test`. Its result is whether an item passed.
 */
export function removingFirst<T>(
  test: (item: StoredItem) => boolean,
): Changer<T, boolean> {
  return (items) => {
    const index = items.findIndex(test);
    return index < 0 ? [false] : [true, items.toSpliced(index, 1)];
  };
}

function keeping<T>(
  test: (item: StoredItem<T>) => boolean,
): Changer<T, boolean> {
  return (items) => {
    const remaining = items.filter(test);
    return remaining.length < items.length ? [true, remaining] : [false];
  };
}

/** The user's callback, made to throw if it returns a promise. */
export function synchronous<Args extends unknown[], R>(
  action: string,
  callback: (...args: Args) => R,
): (...args: Args) => R {
  checkType(action, "the callback", callback, "function");
  return (...args) => {
    const result = callback(...args);
    if (!(result instanceof Promise)) return result;
    throw wrongType(action, "the callback must be synchronous", result);
  };
}
