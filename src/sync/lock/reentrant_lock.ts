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
 * A lock that one task holds at a time, across its awaits, and may take again while it does. Two
 * tasks on one event loop exclude each other, and so do a task and its forks. Async functions that
 * run side by side within one task all count as the holder, so use a `Semaphore` with one permit to
 * keep those apart.
 *
 * Code outside any task may hold the lock too, but cannot re-enter it. Nothing there tells a nested
 * call from a concurrent one, so each `lock()` waits its turn.
 *
 * There is no fair mode. Waiters on one thread get the lock in order. A newcomer on another thread
 * may overtake a waiter, until that waiter has been passed over for 2 ms and reserves the next
 * turn. If the waiter's thread is too busy to take the turn, the others go on after 50 ms.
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

  /**
   * Makes a free lock.
   *
   * @throws {TypeError} If it is given an argument, such as Java's fairness flag.
   */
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

  /**
   * Waits for the lock, and takes it. A task that holds the lock already gets one more hold.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A hold for `using`, whose disposal unlocks. Either dispose of it or call `unlock`, but
   *   not both.
   * @throws {AbandonedLockError} As a rejection, if the lock is abandoned, before or during the
   *   wait.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {IllegalMonitorStateError} As a rejection, if the calling task has ended by the time
   *   that its turn comes.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {Error} As a rejection, if several tasks share a browser's event loop, and the browser
   *   cannot tell which of them is calling.
   */
  lock(options?: WaitOptions): Promise<Disposable> {
    const unit = arguments[1];
    return rejecting(() => this.#lock(new WaitLimits("lock", options, unit)));
  }

  /**
   * Takes the lock if that needs no waiting, even ahead of callers that are waiting. Give it up
   * with `unlock`.
   *
   * @returns `false` if someone else holds the lock.
   * @throws {AbandonedLockError} If the lock is abandoned.
   * @throws {Error} If several tasks share a browser's event loop, and the browser cannot tell
   *   which of them is calling.
   */
  tryLock(): boolean;
  /**
   * Waits for the lock, and takes it. Give it up with `unlock`.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns `true` once the lock is taken, or `false` if `timeout` passes first.
   * @throws {AbandonedLockError} As a rejection, if the lock is abandoned, before or during the
   *   wait.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {IllegalMonitorStateError} As a rejection, if the calling task has ended by the time
   *   that its turn comes.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {Error} As a rejection, if several tasks share a browser's event loop, and the browser
   *   cannot tell which of them is calling.
   */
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

  /**
   * Gives up one hold. The lock is free once the holder has given up all of its holds.
   *
   * @throws {IllegalMonitorStateError} If the caller does not hold the lock.
   * @throws {AbandonedLockError} If the lock is abandoned.
   * @throws {Error} If several tasks share a browser's event loop, and the browser cannot tell
   *   which of them is calling.
   */
  unlock(): void {
    this.#state.requireHeld("unlock");
    this.#state.release(1);
  }

  /**
   * Makes a condition on which holders of this lock can wait for each other.
   *
   * @returns A new condition with waiters of its own. Pass it to a task as you pass the lock.
   */
  newCondition(): Condition {
    return new Condition(this, this.#state);
  }

  /**
   * Tells whether anyone, on any thread, holds the lock.
   *
   * @returns `false` if the lock is free or abandoned.
   */
  isLocked(): boolean {
    return this.#state.isLocked;
  }

  /**
   * Tells whether the caller holds the lock.
   *
   * @returns Inside a task, whether that task holds it. Outside any task, whether code on this
   *   thread that is also outside any task holds it.
   * @throws {Error} If several tasks share a browser's event loop, and the browser cannot tell
   *   which of them is calling.
   */
  isHeldByCurrentThread(): boolean {
    return this.holdCount > 0;
  }

  /**
   * Tells whether a task ended, or its thread died, while it held the lock.
   *
   * @returns `true` from then until someone calls `reset`.
   */
  isAbandoned(): boolean {
    return this.#state.isAbandoned;
  }

  /**
   * Frees an abandoned lock. Repair what the lock guards first. Does nothing if the lock is not
   * abandoned.
   */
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
  /**
   * Keeps the lock's instance from being garbage collected, because only that instance knows which
   * task has the hold. Undefined once the hold is disposed of.
   */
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
