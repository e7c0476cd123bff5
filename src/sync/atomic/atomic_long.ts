import { revivable, REVIVER, type Reviver } from "../base/memory.ts";
import { AtomicNumber, type Width } from "./atomic_number.ts";
import { toInt64 } from "./int64.ts";

const INT64: Width<bigint> = {
  kind: "AtomicLong",
  one: 1n,
  minusOne: -1n,
  view: (buffer) => new BigInt64Array(buffer),
  check: toInt64,
  sum: (a, b) => BigInt.asIntN(64, a + b),
};

/**
 * A 64-bit integer that threads share. It returns a `bigint`, and also accepts
 * a number that is a safe integer.
 *
 * @example
 * ```ts
 * import { AtomicLong, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const bytes = new AtomicLong(2n ** 60n);
 * await pool.submit(task((bytes) => bytes.addAndGet(1), bytes));
 * assert.equal(bytes.get(), 2n ** 60n + 1n);
 * ```
 */
export class AtomicLong extends AtomicNumber<bigint, bigint | number> {
  /**
   * Makes an integer in shared memory.
   *
   * @param initialValue A bigint from -(2^63) to 2^63 - 1, or a safe integer. Defaults to 0.
   * @throws {TypeError} If `initialValue` is neither a bigint nor a number.
   * @throws {RangeError} If `initialValue` is a bigint outside that range, or a number that is not
   *   a safe integer.
   */
  constructor(initialValue: bigint | number = 0n) {
    super(INT64, initialValue);
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    "AtomicLong",
    (): object => AtomicLong,
    (): object => new AtomicLong(),
  );
}
