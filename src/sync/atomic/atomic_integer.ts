import { checkInteger } from "../../base/check.ts";
import {
  MAX_INT32,
  MIN_INT32,
  revivable,
  REVIVER,
  type Reviver,
} from "../base/memory.ts";
import { AtomicNumber, type Width } from "./atomic_number.ts";

const INT32: Width<number> = {
  kind: "AtomicInteger",
  one: 1,
  minusOne: -1,
  view: (buffer) => new Int32Array(buffer),
  check: (action, name, value) =>
    checkInteger(action, name, value, MIN_INT32, MAX_INT32) | 0,
  sum: (a, b) => a + b | 0,
};

/**
 * A 32-bit integer that threads share.
 *
 * @example
 * ```ts
 * import { AtomicInteger, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const hits = new AtomicInteger();
 * const hit = task((hits) => hits.incrementAndGet(), hits);
 * await pool.invokeAll([hit, hit, hit]);
 * assert.equal(hits.get(), 3);
 * ```
 */
export class AtomicInteger extends AtomicNumber<number> {
  /**
   * Makes an integer in shared memory.
   *
   * @param initialValue From -(2^31) to 2^31 - 1. Defaults to 0.
   * @throws {TypeError} If `initialValue` is not a number.
   * @throws {RangeError} If `initialValue` is not an integer in that range.
   */
  constructor(initialValue: number = 0) {
    super(INT32, initialValue);
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    "AtomicInteger",
    (): object => AtomicInteger,
    (): object => new AtomicInteger(),
  );
}
