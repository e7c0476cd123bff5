import { checkInteger, wrongType } from "../../base/check.ts";
import type { PackOptions } from "../../codec/pack.ts";
import type { Packet } from "../../codec/packet.ts";
import { SHARE } from "../../codec/shareable.ts";
import { INSPECT } from "../../platform/mod.ts";
import type { WaitOptions } from "../../time/wait.ts";
import { itemNamed, packToFit, sizeOption } from "../base/item.ts";
import {
  Memory,
  revivable,
  REVIVER,
  type Reviver,
  type Shared,
} from "../base/memory.ts";
import { WaitLimits } from "../base/wait_limits.ts";
import {
  granted,
  NOT_YET,
  type Operation,
  rejecting,
} from "../base/wait_queue.ts";
import { QueueClosedError } from "../errors.ts";
import { ItemRing, MAX_CAPACITY, ringWords } from "./item_ring.ts";

const KIND = "SharedBlockingQueue";
const PUT = itemNamed("put item", "item");
const OFFER = itemNamed("offer item", "item");
const TAKE = "take item";

/** The options of a {@linkcode SharedBlockingQueue}. */
export interface SharedBlockingQueueOptions {
  /** The most that one encoded item may take, and so the size of each slot. Defaults to 1,024. */
  maxItemBytes?: number | undefined;
}

/**
 * A bounded first-in, first-out queue for any number of producers and
 * consumers. Items are copied as task arguments are, and each is taken once.
 *
 * @example
 * ```ts
 * import { Executors, SharedBlockingQueue, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const squares = new SharedBlockingQueue<number>(2);
 * pool.execute(task(async (squares) => {
 *   for (let n = 1; n <= 4; n++) await squares.put(n * n);
 *   squares.close();
 * }, squares));
 * assert.deepEqual(await Array.fromAsync(squares), [1, 4, 9, 16]);
 * ```
 */
export class SharedBlockingQueue<T = unknown> implements AsyncIterable<T> {
  readonly #maxItemBytes: number;
  readonly #memory: Memory;
  readonly #ring: ItemRing;

  readonly #take = this.#taking((item) => {
    if (item !== undefined) return item;
    throw new QueueClosedError(
      `Cannot ${TAKE}: the queue is closed and empty. Use \`for await\` to stop at its end`,
    );
  });
  readonly #poll = this.#taking((item) => item);
  readonly #next = this.#taking((value): IteratorResult<T, undefined> =>
    value === undefined
      ? { done: true, value: undefined }
      : { done: false, value }
  );

  /** Makes an open, empty queue with room for `capacity` items. */
  constructor(capacity: number, options?: SharedBlockingQueueOptions) {
    const action = `create ${KIND}`;
    checkInteger(action, "capacity", capacity, 1, MAX_CAPACITY);
    const maxItemBytes = sizeOption(action, options, "maxItemBytes", 1024);
    const args = [capacity, { maxItemBytes }];
    this.#maxItemBytes = maxItemBytes;
    this.#memory = new Memory(
      this,
      KIND,
      ringWords(capacity, maxItemBytes),
      args,
    );
    const { buffer } = this.#memory.words;
    this.#ring = new ItemRing(buffer, capacity, maxItemBytes);
    this.#memory.recover = () => this.#ring.recover();
  }

  /** How many items are in the queue now. */
  get size(): number {
    return this.#ring.size;
  }

  /** How many more items it has room for now. */
  get remainingCapacity(): number {
    return this.#ring.capacity - this.#ring.size;
  }

  /** Whether `size` is zero. */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** A copy of the next item, which stays in the queue, or `undefined` if there is none. */
  peek(): T | undefined {
    return this.#ring.peek()?.open() as T | undefined;
  }

  /**
   * Moves the items that are there now, or at most `maxItems` of them, to the
   * end of `target`, and returns how many it moved. It never waits.
   */
  drainTo(target: T[], maxItems: number = Infinity): number {
    const action = "drain queue";
    if (!Array.isArray(target) || !Object.isExtensible(target)) {
      throw wrongType(action, "target must be an array that can grow", target);
    }
    if (maxItems !== Infinity) checkInteger(action, "maxItems", maxItems, 0);
    return this.#removeEach(maxItems, (item) => target.push(item.open() as T));
  }

  /** Removes the items that are there now. */
  clear(): void {
    this.#removeEach(Infinity, () => {});
  }

  /** Waits for room and adds `item`. If this rejects, the item was not added. */
  put(item: T, options?: WaitOptions): Promise<void> {
    const unit = arguments[2];
    return rejecting(() =>
      this.#put(item, PUT, new WaitLimits(PUT.action, options, unit), undefined)
    );
  }

  /**
   * Adds `item` if there is room, and resolves with whether it did. With
   * `options`, waits for room until `timeout`.
   */
  offer(item: T, options?: WaitOptions): Promise<boolean> {
    const unit = arguments[2];
    return rejecting(() => {
      const limits = new WaitLimits(OFFER.action, options, unit);
      if (options !== undefined) {
        return limits.orOnTimeout(this.#put(item, OFFER, limits, true), false);
      }
      return this.#addIfRoom(this.#pack(item, OFFER), OFFER);
    });
  }

  /** Waits for an item. Rejects with a {@linkcode QueueClosedError} once the queue is closed and empty. */
  take(options?: WaitOptions): Promise<T> {
    const unit = arguments[1];
    return rejecting(() =>
      this.#await(this.#take, new WaitLimits(TAKE, options, unit))
    );
  }

  /**
   * Resolves with an item, or with `undefined` if there is none. With
   * `options`, waits for one until `timeout`, or until the queue is closed.
   */
  poll(options?: WaitOptions): Promise<T | undefined> {
    const unit = arguments[1];
    return rejecting(() => {
      if (options === undefined) {
        const item = this.#poll.attempt();
        return granted(item === NOT_YET ? undefined : item);
      }
      const limits = new WaitLimits(TAKE, options, unit);
      return limits.orOnTimeout(this.#await(this.#poll, limits), undefined);
    });
  }

  /** Refuses further items, also those that are waiting for room. What is in the queue can still be taken. */
  close(): void {
    this.#ring.close();
  }

  /** Whether `close` has been called, on any thread. */
  isClosed(): boolean {
    return this.#ring.isClosed;
  }

  /** Takes items until the queue is closed and empty. Leaving the loop early leaves the queue open. */
  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    const next = () => this.#await(this.#next, new WaitLimits(TAKE));
    return { next: () => rejecting(next) };
  }

  /** @ignore */
  [SHARE](): Shared {
    return this.#memory.share();
  }

  /** @ignore */
  [INSPECT](): string {
    return this.#memory.show({
      size: this.size,
      capacity: this.#ring.capacity,
      closed: this.isClosed(),
    });
  }

  /** Stops at the present size, since producers may fill the queue as fast as it empties. */
  #removeEach(maxItems: number, use: (item: Packet) => void): number {
    const limit = Math.min(maxItems, this.size);
    for (let count = 0; count < limit; count++) {
      const item = this.#ring.remove();
      if (typeof item === "string") return count;
      use(item);
    }
    return limit;
  }

  #pack(item: T, named: PackOptions): Packet {
    if (item !== undefined) return packToFit(item, named, this.#maxItemBytes);
    const requirement =
      "item must be defined, as poll() gives undefined for no item. Use null";
    throw wrongType(named.action, requirement, item);
  }

  #put<R>(
    item: T,
    named: PackOptions,
    limits: WaitLimits,
    result: R,
  ): Promise<R> {
    const packet = this.#pack(item, named);
    if (limits.check().task?.interruptDelivered) {
      return this.#addIfRoom(packet, named).then((added) =>
        added ? result : Promise.reject(limits.error())
      );
    }
    const attempt = () => {
      const added = this.#ring.add(packet);
      if (added === "closed") throw closedError(named);
      return added === "added" ? result : NOT_YET;
    };
    return this.#ring.notFull.perform({ attempt }, limits);
  }

  /** Another producer's copying is too brief to count as a wait, so no interrupt ends this. */
  #addIfRoom(packet: Packet, named: PackOptions): Promise<boolean> {
    const attempt = () => {
      const added = this.#ring.add(packet);
      if (added === "closed") throw closedError(named);
      return added === "busy" ? NOT_YET : added === "added";
    };
    return this.#ring.putMutex.waitQueue.perform({ attempt }, undefined);
  }

  #await<R>(operation: Operation<R>, limits: WaitLimits): Promise<R> {
    return this.#ring.notEmpty.perform(operation, limits.check());
  }

  /** The operation of taking an item. `present` is given `undefined` at the end of the queue. */
  #taking<R>(present: (item: T | undefined) => R): Operation<R> {
    return {
      attempt: () => {
        const item = this.#ring.remove();
        if (item === "empty") return NOT_YET;
        return present(item === "drained" ? undefined : item.open() as T);
      },
    };
  }

  /** @ignore */
  static readonly [REVIVER]: Reviver = /* @__PURE__ */ revivable(
    KIND,
    (): object => SharedBlockingQueue,
    (capacity: number, options: SharedBlockingQueueOptions): object =>
      new SharedBlockingQueue(capacity, options),
  );
}

function closedError({ action }: PackOptions): QueueClosedError {
  return new QueueClosedError(
    `Cannot ${action}: the queue is closed. Close it only after every producer has finished`,
  );
}
