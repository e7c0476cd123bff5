import type { WaitOptions } from "../../time/wait.ts";
import { SHARE } from "../../transport/codec/shareable.ts";
import { Limits } from "../base/limits.ts";
import { Memory, type Shared } from "../base/memory.ts";
import { type Goal, NOT_YET, type WaitLine } from "../base/wait_line.ts";
import { abandonedError, type LockState } from "./lock_state.ts";
import { Seats, SEATS_WORDS } from "./seats.ts";

const AWAIT = "await condition";

/**
 * Lets a holder of a lock wait until another has changed something. Made by
 * {@linkcode ReentrantLock.newCondition}. Every method needs the lock held.
 *
 * @example
 * ```ts
 * import { Executors, ReentrantLock, task } from "@concurrent/executors";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const lock = new ReentrantLock();
 * const changed = lock.newCondition();
 * const ready = new Uint8Array(new SharedArrayBuffer(1));
 *
 * pool.execute(task(async (lock, changed, ready) => {
 *   using _ = await lock.lock();
 *   ready[0] = 1;
 *   changed.signal();
 * }, lock, changed, ready));
 *
 * using _ = await lock.lock();
 * while (!ready[0]) await changed.await();
 * ```
 */
export class Condition {
  readonly #memory: Memory;
  readonly #lock: LockState;
  readonly #seats: Seats;
  readonly #line: WaitLine;

  readonly #signalled: Goal<void> = {
    attempt: () => {
      while (!this.#seats.takeSignal()) {
        if (!this.#lock.isAbandoned) return NOT_YET;
        if (this.#seats.withdraw()) throw abandonedError(AWAIT);
      }
    },
    withdraw: () => this.#seats.withdraw(),
  };

  /** @ignore */
  constructor(lock: object, state: LockState) {
    this.#memory = new Memory(this, "Condition", SEATS_WORDS, [lock]);
    this.#lock = state;
    this.#seats = new Seats(this.#memory.words);
    this.#line = state.newConditionLine();
    this.#memory.recover = (tag) => {
      this.#seats.recover(tag);
      this.#line.recover(tag);
    };
  }

  /**
   * Gives up the lock, waits for a signal, and takes the lock back with as many
   * holds as before. It does so before it rejects for a timeout, an abort or an
   * interrupt, too. Call it in a loop that tests what you are waiting for.
   */
  async await(options?: WaitOptions): Promise<void> {
    const limits = new Limits(AWAIT, options);
    const lock = this.#lock;
    const holder = lock.requireHeld(AWAIT);
    const holds = lock.callersHolds;
    limits.check();
    this.#seats.enter();
    lock.release(holds);
    try {
      await this.#line.join(this.#signalled, limits);
      // Its task did not wait for it, so the signal is better spent on another.
      if (holder.ended) this.#signal();
    } finally {
      await lock.acquire(holder, holds, undefined, undefined);
    }
  }

  /** Wakes one waiter, if there is any. */
  signal(): void {
    this.#lock.requireHeld("signal condition");
    this.#signal();
  }

  /** Wakes every waiter. */
  signalAll(): void {
    this.#lock.requireHeld("signal condition");
    if (this.#seats.signalAll()) this.#line.wake();
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  #signal(): void {
    if (this.#seats.signal()) this.#line.wake();
  }
}
