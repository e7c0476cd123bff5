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
   * Gives up the lock, waits for a signal, and takes the lock back with as many
   * holds as before. It does so before it rejects for a timeout, an abort or an
   * interrupt, too. Call it in a loop that tests what you are waiting for.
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
        // Its task did not wait for it, so the signal is better spent on another.
        if (signal === "one" && holder.ended) {
          await lock.runWhenFree(() => this.#signal());
        }
        this.#queue.leave(group);
      }
    }
    // An interrupt's message may be slower than a later signal.
    if (signal === "one" && !holder.ended && limits.isInterrupted) {
      this.#signal();
      throw limits.error();
    }
  }

  /** Wakes the waiter that has waited longest, if there is any. */
  signal(): void {
    this.#lock.requireHeld("signal condition");
    this.#signal();
  }

  /** Wakes every waiter. */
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
