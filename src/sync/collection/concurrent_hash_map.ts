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
  /**
   * The most bytes that an encoded key and value may take together, and so the size of each entry.
   * From 16 to 2^30. Defaults to 256.
   */
  maxEntryBytes?: number | undefined;
}

/**
 * A map of fixed capacity that threads share. Reading never waits. Writing may have to wait for
 * another writer, so it returns a promise. Each write of a key is atomic.
 *
 * Keys are strings or numbers. Values are copied in and out, so changing what `get` returned does
 * not change the map. A value cannot be `undefined`, which stands for "no entry", and cannot hold a
 * `SharedArrayBuffer` or a shared object such as a lock.
 *
 * A callback runs at most once, on the calling thread, and no one else writes its key meanwhile. It
 * must be synchronous. Keep it short, because it holds up the writers of about one key in 32,
 * though no reader. If it returns `undefined` the entry is removed. If it throws, the entry stays
 * as it was and the call rejects with that error.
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

  /**
   * Makes an empty map. It allocates about `capacity × (maxEntryBytes + 40)` bytes at once.
   *
   * @param capacity How many entries fit, from 1 to 2^26. The map never grows.
   * @param options Sets how large an entry may be.
   * @throws {TypeError} If `capacity` or `maxEntryBytes` is not a number, or `options` has an
   *   unknown key.
   * @throws {RangeError} If either is not an integer in its range, or the map would take more than
   *   4 GiB.
   */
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

  /**
   * Tells whether the map has no entries.
   *
   * @returns Whether `size` is zero, which is an estimate while other threads add or remove
   *   entries.
   */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * Reads a key's value, without waiting for any writer.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @returns A new copy of the value, or `undefined` if the key is absent.
   * @throws {TypeError} If `key` is neither a string nor a number.
   */
  get(key: K): V | undefined {
    return this.#read(this.#locate("get", key));
  }

  /**
   * Reads a key's value, without waiting for any writer.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param fallback The result for an absent key. It is not stored.
   * @returns A new copy of the value, or `fallback` itself.
   * @throws {TypeError} If `key` is neither a string nor a number.
   */
  getOrDefault(key: K, fallback: V): V {
    const value = this.get(key);
    return value === undefined ? fallback : value;
  }

  /**
   * Looks for a key, without decoding its value.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @returns `true` if the key has a value, even `null`.
   * @throws {TypeError} If `key` is neither a string nor a number.
   */
  containsKey(key: K): boolean {
    return this.#table.get(this.#locate("look up", key)) !== undefined;
  }

  /**
   * Sets a key's value.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param value Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The value that was replaced, or `undefined` if the key is new.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `value` is
   *   `undefined` or cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`, or the key
   *   is new and the map is full.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  put(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    return this.#putIf("put", key, value, options, () => true);
  }

  /**
   * Sets a key's value, unless the key has one.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param value Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The existing value, which stays, or `undefined` if `value` was stored.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `value` is
   *   `undefined` or cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`, or the key
   *   is new and the map is full.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  putIfAbsent(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    return this.#putIf("put", key, value, options, (old) => old === undefined);
  }

  /**
   * Sets a key's value, but only if the key has one.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param value Copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The value that was replaced, or `undefined` if the key is absent and nothing was
   *   stored.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `value` is
   *   `undefined` or cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  replace(key: K, value: V, options?: WaitOptions): Promise<V | undefined> {
    const isPresent = (old: unknown) => old !== undefined;
    return this.#putIf("replace", key, value, options, isPresent);
  }

  /**
   * Removes a key and its value.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The value that was removed, or `undefined` if the key was absent.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, or `options` is
   *   malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  remove(key: K, options?: WaitOptions): Promise<V | undefined> {
    return rejecting(() =>
      this.#update("remove", key, options, (at, old) => {
        this.#table.delete(at);
        return old;
      })
    );
  }

  /**
   * Removes a key if it has a given value. This is Java's `remove(key, value)`.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param expected Compared with the key's value by content, not by identity.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if the key is absent or has another value, in which case nothing has changed.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `expected` is
   *   `undefined` or cannot be stored, or `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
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

  /**
   * Sets a key's value if it has a given value now. This is Java's `replace(key, old, value)`.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param expected Compared with the key's value by content, not by identity.
   * @param value The new value, which is copied at the call.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns `false` if the key is absent or has another value, in which case nothing has changed.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `expected` or
   *   `value` is `undefined` or cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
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

  /**
   * Computes a key's new value from its present one, atomically.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param remap Gets `undefined` as the value of an absent key. Returns the new value, or
   *   `undefined` to remove the entry.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns What `remap` returned.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `remap` is not a
   *   synchronous function, its result cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`, or the key
   *   is new and the map is full.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  compute(
    key: K,
    remap: (key: K, value: V | undefined) => V | undefined,
    options?: WaitOptions,
  ): Promise<V | undefined> {
    return this.#computeIf(key, remap, options, () => true);
  }

  /**
   * Computes a value for a key that has none, atomically.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param create Called only if the key is absent. Returns the value, or `undefined` to store
   *   nothing.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The existing value, or else what `create` returned.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `create` is not
   *   a synchronous function, its result cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`, or the key
   *   is new and the map is full.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  computeIfAbsent<R extends V | undefined>(
    key: K,
    create: (key: K) => R,
    options?: WaitOptions,
  ): Promise<V | R> {
    const isAbsent = (old: unknown) => old === undefined;
    return this.#computeIf(key, create, options, isAbsent) as Promise<V | R>;
  }

  /**
   * Computes a new value for a key that has one, atomically.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param remap Called only if the key is present. Returns the new value, or `undefined` to remove
   *   the entry.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns What `remap` returned, or `undefined` if the key is absent.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `remap` is not a
   *   synchronous function, its result cannot be stored, or `options` is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  computeIfPresent(
    key: K,
    remap: (key: K, value: V) => V | undefined,
    options?: WaitOptions,
  ): Promise<V | undefined> {
    const isPresent = (old: unknown) => old !== undefined;
    return this.#computeIf(key, remap as never, options, isPresent);
  }

  /**
   * Combines a value with the one that a key has, atomically, as for adding to a count.
   *
   * @param key Compared as in a `Map`, so `1` and `"1"` are different keys.
   * @param value Stored as it is if the key is absent.
   * @param combine Called only if the key is present. Returns the new value, or `undefined` to
   *   remove the entry.
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns The key's new value, or `undefined` if the entry was removed.
   * @throws {TypeError} As a rejection, if `key` is neither a string nor a number, `value` is
   *   `undefined`, `combine` is not a synchronous function, a value cannot be stored, or `options`
   *   is malformed.
   * @throws {RangeError} As a rejection, if the entry takes more than `maxEntryBytes`, or the key
   *   is new and the map is full.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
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

  /**
   * Removes every entry, though not all at one moment. An entry that is added meanwhile may stay,
   * and a call that rejects may have removed some entries.
   *
   * @param options Limits the wait for other writers, by a `timeout` or a `signal`.
   * @returns A promise that resolves once every part of the map has been cleared.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {TimeoutError} As a rejection, if `timeout` passes before the write has its turn.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted. Without
   *   `options`, only a write that has to wait notices the interrupt.
   */
  async clear(options?: WaitOptions): Promise<void> {
    const limits = new WaitLimits("clear", options);
    if (options) limits.check();
    await Promise.all(Array.from(
      { length: STRIPES },
      (_, stripe) =>
        this.#locked(stripe, limits, () => this.#table.clear(stripe)),
    ));
  }

  /**
   * Iterates over the keys, without waiting for any writer.
   *
   * @returns The keys in no set order, with the same guarantees as `entries`.
   */
  *keys(): IterableIterator<K> {
    for (const [key] of this.#table.entries()) yield key.open() as K;
  }

  /**
   * Iterates over the values, without waiting for any writer.
   *
   * @returns Copies of the values in no set order, with the same guarantees as `entries`.
   */
  *values(): IterableIterator<V> {
    for (const [, value] of this.#table.entries()) yield value.open() as V;
  }

  /**
   * Iterates over the entries, without waiting for any writer. The map may be changed meanwhile.
   *
   * @returns Copies of the entries, in no set order. A key that is in the map throughout comes
   *   exactly once, and no key comes twice.
   */
  *entries(): IterableIterator<[K, V]> {
    for (const [key, value] of this.#table.entries()) {
      yield [key.open() as K, value.open() as V];
    }
  }

  /**
   * Lets `for … of` and spreading go through the map.
   *
   * @returns The same pairs of key and value as `entries`.
   */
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
    // The stored value has been through the codec, so compare it with a value that has too.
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
