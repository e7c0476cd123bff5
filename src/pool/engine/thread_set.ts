import { wrongType } from "../../base/check.ts";
import { ThreadDeathError } from "../../base/errors.ts";
import { BroadcastJob } from "../../future/broadcast_job.ts";
import type { Job } from "../../future/job.ts";
import { BuiltInFactory } from "../../thread/built_in_factory.ts";
import {
  BaseThread,
  type SharedResource,
  type ThreadTraits,
} from "../../thread/thread.ts";
import type { ThreadFactory } from "../../thread/thread_factory.ts";
import type { LastRun } from "../read_ahead.ts";
import type { Engine } from "./engine.ts";
import { likelyStart, Metrics } from "./metrics.ts";
import { PooledThread } from "./pooled_thread.ts";
import { StartBackoff } from "./start_backoff.ts";

/** How many threads beyond its maximum a pool may have because some cannot be stopped. */
const STUCK_ALLOWANCE = 4;

/** The threads of a pool, from their making to their end. */
export class ThreadSet {
  readonly owner: Engine;
  /** The threads that count towards the pool's size. */
  readonly live: Set<PooledThread> = new Set();
  /** No longer live, and expected to exit. */
  readonly leaving: Set<PooledThread> = new Set();
  /** Told to exit, and still running. */
  readonly stuckThreads: Set<PooledThread> = new Set();
  readonly metrics: Metrics = new Metrics();
  readonly backoff: StartBackoff;
  readonly lastRun: LastRun = { ms: Infinity, outcomeBytes: Infinity };
  /** What threads have in common, such as their carriers. */
  readonly resources: Map<object, SharedResource> = new Map();
  largestSize = 0;
  /** How many threads were lost, or used up, since the pool last came to rest. */
  vacancies = 0;
  /** Those of the latest thread. Unknown until a custom factory has made one. */
  traits: ThreadTraits | undefined;
  hadDaemons = false;

  #factory!: ThreadFactory;
  /** Made by `reserve`, and not started. */
  #spare: BaseThread | undefined;
  /** How many calls of the factory are under way, one inside the other. */
  #askingCount = 0;
  #cannotClaimCount = 0;
  #isClosing = false;
  /** Those of `leaving` that died or were killed. They may yet turn out to be stuck. */
  readonly #doubtful = new Set<PooledThread>();

  constructor(owner: Engine) {
    this.owner = owner;
    this.backoff = new StartBackoff(owner);
  }

  get size(): number {
    return this.live.size;
  }

  get factory(): ThreadFactory {
    return this.#factory;
  }

  set factory(factory: ThreadFactory) {
    const traits = factory instanceof BuiltInFactory ? factory.spec : undefined;
    if (traits) this.owner.checkThread(traits);
    this.#factory = factory;
    this.traits = traits;
    this.hadDaemons ||= traits?.daemon === true;
    this.#spare = undefined;
    this.backoff.reset();
  }

  /** Whether every thread can take jobs from the shared ring. */
  get allCanClaim(): boolean {
    return this.#cannotClaimCount === 0;
  }

  get hasSpare(): boolean {
    return !!this.#spare;
  }

  /** Gets a thread for `add`, unless none can be had. The factory is user code, and may use the pool. */
  reserve(): boolean {
    if (this.#spare) return true;
    if (this.size + this.#askingCount >= this.owner.maximumPoolSize) {
      return false;
    }
    this.#askingCount++;
    const thread = this.#makeThread();
    this.#askingCount--;
    // A job that the factory has submitted may have found no thread.
    if (thread && !(this.#factory instanceof BuiltInFactory)) {
      this.owner.changed();
    }
    return !!(this.#spare ??= thread);
  }

  /** Adds the reserved thread, which runs `first` before anything else. */
  add(first?: Job): void {
    const thread = this.#spare!;
    this.#spare = undefined;
    const pooled = new PooledThread(thread, this);
    this.live.add(pooled);
    this.largestSize = Math.max(this.largestSize, this.size);
    if (!thread.canClaim) {
      this.#cannotClaimCount++;
      this.owner.dispatcher.share(false);
    }
    if (!first) this.freed(pooled);
    pooled.start(first);
  }

  /** Ends a thread that has no job, and cannot claim one. */
  retire(pooled: PooledThread): void {
    this.#remove(pooled);
    pooled.retire();
  }

  /** A thread has no job of its own any more. */
  freed(pooled: PooledThread): void {
    const { owner } = this;
    if (pooled.tasksLeft <= 0) {
      this.vacancies++;
      this.retire(pooled);
    } else {
      this.owner.dispatcher.addFree(pooled);
      if (owner.isTimed) pooled.idleSince = owner.clock.now();
    }
    owner.changed();
  }

  /**
   * A thread has run a job to its end, which has yet to be told. `startedAt` is
   * `NaN` if the thread died under it.
   */
  completed(
    pooled: PooledThread,
    job: Job,
    startedAt: number,
    endedAt: number,
    failed: boolean,
  ): void {
    const { owner } = this;
    const { thread } = pooled;
    if (Number.isNaN(startedAt)) startedAt = likelyStart(pooled, job);
    this.metrics.completed(job, startedAt, endedAt);
    owner.recordings?.ended(job, thread.name, startedAt, endedAt, failed);
    job.span?.ran(thread.seenName, startedAt, endedAt);
    job.queuedAt = undefined;
    this.lastRun.ms = endedAt - startedAt;
    this.lastRun.outcomeBytes = thread.lastOutcomeBytes;
    if (pooled.completedCount === 1) this.backoff.reset();
    if (!pooled.job && owner.isTimed) pooled.idleSince = owner.clock.now();
    owner.changed();
  }

  /** A thread has died, under a task if `wasBusy`. `unstarted` is a job that it had been given. */
  died(
    pooled: PooledThread,
    error: Error,
    wasBusy: boolean,
    unstarted?: Job,
  ): void {
    this.#remove(pooled, error);
    this.#doubtful.add(pooled);
    if (unstarted instanceof BroadcastJob) {
      unstarted.lostThread(error);
      unstarted = undefined;
    }
    if (wasBusy || pooled.completedCount > 0) {
      this.vacancies++;
      if (unstarted) this.owner.dispatcher.putBack(unstarted);
      if (!wasBusy) this.owner.report(error);
    } else this.backoff.failedToStart(error, unstarted);
    this.owner.changed();
  }

  stuck(pooled: PooledThread): void {
    this.leaving.delete(pooled);
    this.#doubtful.delete(pooled);
    this.stuckThreads.add(pooled);
    this.owner.report(
      new ThreadDeathError(
        `Thread ${pooled.thread.name} is stuck: it was told to end, but its code runs on and cannot be stopped. ` +
          "Have tasks watch their signal, or run them with Executors.processThreadFactory()",
      ),
    );
    this.owner.changed();
  }

  exited(pooled: PooledThread): void {
    this.#remove(pooled);
    this.leaving.delete(pooled);
    this.#doubtful.delete(pooled);
    if (this.stuckThreads.delete(pooled)) this.backoff.reset();
    this.owner.changed();
  }

  /** Closes the resources, once no thread is left. Returns whether they all are closed. */
  closeResources(): boolean {
    if (!this.#isClosing) {
      this.#isClosing = true;
      for (const [key, resource] of this.resources) {
        resource.close(() =>
          this.resources.delete(key) && this.owner.changed()
        );
      }
    }
    return this.resources.size === 0;
  }

  #remove(pooled: PooledThread, error?: Error): void {
    if (!this.live.delete(pooled)) return;
    for (const job of this.owner.dispatcher.affinity.left(pooled)) {
      (job as BroadcastJob).lostThread(error);
    }
    this.owner.dispatcher.removeFree(pooled);
    this.leaving.add(pooled);
    this.metrics.left(pooled);
    if (!pooled.thread.canClaim) this.#cannotClaimCount--;
  }

  #makeThread(): BaseThread | undefined {
    const unstoppable = this.stuckThreads.size + this.#doubtful.size;
    if (
      this.size + unstoppable >= this.owner.maximumPoolSize + STUCK_ALLOWANCE
    ) {
      return this.backoff.declined(`${unstoppable} of its threads are stuck`);
    }
    try {
      const thread: unknown = this.#factory.newThread();
      if (thread === null) {
        return this.backoff.declined("its factory declines");
      }
      if (!(thread instanceof BaseThread) || thread.host) {
        throw wrongType(
          "start thread",
          "newThread() must return a new thread from a built-in factory, or null",
          thread,
        );
      }
      this.traits = thread.spec;
      this.hadDaemons ||= thread.daemon;
      this.owner.checkThread(thread.spec);
      return thread;
    } catch (error) {
      return this.backoff.declined("its factory throws", { cause: error });
    }
  }
}
