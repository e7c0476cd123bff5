import { LINE } from "../../base/atomics.ts";
import { realm } from "../../base/realm.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT } from "../../platform/mod.ts";
import {
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";
import { toInt64 } from "./int64.ts";

const { add, exchange, load } = Atomics;

const KIND = "LongAdder";
const CELLS = 16;
/** In 64-bit elements: each cell has a cache line to itself. */
const STRIDE = LINE / 2;

/**
 * A 64-bit sum that many threads add to. The threads are spread over 16 separate cells, so they do
 * not slow each other down as they would on an {@linkcode AtomicLong}. The sum starts at zero, and
 * wraps around as in Java.
 *
 * @example
 * ```ts
 * import { Executors, LongAdder, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const total = new LongAdder();
 * await pool.invokeAll(
 *   [1, 2, 3].map((n) => task((total, n) => total.add(n), total, n)),
 * );
 * assert.equal(total.sum(), 6n);
 * ```
 */
export class LongAdder {
  readonly #memory: Memory = new Memory(this, KIND, CELLS * LINE);
  readonly #cells = new BigInt64Array(this.#memory.words.buffer);
  readonly #own = realm.threadId % CELLS * STRIDE;

  /**
   * Adds to the sum, without waiting.
   *
   * @param amount A signed 64-bit bigint or a safe integer. It may be negative.
   * @throws {TypeError} If `amount` is neither a bigint nor a number.
   * @throws {RangeError} If `amount` is a bigint that does not fit, or a number that is not a safe
   *   integer.
   */
  add(amount: bigint | number): void {
    add(this.#cells, this.#own, toInt64("add", "amount", amount));
  }

  /** Adds one. */
  increment(): void {
    add(this.#cells, this.#own, 1n);
  }

  /** Subtracts one. */
  decrement(): void {
    add(this.#cells, this.#own, -1n);
  }

  /**
   * Adds up the cells, one after another.
   *
   * @returns The sum, which may miss additions that other threads make meanwhile.
   */
  sum(): bigint {
    return this.#total((at) => load(this.#cells, at));
  }

  /**
   * Reads the sum, and starts again from zero.
   *
   * @returns The sum since the last reset. Each addition counts in exactly one such sum.
   */
  sumThenReset(): bigint {
    return this.#total((at) => exchange(this.#cells, at, 0n));
  }

  /** Starts again from zero. */
  reset(): void {
    this.sumThenReset();
  }

  /**
   * Formats the sum.
   *
   * @returns Decimal digits, without the `n` of a bigint.
   */
  toString(): string {
    return `${this.sum()}`;
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({ sum: this.sum() });
  }

  #total(read: (at: number) => bigint): bigint {
    let total = 0n;
    for (let cell = 0; cell < CELLS; cell++) total += read(cell * STRIDE);
    return BigInt.asIntN(64, total);
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => LongAdder,
    (): object => new LongAdder(),
  );
}
