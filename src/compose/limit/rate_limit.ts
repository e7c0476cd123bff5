import { LinkedQueue } from "../../base/linked_queue.ts";
import type { Job } from "../../future/job.ts";

/**
 * Allows so many starts in any interval of a given length, and remembers each start
 * for that long.
 *
 * A job that has been passed on may start at any later time, because the other
 * executor may be busy. So until it starts, it has a *reservation*, which counts
 * in every interval.
 */
export class RateLimit {
  readonly #count: number;
  readonly #intervalMs: number;
  readonly #starts = new LinkedQueue<number>();
  #reserved: Set<Job> | undefined;

  constructor(count: number, intervalMs: number) {
    this.#count = count;
    this.#intervalMs = intervalMs;
  }

  /** When the oldest start ceases to count, as of the last call of `allows`. */
  get nextExpiry(): number | undefined {
    const oldest = this.#starts.head?.item;
    return oldest === undefined ? undefined : oldest + this.#intervalMs;
  }

  /** Whether this job, or without one a newcomer, may be passed on now. */
  allows(job: Job | undefined, now: number): boolean {
    while (this.nextExpiry! <= now) this.#starts.shift();
    const own = job && this.#reserved?.has(job) ? 1 : 0;
    const ofOthers = (this.#reserved?.size ?? 0) - own;
    return this.#starts.size + ofOthers < this.#count;
  }

  reserve(job: Job): void {
    this.#reserved ??= new Set();
    this.#reserved.add(job);
  }

  release(job: Job): void {
    this.#reserved?.delete(job);
    if (this.#reserved?.size === 0) this.#reserved = undefined;
  }

  started(now: number): void {
    this.#starts.push(now);
  }
}
