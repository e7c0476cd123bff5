import { SHARE } from "../../codec/shareable.ts";
import type { WaitOptions } from "../../time/wait.ts";
import {
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";
import { WaitLimits } from "../base/wait_limits.ts";
import {
  NOT_YET,
  type Operation,
  WAIT_QUEUE_WORDS,
  WaitQueue,
} from "../base/wait_queue.ts";
import {
  CONDITION_QUEUE_WORDS,
  ConditionQueue,
  type WaiterGroup,
} from "./condition_queue.ts";
import { abandonedError, type LockState } from "./lock_state.ts";

const AWAIT = "await condition";

/**
 * Lets the holder of a lock wait until another holder has changed something. Made by
 * {@linkcode ReentrantLock.newCondition}. The caller of every method must hold the lock.
 *
 * Up to 1,024 workers can wait on one condition at a time. Signals keep their order across workers
 * as long as the line of waiters changes from one thread to another at most 1,024 times.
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
  readonly #queue: ConditionQueue;
  readonly #waitQueue: WaitQueue;

  /** @ignore */
  constructor(lock: object, state: LockState) {
    this.#memory = new Memory(
      this,
      "Condition",
      CONDITION_QUEUE_WORDS + WAIT_QUEUE_WORDS,
      [
        lock,
      ],
    );
    this.#lock = state;
    this.#queue = new ConditionQueue(this.#memory.words);
    this.#waitQueue = new WaitQueue(this.#memory.words, CONDITION_QUEUE_WORDS);
    this.#memory.recover = () => {
      this.#queue.recover(() => this.#waitQueue.wake());
      this.#waitQueue.recover();
    };
  }

  /**
   * Gives up the lock, waits for a signal, and reacquires the lock with as many holds as before. It
   * also reacquires the lock before it rejects for a timeout, an abort or an interrupt. Call it in
   * a loop that tests what you are waiting for, because that may have changed again by then.
   *
   * @param options Ends the wait for a signal after `timeout`, or with the reason of `signal`.
   *   Neither limits the wait to reacquire the lock.
   * @returns A promise that resolves once the caller has been signalled and holds the lock again.
   * @throws {IllegalMonitorStateError} As a rejection, if the caller does not hold the lock, or its
   *   task ends during the wait.
   * @throws {AbandonedLockError} As a rejection, if the lock is abandoned. The caller then does not
   *   hold it.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {RangeError} As a rejection, if there is no room for another waiting worker.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   * @throws {Error} As a rejection, if several tasks share a browser's event loop, and the browser
   *   cannot tell which of them is calling.
   */
  async await(options?: WaitOptions): Promise<void> {
    const limits = new WaitLimits(AWAIT, options, arguments[1]);
    const lock = this.#lock;
    const holder = lock.requireHeld(AWAIT);
    const holds = lock.callersHolds;
    if (limits.isReached) throw limits.error();
    const group = this.#queue.enter();
    lock.release(holds);
    const stopWatching = lock.watchAbandonment(() => this.#waitQueue.serve());
    let signal;
    try {
      signal = await this.#waitQueue.enqueue(this.#signalled(group), limits);
    } finally {
      stopWatching();
      try {
        await lock.acquire(holder, holds, undefined, undefined);
      } finally {
        // The task ended without awaiting this call, so another waiter gets the signal.
        if (signal === "one" && holder.ended) {
          await lock.runWhenFree(() => this.#signal());
        }
        this.#queue.leave(group);
      }
    }
    // A signal can outrun the message of an earlier interrupt. The interrupted task will not
    // act on the signal, so the next waiter gets it.
    if (signal === "one" && !holder.ended && limits.isInterrupted) {
      this.#signal();
      throw limits.error();
    }
  }

  /**
   * Wakes the waiter that has waited longest, on whatever thread. If that waiter is interrupted
   * before it has reacquired the lock, the signal goes to the next. With no waiter, the signal is
   * lost.
   *
   * @throws {IllegalMonitorStateError} If the caller does not hold the lock.
   * @throws {AbandonedLockError} If the lock is abandoned.
   * @throws {Error} If several tasks share a browser's event loop, and the browser cannot tell
   *   which of them is calling.
   */
  signal(): void {
    this.#lock.requireHeld("signal condition");
    this.#signal();
  }

  /**
   * Wakes every waiter, on every thread. They reacquire the lock one at a time.
   *
   * @throws {IllegalMonitorStateError} If the caller does not hold the lock.
   * @throws {AbandonedLockError} If the lock is abandoned.
   * @throws {Error} If several tasks share a browser's event loop, and the browser cannot tell
   *   which of them is calling.
   */
  signalAll(): void {
    this.#lock.requireHeld("signal condition");
    this.#queue.signalAll();
    this.#waitQueue.wake();
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  #signalled(group: WaiterGroup): Operation<"one" | "all"> {
    const withdraw = () => this.#queue.withdraw(group);
    const attempt = () => {
      while (true) {
        const signal = this.#queue.takeSignal(group);
        if (signal) return signal;
        if (!this.#lock.isAbandoned) return NOT_YET;
        if (withdraw()) throw abandonedError(AWAIT);
      }
    };
    return { attempt, withdraw };
  }

  #signal(): void {
    if (this.#queue.signal()) this.#waitQueue.wake();
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    "Condition",
    (): object => Condition,
    (lock: { newCondition(): object }): object => lock.newCondition(),
  );
}
