import { Heap } from "../base/heap.ts";
import type { Job } from "../future/job.ts";
import { type Caller, callersOf, pendingCall } from "../future/pending_call.ts";
import type { PooledThread } from "./pooled_thread.ts";
import { byArrival } from "./queue/backlog.ts";

/**
 * The jobs of a pool's broadcasts that have been given to their homes, and have not ended. A later
 * job starts in a home only after that home's broadcast jobs have ended.
 */
export class PendingBroadcasts {
  readonly #jobs = new Set<Job>();
  readonly #all = new Heap<Job>(byArrival);
  readonly #byThread = new Map<PooledThread, Heap<Job>>();
  /** How many of the jobs each caller stands for. */
  readonly #callers = new Map<Caller, number>();
  /**
   * The jobs that a broadcast's callback has submitted. They do not wait for any broadcast, because
   * the broadcast may be waiting for them.
   */
  readonly #exempt = new WeakSet<Job>();

  get isEmpty(): boolean {
    return this.#jobs.size === 0;
  }

  /** Does nothing for a job that has been added already. */
  add(job: Job, pooled: PooledThread): void {
    if (this.#jobs.has(job)) return;
    const own = this.#byThread.get(pooled) ?? new Heap(byArrival);
    const [node, ownNode] = [this.#all.add(job), own.add(job)];
    this.#byThread.set(pooled, own);
    this.#jobs.add(job);
    const callers = callersOf(job);
    this.#countCallers(callers, 1);
    const tellHome = pooled.home!.expectBroadcast();
    job.onRunEnded(() => {
      this.#jobs.delete(job);
      this.#countCallers(callers, -1);
      this.#all.delete(node);
      own.delete(ownNode);
      if (own.size === 0) this.#byThread.delete(pooled);
      tellHome();
    });
  }

  /** Call from within the `submit` of any job, unless `isEmpty`. */
  arrived(job: Job): void {
    const caller = pendingCall()?.caller;
    if (caller !== undefined && this.#callers.has(caller)) {
      this.#exempt.add(job);
    }
  }

  /** The first broadcast that `job` has to wait for, in the home of `pooled` or else in any. */
  awaitedBy(job: Job, pooled?: PooledThread): Job | undefined {
    if (this.isEmpty || job.isInternal || this.#exempt.has(job)) {
      return undefined;
    }
    const first = (pooled ? this.#byThread.get(pooled) : this.#all)?.first()
      ?.item;
    return first && first.arrival < job.arrival ? first : undefined;
  }

  #countCallers(callers: Caller[], change: 1 | -1): void {
    for (const caller of callers) {
      const count = (this.#callers.get(caller) ?? 0) + change;
      if (count > 0) this.#callers.set(caller, count);
      else this.#callers.delete(caller);
    }
  }
}
