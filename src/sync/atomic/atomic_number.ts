import { checkType } from "../../base/check.ts";
import { INSPECT } from "../../platform/mod.ts";
import { SHARE } from "../../codec/shareable.ts";
import { Memory, type Shared } from "../base/memory.ts";

/** `Atomics` over either kind of array, taken at load because tasks may patch it. */
const { add, compareExchange, exchange, load, store } = Atomics as unknown as {
  [Name in "add" | "compareExchange" | "exchange" | "load" | "store"]: <T>(
    cell: ArrayLike<T>,
    index: 0,
    ...operands: T[]
  ) => T;
};

/** What differs between the widths of atomic number. @ignore */
export interface Width<T> {
  readonly kind: string;
  readonly one: T;
  readonly minusOne: T;
  view(buffer: SharedArrayBuffer): ArrayLike<T>;
  /** Returns `value` as a `T`, or throws if it does not fit. */
  check(action: string, name: string, value: unknown): T;
  /** The sum, wrapped around as the memory wraps it. */
  sum(a: T, b: T): T;
}

/**
 * The methods of {@linkcode AtomicInteger} and {@linkcode AtomicLong}. They return a `T` and accept
 * an `Input`. Each is atomic and never waits, so none returns a promise.
 *
 * A sum wraps around, as in Java. Any other value must fit: an `AtomicInteger` accepts a signed
 * 32-bit integer, and an `AtomicLong` accepts a signed 64-bit bigint or a safe integer.
 *
 * @example
 * ```ts
 * import { AtomicInteger, type AtomicNumber } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const highest: AtomicNumber<number> = new AtomicInteger(3);
 * assert.equal(highest.accumulateAndGet(7, Math.max), 7);
 * ```
 */
export abstract class AtomicNumber<T extends number | bigint, Input = T> {
  readonly #width: Width<T>;
  readonly #memory: Memory;
  readonly #cell: ArrayLike<T>;

  /** @ignore */
  protected constructor(width: Width<T>, initialValue: Input) {
    const { kind } = width;
    const value = width.check(`create ${kind}`, "initialValue", initialValue);
    this.#width = width;
    this.#memory = new Memory(this, kind, 2);
    this.#cell = width.view(this.#memory.words.buffer);
    if (this.#memory.isNew) store(this.#cell, 0, value);
  }

  /**
   * Reads the value.
   *
   * @returns The value that any thread wrote last.
   */
  get(): T {
    return load(this.#cell, 0);
  }

  /**
   * Replaces the value.
   *
   * @param value An integer, which every thread sees from now on.
   * @throws {TypeError} If `value` is not a number or, for an `AtomicLong`, a bigint.
   * @throws {RangeError} If `value` is not an integer that the class accepts.
   */
  set(value: Input): void {
    store(this.#cell, 0, this.#width.check("set", "value", value));
  }

  /**
   * Reads and replaces the value in one step.
   *
   * @param value An integer, which every thread sees from now on.
   * @returns The value that was replaced.
   * @throws {TypeError} If `value` is not a number or, for an `AtomicLong`, a bigint.
   * @throws {RangeError} If `value` is not an integer that the class accepts.
   */
  getAndSet(value: Input): T {
    return exchange(this.#cell, 0, this.#width.check("set", "value", value));
  }

  /**
   * Compares and replaces the value in one step.
   *
   * @param expected What the value must be for the change to happen.
   * @param value The integer to store in that case.
   * @returns `false` if the value was not `expected`, in which case nothing has changed.
   * @throws {TypeError} If an argument is not a number or, for an `AtomicLong`, a bigint.
   * @throws {RangeError} If an argument is not an integer that the class accepts.
   */
  compareAndSet(expected: Input, value: Input): boolean {
    const old = this.#width.check("compare and set", "expected", expected);
    const next = this.#width.check("compare and set", "value", value);
    return compareExchange(this.#cell, 0, old, next) === old;
  }

  /**
   * Adds to the value in one step. A sum that does not fit wraps around.
   *
   * @param delta The amount to add, which may be negative.
   * @returns The value from before the change.
   * @throws {TypeError} If `delta` is not a number or, for an `AtomicLong`, a bigint.
   * @throws {RangeError} If `delta` is not an integer that the class accepts.
   */
  getAndAdd(delta: Input): T {
    return add(this.#cell, 0, this.#width.check("add", "delta", delta));
  }

  /**
   * Adds to the value in one step. A sum that does not fit wraps around.
   *
   * @param delta The amount to add, which may be negative.
   * @returns The value that this change produced.
   * @throws {TypeError} If `delta` is not a number or, for an `AtomicLong`, a bigint.
   * @throws {RangeError} If `delta` is not an integer that the class accepts.
   */
  addAndGet(delta: Input): T {
    return this.#addAndGet(this.#width.check("add", "delta", delta));
  }

  /**
   * Adds one. The greatest value wraps around to the least.
   *
   * @returns The value from before the change.
   */
  getAndIncrement(): T {
    return add(this.#cell, 0, this.#width.one);
  }

  /**
   * Adds one. The greatest value wraps around to the least.
   *
   * @returns The value that this change produced.
   */
  incrementAndGet(): T {
    return this.#addAndGet(this.#width.one);
  }

  /**
   * Subtracts one. The least value wraps around to the greatest.
   *
   * @returns The value from before the change.
   */
  getAndDecrement(): T {
    return add(this.#cell, 0, this.#width.minusOne);
  }

  /**
   * Subtracts one. The least value wraps around to the greatest.
   *
   * @returns The value that this change produced.
   */
  decrementAndGet(): T {
    return this.#addAndGet(this.#width.minusOne);
  }

  /**
   * Replaces the value with one that is computed from it.
   *
   * @param update Computes the new value, on the calling thread. It runs again if another thread
   *   changes the value meanwhile, so it should have no side effects.
   * @returns The value from before the change.
   * @throws {TypeError} If `update` is not a function, or its result has the wrong type.
   * @throws {RangeError} If the result is not an integer that the class accepts. It does not wrap
   *   around.
   */
  getAndUpdate(update: (value: T) => Input): T {
    return this.#update(update)[0];
  }

  /**
   * Replaces the value with one that is computed from it.
   *
   * @param update Computes the new value, on the calling thread. It runs again if another thread
   *   changes the value meanwhile, so it should have no side effects.
   * @returns The value that this change produced.
   * @throws {TypeError} If `update` is not a function, or its result has the wrong type.
   * @throws {RangeError} If the result is not an integer that the class accepts. It does not wrap
   *   around.
   */
  updateAndGet(update: (value: T) => Input): T {
    return this.#update(update)[1];
  }

  /**
   * Replaces the value with `combine(value, operand)`.
   *
   * @param operand The second argument of `combine`. An `AtomicLong` passes it as a bigint.
   * @param combine Computes the new value, on the calling thread. It runs again if another thread
   *   changes the value meanwhile, so it should have no side effects.
   * @returns The value from before the change.
   * @throws {TypeError} If `combine` is not a function, or `operand` or the result has the wrong
   *   type.
   * @throws {RangeError} If `operand` or the result is not an integer that the class accepts.
   */
  getAndAccumulate(operand: Input, combine: (a: T, b: T) => Input): T {
    return this.#accumulate(operand, combine)[0];
  }

  /**
   * Replaces the value with `combine(value, operand)`.
   *
   * @param operand The second argument of `combine`. An `AtomicLong` passes it as a bigint.
   * @param combine Computes the new value, on the calling thread. It runs again if another thread
   *   changes the value meanwhile, so it should have no side effects.
   * @returns The value that this change produced.
   * @throws {TypeError} If `combine` is not a function, or `operand` or the result has the wrong
   *   type.
   * @throws {RangeError} If `operand` or the result is not an integer that the class accepts.
   */
  accumulateAndGet(operand: Input, combine: (a: T, b: T) => Input): T {
    return this.#accumulate(operand, combine)[1];
  }

  /**
   * Formats the value.
   *
   * @returns Decimal digits, without the `n` of a bigint.
   */
  toString(): string {
    return `${this.get()}`;
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({ value: this.get() });
  }

  #addAndGet(delta: T): T {
    return this.#width.sum(add(this.#cell, 0, delta), delta);
  }

  #accumulate(operand: Input, combine: (a: T, b: T) => Input): [T, T] {
    const checked = this.#width.check("accumulate", "operand", operand);
    checkType("accumulate", "combine", combine, "function");
    return this.#update((value) => combine(value, checked));
  }

  #update(update: (value: T) => Input): [old: T, next: T] {
    checkType("update", "update", update, "function");
    while (true) {
      const old = this.get();
      const next = this.#width.check("update", "the new value", update(old));
      if (compareExchange(this.#cell, 0, old, next) === old) return [old, next];
    }
  }
}
