import { compareExchange, load, store } from "../base/atomics.ts";
import { Block } from "../codec/block.ts";
import type { Packet } from "../codec/packet.ts";
import { SHARE } from "../codec/shareable.ts";
import type { WaitOptions } from "../time/wait.ts";
import * as item from "./base/item.ts";
import {
  isEndedTag,
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
  threadTag,
} from "./base/memory.ts";
import { Mutex, MUTEX_WORDS } from "./base/mutex.ts";
import { WaitLimits } from "./base/wait_limits.ts";
import {
  NOT_YET,
  type Operation,
  WAIT_QUEUE_WORDS,
  WaitQueue,
} from "./base/wait_queue.ts";

const KIND = "Exchanger";
const ITEM = item.itemNamed("exchange", "item");

/**
 * EMPTY → tag, when that thread has written an offer (inside the mutex)
 * tag → -tag, when a partner has written the reply (inside the mutex)
 * tag → EMPTY, when the offer is withdrawn
 * -tag → EMPTY, when the reply has been read
 */
const STATE = 0;
const EMPTY = 0;
const MUTEX = 1;
const REPLY_QUEUE = MUTEX + MUTEX_WORDS;
const OFFER = REPLY_QUEUE + WAIT_QUEUE_WORDS;

/** The options of an {@linkcode Exchanger}. */
export interface ExchangerOptions {
  /**
   * The most bytes that one encoded item may take, from 16 to 2^30. The exchanger allocates twice
   * as much when it is made. Defaults to 65,536.
   */
  maxItemBytes?: number | undefined;
}

/**
 * A meeting point at which tasks pair up and swap copies of their items.
 *
 * @example
 * ```ts
 * import { Exchanger, Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const exchanger = new Exchanger<string>();
 * const theirs = pool.submit(task((e) => e.exchange("pong"), exchanger));
 * assert.equal(await exchanger.exchange("ping"), "pong");
 * assert.equal(await theirs, "ping");
 * ```
 */
export class Exchanger<T = unknown> {
  readonly #maxItemBytes: number;
  readonly #replyAt: number;
  readonly #memory: Memory;
  readonly #block: Block;
  /** Parties also use this mutex's wait queue to wait until the previous pair has finished. */
  readonly #mutex: Mutex;
  readonly #replyQueue: WaitQueue;

  readonly #reply: Operation<Packet> = {
    attempt: () => {
      if (load(this.#block.words, STATE) !== -threadTag()) return NOT_YET;
      const reply = item.viewSlot(this.#block, this.#replyAt).toOwned();
      this.#empty(-threadTag());
      return reply;
    },
    withdraw: () => this.#empty(threadTag()),
  };

  /**
   * Makes an exchanger at which no one is waiting.
   *
   * @param options Sets how large an item may be.
   * @throws {TypeError} If `maxItemBytes` is not a number, or `options` has an unknown key.
   * @throws {RangeError} If `maxItemBytes` is not an integer from 16 to 2^30.
   */
  constructor(options?: ExchangerOptions) {
    const maxItemBytes = this.#maxItemBytes = item.sizeOption(
      `create ${KIND}`,
      options,
      "maxItemBytes",
      65_536,
    );
    const slotWords = item.slotWords(maxItemBytes);
    this.#replyAt = OFFER + slotWords;
    const wordCount = this.#replyAt + slotWords;
    this.#memory = new Memory(this, KIND, wordCount, [{ maxItemBytes }]);
    this.#block = new Block(this.#memory.words.buffer);
    const { words } = this.#block;
    this.#mutex = new Mutex(words, MUTEX);
    this.#replyQueue = new WaitQueue(words, REPLY_QUEUE);
    this.#memory.recover = () => {
      const tag = Math.abs(load(words, STATE));
      if (isEndedTag(tag) && !this.#empty(tag)) this.#empty(-tag);
      this.#mutex.recover();
      this.#replyQueue.recover();
    };
  }

  /**
   * Waits for another caller, and swaps items with it. If the wait rejects, no one has received
   * `value`.
   *
   * @param value Copied at the call, so a later change does not reach the partner.
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A copy of the partner's item.
   * @throws {TypeError} As a rejection, if `value` cannot be copied or holds shared memory, or
   *   `options` is malformed.
   * @throws {RangeError} As a rejection, if `value` takes more than `maxItemBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   */
  async exchange(value: T, options?: WaitOptions): Promise<T> {
    const limits = new WaitLimits(ITEM.action, options, arguments[2]).check();
    const ours = item.packToFit(value, ITEM, this.#maxItemBytes);
    const attempt = () => this.#arrive(ours);
    const theirs = await this.#mutex.waitQueue.perform({ attempt }, limits) ??
      await this.#replyQueue.perform(this.#reply, limits);
    return theirs.open() as T;
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /**
   * If a partner's offer is waiting, replies with `ours` and returns the partner's item. Otherwise
   * leaves `ours` as the offer, and returns undefined.
   */
  #arrive(ours: Packet): Packet | undefined | typeof NOT_YET {
    const block = this.#block;
    const { words } = block;
    if (load(words, STATE) < EMPTY || !this.#mutex.tryEnter()) return NOT_YET;
    try {
      for (
        let tag = load(words, STATE);
        tag !== EMPTY;
        tag = load(words, STATE)
      ) {
        if (tag < EMPTY) return NOT_YET;
        const theirs = item.viewSlot(block, OFFER).toOwned();
        item.writeSlot(block, this.#replyAt, ours);
        if (compareExchange(words, STATE, tag, -tag) !== tag) continue;
        this.#replyQueue.wake();
        return theirs;
      }
      item.writeSlot(block, OFFER, ours);
      store(words, STATE, threadTag());
    } finally {
      this.#mutex.leave();
    }
  }

  #empty(from: number): boolean {
    const done =
      compareExchange(this.#block.words, STATE, from, EMPTY) === from;
    if (done) this.#mutex.waitQueue.wake();
    return done;
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => Exchanger,
    (options: ExchangerOptions): object => new Exchanger(options),
  );
}
