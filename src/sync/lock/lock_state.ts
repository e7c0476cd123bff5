import { compareExchange, load } from "../../base/atomics.ts";
import type { RunningTask } from "../../base/realm.ts";
import { hasExited, isEndedTag, threadTag } from "../base/memory.ts";
import { owningTask, type WaitLimits } from "../base/wait_limits.ts";
import {
  granted,
  NOT_YET,
  rejecting,
  WAIT_QUEUE_WORDS,
  type Waiter,
  type WaiterIndex,
  WaitQueue,
} from "../base/wait_queue.ts";
import { AbandonedLockError, IllegalMonitorStateError } from "../errors.ts";

/**
 * FREE → a thread's tag, when code on that thread locks
 * tag → FREE, on the last unlock
 * tag → ABANDONED, when the holding task or its thread ends
 * ABANDONED → FREE, on a reset
 */
const STATE = 0;
const FREE = 0;
const ABANDONED = -1;
const WAIT_QUEUE = 1;
/** Woken when the lock is abandoned, which ends the waits on all its conditions. */
const ABANDONMENT_QUEUE = WAIT_QUEUE + WAIT_QUEUE_WORDS;
export const LOCK_WORDS = ABANDONMENT_QUEUE + WAIT_QUEUE_WORDS;

/**
 * The holder for one call from outside any task. Each call gets a new holder, so such calls never
 * re-enter the lock.
 */
class NonTaskHolder {
  readonly ended = false;
}

export type Holder = RunningTask | NonTaskHolder;

/** The locks that each task holds. */
const heldBy = new WeakMap<Holder, LockState[]>();

/**
 * This thread's waiters, by task. Once a task has the lock, its other waiters re-enter the lock at
 * once, wherever they stand in the queue.
 */
class Reentries extends Map<unknown, Set<Waiter>> {
  index(holder: () => Holder | undefined): WaiterIndex {
    return {
      add: (waiter) => {
        const { key } = waiter.operation;
        if (key instanceof NonTaskHolder) return;
        this.set(key, (this.get(key) ?? new Set<Waiter>()).add(waiter));
      },
      delete: (waiter) => {
        const waiters = this.get(waiter.operation.key);
        if (waiters?.delete(waiter) && !waiters.size) {
          this.delete(waiter.operation.key);
        }
      },
      ready: () => this.get(holder()) ?? [],
    };
  }
}

/**
 * The state of one lock. Shared memory says which thread has the lock. Only that thread knows which
 * of its tasks is the holder, and with how many holds.
 */
export class LockState {
  readonly #words: Int32Array;
  readonly #waitQueue: WaitQueue;
  readonly #abandonmentQueue: WaitQueue;
  readonly #onAbandoned = new Set<() => void>();
  #holder: Holder | undefined;
  #holds = 0;
  /** The holder's list in {@linkcode heldBy}, if it is a task. */
  #heldWith: LockState[] | undefined;
  #heldAt = 0;
  readonly #reentries = new Reentries();

  constructor(words: Int32Array) {
    this.#words = words;
    this.#waitQueue = new WaitQueue(
      words,
      WAIT_QUEUE,
      this.#reentries.index(() => this.#holder),
    );
    this.#abandonmentQueue = new WaitQueue(words, ABANDONMENT_QUEUE);
  }

  get isLocked(): boolean {
    return load(this.#words, STATE) > FREE;
  }

  get isAbandoned(): boolean {
    return load(this.#words, STATE) === ABANDONED;
  }

  /** How many holds the calling code has. */
  get callersHolds(): number {
    const task = owningTask();
    const holder = this.#holder;
    const isHolder = task ? task === holder : holder instanceof NonTaskHolder;
    return isHolder ? this.#holds : 0;
  }

  static holderFor(task: RunningTask | undefined): Holder {
    return task ?? new NonTaskHolder();
  }

  /** Calls `callback` whenever the lock is found abandoned, until the returned function is called. */
  watchAbandonment(callback: () => void): () => void {
    const callbacks = this.#onAbandoned.add(callback);
    const attempt = () => {
      if (this.isAbandoned) callbacks.forEach((callback) => callback());
      return callbacks.size > 0 ? NOT_YET : undefined;
    };
    const waitQueue = this.#abandonmentQueue;
    if (waitQueue.isEmpty) waitQueue.enqueue({ attempt }, undefined);
    return () => {
      callbacks.delete(callback);
      if (callbacks.size === 0) waitQueue.serve();
    };
  }

  /** Returns the lock's holder if that is the calling code, and throws otherwise. */
  requireHeld(action: string): Holder {
    if (this.callersHolds > 0) return this.#holder!;
    if (this.isAbandoned) throw abandonedError(action);
    const fault = this.isLocked ? "someone else holds it" : "no one holds it";
    throw new IllegalMonitorStateError(
      `Cannot ${action}: the caller must hold the lock, but ${fault}. Await lock() first, in the same task`,
    );
  }

  /** Adds `holds` if the lock is free or `holder` has it. */
  tryAcquire(holder: Holder, holds = 1): boolean {
    if (this.#holder === holder) {
      this.#holds += holds;
      return true;
    }
    const state = load(this.#words, STATE);
    if (state === ABANDONED) throw abandonedError("lock");
    if (state !== FREE || hasExited()) return false;
    if (compareExchange(this.#words, STATE, FREE, threadTag()) !== FREE) {
      return false;
    }
    this.#holder = holder;
    this.#holds = holds;
    if (!(holder instanceof NonTaskHolder)) {
      this.#heldWith = heldBy.get(holder) ?? LockState.#watch(holder);
      this.#heldAt = this.#heldWith.push(this) - 1;
    }
    return true;
  }

  /**
   * As `tryAcquire`, without regard to the wait queue. If `holder` also has waiters in the queue,
   * they then re-enter the lock.
   */
  barge(holder: Holder): boolean {
    const acquired = this.tryAcquire(holder);
    if (acquired && this.#reentries.has(holder)) this.#waitQueue.serve();
    return acquired;
  }

  /**
   * Waits for the lock, and calls `action` while holding it. Does nothing if the lock is abandoned.
   */
  runWhenFree(action: () => void): Promise<void> {
    const key = new NonTaskHolder();
    const attempt = (): void | typeof NOT_YET => {
      if (!this.tryAcquire(key)) return NOT_YET;
      action();
      this.release(1);
    };
    return rejecting(() =>
      this.#waitQueue.perform<void>(
        { attempt, mayReserve: true, key },
        undefined,
      )
    ).catch(() => {});
  }

  /** Waits for the lock, adds `holds` to those of `holder`, and resolves with `result`. */
  acquire<T>(
    holder: Holder,
    holds: number,
    limits: WaitLimits | undefined,
    result: T,
  ): Promise<T> {
    if (this.#holder === holder) {
      this.#holds += holds;
      return granted(result);
    }
    const attempt = () => {
      if (holder.ended) {
        throw new IllegalMonitorStateError(
          "Cannot lock: the task that asked for the lock has ended. Await lock() before the task returns",
        );
      }
      return this.tryAcquire(holder, holds) ? result : NOT_YET;
    };
    return this.#waitQueue.perform(
      { attempt, mayReserve: true, key: holder },
      limits,
    );
  }

  isHeldBy(holder: Holder): boolean {
    return this.#holder === holder;
  }

  /** Gives up `holds`. The caller has made sure that it has them. */
  release(holds: number): void {
    this.#holds -= holds;
    if (this.#holds === 0) this.#releaseTo(FREE);
  }

  reset(): void {
    compareExchange(this.#words, STATE, ABANDONED, FREE);
  }

  recover(): void {
    const tag = load(this.#words, STATE);
    if (isEndedTag(tag)) {
      compareExchange(this.#words, STATE, tag, ABANDONED);
      this.#waitQueue.wake();
      this.#abandonmentQueue.wake();
    }
    this.#waitQueue.recover();
    this.#abandonmentQueue.recover();
  }

  #releaseTo(state: number): void {
    const held = this.#heldWith;
    const last = held?.pop();
    if (last && last !== this) {
      last.#heldAt = this.#heldAt;
      held![last.#heldAt] = last;
    }
    this.#holder = undefined;
    this.#heldWith = undefined;
    this.#holds = 0;
    compareExchange(this.#words, STATE, threadTag(), state);
    this.#waitQueue.wake();
    if (state === ABANDONED) this.#abandonmentQueue.wake();
  }

  static #watch(task: RunningTask): LockState[] {
    const held: LockState[] = [];
    heldBy.set(task, held);
    task.onEnd(() => {
      for (let lock = held.at(-1); lock; lock = held.at(-1)) {
        lock.#releaseTo(ABANDONED);
      }
    });
    return held;
  }
}

export function abandonedError(action: string): AbandonedLockError {
  return new AbandonedLockError(
    `Cannot ${action}: a task ended, or its thread died, while it held the lock, so what the lock guards may be half updated. ` +
      "Repair that and call reset(). To unlock on every way out, write `using _ = await lock.lock()`",
  );
}
