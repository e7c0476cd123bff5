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
  /** The most that the encoded items may take together. Defaults to 65,536. */
  maxBytes?: number | undefined;
}

/** For the two subclasses. A protected member would be part of their public type. */
export let storeOf: <T>(owner: CopyOnWriteCollection<T>) => VersionStore<T>;

/** What `CopyOnWriteArrayList` and `CopyOnWriteArraySet` have in common. */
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

  /** Whether `size` is zero. */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether it has an item that equals `item`. */
  contains(item: T): boolean {
    return this.#store.read().some(equalTo("look up item", item));
  }

  /** Whether it has an equal of each of `items`, all at one moment. */
  containsAll(items: Iterable<T>): boolean {
    const wanted = storeAll("look up items", items);
    return wanted.every(memberOf(this.#store.read()));
  }

  /** The items, in a new array. */
  toArray(): T[] {
    return this.#store.read().map((item) => item.read());
  }

  /** Calls `visit` for each item that it has now. */
  forEach(visit: (item: T) => unknown): void {
    checkType("visit items", "the callback", visit, "function");
    for (const item of this.#store.read()) visit(item.read());
  }

  /** The items that it has now. No later write shows in the iterator. */
  iterator(): IterableIterator<T> {
    return this.#store.read().values().map((item) => item.read());
  }

  /** The same as `iterator`. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.iterator();
  }

  /** The same as `toArray`, for `JSON.stringify`. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** The items as Java prints them, such as `[1, 2]`. */
  toString(): string {
    const show = (item: T) =>
      isObject(item) ? runtime.inspect(item) : `${item}`;
    return `[${this.toArray().map(show).join(", ")}]`;
  }

  /** Removes every item that equals one of `items`. Resolves with whether there was any. */
  removeAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update(this, "remove items", options, (action) => {
      const isGiven = memberOf(storeAll(action, items));
      return keeping((item) => !isGiven(item));
    });
  }

  /** Removes every item that equals none of `items`. Resolves with whether there was any. */
  retainAll(items: Iterable<T>, options?: WaitOptions): Promise<boolean> {
    return update(
      this,
      "retain items",
      options,
      (action) => keeping(memberOf(storeAll(action, items))),
    );
  }

  /** Removes every item that passes `test`. Resolves with whether there was any. */
  removeIf(
    test: (item: T) => unknown,
    options?: WaitOptions,
  ): Promise<boolean> {
    return update(this, "remove items", options, (action) => {
      const passes = synchronous(action, test);
      return keeping((item) => !passes(item.read()));
    });
  }

  /** Removes every item. */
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
 * One write. `prepare` checks and copies the arguments at once, and what it
 * returns runs when no one else can write. What either throws is a rejection.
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

/** Tests for being equal to what `item` would be once stored. */
export function equalTo(
  action: string,
  item: unknown,
): (other: StoredItem) => boolean {
  const wanted = isObject(item) ? storeOne(action, item).decoded : item;
  return (other) => areEqual(wanted, other.decoded);
}

/** Tests for being equal to one of `items`. With `adds`, an item that is not then counts as one of them. */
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

/** Appends `item` unless it has an equal. Gives whether it did. */
export function addingIfAbsent<T>(item: StoredItem<T>): Changer<T, boolean> {
  return (items) =>
    items.some((other) => areEqual(item.decoded, other.decoded))
      ? [false]
      : [true, [...items, item]];
}

/** Appends each of `given` that has no equal by then. Gives how many that was. */
export function addingAllAbsent<T>(given: Snapshot<T>): Changer<T, number> {
  return (items) => {
    const isPresent = memberOf(items, true);
    const absent = given.filter((item) => !isPresent(item));
    return absent.length > 0 ? [absent.length, items.concat(absent)] : [0];
  };
}

/** Removes the first item that passes `test`. Gives whether there was one. */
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
    const kept = items.filter(test);
    return kept.length < items.length ? [true, kept] : [false];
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
