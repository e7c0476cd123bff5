// The versions of a copy-on-write collection. See "The copy-on-write
// collections" in ../PROTOCOL.md.

import {
  add,
  compareExchange,
  exchange,
  load,
  loadAfterReads,
  store,
} from "../../base/atomics.ts";
import { Block, wordsFor } from "../../codec/block.ts";
import { slotWords, viewSlot, writeSlot } from "../base/item.ts";
import { hasExited, Memory } from "../base/memory.ts";
import { Mutex, MUTEX_WORDS } from "../base/mutex.ts";
import type { WaitLimits } from "../base/wait_limits.ts";
import { StoredItem } from "./stored_item.ts";

/**
 * One area for the current version, one for the next, and one that a slow reader may be copying.
 */
const AREAS = 3;

/** The current version: a count of writes, above two bits that name its area. */
const CURRENT = 0;
const AREA_MASK = 3;
/** For each area, the version that it holds or is being given. */
const VERSION = 1;
/** For each area, about how many threads are copying it. */
const READERS = VERSION + AREAS;
/** For each area, how many words its slots take. */
const USED = READERS + AREAS;
const MUTEX = USED + AREAS;
const HEADER_WORDS = wordsFor((MUTEX + MUTEX_WORDS) * 4);

/** One version's items. The array never changes. */
export type Snapshot<T> = readonly StoredItem<T>[];

/** What a write gives its caller, and the next version if there is to be one. */
export type Change<T, R> = [result: R, next?: Snapshot<T> | undefined];

export class VersionStore<T> {
  readonly memory: Memory;
  readonly maxBytes: number;
  readonly #block: Block;
  readonly #mutex: Mutex;
  #version = 0;
  #snapshot: Snapshot<T> = [];

  constructor(owner: object, kind: string, maxBytes: number) {
    const wordCount = HEADER_WORDS + AREAS * wordsFor(maxBytes);
    this.maxBytes = maxBytes;
    this.memory = new Memory(owner, kind, wordCount, [{ maxBytes }]);
    this.#block = new Block(this.memory.words.buffer);
    this.#mutex = new Mutex(this.memory.words, MUTEX);
    this.memory.recover = () => this.#mutex.recover();
  }

  /** The items of a version that was current at some moment of this call. */
  read(): Snapshot<T> {
    const { words } = this.#block;
    for (
      let version = load(words, CURRENT);
      version !== this.#version;
      version = load(words, CURRENT)
    ) {
      const area = version & AREA_MASK;
      const start = this.#startOf(area);
      add(words, READERS + area, 1);
      const copy = words.slice(start, start + load(words, USED + area));
      if (loadAfterReads(words, VERSION + area) !== version) continue;
      add(words, READERS + area, -1);
      this.#snapshot = itemsIn(new Block(copy.buffer));
      this.#version = version;
      break;
    }
    return this.#snapshot;
  }

  /** Calls `change` with the current items, while no one else can write. If it throws, nothing has changed. */
  write<R>(
    action: string,
    limits: WaitLimits,
    change: (items: Snapshot<T>) => Change<T, R>,
  ): Promise<R> {
    const body = () => {
      const [result, next] = change(this.read());
      if (next && !hasExited()) this.publish(action, next);
      return result;
    };
    // Waiters may reserve a turn. A write can take long and the next can follow at once, so a
    // busy writer could otherwise starve the other threads.
    return this.#mutex.perform(body, limits, true);
  }

  /** Makes `items` the next version. The caller has read the current one, and is the only writer. */
  publish(action: string, items: Snapshot<T>): void {
    let used = 0;
    for (const { packet } of items) used += slotWords(packet.byteLength);
    if (used * 4 > this.maxBytes) {
      throw new RangeError(
        `Cannot ${action}: the items must take at most ${this.maxBytes} bytes in all, but would take ${
          used * 4
        }. Remove items, or create the ${this.memory.kind} with a larger maxBytes`,
      );
    }
    const { words } = this.#block;
    const area = this.#nextArea();
    const version = (this.#version | AREA_MASK) + 1 | area;
    // On Arm, the plain writes below could overtake a `store`.
    exchange(words, VERSION + area, version);
    store(words, READERS + area, 0);
    store(words, USED + area, used);
    let at = this.#startOf(area);
    for (const { packet } of items) {
      writeSlot(this.#block, at, packet);
      at += slotWords(packet.byteLength);
    }
    compareExchange(words, CURRENT, this.#version, version);
    this.#snapshot = items;
    this.#version = version;
  }

  /**
   * Chooses between the two areas that are not current: an area that no thread is copying, or else
   * the area with the older version.
   */
  #nextArea(): number {
    const { words } = this.#block;
    const current = this.#version & AREA_MASK;
    const [first, second] = [current === 0 ? 1 : 0, current === 2 ? 1 : 2];
    if (load(words, READERS + first) <= 0) return first;
    if (load(words, READERS + second) <= 0) return second;
    const lead = load(words, VERSION + first) - load(words, VERSION + second);
    return (lead | 0) < 0 ? first : second;
  }

  #startOf(area: number): number {
    return HEADER_WORDS + area * wordsFor(this.maxBytes);
  }
}

function itemsIn<T>(block: Block): Snapshot<T> {
  const items: StoredItem<T>[] = [];
  for (let at = 0; at < block.words.length;) {
    const packet = viewSlot(block, at);
    items.push(new StoredItem(packet));
    at += slotWords(packet.byteLength);
  }
  return items;
}
