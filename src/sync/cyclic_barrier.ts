import { checkInteger, wrongType } from "../base/check.ts";
import { SHARE } from "../codec/shareable.ts";
import { INSPECT } from "../platform/mod.ts";
import type { WaitOptions } from "../time/wait.ts";
import {
  MAX_INT32,
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "./base/memory.ts";
import { WaitLimits } from "./base/wait_limits.ts";
import {
  granted,
  NOT_YET,
  rejecting,
  WAIT_QUEUE_WORDS,
  WaitQueue,
} from "./base/wait_queue.ts";
import { BrokenBarrierError } from "./errors.ts";

const { compareExchange, load, store } = Atomics;

const KIND = "CyclicBarrier";

// The whole state is one 64-bit cell: a round, a flag, and a count of arrivals.
const STATE = 0;
const ROUND = 1n << 32n;
const BROKEN = 1n << 31n;
const ARRIVALS = BROKEN - 1n;
/**
 * How many cells follow the state. They remember the rounds that were broken and then reset, so
 * that a waiter which wakes late does not take its broken round for one that tripped.
 */
const HISTORY = 256;
const WAIT_QUEUE = (1 + HISTORY) * 2;

const roundOf = (state: bigint) => state & -ROUND;
const historyOf = (round: bigint) => 1 + Number(round / ROUND) % HISTORY;

/**
 * A meeting point for a fixed number of parties, round after round. If a party gives up waiting,
 * the barrier breaks for all of them until it is `reset()`.
 *
 * There is no barrier action as in Java, because a function cannot be shared. Instead, let the
 * party whose `await()` gives 0 act, and have all parties wait once more.
 *
 * @example
 * ```ts
 * import { CyclicBarrier, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const meet = task((barrier) => barrier.await(), new CyclicBarrier(2));
 * const order = await Promise.all([pool.submit(meet), pool.submit(meet)]);
 * assert.deepEqual(order.sort(), [0, 1]);
 * ```
 *
 * @example The last party to arrive acts between the rounds
 * ```ts
 * import { AtomicInteger, CyclicBarrier, Executors, task } from "@concurrent/executors";
 *
 * await using pool = Executors.newFixedThreadPool(3);
 * const party = task(async (barrier, total) => {
 *   for (let round = 1; round <= 2; round++) {
 *     total.addAndGet(round);
 *     if (await barrier.await() === 0) console.log(total.getAndSet(0)); // 3, then 6
 *     await barrier.await();
 *   }
 * }, new CyclicBarrier(3), new AtomicInteger());
 * await pool.invokeAll([party, party, party]);
 * ```
 */
export class CyclicBarrier {
  readonly #parties: number;
  readonly #memory: Memory;
  readonly #cells: BigUint64Array<SharedArrayBuffer>;
  readonly #waitQueue: WaitQueue;

  /**
   * Makes a barrier in shared memory.
   *
   * @param parties How many calls of `await` trip the barrier, in each round.
   * @throws {TypeError} If `parties` is not a number, or a barrier action is passed after it.
   * @throws {RangeError} If `parties` is not an integer from 1 to 2^31 - 1.
   */
  constructor(parties: number) {
    const action = `create ${KIND}`;
    this.#parties = checkInteger(action, "parties", parties, 1, MAX_INT32);
    if (arguments.length > 1) {
      const requirement =
        "it takes no action, as a function cannot be shared. Let the party whose await() gives 0 act, and then have all await again";
      throw wrongType(action, requirement, arguments[1]);
    }
    this.#memory = new Memory(this, KIND, WAIT_QUEUE + WAIT_QUEUE_WORDS, [
      parties,
    ]);
    this.#cells = new BigUint64Array(this.#memory.words.buffer);
    this.#waitQueue = new WaitQueue(this.#memory.words, WAIT_QUEUE);
    this.#memory.recover = () => this.#waitQueue.recover();
  }

  /** How many parties trip the barrier. */
  get parties(): number {
    return this.#parties;
  }

  /** How many parties are waiting now. */
  get numberWaiting(): number {
    return Number(this.#state & ARRIVALS);
  }

  /**
   * Waits for the other parties. A timeout, an abort or an interrupt of this wait breaks the
   * barrier, for the parties that are waiting and for all that come later.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns How many parties were still to come: `parties - 1` for the first to arrive, and 0 for
   *   the last.
   * @throws {BrokenBarrierError} As a rejection, if the barrier is broken, or is broken or reset
   *   during the wait.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   */
  await(options?: WaitOptions): Promise<number> {
    const unit = arguments[1];
    return rejecting(() => {
      const limits = new WaitLimits("await barrier", options, unit);
      if (this.isBroken()) throw brokenError();
      try {
        limits.check();
      } catch (error) {
        while (!this.#break(roundOf(this.#state)) && !this.isBroken());
        throw error;
      }
      return this.#arrive(limits);
    });
  }

  /**
   * Tells whether the barrier needs a `reset()`.
   *
   * @returns `true` if a party has given up waiting since the barrier was made or last reset.
   */
  isBroken(): boolean {
    return (this.#state & BROKEN) !== 0n;
  }

  /**
   * Starts a new round, which makes a broken barrier usable again. Parties that are waiting get a
   * {@linkcode BrokenBarrierError}.
   */
  reset(): void {
    while (true) {
      const state = this.#state;
      const round = roundOf(state);
      if (state === round) return;
      if (state & BROKEN || this.#break(round)) {
        store(this.#cells, historyOf(round), round | BROKEN);
        return void this.#change(round | BROKEN, round + ROUND);
      }
    }
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({
      parties: this.parties,
      numberWaiting: this.numberWaiting,
      broken: this.isBroken(),
    });
  }

  get #state(): bigint {
    return load(this.#cells, STATE);
  }

  #change(from: bigint, to: bigint): boolean {
    return compareExchange(this.#cells, STATE, from, to) === from;
  }

  #arrive(limits: WaitLimits): Promise<number> {
    while (true) {
      const state = this.#state;
      if (state & BROKEN) throw brokenError();
      const round = roundOf(state);
      const toCome = this.#parties - 1 - Number(state & ARRIVALS);
      if (!this.#change(state, toCome > 0 ? state + 1n : round + ROUND)) {
        continue;
      }
      if (toCome > 0) {
        return this.#waitQueue.perform({
          attempt: () => this.#hasTripped(round) ? toCome : NOT_YET,
          withdraw: () => this.#break(round),
        }, limits);
      }
      this.#waitQueue.wake();
      return granted(0);
    }
  }

  /** Whether all parties of `round` have arrived. Throws if the round was broken instead. */
  #hasTripped(round: bigint): boolean {
    const state = this.#state;
    const isOver = roundOf(state) !== round;
    const ending = isOver ? load(this.#cells, historyOf(round)) : state;
    if (ending === (round | BROKEN)) throw brokenError();
    return isOver;
  }

  /** Breaks `round`. Returns false if the round has already tripped or been broken. */
  #break(round: bigint): boolean {
    while (true) {
      const state = this.#state;
      if ((state & ~ARRIVALS) !== round) return false;
      if (this.#change(state, round | BROKEN)) break;
    }
    this.#waitQueue.wake();
    return true;
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => CyclicBarrier,
    (parties: number): object => new CyclicBarrier(parties),
  );
}

function brokenError(): BrokenBarrierError {
  return new BrokenBarrierError(
    "Cannot await barrier: it is broken, as a party timed out or was interrupted, or it was reset. After reset() it can be used again",
  );
}
