import { compareExchange, exchange, load } from "../../base/atomics.ts";
import { checkType } from "../../base/check.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT } from "../../platform/mod.ts";
import {
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";

const KIND = "AtomicBoolean";

/**
 * A flag that threads share.
 *
 * @example Only one task gets to go first
 * ```ts
 * import { AtomicBoolean, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const taken = new AtomicBoolean();
 * const claim = task((taken) => taken.compareAndSet(false, true), taken);
 * const won = await Promise.all([pool.submit(claim), pool.submit(claim)]);
 * assert.deepEqual(won.sort(), [false, true]);
 * ```
 */
export class AtomicBoolean {
  readonly #memory: Memory = new Memory(this, KIND, 1);

  /**
   * Makes a flag in shared memory.
   *
   * @param initialValue Defaults to `false`.
   * @throws {TypeError} If `initialValue` is not a boolean.
   */
  constructor(initialValue: boolean = false) {
    checkType(`create ${KIND}`, "initialValue", initialValue, "boolean");
    if (this.#memory.isNew) this.set(initialValue);
  }

  /**
   * Reads the flag.
   *
   * @returns The value that any thread wrote last.
   */
  get(): boolean {
    return load(this.#memory.words, 0) === 1;
  }

  /**
   * Replaces the value.
   *
   * @param value What every thread sees from now on.
   * @throws {TypeError} If `value` is not a boolean. A truthy value is not converted.
   */
  set(value: boolean): void {
    this.getAndSet(value);
  }

  /**
   * Reads and replaces the value in one step.
   *
   * @param value What every thread sees from now on.
   * @returns The value that was replaced.
   * @throws {TypeError} If `value` is not a boolean.
   */
  getAndSet(value: boolean): boolean {
    return exchange(this.#memory.words, 0, toBit("set", "value", value)) === 1;
  }

  /**
   * Compares and replaces the value in one step.
   *
   * @param expected What the value must be for the change to happen.
   * @param value What to store in that case.
   * @returns `false` if the value was not `expected`, in which case nothing has changed.
   * @throws {TypeError} If an argument is not a boolean.
   */
  compareAndSet(expected: boolean, value: boolean): boolean {
    const old = toBit("compare and set", "expected", expected);
    const next = toBit("compare and set", "value", value);
    return compareExchange(this.#memory.words, 0, old, next) === old;
  }

  /**
   * Formats the value.
   *
   * @returns `"true"` or `"false"`.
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

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => AtomicBoolean,
    (): object => new AtomicBoolean(),
  );
}

function toBit(action: string, name: string, value: boolean): number {
  checkType(action, name, value, "boolean");
  return value ? 1 : 0;
}
