import { checkInteger, checkType, wrongType } from "../../base/check.ts";
import { describeClass } from "../../base/describe.ts";
import type { Packet } from "../../codec/packet.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT } from "../../platform/mod.ts";
import type { WaitOptions } from "../../time/wait.ts";
import { itemNamed, packItem, sizeOption, tooLarge } from "../base/item.ts";
import { areEqual } from "../base/item_equality.ts";
import {
  hasExited,
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";
import { WaitLimits } from "../base/wait_limits.ts";
import { rejecting } from "../base/wait_queue.ts";
import { HashTable, type Key, STRIPES, TableLayout } from "./hash_table.ts";

const KIND = "ConcurrentHashMap";
const KEY = itemNamed("use key", "key");
const MAX_CAPACITY = 2 ** 26;

/** The options of a {@linkcode ConcurrentHashMap}. */
export interface ConcurrentHashMapOptions {
  /** The most that an encoded key and value may take together, and so the size of each entry. Defaults to 256. */
  maxEntryBytes?: number | undefined;
}

/**
 * A map of fixed capacity that threads share. Keys are strings or numbers, and
 * values are copied in and out. Reading never waits. Writing may have to wait
 * for another writer, so it returns a promise.
 *
 * A callback runs at most once, and no one else writes its key meanwhile. It
 * must be synchronous and should be short. If it returns `undefined` the entry
 * is removed, and if it throws the entry stays as it was.
 *
 * @example
 * ```ts
 * import { ConcurrentHashMap, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const counts = new ConcurrentHashMap<string, number>(100);
 * await pool.invokeAll(["to", "be", "to"].map((word) =>
 *   task((counts, word) => counts.merge(word, 1, (a, b) => a + b), counts, word)
 * ));
 * assert.deepEqual(Object.fromEntries(counts), { to: 2, be: 1 });
 * ```
 */
export class ConcurrentHashMap<
  K extends string | number = string | number,
  V = unknown,
> implements Iterable<[K, V]> {
  readonly #capacity: number;
  readonly #maxEntryBytes: number;
  readonly #memory: Memory;
  readonly #table: HashTable;

  /** Makes an empty map with room for `capacity` entries. It never grows. */
  constructor(capacity: number, options?: ConcurrentHashMapOptions) {
    const action = `create ${KIND}`;
    checkInteger(action, "capacity", capacity, 1, MAX_CAPACITY);
    const maxEntryBytes = sizeOption(action, options, "maxEntryBytes", 256);
    const layout = new TableLayout(capacity, maxEntryBytes);
    const args = [capacity, { maxEntryBytes }];
    const memory = new Memory(this, KIND, layout.wordCount, args);
    this.#capacity = capacity;
    this.#maxEntryBytes = maxEntryBytes;
    this.#memory = memory;
    this.#table = new HashTable(memory.words.buffer, layout, memory.isNew);
    memory.recover = () => this.#table.recover();
  }

  /** How many entries it has room for. */
  get capacity(): number {
    return this.#capacity;
  }

  /** How many entries it has. An estimate while other threads add or remove some. */
  get size(): number {
    return this.#table.size;
  }

  /** Whether `size` is zero. */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** A copy of the key's value, or `undefined`. */
  get(key: K): V | undefined {
    return this.#read(this.#locate("get", key));
  }

  /** A copy of the key's value, or `fallback`. */
  getOrDefault(key: K, fallback: V): V {
    const value = this.get(key);
    return value === undefined ? fallback : value;
  }

  /** Whether the key has a value. */
  containsKey(key: K): boolean {
    return this.#table.get(this.#locate("look up", key)) !== undefined;
  }

  /** Sets the key's value. Resolves with the one that it had. */
  put(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    return this.#putIf("put", key, value, options, () => true);
  }

  /** Sets the key's value unless it has one. Resolves with the one that it had. */
  putIfAbsent(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    return this.#putIf("put", key, value, options, (old) => old === undefined);
  }

  /** Sets the key's value only if it has one. Resolves with the one that it had. */
  replace(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    const isPresent = (old: unknown) => old !== undefined;
    return this.#putIf("replace", key, value, options, isPresent);
  }

  /** Removes the key. Resolves with the value that it had. */
  remove(key: K, options?: WaitOptions): Promise<V | undefined> {
    return rejecting(() =>
      this.#update("remove", key, options, (at, old) => {
        this.#table.delete(at);
        return old;
      })
    );
  }

  /** Java's `remove(key, value)`: removes the key if its value equals `expected` by content. Resolves with whether it did. */
  removeIfEqual(key: K, expected: V, options?: WaitOptions): Promise<boolean> {
    return rejecting(() =>
      this.#ifEqual(
        "remove",
        key,
        expected,
        options,
        (at) => this.#table.delete(at),
      )
    );
  }

  /** Java's `replace(key, old, value)`: sets the key's value if it equals `expected` by content. Resolves with whether it did. */
  replaceIfEqual(
    key: K,
    expected: V,
    value: V,
    options?: WaitOptions,
  ): Promise<boolean> {
    return rejecting(() => {
      const given = packValue("replace", value);
      return this.#ifEqual(
        "replace",
        key,
        expected,
        options,
        (at) => this.#write("replace", at, given),
      );
    });
  }

  /** Sets the key's value to `remap(key, value)`, and resolves with that. */
  compute(
    key: K,
    remap: (key: K, value: V | undefined) => V | undefined,
    options?: WaitOptions,
  ): Promise<V | undefined> {
    return this.#computeIf(key, remap, options, () => true);
  }

  /** Sets the key's value to `create(key)` unless it has one. Resolves with its value. */
  computeIfAbsent<R extends V | undefined>(
    key: K,
    create: (key: K) => R,
    options?: WaitOptions,
  ): Promise<V | R> {
    const isAbsent = (old: unknown) => old === undefined;
    return this.#computeIf(key, create, options, isAbsent) as Promise<V | R>;
  }

  /** As `compute`, but only for a key that has a value. */
  computeIfPresent(
    key: K,
    remap: (key: K, value: V) => V | undefined,
    options?: WaitOptions,
  ): Promise<V | undefined> {
    const isPresent = (old: unknown) => old !== undefined;
    return this.#computeIf(key, remap as never, options, isPresent);
  }

  /** Sets the key's value to `value` if it has none, or else to `combine(old, value)`. Resolves with that. */
  merge<R extends V | undefined>(
    key: K,
    value: V,
    combine: (old: V, value: V) => R,
    options?: WaitOptions,
  ): Promise<V | R> {
    return rejecting(() => {
      checkType("merge", "combine", combine, "function");
      const given = packValue("merge", value);
      return this.#update("merge", key, options, (at, old) => {
        const copy = given.open() as V;
        const next = old === undefined ? copy : combine(old, copy);
        return this.#settle("merge", at, next) as V | R;
      });
    });
  }

  /** Removes every entry, though not all at one moment. */
  async clear(options?: WaitOptions): Promise<void> {
    const limits = new WaitLimits("clear", options);
    if (options) limits.check();
    await Promise.all(Array.from(
      { length: STRIPES },
      (_, stripe) =>
        this.#locked(stripe, limits, () => this.#table.clear(stripe)),
    ));
  }

  /** The keys, as `entries` finds them. */
  *keys(): IterableIterator<K> {
    for (const [key] of this.#table.entries()) yield key.open() as K;
  }

  /** The values, as `entries` finds them. */
  *values(): IterableIterator<V> {
    for (const [, value] of this.#table.entries()) yield value.open() as V;
  }

  /** The entries, in no set order. A key that is there throughout comes exactly once, and no key comes twice. */
  *entries(): IterableIterator<[K, V]> {
    for (const [key, value] of this.#table.entries()) {
      yield [key.open() as K, value.open() as V];
    }
  }

  /** The same as `entries`. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({ size: this.size, capacity: this.capacity });
  }

  #locate(action: string, key: K): Key {
    if (typeof key !== "string" && typeof key !== "number") {
      throw wrongType(action, "key must be a string or a number", key);
    }
    // As in a `Map`, -0 is 0 and every NaN is the same.
    const canonical = key === 0 ? 0 : Number.isNaN(key) ? NaN : key;
    return this.#table.locate(packItem(canonical, KEY));
  }

  #read(at: Key): V | undefined {
    return this.#table.get(at)?.open() as V | undefined;
  }

  #putIf(
    action: string,
    key: K,
    value: V,
    options: WaitOptions | undefined,
    applies: (old: V | undefined) => boolean,
  ): Promise<V | undefined> {
    return rejecting(() => {
      const given = packValue(action, value);
      return this.#update(action, key, options, (at, old) => {
        if (applies(old)) this.#write(action, at, given);
        return old;
      });
    });
  }

  #ifEqual(
    action: string,
    key: K,
    expected: V,
    options: WaitOptions | undefined,
    change: (at: Key) => void,
  ): Promise<boolean> {
    // A copy, as the stored value is one.
    const wanted = packValue(action, expected).open();
    return this.#update(action, key, options, (at, old) => {
      const isEqual = old !== undefined && areEqual(wanted, old);
      if (isEqual) change(at);
      return isEqual;
    });
  }

  #computeIf(
    key: K,
    remap: (key: K, value: V | undefined) => V | undefined,
    options: WaitOptions | undefined,
    applies: (old: V | undefined) => boolean,
  ): Promise<V | undefined> {
    return rejecting(() => {
      checkType("compute", "the callback", remap, "function");
      return this.#update(
        "compute",
        key,
        options,
        (at, old) =>
          applies(old) ? this.#settle("compute", at, remap(key, old)) : old,
      );
    });
  }

  /** Calls `change` with the key's value, while no one else can write it. */
  #update<R>(
    action: string,
    key: K,
    options: WaitOptions | undefined,
    change: (at: Key, old: V | undefined) => R,
  ): Promise<R> {
    const at = this.#locate(action, key);
    const limits = new WaitLimits(action, options);
    if (options) limits.check();
    return this.#locked(at.bucket, limits, () => change(at, this.#read(at)));
  }

  #locked<R>(bucket: number, limits: WaitLimits, body: () => R): Promise<R> {
    return this.#table.mutexOf(bucket).perform(body, limits);
  }

  /** Stores what a callback has returned, and returns it. */
  #settle(action: string, at: Key, next: V | undefined): V | undefined {
    if (next instanceof Promise) {
      throw wrongType(action, "the callback must be synchronous", next);
    }
    if (hasExited()) return next;
    if (next === undefined) this.#table.delete(at);
    else this.#write(action, at, packValue(action, next));
    return next;
  }

  #write(action: string, at: Key, value: Packet): void {
    const bytes = at.packet.byteLength + value.byteLength;
    const max = this.#maxEntryBytes;
    if (bytes > max) {
      const entry = [at.packet.open(), value.open()];
      throw tooLarge(action, "an entry", entry, bytes, "maxEntryBytes", max);
    }
    if (this.#table.set(at, value)) return;
    throw new RangeError(
      `Cannot ${action}: the map is full, with ${this.#capacity} entries, and ${
        describeClass(at.packet.open())
      } is a new key. Remove entries, or create the map with a larger capacity`,
    );
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => ConcurrentHashMap,
    (capacity: number, options: ConcurrentHashMapOptions): object =>
      new ConcurrentHashMap(capacity, options),
  );
}

function packValue(action: string, value: unknown): Packet {
  if (value !== undefined) return packItem(value, itemNamed(action, "value"));
  const requirement =
    "value must be defined, as undefined means no entry. Use null or remove()";
  throw wrongType(action, requirement, value);
}
