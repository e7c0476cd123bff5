// Jobs that must run on one particular thread: by their key, or in a broadcast.
//
// A key has at most one job at large in the pool, and the rest wait behind it.
// That one is pinned to the key's thread. If the key has none, it goes through
// the ordinary queue, and whichever thread takes it becomes the key's.

import { BroadcastJob } from "../../future/broadcast_job.ts";
import type { Job } from "../../future/job.ts";
import { hashKey } from "../../thread/thread.ts";
import { type Backlog, FifoBacklog } from "../queue/backlog.ts";
import { PriorityBacklog } from "../queue/priority_backlog.ts";
import type { Dispatcher } from "./dispatcher.ts";
import type { PooledThread } from "./pooled_thread.ts";

/** Keys find their thread through their hash, so that a pool remembers no key. */
const BUCKETS = 4096;

type Key = string | number;

/** The jobs that wait for one thread, and the buckets whose keys are its. */
interface Pinned {
  readonly jobs: PriorityBacklog;
  readonly buckets: number[];
}

/** The jobs of a pool that wait for one particular thread. */
export class Affinity {
  /** How many jobs wait here. */
  size = 0;
  /** How many of them count as queued: all but those of broadcasts, which no bound or policy touches. */
  queuedCount = 0;
  /** The free threads that may have a pinned job. */
  readonly ready: Set<PooledThread> = new Set();

  readonly #dispatcher: Dispatcher;
  readonly #onChange: () => void;
  readonly #threadOfBucket = new Map<number, PooledThread>();
  readonly #pinned = new Map<PooledThread, Pinned>();
  /** For each key that has a job at large, those behind it. */
  readonly #behind = new Map<Key, FifoBacklog | undefined>();

  constructor(dispatcher: Dispatcher, onChange: () => void) {
    this.#dispatcher = dispatcher;
    this.#onChange = onChange;
  }

  /** Whether a job with this key would wait here, and not in the ordinary queue. */
  takes(key: Key): boolean {
    return this.#behind.has(key) || !!this.#threadOf(key);
  }

  /** Whether such a job would have its thread at once. */
  isIdle(key: Key): boolean {
    const pooled = this.#behind.has(key) ? undefined : this.#threadOf(key);
    return !!pooled && pooled.freeIndex >= 0 && !pooled.currentJob &&
      !this.pinnedTo(pooled)?.size;
  }

  /** Notes a job that the pool has accepted, and returns whether it waits here. */
  add(job: Job, key: Key): boolean {
    if (!this.#behind.has(key)) {
      this.#behind.set(key, undefined);
      return this.#release(job, key);
    }
    const behind = this.#behind.get(key) ?? this.#counted(new FifoBacklog());
    this.#behind.set(key, behind);
    this.#count(job, 1);
    behind.push(job);
    return true;
  }

  pin(job: Job, pooled: PooledThread): void {
    this.#count(job, 1);
    this.#partsOf(pooled).jobs.push(job);
    this.freed(pooled);
  }

  pinnedTo(pooled: PooledThread): PriorityBacklog | undefined {
    return this.#pinned.get(pooled)?.jobs;
  }

  /** The thread of a job's key, if the job has one and that has a thread. */
  threadOf(job: Job): PooledThread | undefined {
    const key = job.options.affinity;
    return key === undefined ? undefined : this.#threadOf(key);
  }

  keyCountOf(pooled: PooledThread): number {
    return this.#pinned.get(pooled)?.buckets.length ?? 0;
  }

  freed(pooled: PooledThread): void {
    if (this.size > 0 && pooled.freeIndex >= 0 && this.pinnedTo(pooled)?.size) {
      this.ready.add(pooled);
    }
  }

  /** A thread has been given a job with this key. */
  adopt(key: Key, pooled: PooledThread): void {
    const bucket = hashKey(key) % BUCKETS;
    // Other keys of the bucket would wait for a thread that will never run them.
    if (this.#threadOfBucket.has(bucket) || pooled.tasksLeft <= 1) return;
    this.#threadOfBucket.set(bucket, pooled);
    this.#partsOf(pooled).buckets.push(bucket);
  }

  /** A thread takes no more jobs. Its keys move on, and the jobs that were for it alone are returned. */
  left(pooled: PooledThread): Job[] {
    const pinned = this.#pinned.get(pooled);
    if (!pinned) return [];
    this.#pinned.delete(pooled);
    this.ready.delete(pooled);
    for (const bucket of pinned.buckets) this.#threadOfBucket.delete(bucket);
    return pinned.jobs.jobs().reverse().filter((job) => {
      pinned.jobs.withdraw(job);
      if (job instanceof BroadcastJob) return true;
      this.#dispatcher.putBack(job);
    });
  }

  /** Every job that waits here. */
  jobs(): Job[] {
    const pinned = [...this.#pinned.values()].map(({ jobs }) => jobs);
    return [...pinned, ...this.#behind.values()]
      .flatMap((backlog) => backlog?.jobs() ?? []);
  }

  #threadOf(key: Key): PooledThread | undefined {
    return this.#threadOfBucket.get(hashKey(key) % BUCKETS);
  }

  /** Makes `job` its key's one at large. Returns false if it is for the ordinary queue. */
  #release(job: Job, key: Key): boolean {
    job.onStopped(() => {
      const next = this.#behind.get(key)?.shift();
      if (!next) return void this.#behind.delete(key);
      this.#count(next, -1);
      if (!this.#release(next, key)) this.#dispatcher.putBack(next);
      this.#onChange();
    });
    const pooled = this.#threadOf(key);
    if (pooled) this.pin(job, pooled);
    return !!pooled;
  }

  #partsOf(pooled: PooledThread): Pinned {
    let pinned = this.#pinned.get(pooled);
    if (!pinned) {
      const usesPriority = !this.#dispatcher.backlog.isFifo;
      const jobs = this.#counted(new PriorityBacklog(undefined, usesPriority));
      this.#pinned.set(pooled, pinned = { jobs, buckets: [] });
    }
    return pinned;
  }

  #count(job: Job, change: 1 | -1): void {
    this.size += change;
    if (!(job instanceof BroadcastJob)) this.queuedCount += change;
  }

  #counted<T extends Backlog>(backlog: T): T {
    backlog.onWithdrawn = (job) => {
      this.#count(job, -1);
      this.#onChange();
    };
    return backlog;
  }
}
