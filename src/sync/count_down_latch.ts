import { compareExchange, load, store } from "../base/atomics.ts";
import { checkInteger } from "../base/check.ts";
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
  NOT_YET,
  rejecting,
  WAIT_QUEUE_WORDS,
  WaitQueue,
} from "./base/wait_queue.ts";

const KIND = "CountDownLatch";
const COUNT = 0;
const WAIT_QUEUE = 1;

/**
 * A gate that opens, for good, once it has been counted down to zero.
 *
 * @example
 * ```ts
 * import { CountDownLatch, Executors, task } from "@concurrent/executors";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * const done = new CountDownLatch(3);
 * for (let i = 0; i < 3; i++) {
 *   pool.execute(task((done) => done.countDown(), done));
 * }
 * await done.await({ timeout: { minutes: 1 } });
 * ```
 */
export class CountDownLatch {
  readonly #memory: Memory;
  readonly #waitQueue: WaitQueue;

  /**
   * Makes a latch in shared memory.
   *
   * @param count How many calls of `countDown` open the latch. With 0 it is open from the start.
   * @throws {TypeError} If `count` is not a number.
   * @throws {RangeError} If `count` is not an integer from 0 to 2^31 - 1.
   */
  constructor(count: number) {
    checkInteger(`create ${KIND}`, "count", count, 0, MAX_INT32);
    const memory = this.#memory = new Memory(
      this,
      KIND,
      WAIT_QUEUE + WAIT_QUEUE_WORDS,
    );
    if (memory.isNew) store(memory.words, COUNT, count);
    this.#waitQueue = new WaitQueue(memory.words, WAIT_QUEUE);
    memory.recover = () => this.#waitQueue.recover();
  }

  /** How many calls of `countDown` are still needed. */
  get count(): number {
    return load(this.#memory.words, COUNT);
  }

  /** Lowers the count by one, unless it is zero. */
  countDown(): void {
    const { words } = this.#memory;
    for (let count = this.count; count > 0; count = this.count) {
      if (compareExchange(words, COUNT, count, count - 1) !== count) continue;
      if (count === 1) this.#waitQueue.wake();
      return;
    }
  }

  /**
   * Waits for the latch to open.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A promise that resolves once the count is zero.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   */
  await(options?: WaitOptions): Promise<void> {
    const unit = arguments[1];
    return rejecting(() =>
      this.#waitQueue.perform<void>(
        { attempt: () => this.count === 0 ? undefined : NOT_YET },
        new WaitLimits("await latch", options, unit).check(),
      )
    );
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({ count: this.count });
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => CountDownLatch,
    (): object => new CountDownLatch(0),
  );
}
