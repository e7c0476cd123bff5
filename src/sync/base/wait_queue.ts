// The one way of waiting. See "Waiting" in ../PROTOCOL.md.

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
/** The tag of the thread that goes next because it has waited too long, or 0. */
const RESERVED_BY = 1;
/** How many words a wait queue takes. */
export const WAIT_QUEUE_WORDS = 2;

/** How long a waiter lets other threads overtake it. */
const RESERVE_AFTER_MS = 2;
/** How long it stands back for a thread that does not take its turn. */
const STAND_BACK_MS = 50;
/** Tries before a worker sleeps. Together they take a few microseconds, and a wake-up takes tens. */
const SPINS = 100;
/** Of the calls that need not wait, one in this many may let the event loop turn. */
const CALLS_PER_YIELD = 1024;

/** What an attempt returns to go on waiting. */
export const NOT_YET: unique symbol = Symbol("not yet");

/** What a waiter is waiting to do. */
export interface Operation<T> {
  /** Does it, returns {@linkcode NOT_YET}, or throws. */
  readonly attempt: () => T | typeof NOT_YET;
  /** Takes back what the waiter has announced. False if there is news that the wait queue must be served first. */
  withdraw?(): boolean;
  /** Whether other threads must stand back once it has waited too long. */
  readonly mayReserve?: boolean;
  /** Whether the last attempt calls the user, who must then find the caller's own task. */
  readonly callsBack?: boolean;
  /** What a {@linkcode WaiterIndex} knows the waiter by. */
  readonly key?: unknown;
}

/** For a wait queue whose waiters want different things: finds those who can go on although the first cannot. */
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
  /** Whether a `waitAsync` is outstanding. It cannot be called off, so one serves all waiters. */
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

  /** Performs `operation` at once if it can, and no one here is ahead. Otherwise waits. */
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
      // A worker's port keeps it alive.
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

  /** Has every thread look again. Call it after the change. */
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
      // A change just before this went unheard, so the loop tries once more.
      this.#listen();
    }
  }

  /** Makes up for a thread that ended with a reservation, or between a change and its `wake`. */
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
      // An interrupt's message may be slower than a later wake, and what a
      // cancelled task takes is lost to the other waiters.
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
      // Whatever has come by now still counts.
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

  /** The thread whose turn it is may be in a synchronous loop, so in time this one tries anyway. */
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
