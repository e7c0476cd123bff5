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
 * The methods of {@linkcode AtomicInteger} and {@linkcode AtomicLong}. They
 * return a `T` and accept an `Input`. Sums wrap around, and any other value
 * that does not fit is refused.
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

  /** The value. */
  get(): T {
    return load(this.#cell, 0);
  }

  /** Replaces the value. */
  set(value: Input): void {
    store(this.#cell, 0, this.#width.check("set", "value", value));
  }

  /** Replaces the value, and returns the old one. */
  getAndSet(value: Input): T {
    return exchange(this.#cell, 0, this.#width.check("set", "value", value));
  }

  /** Replaces the value if it is `expected`. Returns whether it was. */
  compareAndSet(expected: Input, value: Input): boolean {
    const old = this.#width.check("compare and set", "expected", expected);
    const next = this.#width.check("compare and set", "value", value);
    return compareExchange(this.#cell, 0, old, next) === old;
  }

  /** Adds `delta`, and returns the old value. */
  getAndAdd(delta: Input): T {
    return add(this.#cell, 0, this.#width.check("add", "delta", delta));
  }

  /** Adds `delta`, and returns the new value. */
  addAndGet(delta: Input): T {
    return this.#addAndGet(this.#width.check("add", "delta", delta));
  }

  /** Adds one, and returns the old value. */
  getAndIncrement(): T {
    return add(this.#cell, 0, this.#width.one);
  }

  /** Adds one, and returns the new value. */
  incrementAndGet(): T {
    return this.#addAndGet(this.#width.one);
  }

  /** Subtracts one, and returns the old value. */
  getAndDecrement(): T {
    return add(this.#cell, 0, this.#width.minusOne);
  }

  /** Subtracts one, and returns the new value. */
  decrementAndGet(): T {
    return this.#addAndGet(this.#width.minusOne);
  }

  /** Sets `update(value)`, and returns the old value. `update` runs again if another thread got in between. */
  getAndUpdate(update: (value: T) => Input): T {
    return this.#update(update)[0];
  }

  /** As `getAndUpdate`, but returns the new value. */
  updateAndGet(update: (value: T) => Input): T {
    return this.#update(update)[1];
  }

  /** Sets `combine(value, operand)`, and returns the old value. `combine` may run more than once. */
  getAndAccumulate(operand: Input, combine: (a: T, b: T) => Input): T {
    return this.#accumulate(operand, combine)[0];
  }

  /** As `getAndAccumulate`, but returns the new value. */
  accumulateAndGet(operand: Input, combine: (a: T, b: T) => Input): T {
    return this.#accumulate(operand, combine)[1];
  }

  /** The value in decimal. */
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
