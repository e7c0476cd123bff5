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

  /** Starts as `initialValue`, or as false. */
  constructor(initialValue: boolean = false) {
    checkType(`create ${KIND}`, "initialValue", initialValue, "boolean");
    if (this.#memory.isNew) this.set(initialValue);
  }

  /** The value. */
  get(): boolean {
    return load(this.#memory.words, 0) === 1;
  }

  /** Replaces the value. */
  set(value: boolean): void {
    this.getAndSet(value);
  }

  /** Replaces the value, and returns the old one. */
  getAndSet(value: boolean): boolean {
    return exchange(this.#memory.words, 0, toBit("set", "value", value)) === 1;
  }

  /** Replaces the value if it is `expected`. Returns whether it was. */
  compareAndSet(expected: boolean, value: boolean): boolean {
    const old = toBit("compare and set", "expected", expected);
    const next = toBit("compare and set", "value", value);
    return compareExchange(this.#memory.words, 0, old, next) === old;
  }

  /** `"true"` or `"false"`. */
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
