import { wrongType } from "../../base/check.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT } from "../../platform/mod.ts";
import type { WaitOptions } from "../../time/wait.ts";
import {
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";
import { owningTask, WaitLimits } from "../base/wait_limits.ts";
import { rejecting } from "../base/wait_queue.ts";
import { IllegalMonitorStateError } from "../errors.ts";
import { Condition } from "./condition.ts";
import { type Holder, LOCK_WORDS, LockState } from "./lock_state.ts";

const KIND = "ReentrantLock";

/**
 * A lock that one task holds at a time, across its awaits, and may take again
 * while it does.
 *
 * Code outside any task may hold it too, but cannot re-enter: nothing tells a
 * nested call there from a concurrent one, so each `lock()` waits its turn.
 *
 * @example
 * ```ts
 * import { Executors, ReentrantLock, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const balance = new Float64Array(new SharedArrayBuffer(8));
 * const deposit = task(async (lock, balance) => {
 *   using _ = await lock.lock();
 *   balance[0]! += 2.5;
 * }, new ReentrantLock(), balance);
 * await pool.invokeAll([deposit, deposit]);
 * assert.equal(balance[0], 5);
 * ```
 */
export class ReentrantLock {
  readonly #memory: Memory = new Memory(this, KIND, LOCK_WORDS);
  readonly #state = new LockState(this.#memory.words);

  /** Makes a free lock. */
  constructor() {
    if (arguments.length > 0) {
      const requirement = "it takes no argument, and has no fair mode";
      throw wrongType(`create ${KIND}`, requirement, arguments[0]);
    }
    this.#memory.recover = () => this.#state.recover();
  }

  /** How many times the caller has locked and not yet unlocked. */
  get holdCount(): number {
    return this.#state.callersHolds;
  }

  /** Waits for the lock. Give it up either by disposing of the result or with `unlock`. */
  lock(options?: WaitOptions): Promise<Disposable> {
    const unit = arguments[1];
    return rejecting(() => this.#lock(new WaitLimits("lock", options, unit)));
  }

  /** Takes the lock if that needs no waiting. Returns whether it did. */
  tryLock(): boolean;
  /** Waits for the lock. Resolves with false if `timeout` passes first. */
  tryLock(options: WaitOptions): Promise<boolean>;
  tryLock(options?: WaitOptions): boolean | Promise<boolean> {
    if (options === undefined) {
      return this.#state.barge(LockState.holderFor(owningTask()));
    }
    const unit = arguments[1];
    return rejecting(() => {
      const limits = new WaitLimits("lock", options, unit);
      return limits.orOnTimeout(this.#lock(limits).then(() => true), false);
    });
  }

  /** Gives up one hold. Throws an {@linkcode IllegalMonitorStateError} if the caller has none. */
  unlock(): void {
    this.#state.requireHeld("unlock");
    this.#state.release(1);
  }

  /** Makes a condition on which holders of this lock can wait for each other. */
  newCondition(): Condition {
    return new Condition(this, this.#state);
  }

  /** Whether anyone holds the lock. */
  isLocked(): boolean {
    return this.#state.isLocked;
  }

  /** Whether the calling task holds the lock. Outside any task: whether such code on this thread does. */
  isHeldByCurrentThread(): boolean {
    return this.holdCount > 0;
  }

  /** Whether a task ended, or its thread died, while it held the lock. */
  isAbandoned(): boolean {
    return this.#state.isAbandoned;
  }

  /** Frees an abandoned lock. Does nothing to any other. */
  reset(): void {
    this.#state.reset();
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({
      locked: this.isLocked(),
      abandoned: this.isAbandoned(),
    });
  }

  #lock(limits: WaitLimits): Promise<Disposable> {
    limits.check();
    const holder = LockState.holderFor(owningTask());
    const state = this.#state;
    return state.acquire(holder, 1, limits, new Hold(this, state, holder));
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => ReentrantLock,
    (): object => new ReentrantLock(),
  );
}

/** One hold, for `using`. */
class Hold implements Disposable {
  /** Kept, so that this thread's knowledge of the hold is not collected. */
  #lock: ReentrantLock | undefined;
  readonly #state: LockState;
  readonly #holder: Holder;

  constructor(lock: ReentrantLock, state: LockState, holder: Holder) {
    this.#lock = lock;
    this.#state = state;
    this.#holder = holder;
  }

  [Symbol.dispose](): void {
    if (!this.#lock) return;
    this.#lock = undefined;
    const state = this.#state;
    if (state.isHeldBy(this.#holder)) return state.release(1);
    // A second error would only hide the AbandonedLockError on its way out.
    if (state.isAbandoned || this.#holder.ended) return;
    throw new IllegalMonitorStateError(
      "Cannot unlock: this hold has been given up already. Use either `using` or unlock(), not both",
    );
  }
}
