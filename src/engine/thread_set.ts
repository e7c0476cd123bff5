import { wrongType } from "../base/check.ts";
import { ThreadDeathError } from "../base/errors.ts";
import type { Job } from "../future/job.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import { BuiltInFactory } from "../thread/built_in_factory.ts";
import {
  type BaseThread,
  ThreadHandle,
  type ThreadTraits,
} from "../thread/thread.ts";
import type { ThreadFactory } from "../thread/thread_factory.ts";
import {
  CarriedThread,
  type CarrierPlan,
} from "../thread/virtual/carried_thread.ts";
import type { Carrier } from "./carrier.ts";
import { Carriers } from "./carriers.ts";
import { DedicatedHome } from "./dedicated_home.ts";
import type { Engine } from "./engine.ts";
import { likelyStart, Metrics } from "./metrics.ts";
import { placementOf } from "./placement.ts";
import { PooledThread } from "./pooled_thread.ts";
import { Renewals } from "./renewals.ts";
import { STUCK_ALLOWANCE } from "./sizing.ts";
import { StartBackoff } from "./start_backoff.ts";

/** What a pool knows of the task whose future it is settling. */
export interface LastRun {
  ms: number;
  /** `Infinity` if that is unknown. */
  outcomeBytes: number;
}

/** The threads of a pool, from their making to their end. */
export class ThreadSet {
  readonly owner: Engine;
  /** The threads that count towards the pool's size. */
  readonly live: Set<PooledThread> = new Set();
  /**
   * No longer live, because they are to run no new task, but still there for the values that they
   * keep.
   */
  readonly detached: Set<PooledThread> = new Set();
  /** No longer live, and expected to exit. */
  readonly leaving: Set<PooledThread> = new Set();
  /** Told to exit, and still running. */
  readonly stuckThreads: Set<PooledThread> = new Set();
  readonly metrics: Metrics = new Metrics();
  readonly backoff: StartBackoff;
  readonly renewals: Renewals = new Renewals();
  readonly lastRun: LastRun = { ms: Infinity, outcomeBytes: Infinity };
  largestSize = 0;
  /** How many threads were lost, or used up, since the pool last rebalanced. */
  lostCount = 0;
  /**
   * The traits of the latest thread. With a custom factory, they are unknown until it has made a
   * thread.
   */
  traits: ThreadTraits | undefined;
  hadDaemons = false;

  #factory!: ThreadFactory;
  /** Made by `reserve`, and not started. */
  #spare: ThreadHandle | undefined;
  /** How many calls of the factory are under way, one inside the other. */
  #askingCount = 0;
  #cannotClaimCount = 0;
  /** The threads that are to be replaced, or may come to be. See `PooledThread.isDue`. */
  readonly #watched = new Set<PooledThread>();
  readonly #carriers = new Map<CarrierPlan, Carriers>();
  /** The threads of `leaving` that died or were killed. They may yet turn out to be stuck. */
  readonly #dying = new Set<PooledThread>();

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
    for (const [plan, carriers] of this.#carriers) {
      carriers.successor = plan === this.#plan
        ? undefined
        : this.#presentCarriers;
    }
    this.traits = traits;
    this.hadDaemons ||= traits?.daemon === true;
    this.#spare = undefined;
    this.backoff.reset();
  }

  /** The plan of the present factory, if that factory is known to have carriers. */
  get #plan(): CarrierPlan | undefined {
    const factory = this.#factory;
    return factory instanceof BuiltInFactory ? factory.carriers : undefined;
  }

  readonly #presentCarriers = (): Carriers | undefined =>
    this.#plan && this.#carriersOf(this.#plan);

  /** Whether every thread can take jobs from the shared ring. */
  get allCanClaim(): boolean {
    return this.#cannotClaimCount === 0;
  }

  get hasSpare(): boolean {
    return !!this.#spare;
  }

  /**
   * Gets a thread for `add`, unless none can be had. The factory is user code, and may use the
   * pool.
   */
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
    this.#spare ??= thread;
    return this.hasSpare;
  }

  /** Adds the reserved thread, which runs `first` before anything else. */
  add(first?: Job): void {
    const thread = this.#spare!;
    this.#spare = undefined;
    thread.isTaken = true;
    const pooled = this.#newSlot(thread);
    this.live.add(pooled);
    this.largestSize = Math.max(this.largestSize, this.size);
    if (!pooled.canClaim) {
      this.#cannotClaimCount++;
      this.owner.dispatcher.share(false);
    }
    if (first) pooled.run(first);
    else this.freed(pooled);
    if (pooled.home) pooled.home.start();
    else if (!first) {
      this.#carriersOf((thread as CarriedThread).plan).startOne();
    }
  }

  /** Ends a thread that has no job, and cannot claim one. */
  retire(pooled: PooledThread): void {
    for (const job of this.#remove(pooled)) this.owner.requeue(job, undefined);
    if (pooled.home) pooled.home.retire();
    else this.exited(pooled);
  }

  /** A thread has no job of its own any more. */
  freed(pooled: PooledThread): void {
    const { owner } = this;
    if (!pooled.isCounted) owner.dispatcher.affinity.freed(pooled);
    else if (pooled.tasksLeft <= 0) this.#replace(pooled);
    else {
      owner.dispatcher.addFree(pooled);
      if (owner.isTimed) pooled.idleSince = owner.clock.now();
    }
    owner.changed();
  }

  watch(pooled: PooledThread): void {
    if (this.live.has(pooled)) this.#watched.add(pooled);
    this.owner.changed();
  }

  /** Replaces the threads that are due and have no job. */
  retireDue(): void {
    for (const pooled of this.#watched) {
      if (!pooled.isDue) continue;
      pooled.mayClaim = false;
      if (!pooled.isFree || pooled.claimedJob) continue;
      // The thread could claim a job at any moment, so the ring's jobs are recalled before the
      // second look.
      this.owner.dispatcher.share(false);
      if (!pooled.claimedJob) this.#replace(pooled);
    }
  }

  /** Every carrier that has yet to exit. */
  carriers(): Carrier[] {
    return [...this.#carriers.values()].flatMap(({ all }) => [...all]);
  }

  /** The live and the detached threads, and the carriers' own slots. */
  slots(): PooledThread[] {
    return [
      ...this.live,
      ...this.detached,
      ...this.carriers().map(({ ownSlot }) => ownSlot),
    ];
  }

  /**
   * One slot for each home that takes jobs. With `startsCarriers`, the missing carriers are started
   * first.
   */
  homeSlots(startsCarriers: boolean): PooledThread[] {
    if (startsCarriers) {
      this.owner.effects.change(() => this.#presentCarriers()?.startAll());
    }
    const carriers = [...this.#carriers.values()].flatMap((one) => one.inUse());
    return [
      ...[...this.live].filter(({ home }) => home),
      ...this.detached,
      ...carriers.map(({ ownSlot }) => ownSlot),
    ];
  }

  /**
   * Retires the detached threads and the closed carriers that are needed no more. With `all`, the
   * pool is ending, so even those that keep values are retired once they are idle.
   */
  drainUncounted(all: boolean): void {
    for (const pooled of this.detached) {
      const isBusy = pooled.job ||
        this.owner.dispatcher.affinity.pinnedTo(pooled)?.size;
      if (!isBusy && (all || pooled.keptCount === 0)) this.retire(pooled);
    }
    if (this.#carriers.size === 0) return;
    for (const [plan, carriers] of this.#carriers) {
      // The carriers of an earlier factory are needed only while a thread of that factory is left.
      const isLeftOver = !!carriers.successor && carriers.slotCount === 0;
      for (const carrier of [...carriers.all]) {
        if (all || isLeftOver) carrier.drain(all);
        else carrier.retireIfDrained();
      }
      if (isLeftOver && carriers.all.size === 0) this.#carriers.delete(plan);
    }
  }

  /**
   * Records a run that has ended, before the job's future hears of it. `startedAt` is `NaN` if the
   * thread died during the run.
   */
  completed(
    pooled: PooledThread,
    where: BaseThread | undefined,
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
    job.span?.ran((where ?? thread).name, startedAt, endedAt);
    job.queuedAt = undefined;
    this.lastRun.ms = endedAt - startedAt;
    this.lastRun.outcomeBytes = where?.lastOutcomeBytes ?? Infinity;
    if (pooled.completedCount === 1) this.backoff.reset();
    if (!pooled.job && owner.isTimed) pooled.idleSince = owner.clock.now();
    owner.changed();
  }

  /** Takes out a thread that has died or been killed, and returns the jobs that waited for it. */
  removeDead(pooled: PooledThread): Job[] {
    const waiting = this.#remove(pooled);
    this.#dying.add(pooled);
    return waiting;
  }

  stuck(pooled: PooledThread): void {
    this.leaving.delete(pooled);
    this.#dying.delete(pooled);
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
    for (const job of this.#remove(pooled)) this.owner.requeue(job, undefined);
    this.leaving.delete(pooled);
    this.#dying.delete(pooled);
    if (this.stuckThreads.delete(pooled)) this.backoff.reset();
    this.owner.changed();
  }

  hasWorkingThread(): boolean {
    return this.live.values().some((pooled) => pooled.completedCount > 0);
  }

  #newSlot(thread: ThreadHandle): PooledThread {
    if (!(thread instanceof CarriedThread)) {
      return new DedicatedHome(thread as BaseThread, this.owner).ownSlot;
    }
    const carriers = this.#carriersOf(thread.plan);
    carriers.slotCount++;
    return new PooledThread(thread, this.owner, undefined, carriers);
  }

  #carriersOf(plan: CarrierPlan): Carriers {
    const carriers = this.#carriers.get(plan) ?? new Carriers(plan, this.owner);
    this.#carriers.set(plan, carriers);
    return carriers;
  }

  /** Makes room for another thread in the place of one that has no job. */
  #replace(pooled: PooledThread): void {
    this.lostCount++;
    if (pooled.keptCount === 0) return this.retire(pooled);
    const waiting = this.#leavePool(pooled);
    pooled.mayClaim = false;
    pooled.isCounted = false;
    this.detached.add(pooled);
    for (const job of waiting) {
      const stays = job instanceof PinnedJob || placementOf(job)?.isPinned;
      if (stays) this.owner.dispatcher.affinity.pin(job, pooled);
      else this.owner.requeue(job, undefined);
    }
  }

  /** Marks a live or a detached thread as leaving, and returns the jobs that waited for it. */
  #remove(pooled: PooledThread): Job[] {
    const isLive = this.live.has(pooled);
    if (!isLive && !this.detached.delete(pooled)) return [];
    this.leaving.add(pooled);
    return isLive
      ? this.#leavePool(pooled)
      : this.owner.dispatcher.affinity.left(pooled);
  }

  /** Takes a thread from the live ones, and returns the jobs that waited for it. */
  #leavePool(pooled: PooledThread): Job[] {
    this.live.delete(pooled);
    if (pooled.thread instanceof CarriedThread) {
      this.#carriersOf(pooled.thread.plan).slotCount--;
    }
    this.owner.dispatcher.removeFree(pooled);
    this.#watched.delete(pooled);
    this.metrics.left(pooled);
    if (!pooled.canClaim) this.#cannotClaimCount--;
    return this.owner.dispatcher.affinity.left(pooled);
  }

  #makeThread(): ThreadHandle | undefined {
    const unstoppable = this.stuckThreads.size + this.#dying.size;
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
      if (!(thread instanceof ThreadHandle) || thread.isTaken) {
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
