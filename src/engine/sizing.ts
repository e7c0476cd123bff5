// The rules that decide how many threads a pool has. They are the JDK's, with
// `growFirst` added. They only read numbers, so they are tested without threads.

/** The settings that decide how many threads a pool has. */
export interface Sizing {
  readonly corePoolSize: number;
  readonly maximumPoolSize: number;
  /** In milliseconds. */
  readonly keepAliveTime: number;
  readonly allowCoreThreadTimeOut: boolean;
  readonly growFirst: boolean;
}

/** The fewest threads that idleness may leave. */
export function minimumSize(sizing: Sizing): number {
  return sizing.allowCoreThreadTimeOut ? 0 : sizing.corePoolSize;
}

/** Whether a pool of `size` threads has fewer than its core, or none. */
export function hasVacancy(sizing: Sizing, size: number): boolean {
  return size < Math.max(1, sizing.corePoolSize);
}

/**
 * Whether a new task is to get a new thread. `load` is the number of queued
 * tasks less the number of idle threads, and `capacity` is the queue's bound.
 */
export function growsForTask(
  sizing: Sizing,
  size: number,
  load: number,
  capacity: number,
): boolean {
  if (size >= sizing.maximumPoolSize) return false;
  return size < sizing.corePoolSize ||
    load >= (sizing.growFirst ? 0 : capacity);
}

/**
 * Whether a new affinity key is to get a new thread, when every thread has keys already. A key
 * never leaves its thread, so keys that come one at a time would otherwise all share the first
 * thread.
 */
export function growsForKey(
  sizing: Sizing,
  size: number,
  cpuCount: number,
): boolean {
  return size < Math.min(sizing.maximumPoolSize, cpuCount);
}

/** What a pool has when it looks for missing threads. */
export interface Levels {
  readonly size: number;
  readonly hasQueuedTasks: boolean;
  /** How many threads have died, or were used up, and have not been replaced. */
  readonly lostCount: number;
  readonly isShutdown: boolean;
}

/** Whether a pool is to start a thread although no task has just arrived. */
export function needsThread(sizing: Sizing, levels: Levels): boolean {
  const { size, hasQueuedTasks, lostCount, isShutdown } = levels;
  if (size >= sizing.maximumPoolSize) return false;
  if (hasQueuedTasks) {
    return sizing.growFirst || hasVacancy(sizing, size) || lostCount > 0;
  }
  return lostCount > 0 && size < minimumSize(sizing) && !isShutdown;
}

/** How many threads beyond its maximum a pool may have because some cannot be stopped. */
export const STUCK_ALLOWANCE = 4;
