import type { Job } from "../future/job.ts";
import { monotonicNow } from "../time/clock.ts";
import type { PooledThread } from "./pooled_thread.ts";

// Reading the clock is a tenth of the cost of a small task. So in a long queue only some jobs are
// timed, and an untimed job is taken to have waited as long as the last timed job.
const LONG_QUEUE = 32;
const SAMPLE_EVERY = 17;

/** Adds up how long a pool's jobs waited and ran, and how long its threads lived. */
export class Metrics {
  completedCount = 0;
  readonly queueWait: Histogram = new Histogram();
  readonly runTime: Histogram = new Histogram();
  #queuedCount = 0;
  #lastWait = 0;
  #busyMs = 0;
  #pastThreadsMs = 0;

  /** Notes when a job is queued, behind `ahead` others. */
  queued(job: Job, ahead: number): void {
    const isTimed = ahead < LONG_QUEUE ||
      ++this.#queuedCount % SAMPLE_EVERY === 0;
    job.queuedAt = isTimed ? monotonicNow() : undefined;
  }

  completed(job: Job, startedAt: number, endedAt: number): void {
    this.completedCount++;
    this.#busyMs += endedAt - startedAt;
    if (job.queuedAt !== undefined) this.#lastWait = startedAt - job.queuedAt;
    this.queueWait.record(this.#lastWait);
    this.runTime.record(endedAt - startedAt);
  }

  left(pooled: PooledThread): void {
    this.#pastThreadsMs += monotonicNow() - pooled.bornAt;
  }

  /** The share of all threads' lifetimes that went to tasks, running ones included. */
  utilization(live: Iterable<PooledThread>): number {
    const now = monotonicNow();
    let busy = this.#busyMs;
    let alive = this.#pastThreadsMs;
    for (const pooled of live) {
      const job = pooled.currentJob;
      if (job) busy += now - likelyStart(pooled, job);
      alive += now - pooled.bornAt;
    }
    return alive > 0 ? Math.min(1, Math.max(0, busy / alive)) : 0;
  }
}

/** Estimates when a job started, because a thread reports that time only once the job has ended. */
export function likelyStart(pooled: PooledThread, job: Job): number {
  return Math.max(job.queuedAt ?? 0, pooled.lastEndedAt);
}

/** A spread of durations, in milliseconds. Percentiles are within 4% of the truth. */
export interface Percentiles {
  /** The median. */
  readonly p50: number;
  /** The 90th percentile. */
  readonly p90: number;
  /** The 99th percentile. */
  readonly p99: number;
  /** The longest. */
  readonly max: number;
}

// A float's exponent and the first four bits of its fraction number a bucket,
// which gives 16 buckets for each doubling.
const BUCKET_SHIFT = 19;
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

function bucketOf(ms: number): number {
  float[0] = ms;
  return floatBits[0]! >> BUCKET_SHIFT;
}

function middleOf(bucket: number): number {
  floatBits[0] = bucket << BUCKET_SHIFT | 1 << BUCKET_SHIFT - 1;
  return float[0]!;
}

/** About 60 ns, and about 50 days. */
const SHORTEST_MS = 2 ** -14;
const LONGEST_MS = 2 ** 32;
const FIRST_BUCKET = bucketOf(SHORTEST_MS);

/** Counts durations in constant memory. */
export class Histogram {
  readonly #counts = new Float64Array(bucketOf(LONGEST_MS) - FIRST_BUCKET + 1);
  #max = 0;

  record(ms: number): void {
    if (ms > this.#max) this.#max = ms;
    const clamped = ms > SHORTEST_MS ? Math.min(ms, LONGEST_MS) : SHORTEST_MS;
    this.#counts[bucketOf(clamped) - FIRST_BUCKET]!++;
  }

  /** All zero if nothing has been recorded. */
  percentiles(): Percentiles {
    const total = this.#counts.reduce((sum, count) => sum + count);
    const at = (fraction: number) => {
      let seen = 0;
      const index = this.#counts.findIndex((count) =>
        (seen += count) >= total * fraction
      );
      return Math.min(middleOf(FIRST_BUCKET + index), this.#max);
    };
    return { p50: at(0.5), p90: at(0.9), p99: at(0.99), max: this.#max };
  }
}
