import { RejectedExecutionError } from "../../base/errors.ts";
import type { BroadcastJob } from "../../future/broadcast_job.ts";
import { IS_PENDING } from "../../future/internal_future.ts";
import type { Job } from "../../future/job.ts";
import { type ErrorHandler, JobOwner } from "../../future/job_owner.ts";
import type { Future } from "../../task/types.ts";
import { BuiltInFactory } from "../../thread/built_in_factory.ts";
import type { ThreadTraits } from "../../thread/thread.ts";
import { type Clock, holdEventLoop, monotonicNow } from "../../time/clock.ts";
import { loadTimers, soon } from "../../time/event_loop.ts";
import type { QueueParts } from "../queue/blocking_queue.ts";
import { Dispatcher } from "./dispatcher.ts";
import { KeepAlive } from "./keep_alive.ts";
import type { Hooks, PooledThread } from "./pooled_thread.ts";
import type { Recordings } from "./recordings.ts";
import { RoomWaiters } from "./room_waiters.ts";
import { ThreadSet } from "./thread_set.ts";

// Every pool needs them in the middle of its bookkeeping.
loadTimers();

/**
 * Where a pool stands. It only moves down this list.
 *
 * | State | Takes new tasks | Runs queued tasks | Reached by |
 * | --- | --- | --- | --- |
 * | RUNNING | yes | yes | construction |
 * | SHUTDOWN | no | yes | `shutdown()` |
 * | STOP | no | no | `shutdownNow()` |
 * | TIDYING | no | no | the last task and thread ending; `terminated()` runs |
 * | TERMINATED | no | no | `terminated()` returning |
 */
export type RunState =
  | "RUNNING"
  | "SHUTDOWN"
  | "STOP"
  | "TIDYING"
  | "TERMINATED";

/**
 * A long run of submits, or of the `then` calls of `Promise.all`, stops this
 * often to take in results. That refills the ring, and lets finished jobs die
 * young, which halves the cost of collecting their garbage.
 */
const COLLECT_EVERY = 512;

/** The settings that decide how many threads a pool has. */
export interface Sizing {
  readonly corePoolSize: number;
  readonly maximumPoolSize: number;
  /** In milliseconds. */
  readonly keepAliveTime: number;
  readonly allowCoreThreadTimeOut: boolean;
  readonly growFirst: boolean;
}

/** Jobs that a pool has accepted and will queue later, such as scheduled ones. */
export interface UnqueuedWork {
  /** The pool does not terminate while this is above zero. Call `changed()` when it falls. */
  readonly size: number;
  /** Called once the pool has left RUNNING for SHUTDOWN. */
  shutdown(): void;
  /** Every job that is held, for `shutdownNow` to cancel. */
  jobs(): Job[];
}

/** What an engine needs from the executor around it. */
export interface EngineOwner {
  /** Asked for when the first thread is made, by when a subclass has set its fields. */
  hooks(): Hooks;
  checkThread(traits: ThreadTraits): void;
  terminated(): void;
}

/** The rules of a pool: which tasks it takes, how many threads it has, and when it ends. */
export class Engine extends JobOwner {
  readonly dispatcher: Dispatcher;
  readonly threads: ThreadSet = new ThreadSet(this);
  readonly roomWaiters: RoomWaiters = new RoomWaiters(() => this.room);
  readonly terminationListeners: Set<() => void> = new Set();
  unqueued: UnqueuedWork | undefined;
  recordings: Recordings | undefined;
  /** How many tasks a thread may run, whatever its factory allows. */
  tasksPerThread = Infinity;

  readonly #executor: EngineOwner;
  readonly #capacity: number;
  readonly #keepAlive = new KeepAlive(this);
  /** Futures that are awaited, though the pool refused them. See `awaited`. */
  readonly #refused = new Set<Job>();
  #state: RunState = "RUNNING";
  #sizing: Sizing;
  #hooks: Hooks | undefined;
  /** How often `catchUp` was called since the pool last read its workers' reports. */
  #burst = 0;
  #dirty = false;
  #scheduled = false;
  #rebalancing = false;
  #lastArrival = 0;
  #holdCount = 0;
  #releaseLoop: (() => void) | undefined;

  constructor(
    executor: EngineOwner,
    sizing: Sizing,
    queue: QueueParts,
    clock: Clock | undefined,
    onError: ErrorHandler | undefined,
  ) {
    super(clock, onError);
    this.#executor = executor;
    this.#sizing = sizing;
    this.#capacity = queue.capacity;
    this.dispatcher = new Dispatcher(
      queue.backlog,
      () => this.changed(),
      () => this.rebalance(),
    );
  }

  /** What the pool is called in metrics and pictures. */
  get name(): string {
    const { factory } = this.threads;
    return factory instanceof BuiltInFactory ? factory.name : "pool";
  }

  get state(): RunState {
    return this.#state;
  }

  get sizing(): Sizing {
    return this.#sizing;
  }

  set sizing(sizing: Sizing) {
    this.#sizing = sizing;
    this.#keepAlive.restart();
    this.rebalance();
  }

  get maximumPoolSize(): number {
    return this.#sizing.maximumPoolSize;
  }

  /** Whether idle threads can time out, so that their idle time matters. */
  get isTimed(): boolean {
    return this.threads.size > this.#floor;
  }

  get hooks(): Hooks {
    return this.#hooks ??= this.#executor.hooks();
  }

  override get daemon(): boolean {
    return this.threads.traits?.daemon === true;
  }

  /** How many more tasks a running pool would accept now. */
  get room(): number {
    const { dispatcher, threads } = this;
    // The next task may be for a thread that is busy.
    if (dispatcher.affinity.queuedCount > 0) {
      return Math.max(0, this.#capacity - dispatcher.queuedCount);
    }
    const growth = dispatcher.paused ? 0 : this.maximumPoolSize - threads.size;
    return Math.max(0, this.#capacity - dispatcher.surplus) +
      Math.max(0, growth);
  }

  /** The fewest threads that idleness may leave. */
  get #floor(): number {
    return this.#sizing.allowCoreThreadTimeOut ? 0 : this.#sizing.corePoolSize;
  }

  /** What a task has to be fit for. A custom factory is asked for the thread that the pool is about to need. */
  threadTraits(): ThreadTraits | undefined {
    const { threads } = this;
    if (!threads.traits && this.#state === "RUNNING" && threads.size === 0) {
      threads.reserve();
    }
    return threads.traits;
  }

  /** Throws if the pool must not use such a thread. */
  checkThread(traits: ThreadTraits): void {
    this.#executor.checkThread(traits);
    this.#hooks?.checkThread?.(traits);
  }

  /** Whether `offer` would take a job with this affinity now. It runs the user code that `offer` would. */
  wouldAccept(key: string | number | undefined): boolean {
    this.#prepareFor(key);
    return this.#accepts(key);
  }

  /**
   * Takes a job: on a new core thread, or else into the queue, or else on a new
   * extra thread. Returns false if it has to be rejected. After `wouldAccept`
   * has said yes, no hook gets another chance to change that.
   */
  offer(job: Job, wasAsked = false): boolean {
    const { threads, dispatcher } = this;
    const key = job.options.affinity;
    job.startSpan();
    if (!wasAsked) this.#prepareFor(key);
    // Hooks and the factory have run by now, and may have done anything.
    if (!job.future[IS_PENDING]() || job.holder) return true;
    if (!this.#accepts(key)) return false;
    const startsThread = threads.hasSpare && this.#wantsThread(key);

    this.roomWaiters.submitted();
    if (this.#arrive(job)) return true;
    // As in Java, a job that makes a full pool grow goes first. One that only
    // fills a vacancy does not, or a single thread would lose its order.
    if (startsThread && !(this.#hasVacancy() && dispatcher.surplus > 0)) {
      threads.add(job);
    } else {
      dispatcher.enqueue(job);
      // A comparator or a hook has run in there, and may have filled the vacancy.
      if (startsThread) this.#addThreadIf(this.#mayFillVacancy);
    }
    if (threads.size === 0) this.rebalance();
    else if (startsThread) this.#dispatch();
    return true;
  }

  /** Queues a job of the unqueued work, which a pool does after `shutdown()` too. */
  admit(job: Job): void {
    if (this.#arrive(job)) return;
    this.dispatcher.enqueue(job);
    if (this.#hasVacancy()) this.rebalance();
  }

  /** Takes a job for one thread alone, whatever the queue's bound. */
  pin(job: BroadcastJob, pooled: PooledThread): void {
    if (!this.threads.live.has(pooled)) return job.lostThread(undefined);
    this.#arrive(job);
    this.dispatcher.affinity.pin(job, pooled);
    this.#dispatch();
  }

  /** Starts an idle core thread, if one is missing. */
  prestart(): boolean {
    const started = this.#addThreadIf(() =>
      this.threads.size < this.#sizing.corePoolSize &&
      (this.#state === "RUNNING" ||
        this.#state === "SHUTDOWN" && this.dispatcher.queuedCount > 0)
    );
    if (started) this.rebalance();
    return started;
  }

  setPaused(paused: boolean): void {
    this.dispatcher.paused = this.#state === "STOP" ||
      paused && this.#state === "RUNNING";
    this.#keepAlive.restart();
    this.rebalance();
  }

  shutdown(): void {
    if (this.#state !== "RUNNING") return;
    this.#stopAccepting("SHUTDOWN");
    this.unqueued?.shutdown();
    this.setPaused(false);
  }

  /** Returns the futures of the tasks that never started, cancelled. */
  shutdownNow(): Future<unknown>[] {
    if (this.#state !== "RUNNING" && this.#state !== "SHUTDOWN") return [];
    const { threads, dispatcher } = this;
    dispatcher.paused = true;
    this.#stopAccepting("STOP");
    // User code runs in here, and the pool must not come to rest until it is done.
    const wasRebalancing = this.#rebalancing;
    this.#rebalancing = true;
    const given = [...threads.live].flatMap(({ job }) => job ?? []);
    const queued = dispatcher.withPinned(dispatcher.backlog.jobs());
    const unstarted = [
      ...given.sort((a, b) => a.arrival - b.arrival),
      ...queued,
      ...this.unqueued?.jobs() ?? [],
    ].filter((job) => job.withdraw());
    for (const job of [...given, ...dispatcher.sharedJobs()]) {
      job.interrupt("cancel");
    }
    for (const pooled of [...threads.live, ...threads.leaving]) {
      pooled.stopSetup();
    }
    for (const job of unstarted) job.future.cancel(false);
    this.#rebalancing = wasRebalancing;
    this.rebalance();
    return unstarted.map((job) => job.future);
  }

  override dropped(job: Job): void {
    if (this.recordings) {
      const now = monotonicNow();
      this.recordings.ended(job, undefined, now, now, true);
    }
    job.queuedAt = undefined;
  }

  override catchUp(): void {
    if (++this.#burst <= COLLECT_EVERY) return;
    this.#burst = 0;
    this.dispatcher.catchUp();
  }

  /**
   * A custom rejection handler may keep a future to submit later, so the pool
   * cannot cancel it when the handler returns. If it was dropped after all,
   * whoever awaits it is released when the pool terminates.
   */
  override awaited(job: Job): (() => void) | undefined {
    const release = this.holdOpen();
    if (job.holder) return release;
    this.#refused.add(job);
    if (this.#state === "TERMINATED") soon(() => this.#cancelRefused());
    return () => {
      this.#refused.delete(job);
      release();
    };
  }

  /** Keeps daemon threads from letting the program end, until the returned function is called, once. */
  holdOpen(): () => void {
    if (this.#holdCount++ === 0) this.#updateHold();
    return this.#releaseHold;
  }

  readonly #releaseHold = (): void => {
    if (--this.#holdCount === 0) this.#updateHold();
  };

  #updateHold(): void {
    if (this.#holdCount > 0 && this.threads.hadDaemons) {
      this.#releaseLoop ??= holdEventLoop();
    } else if (this.#releaseLoop) {
      this.#releaseLoop();
      this.#releaseLoop = undefined;
    }
  }

  /** Asks for a `rebalance`, soon. */
  changed(): void {
    this.#dirty = true;
    if (this.#scheduled) return;
    this.#scheduled = true;
    soon(this.#rebalanceIfDirty);
  }

  /**
   * Brings the pool to rest after any change. This alone starts threads for
   * waiting jobs, retires threads and terminates the pool.
   */
  rebalance(): void {
    // Hooks run in here, and so may microtasks, as Deno loads what a thread needs.
    if (this.#rebalancing) return void (this.#dirty = true);
    this.#rebalancing = true;
    this.#dirty = false;
    this.#burst = 0;
    try {
      if (this.#state === "STOP") this.#cancelPutBack();
      this.#retireExcess();
      this.#dispatch();
      this.#addMissingThreads();
      this.#retireIdle();
      this.roomWaiters.advance();
    } finally {
      this.#rebalancing = false;
    }
    if (this.#dirty) this.changed();
    this.#updateHold();
    this.#terminateIfDone();
  }

  readonly #rebalanceIfDirty = (): void => {
    this.#scheduled = false;
    if (this.#dirty) this.rebalance();
  };

  /** Notes a job that is accepted. Returns true if it has been placed, by its affinity. */
  #arrive(job: Job): boolean {
    job.arrival = ++this.#lastArrival;
    // A recording needs the time of every job.
    const ahead = this.recordings ? 0 : this.dispatcher.surplus;
    this.threads.metrics.queued(job, ahead);
    const key = job.options.affinity;
    if (key === undefined || !this.dispatcher.affinity.add(job, key)) {
      return false;
    }
    this.#dispatch();
    return true;
  }

  /** Hears of tasks that have ended, and gets the thread that a new job may need. */
  #prepareFor(key: string | number | undefined): void {
    const { threads, dispatcher } = this;
    const { maximumPoolSize, growFirst } = this.#sizing;
    const limit = growFirst && threads.size < maximumPoolSize
      ? 0
      : this.#capacity;
    if (
      dispatcher.queuedCount >= limit &&
      (key !== undefined || dispatcher.surplus >= 0)
    ) dispatcher.collect();
    else this.catchUp();
    if (this.#wantsThread(key)) threads.reserve();
  }

  #accepts(key: string | number | undefined): boolean {
    return this.#state === "RUNNING" &&
      (this.threads.hasSpare && this.#wantsThread(key) ||
        this.#hasPlaceFor(key));
  }

  /** Whether a job with this affinity would have a thread, or a place in the queue. */
  #hasPlaceFor(key: string | number | undefined): boolean {
    const { affinity, load, paused } = this.dispatcher;
    if (key === undefined || !affinity.takes(key)) return load < this.#capacity;
    return this.dispatcher.queuedCount < this.#capacity ||
      !paused && affinity.isIdle(key);
  }

  /** Whether a job that is offered now is to get a new thread. */
  #wantsThread(key: string | number | undefined): boolean {
    const { threads, dispatcher } = this;
    const { corePoolSize, maximumPoolSize, growFirst } = this.#sizing;
    if (threads.size >= maximumPoolSize) return false;
    if (key !== undefined && dispatcher.affinity.takes(key)) return false;
    return this.#state === "RUNNING" && !dispatcher.paused &&
      (threads.size < corePoolSize ||
        dispatcher.load >= (growFirst ? 0 : this.#capacity));
  }

  /** Whether the pool has fewer threads than its core, or none. */
  #hasVacancy(): boolean {
    return this.threads.size < Math.max(1, this.#sizing.corePoolSize);
  }

  readonly #mayFillVacancy = (): boolean =>
    this.#state === "RUNNING" && this.#hasVacancy();

  /** Asks twice, as the factory may change the pool. */
  #addThreadIf(isWanted: () => boolean): boolean {
    if (!isWanted() || !this.threads.reserve() || !isWanted()) return false;
    this.threads.add();
    return true;
  }

  /** A thread may die after `shutdownNow`, and leave a job that it had never started. */
  #cancelPutBack(): void {
    for (const job of this.dispatcher.backlog.jobs()) job.future.cancel(false);
  }

  /** Workers may help themselves only while the host has no say over each start. */
  #updateSharing(): void {
    const { threads, dispatcher } = this;
    dispatcher.share(
      !dispatcher.paused && threads.size > 0 &&
        threads.allCanClaim && threads.size <= this.maximumPoolSize &&
        this.tasksPerThread === Infinity && !this.hooks.beforeExecute &&
        // A single thread keeps its order, which a job from the ring would upset.
        (threads.size > 1 || dispatcher.affinity.size === 0),
    );
  }

  #dispatch(): void {
    this.#updateSharing();
    this.dispatcher.dispatch();
  }

  #retireExcess(): void {
    const { threads, dispatcher } = this;
    if (threads.size <= this.maximumPoolSize) return;
    dispatcher.share(false);
    for (const pooled of dispatcher.unoccupiedThreads()) {
      if (threads.size > this.maximumPoolSize) threads.retire(pooled);
    }
  }

  #addMissingThreads(): void {
    const { threads, dispatcher } = this;
    let { vacancies } = threads;
    threads.vacancies = 0;
    const isWanted = () => {
      const { corePoolSize, maximumPoolSize, growFirst } = this.#sizing;
      if (dispatcher.paused || threads.size >= maximumPoolSize) return false;
      const usual = growFirst ? maximumPoolSize : Math.max(1, corePoolSize);
      const isMissing = dispatcher.surplus > 0
        ? threads.size < usual || vacancies > 0
        : threads.size < this.#floor && vacancies > 0 &&
          this.#state === "RUNNING";
      return isMissing && !threads.backoff.isBackingOff;
    };
    for (; this.#addThreadIf(isWanted); vacancies--) this.#dispatch();
  }

  #retireIdle(): void {
    const { threads, dispatcher } = this;
    const awaitsJobs = this.#state === "RUNNING" ||
      this.#state === "SHUTDOWN" && !!this.unqueued?.size;
    if (awaitsJobs) {
      return this.#keepAlive.sweep(this.#sizing.keepAliveTime, this.#floor);
    }
    for (const pooled of dispatcher.idleThreads()) threads.retire(pooled);
  }

  #stopAccepting(state: RunState): void {
    this.#state = state;
    this.roomWaiters.close(() =>
      new RejectedExecutionError("Cannot wait for room: the pool is shut down")
    );
  }

  #terminateIfDone(): void {
    if (this.#state !== "SHUTDOWN" && this.#state !== "STOP") return;
    const { threads } = this;
    const pending = this.dispatcher.queuedCount + (this.unqueued?.size ?? 0);
    if (pending + threads.size + threads.leaving.size > 0) return;
    if (!threads.closeResources()) return;
    this.#state = "TIDYING";
    this.#keepAlive.stop();
    threads.backoff.reset();
    this.#cancelRefused();
    this.#executor.terminated();
    this.#state = "TERMINATED";
    for (const listener of this.terminationListeners) listener();
  }

  #cancelRefused(): void {
    for (const job of this.#refused) {
      if (!job.holder && job.owner === this) job.future.cancel(false);
    }
    this.#refused.clear();
  }
}
