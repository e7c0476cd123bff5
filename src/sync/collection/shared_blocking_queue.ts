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
  /**
   * The most bytes that one encoded item may take, and so the size of each slot. From 16 to 2^30.
   * Defaults to 1,024.
   */
  maxItemBytes?: number | undefined;
}

/**
 * A bounded first-in, first-out queue for any number of producers and consumers. Each item is taken
 * once.
 *
 * Items are copied as a task's arguments are, but an item cannot hold a `SharedArrayBuffer` or a
 * shared object such as a lock. An item cannot be `undefined`, which `poll` gives for "none".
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

  /**
   * Makes an open, empty queue. It allocates about `capacity × maxItemBytes` bytes at once.
   *
   * @param capacity How many items fit, from 1 to 2^26. The queue never grows.
   * @param options Sets how large an item may be.
   * @throws {TypeError} If `capacity` or `maxItemBytes` is not a number, or `options` has an
   *   unknown key.
   * @throws {RangeError} If either is not an integer in its range, or the queue would take more
   *   than 4 GiB.
   */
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

  /**
   * Tells whether there is nothing to take now.
   *
   * @returns `true` if `size` is zero, whether the queue is open or closed.
   */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * Looks at the next item, which stays in the queue.
   *
   * @returns A copy of the item, or `undefined` if the queue is empty.
   */
  peek(): T | undefined {
    return this.#ring.peek()?.open() as T | undefined;
  }

  /**
   * Takes the items that are in the queue now, without waiting.
   *
   * @param target The array to which the items are appended, oldest first.
   * @param maxItems The most items to take. There is no limit by default.
   * @returns How many items were taken.
   * @throws {TypeError} If `target` is not an array that can grow, or `maxItems` is not a number.
   * @throws {RangeError} If `maxItems` is negative or not an integer.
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

  /**
   * Waits for room, and adds an item. If the call rejects, the item was not added.
   *
   * @param item Copied at the call, so a later change does not reach the queue.
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns A promise that resolves once the item is in the queue.
   * @throws {QueueClosedError} As a rejection, if the queue is closed, before or during the wait.
   * @throws {TypeError} As a rejection, if `item` is `undefined` or cannot be stored, or `options`
   *   is malformed.
   * @throws {RangeError} As a rejection, if `item` takes more than `maxItemBytes`.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   */
  put(item: T, options?: WaitOptions): Promise<void> {
    const unit = arguments[2];
    return rejecting(() =>
      this.#put(item, PUT, new WaitLimits(PUT.action, options, unit), undefined)
    );
  }

  /**
   * Adds an item if there is room.
   *
   * @param item Copied at the call, so a later change does not reach the queue.
   * @param options If given, the call waits for room, until `timeout` passes or `signal` aborts. If
   *   left out, the call does not wait for room.
   * @returns `false` if the queue was full, or stayed full until `timeout`.
   * @throws {QueueClosedError} As a rejection, if the queue is closed, before or during the wait.
   * @throws {TypeError} As a rejection, if `item` is `undefined` or cannot be stored, or `options`
   *   is malformed.
   * @throws {RangeError} As a rejection, if `item` takes more than `maxItemBytes`.
   * @throws {InterruptedError} As a rejection, if `options` is given and the calling task is
   *   interrupted.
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

  /**
   * Waits for an item, and removes it from the queue.
   *
   * @param options Ends the wait after `timeout`, or with the reason of `signal`. There is no limit
   *   by default.
   * @returns The oldest item. A closed queue still gives the items that are left in it.
   * @throws {QueueClosedError} As a rejection, if the queue is closed and empty.
   * @throws {TimeoutError} As a rejection, if `timeout` passes first.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
   */
  take(options?: WaitOptions): Promise<T> {
    const unit = arguments[1];
    return rejecting(() =>
      this.#await(this.#take, new WaitLimits(TAKE, options, unit))
    );
  }

  /**
   * Removes an item from the queue if there is one.
   *
   * @param options If given, the call waits for an item, until `timeout` passes or `signal` aborts.
   *   If left out, the call does not wait.
   * @returns The oldest item, or `undefined` if none came in time or the queue is closed and empty.
   * @throws {InterruptedError} As a rejection, if `options` is given and the calling task is
   *   interrupted.
   * @throws {TypeError} As a rejection, if `options` is malformed.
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

  /**
   * Refuses further items, including those of producers that are waiting for room. The items that
   * are in the queue can still be taken.
   */
  close(): void {
    this.#ring.close();
  }

  /**
   * Tells whether `close` has been called, on any thread.
   *
   * @returns `true` from then on, even while items are left to take.
   */
  isClosed(): boolean {
    return this.#ring.isClosed;
  }

  /**
   * Takes items in a `for await` loop, and waits whenever the queue is empty. Leaving the loop
   * early leaves the queue open.
   *
   * @returns An iterator that ends once the queue is closed and empty.
   * @throws {InterruptedError} As a rejection of `next()`, if the calling task is interrupted.
   */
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

  /**
   * Removes no more items than the queue has now, because producers may fill it as fast as it
   * empties.
   */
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

  /**
   * Adds the item unless the queue is full. It may wait for another producer to finish copying,
   * which is so brief that an interrupt does not end that wait.
   */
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
