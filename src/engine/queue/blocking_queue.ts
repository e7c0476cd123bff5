import {
  checkInteger,
  checkOptional,
  checkOptions,
  wrongType,
} from "../../base/check.ts";
import type { Job } from "../../future/job.ts";
import type { Future } from "../../task/types.ts";
import { type Backlog, FifoBacklog } from "./backlog.ts";
import { type FutureComparator, PriorityBacklog } from "./priority_backlog.ts";

/**
 * What waits in a queue. Only the queue's pool can tell, because some of the jobs are in shared
 * memory.
 */
export interface QueueContents {
  readonly queuedCount: number;
  queuedJobs(): Job[];
}

/** The inside of a queue, which only its pool sees. */
export interface QueueParts {
  readonly capacity: number;
  readonly backlog: Backlog;
  contents?: QueueContents;
}

const partsOf = new WeakMap<object, QueueParts>();

/** The parts of a queue that no pool has taken yet. */
export function unusedQueueParts(action: string, queue: unknown): QueueParts {
  const parts = partsOf.get(queue as object);
  if (parts && !parts.contents) return parts;
  const requirement = parts
    ? "workQueue must not belong to another pool (make a new queue for each)"
    : "workQueue must be an ArrayBlockingQueue, LinkedBlockingQueue, SynchronousQueue or PriorityBlockingQueue";
  throw wrongType(action, requirement, queue);
}

/**
 * Where a pool's tasks wait for a thread: a live, read-only view of their
 * futures. A task that an idle thread is about to take does not count.
 */
export abstract class BlockingQueue implements Iterable<Future<unknown>> {
  /** How many tasks are waiting. */
  get size(): number {
    return partsOf.get(this)!.contents?.queuedCount ?? 0;
  }

  /** How many more could wait. `Infinity` if there is no bound. */
  get remainingCapacity(): number {
    return Math.max(0, partsOf.get(this)!.capacity - this.size);
  }

  /**
   * Lists the futures that are waiting, without removing them.
   *
   * @returns The futures that wait when the iteration begins, with the next to run first.
   */
  *[Symbol.iterator](): Iterator<Future<unknown>> {
    const jobs = partsOf.get(this)!.contents?.queuedJobs() ?? [];
    for (const job of jobs) yield job.future;
  }
}

/**
 * A first-in, first-out queue with a fixed capacity.
 *
 * @example
 * ```ts
 * import { ArrayBlockingQueue, ThreadPoolExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const workQueue = new ArrayBlockingQueue(100);
 * await using pool = new ThreadPoolExecutor({ corePoolSize: 2, workQueue });
 * assert.equal(pool.queue.remainingCapacity, 100);
 * ```
 */
export class ArrayBlockingQueue extends BlockingQueue {
  /**
   * Makes an empty queue, for one pool.
   *
   * @param capacity How many tasks may wait. Running tasks do not count.
   * @throws {TypeError} If `capacity` is not a number.
   * @throws {RangeError} If `capacity` is not a positive integer.
   */
  constructor(capacity: number) {
    super();
    checkInteger("create queue", "capacity", capacity, 1);
    partsOf.set(this, { capacity, backlog: new FifoBacklog() });
  }
}

/**
 * A first-in, first-out queue, by default without a bound.
 *
 * @example
 * ```ts
 * import { LinkedBlockingQueue } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * assert.equal(new LinkedBlockingQueue().remainingCapacity, Infinity);
 * ```
 */
export class LinkedBlockingQueue extends BlockingQueue {
  /**
   * Makes an empty queue, for one pool.
   *
   * @param capacity How many tasks may wait. Running tasks do not count. Defaults to no limit.
   * @throws {TypeError} If `capacity` is not a number.
   * @throws {RangeError} If `capacity` is neither a positive integer nor `Infinity`.
   */
  constructor(capacity: number = Infinity) {
    super();
    checkInteger("create queue", "capacity", capacity, 1, Infinity);
    partsOf.set(this, { capacity, backlog: new FifoBacklog() });
  }
}

/**
 * A queue that holds nothing. A task goes to an idle thread, or to a new one,
 * or is rejected.
 *
 * @example
 * ```ts
 * import { SynchronousQueue } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * assert.equal(new SynchronousQueue().remainingCapacity, 0);
 * ```
 */
export class SynchronousQueue extends BlockingQueue {
  /** Makes the queue. */
  constructor() {
    super();
    partsOf.set(this, { capacity: 0, backlog: new FifoBacklog() });
  }
}

/**
 * A queue in which a higher `priority` goes first, by default without a bound. Tasks of equal
 * priority keep their order of arrival.
 *
 * @example
 * ```ts
 * import { PriorityBlockingQueue, ThreadPoolExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const workQueue = new PriorityBlockingQueue();
 * await using pool = new ThreadPoolExecutor({ corePoolSize: 1, workQueue });
 * pool.pause();
 * const later = pool.submit(() => {});
 * const sooner = pool.submit(() => {}, { priority: 9 });
 * assert.deepEqual([...workQueue].map((f) => f === sooner), [true, false]);
 * ```
 */
export class PriorityBlockingQueue extends BlockingQueue {
  /**
   * Makes a queue that gives out the most urgent task first.
   *
   * @param compare Orders futures as for `sort`. Where it gives 0, `priority` decides.
   * @param options With a `capacity`, the pool's rejection policy gets the tasks that do not fit.
   * Defaults to no limit.
   * @throws {RangeError} If `capacity` is not a positive integer.
   * @throws {TypeError} If `compare` is not a function, or an option is unknown or has the wrong
   * type.
   */
  constructor(
    compare?: FutureComparator,
    options?: { capacity?: number | undefined },
  ) {
    super();
    const action = "create queue";
    checkOptional(action, "compare", compare, "function");
    checkOptions(action, options, ["capacity"]);
    const { capacity = Infinity } = options ?? {};
    checkInteger(action, "capacity", capacity, 1, Infinity);
    const backlog = new PriorityBacklog(compare);
    partsOf.set(this, { capacity, backlog });
  }
}
