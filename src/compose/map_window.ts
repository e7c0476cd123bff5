// Decides when a `map` takes its next item.
//
// Items are *under way* from their submit until their tasks end, and then *waiting* until the
// loop takes their results. Both count against the window, except those that wait behind a
// slow task: the loop is not behind then, and threads would only stand idle.

import type { HeldBack } from "../engine/held_back.ts";
import type { LastRun } from "../engine/thread_set.ts";
import type { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import type { Future } from "../task/types.ts";
import { argumentBytes, resultBytes } from "./item_bytes.ts";
import type { Pacing } from "./pacing.ts";
import { MAX_ITEMS, ReadAhead } from "./read_ahead.ts";

/** No more items start while the waiting ones hold this much. */
const MAX_WAITING_BYTES = 32 * 2 ** 20;
/** On a large pool, a `map` may hold this many times its smallest window, waiting items included. */
const MAX_GROWTH = 32;
/**
 * An item with more bytes of arguments than this always counts against the window, because a caller
 * with such inputs relies on the source being read slowly.
 */
const MAX_EXCUSED_INPUT = 256 * 1024;
/** A full window of results that are smaller than this stays within `MAX_WAITING_BYTES`. */
const LARGE_BYTES = 64 * 1024;

/** An item that a `map` has submitted, and has not handed on. */
export interface MapItem<T> {
  readonly future: Future<T>;
  /** About how much its arguments hold, and once it is waiting its result too. */
  bytes: number;
  state: "under way" | "held back" | "waiting";
}

export class MapWindow {
  readonly #readAhead: ReadAhead;
  readonly #maxCount: number;
  /** Absent if the size is fixed. */
  readonly #lastRun: LastRun | undefined;
  readonly #pool: HeldBack | undefined;
  /** From the newest to the oldest. */
  #heldBack: MapItem<unknown>[] = [];
  #underWayCount = 0;
  #waitingCount = 0;
  #waitingBytes = 0;

  /** `concurrency` is the caller's own choice, if any. */
  constructor(pacing: Pacing, concurrency: number | undefined) {
    this.#readAhead = new ReadAhead(concurrency ?? pacing.defaultConcurrency);
    this.#lastRun = concurrency === undefined ? pacing.lastRun : undefined;
    this.#maxCount = Math.max(MAX_ITEMS, MAX_GROWTH * this.#readAhead.size);
    this.#pool = pacing.heldBack;
  }

  /** Whether another item may be taken. `first` is the one that the loop has to wait for, if the results are ordered. */
  hasRoom(first: MapItem<unknown> | undefined): boolean {
    return this.#freeCount(first) > 0;
  }

  /** As `hasRoom`, for a producer that is asleep. */
  isWorthWaking(first: MapItem<unknown> | undefined): boolean {
    return this.#freeCount(first) >= this.#readAhead.step;
  }

  submitted<T>(future: Future<T>): MapItem<T> {
    this.#underWayCount++;
    const bytes = this.#lastRun ? argumentBytes(future) : 0;
    if (this.#lastRun) this.#readAhead.submitted(bytes);
    return { future, bytes, state: "under way" };
  }

  /** Call as the item's future settles. Returns whether its result is so large that `holdBack` should follow. */
  finished(item: MapItem<unknown>): boolean {
    if (item.state === "held back") this.#letGo(item);
    item.state = "waiting";
    this.#underWayCount--;
    this.#waitingCount++;
    const lastRun = this.#lastRun;
    if (!lastRun) return false;
    this.#readAhead.finished(lastRun);
    const bytes = resultBytes(item.future, lastRun);
    const total = item.bytes > MAX_EXCUSED_INPUT
      ? Infinity
      : item.bytes + bytes;
    item.bytes = Math.min(total, MAX_WAITING_BYTES);
    this.#waitingBytes += item.bytes;
    return bytes >= LARGE_BYTES && this.#underWayCount > this.#readAhead.size;
  }

  handedOn(item: MapItem<unknown>): void {
    this.#waitingCount--;
    this.#waitingBytes -= item.bytes;
  }

  /** The window has shrunk. Keeps the newest of `items` from starting, as far as they no longer fit. */
  holdBack(items: MapItem<unknown>[]): void {
    for (const item of items.reverse()) {
      if (this.#underWayCount <= this.#readAhead.size) return;
      const job = (item.future as FutureTask<unknown>)[JOB];
      if (item.state !== "under way" || !job || !this.#pool?.add(job)) continue;
      item.state = "held back";
      this.#underWayCount--;
      this.#heldBack.push(item);
    }
  }

  /** Lets the items that were held back start, as far as there is room. */
  release(first: MapItem<unknown> | undefined): void {
    if (this.#heldBack.length === 0) return;
    if (first?.state === "held back") this.#letGo(first);
    while (this.#heldBack.length > 0 && this.#room(first) > 0) {
      const oldest = this.#heldBack.pop()!;
      if (oldest.state === "held back") this.#letGo(oldest);
    }
  }

  #letGo(item: MapItem<unknown>): void {
    item.state = "under way";
    this.#underWayCount++;
    this.#pool!.release((item.future as FutureTask<unknown>)[JOB]!);
  }

  #freeCount(first: MapItem<unknown> | undefined): number {
    return this.#heldBack.length > 0 ? 0 : this.#room(first);
  }

  #room(first: MapItem<unknown> | undefined): number {
    const room = this.#readAhead.size - this.#underWayCount;
    const isExcused = !!this.#lastRun && !!first && first.state !== "waiting" &&
      this.#waitingBytes < MAX_WAITING_BYTES;
    if (!isExcused) return room - this.#waitingCount;
    return Math.min(
      room,
      this.#maxCount - this.#underWayCount - this.#waitingCount,
    );
  }
}
