import type { Job } from "../future/job.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import { WorkerGroup } from "../thread/worker/worker_group.ts";
import { Affinity } from "./affinity.ts";
import { Keepers } from "./keepers.ts";
import { PendingBroadcasts } from "./pending_broadcasts.ts";
import { type Gate, isReserved } from "./placement.ts";
import type { PooledThread } from "./pooled_thread.ts";
import { type Backlog, byArrival } from "./queue/backlog.ts";
import type { QueueContents } from "./queue/blocking_queue.ts";

/** While urgent jobs keep coming, whatever else is in the ring would only be taken back. */
const MIN_LOOK_AHEAD = 128;
const MAX_LOOK_AHEAD = 4096;

/**
 * Gets waiting jobs to free threads: through the shared ring, where workers
 * help themselves, or else one by one.
 *
 * Which worker runs which job of the ring is not tracked, only how many there
 * are. The first jobs in the ring count as running, one for each free thread,
 * even if that thread has yet to wake up. So what `submit` does depends on the
 * calls made and the tasks finished, and not on timing.
 */
export class Dispatcher implements QueueContents {
  readonly backlog: Backlog;
  readonly affinity: Affinity;
  readonly keepers: Keepers = new Keepers();
  readonly broadcasts: PendingBroadcasts = new PendingBroadcasts();
  /** Present while a broadcast waits for kept values, or jobs wait behind one that did. */
  gate: Gate | undefined;
  /** How many of the queued jobs use kept values, and have yet to be admitted. */
  unadmittedCount = 0;
  /** False while the host has to be asked before each start. */
  maySendAhead = false;
  /** False if the queue has a bound, which must count its jobs exactly. */
  isUnbounded = false;
  /** The threads on channels that have ended a job since the last dispatch. */
  readonly movedOn: Set<PooledThread> = new Set();
  /** The threads with no job of their own, most recently freed last. */
  readonly #free: PooledThread[] = [];
  readonly #onWithdrawn: () => void;
  readonly #afterRead: () => void;
  #group: WorkerGroup | undefined;
  #sharing = false;
  #paused = false;
  /** How far ahead of its threads a priority queue fills the ring. */
  #lookAhead = MAX_LOOK_AHEAD;

  constructor(
    backlog: Backlog,
    onWithdrawn: () => void,
    afterRead: () => void,
  ) {
    this.backlog = backlog;
    this.#onWithdrawn = onWithdrawn;
    backlog.onWithdrawn = onWithdrawn;
    backlog.onMissed = onWithdrawn;
    this.#afterRead = afterRead;
    this.affinity = new Affinity(this, onWithdrawn);
  }

  /** Made for the first worker, so that other pools never allocate a ring. */
  workerGroup(): WorkerGroup {
    return this.#group ??= new WorkerGroup(this.#onWithdrawn, () => {
      this.#afterRead();
      this.#lookAhead = Math.min(2 * this.#lookAhead, MAX_LOOK_AHEAD);
    });
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    if (!paused) return;
    this.share(false);
    this.affinity.recall();
  }

  get #inRing(): number {
    return this.#group?.jobs.size ?? 0;
  }

  get #ringLimit(): number {
    return this.backlog.isFifo ? Infinity : this.#free.length + this.#lookAhead;
  }

  /** Waiting jobs that any thread may run, less idle threads. */
  get surplus(): number {
    if (this.#paused) return this.backlog.size;
    return this.backlog.size + this.#inRing - this.#free.length;
  }

  get queuedCount(): number {
    return Math.max(0, this.surplus) + this.affinity.queuedCount;
  }

  /** What the queue's bound is held against, for a job that any thread may run. */
  get load(): number {
    const { surplus } = this;
    return surplus +
      (surplus < 0 ? this.gate?.size ?? 0 : this.affinity.queuedCount);
  }

  get idleCount(): number {
    const taken = this.#inRing + (this.#paused ? 0 : this.backlog.size);
    return Math.max(0, this.#free.length - taken);
  }

  queuedJobs(): Job[] {
    const count = this.surplus;
    const unclaimed = this.#group?.jobs.unclaimed() ?? [];
    return this.withPinned(
      count > 0 ? unclaimed.concat(this.backlog.jobs()).slice(-count) : [],
    ).filter((job) => !(job instanceof PinnedJob));
  }

  /** Adds the jobs that wait for one particular thread to a list of others. */
  withPinned(jobs: Job[]): Job[] {
    if (this.affinity.size === 0) return jobs;
    const all = jobs.concat(this.affinity.jobs().sort(byArrival));
    return this.backlog.isFifo ? all.sort(byArrival) : all;
  }

  /** The job that would leave the queue next, among those that a full queue may discard. */
  nextToDiscard(): Job | undefined {
    const ordinary = this.#nextOrdinary();
    // On carriers, the call of a reservation waits among those.
    if (ordinary && isReserved(ordinary)) {
      return this.queuedJobs().find((job) => !isReserved(job));
    }
    const keyed = this.affinity.oldestToDiscard();
    if (!ordinary || !keyed) return ordinary ?? keyed;
    return this.backlog.isFifo && keyed.arrival < ordinary.arrival
      ? keyed
      : ordinary;
  }

  /** As `nextToDiscard`, among the jobs that any thread may run. */
  #nextOrdinary(): Job | undefined {
    const count = this.surplus;
    if (count <= 0) return undefined;
    const fromRing = count - this.backlog.size;
    if (fromRing < 0) return this.backlog.jobs().at(-count);
    const unclaimed = fromRing > 0 ? this.#group!.jobs.unclaimed() : [];
    return unclaimed.slice(-fromRing)[0] ?? this.backlog.peek();
  }

  /** The jobs in the shared ring. */
  sharedJobs(): Job[] {
    return this.#group?.jobs.jobs() ?? [];
  }

  /** Turns use of the shared ring on or off. Off takes its unclaimed jobs back. */
  share(on: boolean): void {
    if (this.#sharing && !on) this.#recall();
    this.#sharing = on && !!this.#group;
  }

  enqueue(job: Job): void {
    const { backlog } = this;
    const mayShare = this.#sharing && backlog.size === 0;
    if (mayShare && backlog.isFifo && this.#offer(job)) {
      return this.#updateKeepers();
    }
    backlog.push(job);
    if (this.#sharing && !backlog.isFifo) this.#letOvertake(job);
    const isNext = mayShare && !backlog.isFifo && backlog.size === 1;
    if (isNext || this.#free.length > this.#inRing) this.dispatch();
  }

  /** Takes back a job whose thread never started it, ahead of those that came later. */
  requeue(job: Job): void {
    this.#recall();
    this.backlog.requeue(job);
  }

  /** Passes waiting jobs on, as far as there are threads or slots for them. */
  dispatch(): void {
    this.#dispatchPinned();
    this.#dispatchOthers();
    this.#dispatchPinned();
    this.#updateKeepers();
    if (this.movedOn.size === 0) return;
    for (const pooled of this.movedOn) this.#sendQueuedAhead(pooled);
    this.movedOn.clear();
  }

  /** Sends a busy thread that cannot claim the next jobs of the queue, as many as it takes. */
  #sendQueuedAhead(pooled: PooledThread): void {
    const { backlog, affinity } = this;
    const mayGo = this.maySendAhead && this.isUnbounded && backlog.isFifo &&
      this.#free.length === 0 && this.broadcasts.isEmpty &&
      !affinity.pinnedTo(pooled)?.size;
    if (!mayGo || !pooled.wantsJobsAhead) return;
    for (let job = this.#next(); job; job = this.#next()) {
      const { place, options } = job;
      const isOrdinary = options.affinity === undefined &&
        !options.placement && !job.isPeriodic;
      if (!isOrdinary || !pooled.runNext(job)) break;
      backlog.remove(job, place);
      affinity.sentAhead(job, pooled);
    }
    pooled.home!.thread.flush();
  }

  /** Any worker may claim from the ring, so a job goes there only after every earlier broadcast. */
  #offer(job: Job): boolean {
    return !this.broadcasts.awaitedBy(job) && this.#group!.offer(job);
  }

  #updateKeepers(): void {
    if (!this.keepers.isEmpty) this.keepers.update(this.#inRing, this.#free);
  }

  #dispatchPinned(): void {
    const { ready } = this.affinity;
    if (ready.size === 0) return;
    for (const pooled of ready) {
      if (this.#paused) return;
      const pinned = this.affinity.pinnedTo(pooled)!;
      if (pooled.isFree) this.#startPinned(pooled, pinned);
      if (!pooled.isFree) this.#sendAhead(pooled, pinned);
    }
  }

  /** Gives a free thread the first of its pinned jobs, if that is next. */
  #startPinned(pooled: PooledThread, pinned: Backlog): void {
    const first = pinned.peek();
    if (!first) this.affinity.ready.delete(pooled);
    const job = first && this.#nextPinned(pooled, first, pinned);
    // A comparator has run in there, and may have done anything.
    const hasLeft = (job ?? first)?.holder !== pinned;
    if (first && (hasLeft || !pooled.isFree || this.#paused)) return;
    // It stays among the free, and claims no more, until the job that it has claimed ends.
    pooled.mayClaim = !job;
    if (!job || pooled.claimedJob) return;
    this.removeFree(pooled);
    pinned.take(job);
    this.affinity.leftQueue(job, pooled);
    pooled.run(job);
  }

  /** The pinned job that the thread is to run next, unless an ordinary job comes before `first`. */
  #nextPinned(
    pooled: PooledThread,
    first: Job,
    pinned: Backlog,
  ): Job | undefined {
    const givesWay = pooled.home!.followsQueue &&
      this.#isOvertaking(first, pinned);
    const next = givesWay ? this.#firstOrdinary() : first;
    // In a priority queue, a broadcast is as urgent as the jobs that have to wait for it.
    const broadcast = next && this.broadcasts.awaitedBy(next, pooled);
    if (broadcast?.holder === pinned) return broadcast;
    return givesWay ? undefined : first;
  }

  #firstOrdinary(): Job | undefined {
    return this.#group?.jobs.oldestUnclaimed() ?? this.backlog.peek();
  }

  /**
   * Sends a busy worker the pinned jobs that follow its present one, so that it
   * need not wait for the host between them.
   */
  #sendAhead(pooled: PooledThread, pinned: Backlog): void {
    this.affinity.ready.delete(pooled);
    if (!this.#takesAhead(pooled)) return;
    for (let job = pinned.peek(); job; job = pinned.peek()) {
      const { place } = job;
      if (!pooled.runNext(job)) return;
      pinned.remove(job, place);
    }
  }

  /** Sends a new job with an affinity ahead in the same way, and returns true, if it need not wait on the host. */
  sendAheadNow(job: Job, key: string | number): boolean {
    const pooled = this.affinity.openThreadOf(key);
    const isSent = !!pooled && this.#takesAhead(pooled) && pooled.runNext(job);
    if (isSent) this.affinity.sentAhead(job, pooled);
    return isSent;
  }

  /** As `sendAheadNow`, for a job of one particular thread. Otherwise it waits for that thread. */
  sendOrPin(job: Job, pooled: PooledThread): void {
    const { affinity } = this;
    const mayGo = !(job instanceof PinnedJob) &&
      affinity.pinnedTo(pooled)?.size === 0 && this.#takesAhead(pooled);
    if (mayGo && pooled.runNext(job)) affinity.sentAhead(job, pooled);
    else affinity.pin(job, pooled);
  }

  /** Jobs are sent ahead only while no other job waits, which they might overtake. */
  #takesAhead(pooled: PooledThread): boolean {
    const { backlog } = this;
    return this.maySendAhead && !this.#paused && backlog.isFifo &&
      backlog.size + this.#inRing === 0 && pooled.runsUnattended &&
      pooled.tasksLeft === Infinity;
  }

  /** Whether a pinned job would take its thread from one that should go first, and has no other. */
  #isOvertaking(job: Job, order: Backlog): boolean {
    if (this.surplus < (this.#sharing ? 1 : 0)) return false;
    const first = this.#firstOrdinary();
    // Within a comparator the backlog cannot tell its first, and has us ask again.
    return first ? order.precedes(first, job) : this.backlog.size > 0;
  }

  #dispatchOthers(): void {
    const { backlog } = this;
    while (this.#sharing || this.#free.length > this.#inRing) {
      const job = this.#next();
      if (!job || this.#inRing >= this.#ringLimit) return;
      const { place } = job;
      if (this.#sharing && this.#offer(job)) backlog.remove(job, place);
      else if (!this.#handOut()) return;
    }
  }

  /** The threads that have nothing to do, and that will not find anything by themselves. */
  idleThreads(): PooledThread[] {
    if (this.idleCount === 0) return [];
    this.#handOut();
    this.#dispatchPinned();
    return this.unoccupiedThreads();
  }

  /** The free threads that have claimed no job. True only while nothing in the ring is unclaimed. */
  unoccupiedThreads(): PooledThread[] {
    return this.#free.filter((pooled) => !pooled.claimedJob);
  }

  addFree(pooled: PooledThread): void {
    pooled.freeIndex = this.#free.push(pooled) - 1;
    this.affinity.freed(pooled);
  }

  removeFree(pooled: PooledThread): void {
    if (pooled.freeIndex < 0) return;
    const last = this.#free.pop()!;
    if (last !== pooled) {
      last.freeIndex = pooled.freeIndex;
      this.#free[last.freeIndex] = last;
    }
    pooled.freeIndex = -1;
  }

  /** Reads what workers have reported, unless that is what called this. */
  collect(): void {
    this.#group?.collect();
  }

  /** As `collect`, for code that keeps the host busy, unless the event loop is owed a turn first. */
  collectEarly(): void {
    this.#group?.collectEarly();
  }

  /** Whether a free thread has no key yet. */
  hasThreadForNewKey(): boolean {
    return this.#free.some((pooled) => this.affinity.keyCountOf(pooled) === 0);
  }

  /**
   * Gives waiting jobs to particular threads, and returns whether any went. To
   * know which threads are idle, it first empties the ring of what they might
   * still claim.
   */
  #handOut(): boolean {
    if (this.#free.length <= this.#inRing) return false;
    this.#recall();
    let any = false;
    while (this.#free.length > 0) {
      const job = this.#next();
      if (!job) break;
      // Its key may have got a thread since it was queued.
      const home = this.affinity.threadOf(job);
      const pooled = home ?? this.#idleThreadFor(job);
      if (!pooled) break;
      any = true;
      this.backlog.take(job);
      if (home) this.affinity.pin(job, home);
      else {
        this.removeFree(pooled);
        pooled.run(job);
      }
      this.#dispatchPinned();
    }
    return any;
  }

  /** The thread that keeps the fewest values, and among those the one that was busy last. For a new key or value, keys count too. */
  #idleThreadFor(job: Job): PooledThread | undefined {
    const { affinity, placement } = job.options;
    const stays = affinity !== undefined || placement?.needsHome;
    let best: PooledThread | undefined;
    let fewest = Infinity;
    for (let i = this.#free.length - 1; i >= 0 && fewest > 0; i--) {
      const pooled = this.#free[i]!;
      if (pooled.claimedJob || pooled.isDue) continue;
      if (this.broadcasts.awaitedBy(job, pooled)) continue;
      const count = pooled.keptCount +
        (stays ? this.affinity.keyCountOf(pooled) : 0);
      if (count >= fewest) continue;
      best = pooled;
      fewest = count;
    }
    return best;
  }

  /**
   * The ring holds the head of a priority queue, in order. This takes back what
   * a newcomer goes before, except the jobs that count as running.
   */
  #letOvertake(job: Job): void {
    const { backlog } = this;
    const ring = this.#group!.jobs;
    while (ring.size > this.#free.length) {
      const last = ring.newestUnclaimed();
      if (!last || !backlog.precedes(job, last)) return;
      if (ring.recall(last)) backlog.requeue(last);
      this.#lookAhead = MIN_LOOK_AHEAD;
    }
  }

  #recall(): void {
    this.#group?.jobs.recallAll((job) => this.backlog.requeue(job));
  }

  /** A comparator may pause the pool, so that is checked after it as well. */
  #next(): Job | undefined {
    const job = this.#paused ? undefined : this.backlog.peek();
    return this.#paused ? undefined : job;
  }
}
