import { RejectedExecutionError } from "../base/errors.ts";
import type { FutureTask } from "../future/future_task.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import { type JobOptions, NO_OPTIONS } from "../future/job_options.ts";
import { type ErrorHandler, JobOwner } from "../future/job_owner.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import type { Future } from "../task/types.ts";
import { BuiltInFactory } from "../thread/built_in_factory.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import type { NamedThread } from "../thread/thread_factory.ts";
import { type Clock, holdEventLoop, monotonicNow } from "../time/clock.ts";
import { soonWithoutAsyncContext } from "../time/event_loop.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Effects } from "./effects.ts";
import { PoolExtension } from "./extension.ts";
import { HeldBack } from "./held_back.ts";
import { KeepAlive } from "./keep_alive.ts";
import { OpenStreams } from "./open_streams.ts";
import {
  hasShutdownTimeout,
  isDisposal,
  isShutdownOverdue,
} from "./shutdown_cause.ts";
import { placementOf, type Route, routeOf } from "./placement.ts";
import type { PooledThread } from "./pooled_thread.ts";
import { byArrival } from "./queue/backlog.ts";
import type { QueueParts } from "./queue/blocking_queue.ts";
import type { Home } from "./home.ts";
import type { Recordings } from "./recordings.ts";
import { RoomWaiters } from "./room_waiters.ts";
import {
  growsForKey,
  growsForTask,
  hasVacancy,
  minimumSize,
  needsThread,
  type Sizing,
} from "./sizing.ts";
import { ThreadSet } from "./thread_set.ts";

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
 * A long run of submits, or of the `then` calls of `Promise.all`, stops after this many steps to
 * take in results. That refills the ring, and lets finished jobs die young, which halves the cost
 * of collecting their garbage.
 */
const COLLECT_EVERY = 512;

const CPU_COUNT = navigator.hardwareConcurrency;
const NO_EXTENSION = new PoolExtension();

/** The hooks that a pool's subclass has overridden. Neither throws. */
export interface Hooks {
  beforeExecute?(thread: NamedThread, future: Future<unknown>): void;
  afterExecute?(future: Future<unknown>, error: unknown): void;
}

/** What an engine needs from the executor around it. */
export interface EngineOwner {
  /** Called when the first thread is made, because by then a subclass has set its fields. */
  hooks(): Hooks;
  checkThread(traits: ThreadTraits): void;
  terminated(): void;
}

/**
 * Runs a pool: which tasks it takes, when it starts and retires threads, and when it ends. Each
 * change to the pool's state is complete before user code hears of it (see `Effects`). The thread
 * factory is asked between changes, and only a queue's comparator runs in the middle of a change.
 */
export class Engine extends JobOwner {
  readonly dispatcher: Dispatcher;
  readonly threads: ThreadSet = new ThreadSet(this);
  readonly roomWaiters: RoomWaiters = new RoomWaiters(this);
  readonly heldBack: HeldBack = new HeldBack(this);
  readonly streams: OpenStreams = new OpenStreams(() => this.changed());
  readonly terminationListeners: Set<() => void> = new Set();
  /** Each is called after every `rebalance`. */
  readonly rebalanceListeners: Set<() => void> = new Set();
  readonly effects: Effects = new Effects();
  recordings: Recordings | undefined;
  /** How many tasks a thread may run, whatever its factory allows. */
  tasksPerThread = Infinity;
  /** Whether it was `await using` that shut the pool down. */
  wasDisposed = false;

  readonly #executor: EngineOwner;
  readonly #capacity: number;
  readonly #keepAlive = new KeepAlive(this);
  /** Futures that are awaited, though the pool refused them. See `awaited`. */
  readonly #refused = new Set<Job>();
  /** The jobs that will come back for their next attempt. */
  readonly #expected = new Set<Job>();
  /** See `runOnCaller`. */
  readonly #onCaller = new Set<Job>();
  #state: RunState = "RUNNING";
  #sizing: Sizing;
  #hooks: Hooks | undefined;
  #extension = NO_EXTENSION;
  /** The sum of `noteBusySteps` since the pool last read its workers' reports. */
  #burst = 0;
  #isOverdue = false;
  #dirty = false;
  #scheduled = false;
  #rebalancing = false;
  #lastArrival = 0;
  #holdCount = 0;
  /** See `expectTasks`. */
  #promisedCount = 0;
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
    this.dispatcher.isUnbounded = queue.capacity === Infinity;
  }

  /** What the pool is called in metrics and pictures. */
  get name(): string {
    const { factory } = this.threads;
    return factory instanceof BuiltInFactory ? factory.name : "pool";
  }

  get state(): RunState {
    return this.#state;
  }

  /** Whether the timeout of a `close` has passed. */
  get isOverdue(): boolean {
    return this.#isOverdue;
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
    return this.threads.size > minimumSize(this.#sizing);
  }

  get hooks(): Hooks {
    return this.#hooks ??= this.#executor.hooks();
  }

  get extension(): PoolExtension {
    return this.#extension;
  }

  /** Makes this a special kind of pool. Call it once, before the first job. */
  extend(extension: PoolExtension): void {
    if (this.threads.traits) extension.checkThread(this.threads.traits);
    this.#extension = extension;
    this.wrapper = extension.wrapper;
  }

  override get daemon(): boolean {
    return this.threads.traits?.daemon === true;
  }

  override get mayHaveDaemons(): boolean {
    return this.threads.hadDaemons || !this.threads.traits;
  }

  /** How many more tasks a running pool would accept now. */
  get room(): number {
    const { dispatcher, threads } = this;
    // The next task may be pinned to a busy thread, so idle and new threads do not count as room.
    if (dispatcher.affinity.queuedCount > 0) {
      return Math.max(0, this.#capacity - dispatcher.queuedCount);
    }
    const growth = dispatcher.paused ? 0 : this.maximumPoolSize - threads.size;
    return Math.max(0, this.#capacity - dispatcher.load) +
      Math.max(0, growth);
  }

  /** See `Room.isStuck`. */
  get isStuck(): boolean {
    const { queuedCount, unadmittedCount, gate } = this.dispatcher;
    return queuedCount > 0 &&
      queuedCount <= unadmittedCount + (gate?.stuckCount ?? 0);
  }

  /**
   * The traits of the pool's threads, against which a task is checked. With a custom factory they
   * are known only from a thread, so the factory is asked for the thread that the pool is about to
   * need.
   */
  threadTraits(): ThreadTraits | undefined {
    const { threads } = this;
    if (!threads.traits && this.#state === "RUNNING" && threads.size === 0) {
      threads.reserve();
    }
    return threads.traits;
  }

  override checkOptions(options: JobOptions): void {
    this.#extension.checkOptions(options);
  }

  /** Throws if the pool must not use such a thread. */
  checkThread(traits: ThreadTraits): void {
    this.#executor.checkThread(traits);
    this.#extension.checkThread(traits);
  }

  /**
   * Whether `offer` would take a job with this affinity now. It runs the user code that `offer`
   * would.
   */
  wouldAccept(key: Route): boolean {
    this.#prepareFor(key);
    return this.#accepts(key);
  }

  /**
   * Takes a job: on a new core thread, or else into the queue, or else on a new extra thread.
   * Returns false if it has to be rejected. After `wouldAccept` has said yes, pass `wasAsked`, so
   * that no user code runs again and changes the answer.
   */
  offer(job: Job, wasAsked = false): boolean {
    job.startSpan();
    if (!this.#hasNothingToDecide(job)) return this.#decide(job, wasAsked);
    this.#burst++;
    this.effects.begin();
    try {
      if (!this.#arrive(job)) this.dispatcher.enqueue(job);
    } finally {
      this.effects.end();
    }
    return true;
  }

  /** Whether the job can only be queued, as nearly every job of a fixed pool can. */
  #hasNothingToDecide(job: Job): boolean {
    return this.#capacity === Infinity &&
      this.#state === "RUNNING" && this.#burst < COLLECT_EVERY &&
      this.threads.size >= this.#sizing.maximumPoolSize &&
      job.future[IS_PENDING]() && !job.holder;
  }

  #decide(job: Job, wasAsked: boolean): boolean {
    const key = job.options === NO_OPTIONS ? undefined : routeOf(job);
    if (!wasAsked) this.#prepareFor(key, job);
    // Hooks and the factory have run by now, and may have done anything.
    if (!job.future[IS_PENDING]() || job.holder) return true;
    if (!this.#accepts(key)) return false;
    this.effects.begin();
    try {
      this.#place(job, this.threads.hasSpare && this.#wantsThread(key, job));
    } finally {
      this.effects.end();
    }
    if (this.threads.size === 0) this.rebalance();
    return true;
  }

  #place(job: Job, startsThread: boolean): void {
    const { threads, dispatcher } = this;
    this.roomWaiters.submitted();
    if (this.#arrive(job)) return;
    // As in Java, a job that makes a full pool grow goes first. A job whose thread only fills a
    // vacancy goes behind the waiting jobs, because otherwise a pool of one thread would run its
    // jobs out of order.
    if (startsThread && !(this.#hasVacancy() && dispatcher.surplus > 0)) {
      threads.add(job);
    } else {
      dispatcher.enqueue(job);
      // `enqueue` may have run a comparator, which may have filled the vacancy.
      const isStillWanted = startsThread && threads.hasSpare &&
        this.#state === "RUNNING" && this.#hasVacancy();
      if (isStillWanted) threads.add();
    }
    if (startsThread) this.#dispatch();
  }

  /** Queues a job of the extension's unqueued work, which a pool does after `shutdown()` too. */
  admit(job: Job): void {
    this.enqueue(job);
    if (this.#hasVacancy()) this.rebalance();
  }

  /** As `admit`, for use in the middle of a change. A thread that is missing starts later. */
  enqueue(job: Job): void {
    this.effects.change(() => {
      if (!this.#arrive(job)) this.dispatcher.enqueue(job);
    });
    this.changed();
  }

  /**
   * Runs a job on the caller's thread, because the pool has no room for the job. Unlike in Java, an
   * async task outlasts its `submit`, so the pool waits for the task and interrupts it like any
   * other.
   */
  runOnCaller(job: Job): void {
    if (job.future.isDone()) return;
    this.#onCaller.add(job);
    job.onRunEnded(() => {
      this.#onCaller.delete(job);
      this.changed();
    });
    (job.future as FutureTask<unknown>).run();
  }

  /**
   * Takes a job for one home alone, whatever the queue's bound. With `goesFirst`, the job counts as
   * the oldest.
   */
  pin(job: PinnedJob, pooled: PooledThread, goesFirst = false): void {
    if (!pooled.home!.isLive) return job.lostHome(undefined);
    this.effects.begin();
    try {
      if (this.#arrive(job, pooled.home)) return;
      if (goesFirst) job.arrival = 0;
      this.dispatcher.affinity.pin(job, pooled);
      this.#dispatch();
      // The pool may be stopping, and then has to cancel the job.
      if (this.#state === "STOP") this.changed();
    } finally {
      this.effects.end();
    }
  }

  /** Places a job that has waited at the gate. Call it within a change. */
  resume(job: Job, home: Home | undefined): void {
    if (this.#placeByOptions(job, home)) return;
    if (!home) this.dispatcher.requeue(job);
    else if (home.isLive) this.dispatcher.affinity.pin(job, home.ownSlot);
    else this.requeue(job, undefined);
  }

  /**
   * Requeues a job that its home has not started and will not start. `error` is given if the home
   * has died. A job that can run in no other home is ended instead.
   */
  requeue(job: Job, error: Error | undefined): void {
    if (job instanceof PinnedJob) return job.lostHome(error);
    if (placementOf(job)?.isPinned) {
      const message = "Cannot run task: the thread of its kept value has ended";
      return this.failUnstarted(
        job,
        error ?? new RejectedExecutionError(message),
      );
    }
    const { dispatcher } = this;
    const key = job.options.affinity;
    const isPlaced = key !== undefined && dispatcher.affinity.add(job, key);
    if (!isPlaced) dispatcher.requeue(job);
  }

  /** Fails a job that has been withdrawn, because no thread can run it. */
  failUnstarted(job: Job, error: unknown): void {
    this.effects.add(() => job.finish("refused", error));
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
    if (hasShutdownTimeout()) this.streams.hasDeadline = true;
    if (this.#state !== "RUNNING") return;
    this.wasDisposed = isDisposal();
    this.#stopAccepting("SHUTDOWN");
    this.#extension.shutdown();
    this.setPaused(false);
  }

  /** Returns the futures of the tasks that never started, cancelled. */
  shutdownNow(): Future<unknown>[] {
    if (isShutdownOverdue()) this.#limitCleanUp();
    if (this.#state !== "RUNNING" && this.#state !== "SHUTDOWN") return [];
    const { threads, dispatcher } = this;
    dispatcher.paused = true;
    this.#stopAccepting("STOP");
    // Cancels and interrupts run user code, and the pool must not terminate until they are all
    // done.
    const wasRebalancing = this.#rebalancing;
    this.#rebalancing = true;
    const slots = threads.slots();
    const given = slots.flatMap(({ job }) => job ?? []).sort(byArrival);
    const queued = dispatcher.withPinned(dispatcher.backlog.jobs());
    const withdraw = (job: Job) => job.withdraw();
    const unstarted = [
      ...[...given, ...queued].filter(withdraw),
      ...[...this.#expected].filter((job) => job.withdrawFromAnywhere()),
      ...this.#extension.unqueuedJobs().filter(withdraw),
    ];

    const started = slots.flatMap(({ job, nextJobs }) =>
      job ? [job, ...nextJobs] : []
    );
    for (
      const job of [...started, ...dispatcher.sharedJobs(), ...this.#onCaller]
    ) {
      if (!job.isInternal) job.interrupt("cancel");
    }
    for (const { home } of [...slots, ...threads.leaving]) home?.stopSetup();
    for (const job of unstarted) job.future.cancel(false);
    this.#rebalancing = wasRebalancing;
    this.rebalance();
    return unstarted.filter((job) => !job.isInternal).map((job) => job.future);
  }

  /** From now on, no teardown and no disposal may hold up the pool's end. */
  #limitCleanUp(): void {
    if (this.#isOverdue) return;
    this.#isOverdue = true;
    const slots = [...this.threads.slots(), ...this.threads.leaving];
    for (const { home } of slots) home?.limitCleanUp();
    for (const { job } of slots) {
      if (job?.isInternal) job.interrupt("cancel");
    }
  }

  override get takesRetries(): boolean {
    return this.#state === "RUNNING" || this.#state === "SHUTDOWN";
  }

  override paused(job: Job): void {
    this.#expected.add(job);
  }

  override left(job: Job): void {
    this.#expected.delete(job);
    this.changed();
  }

  /** A further attempt needs no room in the queue, because its task has been accepted already. */
  override runAgain(job: Job): void {
    this.#expected.delete(job);
    job.owner = this;
    this.admit(job);
  }

  /**
   * Has a graceful shutdown keep the threads for tasks that are yet to come, until the returned
   * function is called, once.
   */
  expectTasks(): () => void {
    this.#promisedCount++;
    return () => {
      this.#promisedCount--;
      if (this.#state !== "RUNNING") this.changed();
    };
  }

  /** How much work is in no queue. */
  get #unqueuedCount(): number {
    const promised = this.#state === "STOP" ? 0 : this.#promisedCount;
    return this.#expected.size + this.#onCaller.size + promised +
      this.#extension.unqueuedCount;
  }

  override dropped(job: Job): void {
    if (this.recordings) {
      const now = monotonicNow();
      this.recordings.ended(job, undefined, now, now, true);
    }
    job.queuedAt = undefined;
  }

  override noteBusySteps(count: number): void {
    this.#burst += count;
    if (this.#burst <= COLLECT_EVERY) return;
    this.#burst = 0;
    this.dispatcher.collectEarly();
  }

  /**
   * A custom rejection handler may keep a future to submit later, so the pool cannot cancel it when
   * the handler returns. If the handler has dropped the future after all, whoever awaits the future
   * is released when the pool terminates.
   */
  override awaited(job: Job): (() => void) | undefined {
    const release = this.holdOpen();
    if (job.holder) return release;
    this.#refused.add(job);
    if (this.#state === "TERMINATED") {
      soonWithoutAsyncContext(() => this.#cancelRefused());
    }
    return () => {
      this.#refused.delete(job);
      release();
    };
  }

  /**
   * Keeps daemon threads from letting the program end, until the returned function is called, once.
   */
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
    soonWithoutAsyncContext(this.#rebalanceIfDirty);
  }

  /**
   * Puts the pool right after any change. This alone starts threads for
   * waiting jobs, retires threads and terminates the pool.
   */
  rebalance(): void {
    // User code runs between the steps, and may ask for another rebalance.
    if (this.#rebalancing) {
      this.#dirty = true;
      return;
    }
    this.#rebalancing = true;
    this.#dirty = false;
    this.#burst = 0;
    try {
      if (this.#state === "STOP") this.#cancelPutBack();
      this.dispatcher.gate?.advance();
      this.effects.change(this.#retireExcess);
      this.#dispatch();
      this.#addMissingThreads();
      this.effects.change(this.#retireIdle);
      this.roomWaiters.advance();
    } finally {
      this.#rebalancing = false;
    }
    if (this.#dirty) this.changed();
    this.#updateHold();
    for (const listener of this.rebalanceListeners) listener();
    this.#terminateIfDone();
  }

  readonly #rebalanceIfDirty = (): void => {
    this.#scheduled = false;
    if (this.#dirty) this.rebalance();
  };

  /**
   * Notes a job that is accepted. Returns true if it has been placed, by its affinity or its refs.
   */
  #arrive(job: Job, home?: Home): boolean {
    job.arrival = ++this.#lastArrival;
    // A recording needs the time of every job.
    const ahead = this.recordings ? 0 : this.dispatcher.queuedCount;
    this.threads.metrics.queued(job, ahead);
    const { broadcasts, gate } = this.dispatcher;
    if (!broadcasts.isEmpty) broadcasts.arrived(job);
    if (gate?.takes(job, home)) return true;
    return job.options !== NO_OPTIONS && this.#placeByOptions(job, home);
  }

  #placeByOptions(job: Job, home: Home | undefined): boolean {
    const { affinity: key, placement } = job.options;
    const isOnlyKeyed = key !== undefined && !placement;
    if (isOnlyKeyed && this.dispatcher.sendAheadNow(job, key)) return true;
    const isPlaced = placementOf(job)?.arrive(job, this, home) ||
      key !== undefined && this.dispatcher.affinity.add(job, key);
    if (isPlaced) this.#dispatch();
    return isPlaced;
  }

  /** Hears of tasks that have ended, and gets the thread that a new job may need. */
  #prepareFor(key: Route, job?: Job): void {
    const { threads, dispatcher } = this;
    const { maximumPoolSize, growFirst } = this.#sizing;
    const limit = growFirst && threads.size < maximumPoolSize
      ? 0
      : this.#capacity;
    if (
      dispatcher.queuedCount >= limit &&
      (key !== undefined || dispatcher.surplus >= 0)
    ) dispatcher.collect();
    else this.noteBusySteps(1);
    if (this.#wantsThread(key, job)) threads.reserve();
  }

  #accepts(key: Route): boolean {
    if (typeof key === "object" && key.mustBeTaken) return this.takesRetries;
    return this.#state === "RUNNING" &&
      (this.threads.hasSpare && this.#wantsThread(key) ||
        this.#hasPlaceFor(key) || this.roomWaiters.hasPass);
  }

  /** Whether a job with this affinity would have a thread, or a place in the queue. */
  #hasPlaceFor(key: Route): boolean {
    const { affinity, load, paused } = this.dispatcher;
    if (key === undefined || !affinity.takes(key)) return load < this.#capacity;
    // A caller that has waited for room could not know that its task is for one particular thread,
    // so any room in the pool has to do.
    if (typeof key === "object" && this.room > 0) return true;
    return this.dispatcher.queuedCount < this.#capacity ||
      !paused && affinity.isIdle(key);
  }

  /** Whether a job that is offered now is to get a new thread. */
  #wantsThread(key: Route, job?: Job): boolean {
    const { threads, dispatcher } = this;
    const sizing = this.#sizing;
    const { size } = threads;
    if (size >= sizing.maximumPoolSize) return false;
    if (this.#state !== "RUNNING" || dispatcher.paused) return false;
    if (key !== undefined) {
      if (dispatcher.affinity.takes(key)) return false;
      const isCrowded = growsForKey(sizing, size, CPU_COUNT) &&
        !threads.traits?.isVirtual && !dispatcher.hasThreadForNewKey();
      if (isCrowded) return true;
    }
    let { load } = dispatcher;
    // For an ordinary task, a thread that keeps values does not count as idle.
    if (load < 0 && job && !job.options.placement?.needsHome) {
      load = Math.min(0, load + dispatcher.keepers.freeCount);
    }
    return growsForTask(sizing, size, load, this.#capacity);
  }

  #hasVacancy(): boolean {
    return hasVacancy(this.#sizing, this.threads.size);
  }

  /** Calls `isWanted` again after the factory has run, because the factory may change the pool. */
  #addThreadIf(isWanted: () => boolean): boolean {
    if (!isWanted() || !this.threads.reserve() || !isWanted()) return false;
    this.effects.change(() => this.threads.add());
    return true;
  }

  /** A thread may die after `shutdownNow`, and leave a job that it had never started. */
  #cancelPutBack(): void {
    const { dispatcher } = this;
    for (const job of dispatcher.withPinned(dispatcher.backlog.jobs())) {
      if (job.withdraw()) job.future.cancel(false);
    }
  }

  /** Workers may help themselves only while the host has no say over each start. */
  #updateSharing(): void {
    const { threads, dispatcher } = this;
    const isUnattended = !dispatcher.paused && threads.size > 0 &&
      threads.size <= this.maximumPoolSize && !this.hooks.beforeExecute;
    if (dispatcher.maySendAhead && !isUnattended) dispatcher.affinity.recall();
    dispatcher.maySendAhead = isUnattended;
    dispatcher.share(
      isUnattended && threads.allCanClaim && this.tasksPerThread === Infinity &&
        // A single thread must run its jobs in order, and a job from the ring could upset the order
        // between ordinary and pinned jobs.
        (threads.size > 1 || dispatcher.affinity.size === 0),
    );
  }

  #dispatch(): void {
    this.effects.begin();
    try {
      this.#updateSharing();
      this.dispatcher.dispatch();
    } finally {
      this.effects.end();
    }
  }

  readonly #retireExcess = (): void => {
    const { threads, dispatcher } = this;
    threads.retireDue();
    if (threads.size <= this.maximumPoolSize) return;
    dispatcher.share(false);
    for (const pooled of dispatcher.unoccupiedThreads()) {
      const isExcess = threads.size > this.maximumPoolSize;
      if (isExcess && pooled.keptCount === 0) threads.retire(pooled);
    }
  };

  #addMissingThreads(): void {
    const { threads, dispatcher } = this;
    let { lostCount } = threads;
    threads.lostCount = 0;
    const isWanted = () =>
      !dispatcher.paused && !threads.backoff.isBackingOff &&
      needsThread(this.#sizing, {
        size: threads.size,
        hasQueuedTasks: dispatcher.surplus > 0,
        lostCount,
        isShutdown: this.#state !== "RUNNING",
      });
    while (this.#addThreadIf(isWanted)) {
      lostCount--;
      this.#dispatch();
    }
  }

  readonly #retireIdle = (): void => {
    const { threads, dispatcher } = this;
    threads.drainUncounted(false);
    const awaitsJobs = this.#state === "RUNNING" ||
      this.#state === "SHUTDOWN" && this.#unqueuedCount > 0;
    if (awaitsJobs) {
      const sizing = this.#sizing;
      return this.#keepAlive.sweep(sizing.keepAliveTime, minimumSize(sizing));
    }
    for (const pooled of dispatcher.idleThreads()) {
      // A waiting job may yet need the values that this thread keeps, and so may a job that has
      // been sent to another thread.
      const isNeeded = pooled.keptCount > 0 &&
        (dispatcher.affinity.size + dispatcher.queuedCount > 0 ||
          pooled.home!.residents!.values().some(({ isNeeded }) => isNeeded));
      if (!isNeeded) threads.retire(pooled);
    }
  };

  #stopAccepting(state: RunState): void {
    this.#state = state;
    this.heldBack.releaseAll();
    this.roomWaiters.close(() =>
      new RejectedExecutionError("Cannot wait for room: the pool is shut down")
    );
  }

  #terminateIfDone(): void {
    if (this.#state !== "SHUTDOWN" && this.#state !== "STOP") return;
    const { threads, streams } = this;
    if (this.#state === "STOP") streams.cutAll();
    const pending = this.dispatcher.queuedCount +
      this.dispatcher.affinity.size + this.#unqueuedCount;
    if (pending + threads.size > 0) return;
    streams.cutWhenIdle();
    if (threads.leaving.size > 0) return;
    threads.drainUncounted(true);
    if (threads.slots().length + threads.leaving.size > 0) return;
    this.#state = "TIDYING";
    this.#keepAlive.stop();
    threads.backoff.reset();
    this.#cancelRefused();
    this.effects.add(() => this.#terminate());
  }

  #terminate(): void {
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
