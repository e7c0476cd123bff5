// How every shared object waits. See "Waiting" in ../PROTOCOL.md.

import * as atomics from "../../base/atomics.ts";
import { realm } from "../../base/realm.ts";
import { takeSnapshot } from "../../task/current_task.ts";
import {
  holdEventLoop,
  monotonicNow,
  realClock,
  startTimer,
} from "../../time/clock.ts";
import { runShortly } from "../../time/event_loop.ts";
import { hasExited, isEndedTag, threadTag } from "./memory.ts";
import type { WaitLimits } from "./wait_limits.ts";

const { Promise } = globalThis;
const { compareExchange, exchange, load, notify, store, waitAsync } = atomics;

/** 1 while some thread may be listening for a change. */
const HAS_LISTENERS = 0;
/** The tag of the thread that goes next because its waiter has waited too long, or 0. */
const RESERVED_BY = 1;
/** How many words a wait queue takes. */
export const WAIT_QUEUE_WORDS = 2;

/** How long a waiter lets other threads overtake it. */
const RESERVE_AFTER_MS = 2;
/** How long other threads stand back for a thread that has reserved a turn and does not take it. */
const STAND_BACK_MS = 50;
/**
 * How often a worker tries again before it sleeps. All the tries together take a few microseconds,
 * and a wake-up takes tens.
 */
const SPINS = 100;
/** Of the calls that need not wait, one in this many may let the event loop turn. */
const CALLS_PER_YIELD = 1024;

/** What an attempt returns to go on waiting. */
export const NOT_YET: unique symbol = Symbol("not yet");

/** What a waiter is waiting to do. */
export interface Operation<T> {
  /** Tries the operation once. Returns its result, or {@linkcode NOT_YET} to go on waiting. */
  readonly attempt: () => T | typeof NOT_YET;
  /**
   * Undoes what the waiter has written to shared memory, such as an offer, so that it can give up.
   * Returns false if another thread has answered meanwhile. The queue must then be served first.
   */
  withdraw?(): boolean;
  /** Whether the waiter may reserve the next turn for its thread once it has waited too long. */
  readonly mayReserve?: boolean;
  /**
   * Whether the attempt that succeeds calls the user's code. Attempts then run in the caller's
   * async context, so that the code finds its own task.
   */
  readonly callsBack?: boolean;
  /** What a {@linkcode WaiterIndex} knows the waiter by. */
  readonly key?: unknown;
}

/**
 * For a wait queue whose waiters want different things: finds the waiters that can go on although
 * the first waiter cannot.
 */
export interface WaiterIndex {
  add(waiter: Waiter): void;
  delete(waiter: Waiter): void;
  ready(): Iterable<Waiter>;
}

export interface Waiter {
  readonly operation: Operation<unknown>;
  readonly limits: WaitLimits | undefined;
  readonly since: number;
  readonly snapshot: (<T>(body: () => T) => T) | undefined;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
  stopWatching: (() => void) | undefined;
  previous: Waiter | undefined;
  next: Waiter | undefined;
}

let calls = 0;

/**
 * The promise for a call that did not have to wait. A loop over such calls
 * would otherwise keep timers and I/O from ever running.
 */
export function granted<T>(value: T): Promise<T> {
  if (++calls < CALLS_PER_YIELD) return Promise.resolve(value);
  calls = 0;
  return new Promise((resolve) => runShortly(() => resolve(value)));
}

/** This thread's waiters for one kind of change in shared memory, served in order. */
export class WaitQueue {
  readonly #words: Int32Array;
  readonly #at: number;
  readonly #index: WaiterIndex | undefined;
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  /**
   * Whether a `waitAsync` is outstanding. A `waitAsync` cannot be cancelled, so all of this
   * thread's waiters share one.
   */
  #listening = false;
  #scheduled = false;
  /** The waiter whose attempt is running, and may call back into this wait queue. */
  #attempting: Waiter | undefined;
  #ignoresReservation = false;
  #stopStandingBack: (() => void) | undefined;
  #releaseEventLoop: (() => void) | undefined;

  /** Uses the {@linkcode WAIT_QUEUE_WORDS} words from `at`. */
  constructor(words: Int32Array, at: number, index?: WaiterIndex) {
    this.#index = index;
    this.#words = words;
    this.#at = at;
  }

  /** Whether no one on this thread is waiting. */
  get isEmpty(): boolean {
    return !this.#first;
  }

  /** Whether another thread has to go first. */
  get isReserved(): boolean {
    const tag = load(this.#words, this.#at + RESERVED_BY);
    return tag !== 0 && tag !== threadTag() && !this.#ignoresReservation;
  }

  /**
   * Performs `operation` at once if that is possible and no waiter on this thread is ahead.
   * Otherwise waits.
   */
  perform<T>(
    operation: Operation<T>,
    limits: WaitLimits | undefined,
  ): Promise<T> {
    if (!this.#first && !(operation.mayReserve && this.isReserved)) {
      let spins = realm.depth === 0 ? 0 : SPINS;
      do {
        const value = operation.attempt();
        if (value !== NOT_YET) return granted(value);
      } while (spins-- > 0);
    }
    return this.enqueue(operation, limits);
  }

  /** Waits at the end of the wait queue until `operation` is done, or a limit is reached. */
  enqueue<T>(
    operation: Operation<T>,
    limits: WaitLimits | undefined,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        operation,
        limits,
        since: operation.mayReserve ? monotonicNow() : Infinity,
        snapshot: operation.callsBack ? takeSnapshot() : undefined,
        resolve,
        reject,
        stopWatching: undefined,
        previous: this.#last,
        next: undefined,
      };
      if (this.#last) this.#last.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
      this.#index?.add(waiter);
      // Only the main thread needs this, because a worker's message port keeps the worker alive.
      if (realm.depth === 0) this.#releaseEventLoop ??= holdEventLoop();
      try {
        const giveUp = () => this.#giveUp(waiter, () => limits!.error());
        if (limits?.isReached) giveUp();
        else waiter.stopWatching = limits?.watch(giveUp);
      } catch (error) {
        this.#giveUp(waiter, () => error);
      }
      if (this.#first === waiter) this.serve();
    });
  }

  /** Has the waiters on every thread try again. Call it after changing the shared memory. */
  wake(): void {
    if (this.#first) this.#serveShortly();
    this.#notify();
  }

  /** Ends the waits on this thread that can end now. */
  serve(): void {
    if (this.#attempting) return;
    for (let waiter = this.#first; waiter; waiter = this.#first) {
      if (!this.isReserved && this.#tryToFinish(waiter)) continue;
      for (const ready of this.#index?.ready() ?? []) {
        this.#tryToFinish(ready);
      }
      if (this.#first !== waiter) continue;
      if (this.#listening) {
        return this.isReserved ? this.#standBack() : this.#reserveIfDue(waiter);
      }
      // A change made just before listening wakes no one, so the loop tries once more.
      this.#listen();
    }
  }

  /**
   * Clears an ended thread's reservation. Also wakes the waiters, because the thread may have ended
   * between a change and its call of `wake`.
   */
  recover(): void {
    const tag = load(this.#words, this.#at + RESERVED_BY);
    if (isEndedTag(tag)) {
      compareExchange(this.#words, this.#at + RESERVED_BY, tag, 0);
    }
    notify(this.#words, this.#at + HAS_LISTENERS);
  }

  #tryToFinish(waiter: Waiter): boolean {
    const { operation, snapshot, limits } = waiter;
    this.#attempting = waiter;
    try {
      // A wake can outrun the message of an earlier interrupt. Check for the interrupt here,
      // because a permit or an item that a cancelled task takes is lost to the other waiters.
      if (waiter.stopWatching && !operation.withdraw && limits!.isInterrupted) {
        throw limits!.error();
      }
      const value = snapshot
        ? snapshot(operation.attempt)
        : operation.attempt();
      if (value === NOT_YET) return false;
      waiter.resolve(value as never);
    } catch (error) {
      waiter.reject(error);
    } finally {
      this.#attempting = undefined;
    }
    this.#remove(waiter);
    return true;
  }

  #giveUp(waiter: Waiter, error: () => unknown): void {
    if (this.#attempting === waiter) return;
    do {
      // A waiter whose operation can succeed by now gets the result in place of the error.
      this.serve();
      if (!waiter.previous && this.#first !== waiter) return;
    } while (waiter.operation.withdraw?.() === false);
    waiter.reject(error());
    this.#remove(waiter);
    if (this.#first) this.#serveShortly();
  }

  #remove(waiter: Waiter): void {
    const { previous, next } = waiter;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    waiter.previous = undefined;
    waiter.next = undefined;
    this.#index?.delete(waiter);

    if (!previous && waiter.operation.mayReserve) {
      this.#endReservation(threadTag());
    }
    if (!this.#first) {
      this.#releaseEventLoop?.();
      this.#stopStandingBack?.();
      this.#releaseEventLoop = undefined;
      this.#stopStandingBack = undefined;
      // An outstanding `waitAsync` would keep the memory from being collected.
      if (this.#listening) this.#notify();
    }
    try {
      waiter.stopWatching?.();
    } catch (error) {
      // The clock is the user's, and the other waiters still have to be served.
      console.error("A clock could not call off its timer:", error);
    }
  }

  #reserveIfDue({ operation, since }: Waiter): void {
    if (!operation.mayReserve || hasExited()) return;
    if (monotonicNow() - since < RESERVE_AFTER_MS) return;
    compareExchange(this.#words, this.#at + RESERVED_BY, 0, threadTag());
  }

  #endReservation(tag: number): void {
    const at = this.#at + RESERVED_BY;
    if (compareExchange(this.#words, at, tag, 0) === tag) this.#notify();
  }

  /**
   * Sets a timer after which this thread ignores another thread's reservation, because that thread
   * may be in a synchronous loop and unable to take its turn.
   */
  #standBack(): void {
    this.#stopStandingBack ??= startTimer(realClock, STAND_BACK_MS, () => {
      const [first, tag] = [
        this.#first,
        load(this.#words, this.#at + RESERVED_BY),
      ];
      this.#stopStandingBack = undefined;
      this.#ignoresReservation = true;
      this.serve();
      this.#ignoresReservation = false;
      if (this.#first !== first) this.#endReservation(tag);
      this.serve();
    });
  }

  #listen(): void {
    const at = this.#at + HAS_LISTENERS;
    store(this.#words, at, 1);
    const { async, value } = waitAsync(this.#words, at, 1);
    if (!async) return;
    this.#listening = true;
    (value as Promise<unknown>).then(() => {
      this.#listening = false;
      this.serve();
    });
  }

  #notify(): void {
    const at = this.#at + HAS_LISTENERS;
    if (load(this.#words, at) === 1 && exchange(this.#words, at, 0) === 1) {
      notify(this.#words, at);
    }
  }

  #serveShortly(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    runShortly(() => {
      this.#scheduled = false;
      this.serve();
    });
  }
}

/** Calls `begin`, so that what it throws becomes a rejection. An `async` function would add two microtasks. */
export function rejecting<T>(begin: () => Promise<T>): Promise<T> {
  try {
    return begin();
  } catch (error) {
    return Promise.reject(error);
  }
}
