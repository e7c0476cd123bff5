import { Heap, type HeapNode } from "../../base/heap.ts";
import type { Job } from "../../future/job.ts";
import type { Future } from "../../task/types.ts";
import { Backlog } from "./backlog.ts";

/** Negative if `a` is to run before `b`, as for `Array.prototype.sort`. */
export type FutureComparator = (
  a: Future<unknown>,
  b: Future<unknown>,
) => number;

/** Most programs use a few priorities. With more than this, the heap has to compare. */
const MAX_LEVELS = 8;

/** Ordered by the user's comparator, then priority, then arrival. */
export class PriorityBacklog extends Backlog {
  override readonly isFifo = false;
  readonly #heap = new Heap<Job>((a, b) => this.#order(a, b));
  /** By each job's `place`. */
  #nodes: (HeapNode<Job> | undefined)[] = [];
  #freePlaces: number[] = [];
  /** Some recent priorities, and for each the node of its newest job. */
  readonly #levels: number[] = [];
  readonly #newest: HeapNode<Job>[] = [];
  #nextLevel = 0;
  readonly #compare: FutureComparator | undefined;
  /** A comparator that throws is reported once, not for each of its calls. */
  #complained = false;
  #comparing = false;

  constructor(compare: FutureComparator | undefined) {
    super();
    this.#compare = compare;
  }

  override push(job: Job): void {
    job.waitIn(this);
    this.size++;
    job.place = this.#freePlaces.pop() ?? this.#nodes.length;
    this.#nodes[job.place] = this.#compare
      ? this.#heap.add(job)
      : this.#addByPriority(job);
  }

  override requeue(job: Job): void {
    this.push(job);
  }

  /**
   * A comparator may use the pool, and so call this in the middle of a comparison. No job is ready
   * then.
   */
  override peek(): Job | undefined {
    if (!this.#comparing) return this.#heap.first()?.item;
    this.onMissed();
    return undefined;
  }

  override jobs(): Job[] {
    return this.#heap.items().sort((a, b) => this.#order(a, b))
      .filter((job) => job.holder === this);
  }

  override remove(_job: Job, place: number): void {
    this.#heap.delete(this.#nodes[place]!);
    this.#nodes[place] = undefined;
    if (--this.size > 0) this.#freePlaces.push(place);
    else [this.#nodes, this.#freePlaces] = [[], []];
  }

  override precedes(a: Job, b: Job): boolean {
    return this.#order(a, b) < 0;
  }

  /**
   * Without a comparator, a new job comes right after the newest job of its priority, so the heap
   * need not compare.
   */
  #addByPriority(job: Job): HeapNode<Job> {
    const level = this.#levels.indexOf(job.options.priority);
    if (level < 0) return this.#addLevel(job);
    const newest = this.#newest[level]!;
    const isPutBack = newest.item && job.arrival <= newest.item.arrival;
    if (isPutBack) return this.#heap.add(job);
    return this.#newest[level] = newest.item
      ? this.#heap.addAfter(newest, job)
      : this.#heap.add(job);
  }

  #addLevel(job: Job): HeapNode<Job> {
    const level = this.#nextLevel;
    this.#nextLevel = (level + 1) % MAX_LEVELS;
    this.#levels[level] = job.options.priority;
    return this.#newest[level] = this.#heap.add(job);
  }

  #order(a: Job, b: Job): number {
    return this.#usersOrder(a, b) ||
      b.options.priority - a.options.priority ||
      a.arrival - b.arrival;
  }

  #usersOrder(a: Job, b: Job): number {
    if (!this.#compare || this.#comparing) return 0;
    this.#comparing = true;
    try {
      return Number(this.#compare(a.future, b.future));
    } catch (error) {
      if (!this.#complained) queueMicrotask(() => a.owner.report(error));
      this.#complained = true;
      return 0;
    } finally {
      this.#comparing = false;
    }
  }
}
