import type { PooledThread } from "./pooled_thread.ts";

/**
 * The threads of a pool that keep values. An ordinary task would hold up the uses of those values,
 * and would destroy them if the task had to be killed. So such a thread claims from the shared ring
 * only while the other threads are too few.
 */
export class Keepers {
  /** The set may include threads that keep nothing any more, until the next `update`. */
  readonly #threads = new Set<PooledThread>();

  get isEmpty(): boolean {
    return this.#threads.size === 0;
  }

  /** How many of the keepers have no job of their own. */
  get freeCount(): number {
    let count = 0;
    for (const { keptCount, isCounted, isFree } of this.#threads) {
      if (keptCount > 0 && isCounted && isFree) count++;
    }
    return count;
  }

  add(pooled: PooledThread): void {
    this.#threads.add(pooled);
  }

  /** Call whenever the ring may have more jobs, or fewer threads may be `free` to run them. */
  update(jobsInRing: number, free: readonly PooledThread[]): void {
    let others = 0;
    if (jobsInRing <= free.length) {
      for (const { keptCount, isStarting } of free) {
        if (keptCount === 0 && !isStarting) others++;
      }
    }
    for (const pooled of this.#threads) {
      const isKeeper = pooled.keptCount > 0 && pooled.isCounted;
      if (!isKeeper) this.#threads.delete(pooled);
      pooled.isSpared = isKeeper && jobsInRing <= others;
    }
  }
}
