import { compareExchange, exchange, load, store } from "../base/atomics.ts";
import { checkInteger, wrongType, wrongValue } from "../base/check.ts";
import { SHARE } from "../codec/shareable.ts";
import { INSPECT } from "../platform/mod.ts";
import type { WaitOptions } from "../time/wait.ts";
import {
  hasExited,
  MAX_INT32,
  Memory,
  MIN_INT32,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "./base/memory.ts";
import { PermitRequests } from "./base/permit_requests.ts";
import { WaitLimits } from "./base/wait_limits.ts";
import {
  granted,
  NOT_YET,
  rejecting,
  WAIT_QUEUE_WORDS,
  WaitQueue,
} from "./base/wait_queue.ts";

const KIND = "Semaphore";
const ACQUIRE = "acquire permits";
const PERMITS = 0;
const WAIT_QUEUE = 1;

/**
 * A count of permits, to bound how many tasks do something at once. Permits have no owner: anyone
 * may release them, and a thread that dies returns none.
 *
 * There is no fair mode. On each thread, permits go to the oldest request that they cover, so
 * smaller requests can overtake a request for several permits without end.
 *
 * @example
 * ```ts
 * import { Executors, Semaphore, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newVirtualThreadPerTaskExecutor();
 * const connections = new Semaphore(2);
 * const query = task(async (connections, { sleep }) => {
 *   using _ = await connections.acquire();
 *   await sleep(1);
 * }, connections);
 * await pool.invokeAll([query, query, query, query]);
 * assert.equal(connections.availablePermits(), 2);
 * ```
 */
export class Semaphore {
  readonly #memory: Memory = new Memory(
    this,
    KIND,
    WAIT_QUEUE + WAIT_QUEUE_WORDS,
  );
  readonly #words = this.#memory.words;
  readonly #waitQueue: WaitQueue = new WaitQueue(
    this.#words,
    WAIT_QUEUE,
    new PermitRequests(() =>
      this.#waitQueue.isReserved || hasExited() ? -1 : this.availablePermits()
    ),
  );

  /**
   * Makes a semaphore in shared memory.
   *
   * @param permits The count to start with. If it is negative, releases must come before anyone can
   *   acquire.
   * @throws {TypeError} If `permits` is not a number, or Java's fairness flag is passed after it.
   * @throws {RangeError} If `permits` is not a signed 32-bit integer.
   */
  constructor(permits: number) {
    checkInteger(`create ${KIND}`, "permits", permits, MIN_INT32, MAX_INT32);
    if (arguments.length > 1) {
      const requirement = "it takes only permits, and has no fair mode";
      throw wrongType(`create ${KIND}`, requirement, arguments[1]);
    }
    if (this.#memory.isNew) store(this.#words, PERMITS, permits);
    this.#memory.recover = () => this.#waitQueue.recover();
  }

  /**
   * Waits for one permit, and takes it.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A hold for `using`, whose disposal releases the permit. Without `using`, call
   *   `release`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   */
  acquire(options?: WaitOptions): Promise<Disposable>;
  /**
   * Waits until it can take several permits at once. It holds none of them while it waits.
   *
   * @param permits How many to take, from 0 to 2^31 - 1.
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A hold for `using`, whose disposal releases them all. Without `using`, call `release`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `permits` is not a number, or `options` is malformed.
   * @throws {RangeError} As a rejection, if `permits` is not an integer in range.
   */
  acquire(permits: number, options?: WaitOptions): Promise<Disposable>;
  acquire(
    first?: number | WaitOptions,
    second?: WaitOptions,
  ): Promise<Disposable> {
    const unit = arguments[2];
    return rejecting(() => {
      const [permits, options] = sortArguments(first, second);
      let owed = checkPermits(ACQUIRE, permits);
      return this.#acquire(owed, new WaitLimits(ACQUIRE, options, unit), {
        [Symbol.dispose]: () => {
          this.release(owed);
          owed = 0;
        },
      });
    });
  }

  /**
   * Takes permits if they are available now, even ahead of callers that are waiting.
   *
   * @param permits How many to take, from 0 to 2^31 - 1. Defaults to 1.
   * @returns `false` if there were too few, in which case none was taken.
   * @throws {TypeError} If `permits` is not a number.
   * @throws {RangeError} If `permits` is not an integer in range.
   */
  tryAcquire(permits?: number): boolean;
  /**
   * Waits for one permit, and takes it. Return it with `release`.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns `true` once the permit is taken, or `false` if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   */
  tryAcquire(options: WaitOptions): Promise<boolean>;
  /**
   * Waits until it can take several permits at once. Return them with `release`.
   *
   * @param permits How many to take, from 0 to 2^31 - 1.
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns `true` once the permits are taken, or `false` if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `permits` is not a number, or `options` is malformed.
   * @throws {RangeError} As a rejection, if `permits` is not an integer in range.
   */
  tryAcquire(permits: number, options: WaitOptions): Promise<boolean>;
  tryAcquire(
    first?: number | WaitOptions,
    second?: WaitOptions,
  ): boolean | Promise<boolean> {
    const unit = arguments[2];
    const [permits, options] = sortArguments(first, second);
    if (options === undefined) {
      return this.#take(checkPermits(ACQUIRE, permits));
    }
    return rejecting(() => {
      checkPermits(ACQUIRE, permits);
      const limits = new WaitLimits(ACQUIRE, options, unit);
      return limits.orOnTimeout(this.#acquire(permits, limits, true), false);
    });
  }

  /**
   * Adds permits. The caller need not have acquired any, so the count can rise above its start.
   *
   * @param permits How many to add. Defaults to 1.
   * @throws {TypeError} If `permits` is not a number.
   * @throws {RangeError} If `permits` is negative or not an integer, or the count would exceed 2^31
   *   - 1.
   */
  release(permits: number = 1): void {
    const action = "release permits";
    checkPermits(action, permits);
    let old: number;
    do {
      old = this.availablePermits();
      if (old + permits > MAX_INT32) {
        const requirement = `the total must be at most ${MAX_INT32}`;
        throw wrongValue(action, requirement, old + permits);
      }
    } while (compareExchange(this.#words, PERMITS, old, old + permits) !== old);
    this.#waitQueue.wake();
  }

  /**
   * Reads the count, which another thread may change at any moment.
   *
   * @returns How many permits are free. The number is negative while releases are still owed.
   */
  availablePermits(): number {
    return load(this.#words, PERMITS);
  }

  /**
   * Sets the count to zero, in one step.
   *
   * @returns How many permits were taken, or a negative number if the count was below zero.
   */
  drainPermits(): number {
    const drained = exchange(this.#words, PERMITS, 0);
    if (drained < 0) this.#waitQueue.wake();
    return drained;
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({ permits: this.availablePermits() });
  }

  #acquire<T>(permits: number, limits: WaitLimits, result: T): Promise<T> {
    const waitQueue = this.#waitQueue;
    limits.check();
    // This thread's waiters are served first. The caller may take the permits that they cannot
    // use. Otherwise a task that holds permits and needs one more would queue behind a large
    // request, which in turn waits for that task's permits.
    waitQueue.serve();
    if (!waitQueue.isReserved && this.#take(permits)) return granted(result);
    const attempt = () => this.#take(permits) ? result : NOT_YET;
    const operation = { attempt, mayReserve: permits === 1, key: permits };
    return waitQueue.perform(operation, limits);
  }

  #take(permits: number): boolean {
    if (hasExited()) return false;
    for (
      let old = this.availablePermits();
      old >= permits;
      old = this.availablePermits()
    ) {
      if (compareExchange(this.#words, PERMITS, old, old - permits) === old) {
        return true;
      }
    }
    return false;
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => Semaphore,
    (): object => new Semaphore(0),
  );
}

function sortArguments(
  first: number | WaitOptions | undefined,
  second: WaitOptions | undefined,
): [permits: number, options: WaitOptions | undefined] {
  if (first === undefined) return [1, second];
  const isOptions = typeof first === "object" && second === undefined;
  return isOptions ? [1, first] : [first as number, second];
}

function checkPermits(action: string, permits: number): number {
  return checkInteger(action, "permits", permits, 0, MAX_INT32);
}
