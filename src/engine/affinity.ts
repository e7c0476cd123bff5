// Jobs that must run in one particular home: by their key, or because they are
// pinned to it.
//
// The first job of a key goes through the ordinary queue, and whichever thread takes that job
// becomes the key's thread. Until then the key's later jobs wait in a `KeyedQueue`, where they take
// turns. After that they go straight to the thread's own queue, which keeps them in order. In three
// cases the thread's queue cannot keep that order, so the jobs go on taking turns: in a priority
// queue, on a thread that will soon be replaced, and on carriers, where a key has a home but no
// thread.

import { Heap } from "../base/heap.ts";
import type { Job } from "../future/job.ts";
import { BroadcastJob, PinnedJob } from "../future/pinned_job.ts";
import type { Prospects } from "../submit/place_refs.ts";
import { hashKey } from "../thread/thread.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { isReserved } from "./placement.ts";
import type { PooledThread } from "./pooled_thread.ts";
import { type Backlog, byArrival, FifoBacklog } from "./queue/backlog.ts";
import { KeyedQueue } from "./queue/keyed_queue.ts";
import { PriorityBacklog } from "./queue/priority_backlog.ts";

/** Keys find their thread through their hash, so that a pool remembers no key. */
const BUCKETS = 4096;

/**
 * The jobs that have left may stay in the index of `oldestToDiscard` until they outnumber the
 * queued jobs by this many.
 */
const INDEX_SLACK = 64;

type Key = string | number;

/** The jobs that wait for one thread, and the buckets whose keys belong to that thread. */
interface Pinned {
  readonly jobs: Backlog;
  readonly buckets: number[];
}

/** The jobs of a pool that wait for one particular thread. */
export class Affinity {
  /** How many jobs wait here, or among a thread's `nextJobs`. */
  size = 0;
  /** How many of them count as queued: all but the `PinnedJob`s. */
  queuedCount = 0;
  /** The threads that may be able to take a pinned job. */
  readonly ready: Set<PooledThread> = new Set();

  readonly #dispatcher: Dispatcher;
  readonly #onChange: () => void;
  readonly #threadOfBucket = new Map<number, PooledThread>();
  readonly #pinned = new Map<PooledThread, Pinned>();
  /** The jobs that their placements hold back. */
  readonly #parked = new FifoBacklog();
  readonly #turns = new KeyedQueue<Key>((job) => this.#withdrawn(job));
  #lastKey: Key | undefined;
  #lastBucket = 0;
  /**
   * The queued jobs by age, and some that have left. It is kept only while `oldestToDiscard` is
   * being called.
   */
  #index: { heap: Heap<Job>; size: number; present: Set<Job> } | undefined;

  constructor(dispatcher: Dispatcher, onChange: () => void) {
    this.#dispatcher = dispatcher;
    this.#onChange = onChange;
    this.#parked.onWithdrawn = (job) => this.#withdrawn(job);
  }

  /** Whether a job with this key would wait here, and not in the ordinary queue. */
  takes(key: Key | Prospects): boolean {
    if (typeof key === "object") return true;
    return !!this.#threadOf(key) || !!this.#turns.activeOf(key);
  }

  /** Whether a job with this key would have its thread at once. */
  isIdle(key: Key | Prospects): boolean {
    if (typeof key === "object") return key.isIdle;
    const pooled = this.#turns.activeOf(key) ? undefined : this.#threadOf(key);
    return !!pooled?.isFree && !pooled.currentJob &&
      !this.pinnedTo(pooled)?.size;
  }

  /**
   * Notes a job that the pool has accepted, or is requeuing. Returns whether the job waits here.
   */
  add(job: Job, key: Key): boolean {
    const pooled = this.#threadOf(key);
    const active = this.#turns.activeOf(key);
    if (active === job || !active && pooled && this.#keepsOrder(pooled)) {
      if (pooled) this.pin(job, pooled);
      return !!pooled;
    }
    if (this.#turns.add(key, job)) return this.#beginTurn(job, key);
    this.#count(job, 1);
    return true;
  }

  /**
   * The thread of this key, unless jobs that wait here have to reach that thread before a new job
   * with the key does.
   */
  openThreadOf(key: Key): PooledThread | undefined {
    const pooled = this.#turns.activeOf(key) ? undefined : this.#threadOf(key);
    return pooled && this.pinnedTo(pooled)!.size === 0 ? pooled : undefined;
  }

  /** Counts a job that has gone straight to a thread's `nextJobs`. */
  sentAhead(job: Job, pooled: PooledThread): void {
    // `jobs` looks only at the threads that have an entry in `#pinned`.
    this.#partsOf(pooled);
    this.#count(job, 1);
  }

  pin(job: Job, pooled: PooledThread): void {
    this.#count(job, 1);
    if (job instanceof BroadcastJob) {
      this.#dispatcher.broadcasts.add(job, pooled);
    }
    this.#partsOf(pooled).jobs.requeue(job);
    this.ready.add(pooled);
  }

  /** Holds a job that cannot be placed yet. It counts as queued until it is withdrawn. */
  park(job: Job): void {
    this.#count(job, 1);
    this.#parked.push(job);
  }

  isParked(job: Job): boolean {
    return job.holder === this.#parked;
  }

  pinnedTo(pooled: PooledThread): Backlog | undefined {
    return this.#pinned.get(pooled)?.jobs;
  }

  /** The thread of a job's key, if the job has a key and the key has a thread. */
  threadOf(job: Job): PooledThread | undefined {
    const key = job.options.affinity;
    return key === undefined ? undefined : this.#threadOf(key);
  }

  keyCountOf(pooled: PooledThread): number {
    return this.#pinned.get(pooled)?.buckets.length ?? 0;
  }

  /** A thread may be able to take another job. */
  freed(pooled: PooledThread): void {
    if (this.size > 0 && this.pinnedTo(pooled)?.size) this.ready.add(pooled);
  }

  /** A job that waited for a thread has become its present job, or has left. */
  leftQueue(job: Job, pooled: PooledThread): void {
    this.#count(job, -1);
    this.freed(pooled);
  }

  /** A thread has been given a job with this key. */
  adopt(key: Key, pooled: PooledThread): void {
    const bucket = hashKey(key) % BUCKETS;
    // A thread on its last task gets no bucket, because the bucket's later jobs would wait for a
    // thread that will never run them.
    if (this.#threadOfBucket.has(bucket) || pooled.tasksLeft <= 1) return;
    this.#threadOfBucket.set(bucket, pooled);
    this.#partsOf(pooled).buckets.push(bucket);
  }

  /**
   * A thread takes no more jobs. Its keys are free again, and the jobs that waited for it are
   * returned, in order.
   */
  left(pooled: PooledThread): Job[] {
    const pinned = this.#pinned.get(pooled);
    if (!pinned) return [];
    this.#pinned.delete(pooled);
    this.ready.delete(pooled);
    for (const bucket of pinned.buckets) this.#threadOfBucket.delete(bucket);
    return pinned.jobs.jobs().filter((job) => job.withdraw());
  }

  /** Recalls the jobs that were sent ahead to threads, and have not started. */
  recall(): void {
    for (const pooled of this.#pinned.keys()) {
      // A thread on a channel cannot hand its jobs back at once, and calls `handedBack` when it has
      // done so.
      for (const job of pooled.withdrawNextJobs()) this.pin(job, pooled);
    }
  }

  /** Every job that is counted in `size`. */
  jobs(): Job[] {
    return [...this.#pinned]
      .flatMap(([pooled, { jobs }]) => pooled.nextJobs.concat(jobs.jobs()))
      .concat(this.#turns.jobs(), this.#parked.jobs());
  }

  /** The queued job that has waited here longest, apart from the calls of reservations. */
  oldestToDiscard(): Job | undefined {
    if (this.queuedCount === 0) return undefined;
    if (!this.#index) {
      this.#index = { heap: new Heap(byArrival), size: 0, present: new Set() };
      for (const job of this.jobs()) {
        if (!(job instanceof PinnedJob)) this.#updateIndex(job, 1);
      }
    }
    const index = this.#index;
    let first = index.heap.first();
    while (first && !index.present.has(first.item!)) {
      index.heap.delete(first);
      index.size--;
      first = index.heap.first();
    }
    return first?.item;
  }

  #threadOf(key: Key): PooledThread | undefined {
    // The last hash is remembered, because one submit asks for the same key several times.
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#lastBucket = hashKey(key) % BUCKETS;
    }
    return this.#threadOfBucket.get(this.#lastBucket);
  }

  /** Whether the thread's own queue is enough to keep the order of a key's jobs. */
  #keepsOrder(pooled: PooledThread): boolean {
    return this.#dispatcher.backlog.isFifo && pooled.tasksLeft === Infinity;
  }

  /**
   * Lets the job that has its key's turn go on. Returns false if the key has no thread, so that the
   * job belongs in the ordinary queue.
   */
  #beginTurn(job: Job, key: Key): boolean {
    job.onRunEnded(() => this.#endTurn(key));
    const pooled = this.#threadOf(key);
    if (pooled) this.pin(job, pooled);
    return !!pooled;
  }

  #endTurn(key: Key): void {
    const pooled = this.#threadOf(key);
    let next = this.#turns.next(key);
    if (!next) return;
    this.#onChange();
    if (pooled && this.#keepsOrder(pooled)) {
      for (; next; next = this.#turns.next(key)) {
        this.#count(next, -1);
        this.pin(next, pooled);
      }
      return;
    }
    this.#count(next, -1);
    if (!this.#beginTurn(next, key)) this.#dispatcher.requeue(next);
  }

  #partsOf(pooled: PooledThread): Pinned {
    const known = this.#pinned.get(pooled);
    if (known) return known;
    const jobs = this.#dispatcher.backlog.isFifo
      ? new FifoBacklog()
      : new PriorityBacklog(undefined);
    jobs.onWithdrawn = (job) => this.#withdrawn(job);
    const pinned = { jobs, buckets: [] };
    this.#pinned.set(pooled, pinned);
    return pinned;
  }

  #withdrawn(job: Job): void {
    this.#count(job, -1);
    this.#onChange();
  }

  #count(job: Job, change: 1 | -1): void {
    this.size += change;
    if (job instanceof PinnedJob) return;
    this.queuedCount += change;
    if (!this.#index) return;
    this.#updateIndex(job, change);
    const isStale = this.#index.size > 2 * this.queuedCount + INDEX_SLACK;
    if (isStale || this.queuedCount === 0) this.#index = undefined;
  }

  #updateIndex(job: Job, change: 1 | -1): void {
    const index = this.#index!;
    if (change < 0) return void index.present.delete(job);
    if (isReserved(job)) return;
    index.present.add(job);
    index.heap.add(job);
    index.size++;
  }
}
