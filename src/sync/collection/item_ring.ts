// The memory of a SharedBlockingQueue. See "The queue" in ../PROTOCOL.md.

import {
  compareExchange,
  LINE,
  load,
  loadAfterReads,
} from "../../base/atomics.ts";
import { Block } from "../../codec/block.ts";
import type { Packet } from "../../codec/packet.ts";
import { slotWords, viewSlot, writeSlot } from "../base/item.ts";
import { hasExited } from "../base/memory.ts";
import { Mutex } from "../base/mutex.ts";
import { WAIT_QUEUE_WORDS, WaitQueue } from "../base/wait_queue.ts";

/** The position of the next item to take. */
const HEAD = 0;
/** The position of the next item to put, and the CLOSED bit. */
const TAIL = LINE;
const CLOSED = 1 << 30;
const PUT_MUTEX = 2 * LINE;
const NOT_EMPTY = 3 * LINE;
const NOT_FULL = NOT_EMPTY + WAIT_QUEUE_WORDS;
const SLOTS = 4 * LINE;

/** Small enough that a position goes round the ring many times before its number repeats. */
export const MAX_CAPACITY = 2 ** 26;

/** How a try to add an item ended. "busy" means that another thread is adding one. */
export type Added = "added" | "full" | "busy" | "closed";

export function ringWords(capacity: number, maxItemBytes: number): number {
  return SLOTS + capacity * slotWords(maxItemBytes);
}

/** A bounded ring of items. Nothing here waits. */
export class ItemRing {
  readonly capacity: number;
  readonly notEmpty: WaitQueue;
  /**
   * Also woken when a producer leaves the put mutex, for the producers that found the ring "busy".
   */
  readonly notFull: WaitQueue;
  readonly putMutex: Mutex;
  readonly #block: Block;
  readonly #words: Int32Array;
  readonly #slotWords: number;
  /** Positions wrap here: a whole number of laps. */
  readonly #period: number;

  constructor(
    buffer: SharedArrayBuffer,
    capacity: number,
    maxItemBytes: number,
  ) {
    this.capacity = capacity;
    this.#block = new Block(buffer);
    const words = this.#block.words;
    this.#words = words;
    this.#slotWords = slotWords(maxItemBytes);
    this.#period = CLOSED - CLOSED % capacity;
    this.notEmpty = new WaitQueue(words, NOT_EMPTY);
    this.notFull = new WaitQueue(words, NOT_FULL);
    this.putMutex = new Mutex(words, PUT_MUTEX, this.notFull);
  }

  get isClosed(): boolean {
    return load(this.#words, TAIL) >= CLOSED;
  }

  get size(): number {
    while (true) {
      const tail = load(this.#words, TAIL);
      const head = load(this.#words, HEAD);
      if (load(this.#words, TAIL) !== tail) continue;
      const size = (tail & ~CLOSED) - head;
      return size < 0 ? size + this.#period : size;
    }
  }

  add(item: Packet): Added {
    // Checked before entering the mutex. Leaving the mutex wakes the waiting producers, so at a
    // full ring they would keep waking each other.
    if (this.isClosed) return "closed";
    if (this.size === this.capacity) return "full";
    if (!this.putMutex.tryEnter()) return "busy";
    const added = this.#append(item);
    this.putMutex.leave();
    if (added === "added") this.notEmpty.wake();
    return added;
  }

  /** Takes the oldest item. "drained" means that there will never be another. */
  remove(): Packet | "empty" | "drained" {
    if (hasExited()) return "empty";
    const words = this.#words;
    while (true) {
      const head = load(words, HEAD);
      const tail = load(words, TAIL);
      if (head === (tail & ~CLOSED)) return tail < CLOSED ? "empty" : "drained";
      // If the slot is being overwritten, the head has moved, and the copy is dropped.
      const item = viewSlot(this.#block, this.#slotAt(head)).toOwned();
      if (compareExchange(words, HEAD, head, this.#after(head)) === head) {
        this.notFull.wake();
        return item;
      }
    }
  }

  /** A copy of the oldest item, which stays. */
  peek(): Packet | undefined {
    const words = this.#words;
    while (true) {
      const head = load(words, HEAD);
      if (head === (load(words, TAIL) & ~CLOSED)) return undefined;
      const item = viewSlot(this.#block, this.#slotAt(head)).toOwned();
      if (loadAfterReads(words, HEAD) === head) return item;
    }
  }

  close(): void {
    for (
      let tail = load(this.#words, TAIL);
      tail < CLOSED;
      tail = load(this.#words, TAIL)
    ) {
      compareExchange(this.#words, TAIL, tail, tail | CLOSED);
    }
    for (const waitQueue of [this.notEmpty, this.notFull]) waitQueue.wake();
  }

  /**
   * An item is added only by the last step of a put, so a put that was cut short leaves nothing to
   * repair.
   */
  recover(): void {
    this.putMutex.recover();
    for (const waitQueue of [this.notEmpty, this.notFull]) waitQueue.recover();
  }

  /** The caller is inside the mutex, so only `close` can change the tail. */
  #append(item: Packet): Added {
    const tail = load(this.#words, TAIL);
    if (tail >= CLOSED) return "closed";
    if (this.size === this.capacity) return "full";
    writeSlot(this.#block, this.#slotAt(tail), item);
    const found = compareExchange(this.#words, TAIL, tail, this.#after(tail));
    return found === tail ? "added" : "closed";
  }

  #slotAt(position: number): number {
    return SLOTS + position % this.capacity * this.#slotWords;
  }

  #after(position: number): number {
    return position + 1 === this.#period ? 0 : position + 1;
  }
}
