import type { Job } from "../../future/job.ts";
import type { Future } from "../../task/types.ts";
import { Backlog } from "./backlog.ts";

/** Negative if `a` is to run before `b`, as for `Array.prototype.sort`. */
export type FutureComparator = (
  a: Future<unknown>,
  b: Future<unknown>,
) => number;

interface Entry {
  readonly job: Job;
  /** Breaks ties by order of arrival. */
  readonly sequence: number;
}

/** A binary heap, ordered by the user's comparator, then priority, then arrival. */
export class PriorityBacklog extends Backlog {
  override readonly isFifo = false;
  readonly #heap: Entry[] = [];
  readonly #compare: FutureComparator | undefined;
  #arrivals = 0;
  /** A comparator that throws is reported once, not for each of its calls. */
  #complained = false;

  constructor(compare: FutureComparator | undefined) {
    super();
    this.#compare = compare;
  }

  override push(job: Job): void {
    this.#insert({ job, sequence: ++this.#arrivals });
  }

  override unshift(job: Job): void {
    this.#insert({ job, sequence: -++this.#arrivals });
  }

  override peek(): Job | undefined {
    return this.#heap[0]?.job;
  }

  override jobs(): Job[] {
    return this.#heap.toSorted((a, b) => this.#order(a, b)).map((e) => e.job);
  }

  override removeAt(place: number): void {
    const last = this.#heap.pop()!;
    if (place < --this.size) this.#siftDown(last, this.#siftUp(last, place));
  }

  #insert(entry: Entry): void {
    entry.job.holder = this;
    this.#siftUp(entry, this.size++);
  }

  #siftUp(entry: Entry, place: number): number {
    while (place > 0) {
      const above = place - 1 >> 1;
      const parent = this.#heap[above]!;
      if (this.#order(entry, parent) > 0) break;
      this.#put(parent, place);
      place = above;
    }
    this.#put(entry, place);
    return place;
  }

  #siftDown(entry: Entry, place: number): void {
    const heap = this.#heap;
    for (let below; (below = 2 * place + 1) < heap.length; place = below) {
      const right = heap[below + 1];
      if (right && this.#order(right, heap[below]!) < 0) below++;
      if (this.#order(entry, heap[below]!) < 0) break;
      this.#put(heap[below]!, place);
    }
    this.#put(entry, place);
  }

  #put(entry: Entry, place: number): void {
    this.#heap[entry.job.place = place] = entry;
  }

  #order(a: Entry, b: Entry): number {
    return this.#usersOrder(a.job, b.job) ||
      (b.job.settings?.priority ?? 0) - (a.job.settings?.priority ?? 0) ||
      a.sequence - b.sequence;
  }

  #usersOrder(a: Job, b: Job): number {
    try {
      return Number(this.#compare?.(a.future, b.future));
    } catch (error) {
      // Later, because the heap is in mid-change and onError may use the pool.
      if (!this.#complained) queueMicrotask(() => a.owner.report(error));
      this.#complained = true;
      return 0;
    }
  }
}
