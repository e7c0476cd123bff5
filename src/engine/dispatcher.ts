// A waiting job is in one of three places:
//
// | Place | Has | Reaches a thread when |
// | --- | --- | --- |
// | The shared ring | The first ordinary jobs | A worker claims it, without the host |
// | The backlog | The other ordinary jobs | It moves up into the ring, or is handed to a free thread |
// | `Affinity` | Pinned jobs | Its thread is free, or it is sent ahead |
//
// An ordinary job is one that any thread may run, and a pinned job waits for one particular thread,
// such as the thread of its affinity key. (The class `PinnedJob` is narrower: it is for the pool's
// own jobs and for broadcasts, which take no place in the queue.) `Affinity` also holds the jobs
// that cannot be placed yet, and they are counted with the pinned jobs.
//
// The ring is used only while the pool is "sharing", which needs every thread to be a worker that
// may start jobs without asking the host. To send a job ahead is to give it to a thread that is
// still busy, so that the thread need not wait for the host between two jobs.
//
// The host does not track which worker has claimed which job of the ring. A free thread is one that
// was given no job of its own, and the first jobs in the ring count as running, one for each free
// thread, even if that thread has yet to wake up. So what `submit` does depends on the calls made
// and the tasks finished, and not on timing.
//
// In a priority queue, `peek` and `precedes` run the user's comparator, which may submit, cancel or
// pause. Whatever was read before such a call is checked again after it.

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

/**
 * How many queued jobs of a priority queue may be in the ring. When an urgent job arrives, every
 * job in the ring that it goes before has to be recalled, so the limit then drops to
 * `MIN_LOOK_AHEAD`. The limit doubles, up to `MAX_LOOK_AHEAD`, each time that the host has read the
 * workers' reports.
 */
const MIN_LOOK_AHEAD = 128;
const MAX_LOOK_AHEAD = 4096;

/** Gets a pool's waiting jobs to its threads, and counts them for the pool's rules. */
export class Dispatcher implements QueueContents {
  readonly backlog: Backlog;
  readonly affinity: Affinity;
  readonly keepers: Keepers = new Keepers();
  readonly broadcasts: PendingBroadcasts = new PendingBroadcasts();
  /**
   * Present while a broadcast waits for kept values, or while jobs still wait behind such a
   * broadcast.
   */
  gate: Gate | undefined;
  /**
   * How many of the queued jobs use kept values, and have yet to be admitted. See
   * `JobRefs.isAdmitted`.
   */
  unadmittedCount = 0;
  /** False while the host has to be asked before each start, as with a `beforeExecute` hook. */
  maySendAhead = false;
  /**
   * Whether the queue has no bound. Only then are ordinary jobs sent ahead, because a queue with a
   * bound must count its jobs exactly.
   */
  isUnbounded = false;
  /**
   * The threads on channels, such as subprocesses, that have ended a job since the last dispatch.
   * Each may now have room for more jobs to be sent ahead.
   */
  readonly finishedOnChannels: Set<PooledThread> = new Set();

  /**
   * The threads that were given no job of their own. A thread that becomes free is added at the
   * end.
   */
  readonly #free: PooledThread[] = [];
  readonly #onChange: () => void;
  readonly #afterReports: () => void;
  #group: WorkerGroup | undefined;
  #isSharing = false;
  #isPaused = false;
  #lookAhead = MAX_LOOK_AHEAD;

  /**
   * `onChange` is called when a job has been withdrawn, or another dispatch is needed.
   * `afterReports` is called when the host has read a batch of the workers' reports.
   */
  constructor(
    backlog: Backlog,
    onChange: () => void,
    afterReports: () => void,
  ) {
    this.backlog = backlog;
    this.#onChange = onChange;
    this.#afterReports = afterReports;
    backlog.onWithdrawn = onChange;
    backlog.onMissed = onChange;
    this.affinity = new Affinity(this, onChange);
  }

  get paused(): boolean {
    return this.#isPaused;
  }

  /** Pausing recalls the jobs that threads could otherwise start without the host. */
  set paused(paused: boolean) {
    this.#isPaused = paused;
    if (!paused) return;
    this.share(false);
    this.affinity.recall();
  }

  // Counting and listing the jobs that wait.

  /**
   * The number of ordinary jobs that have no thread or, below zero, the number of threads that have
   * no job.
   */
  get surplus(): number {
    if (this.#isPaused) return this.backlog.size;
    return this.backlog.size + this.#ringSize - this.#free.length;
  }

  /**
   * The length of the queue as a user sees it. Pinned jobs count too, unless they are `PinnedJob`s.
   */
  get queuedCount(): number {
    return Math.max(0, this.surplus) + this.affinity.queuedCount;
  }

  /** The queue has room for a new ordinary job if this number is below the queue's bound. */
  get load(): number {
    const { surplus } = this;
    if (surplus >= 0) return surplus + this.affinity.queuedCount;
    // An idle thread could take the new job, however many jobs are pinned to other
    // threads. But the jobs that wait at the gate will need the idle threads first.
    return surplus + (this.gate?.size ?? 0);
  }

  /** How many free threads are left once each waiting ordinary job has one. */
  get idleCount(): number {
    const waiting = this.#ringSize + (this.#isPaused ? 0 : this.backlog.size);
    return Math.max(0, this.#free.length - waiting);
  }

  /** The users' jobs that count as queued. */
  queuedJobs(): Job[] {
    const count = this.surplus;
    const unclaimed = this.#group?.jobs.unclaimed() ?? [];
    // The first waiting jobs count as running, so only the last `count` are queued.
    const ordinary = count > 0
      ? unclaimed.concat(this.backlog.jobs()).slice(-count)
      : [];
    return this.withPinned(ordinary)
      .filter((job) => !(job instanceof PinnedJob));
  }

  /** Adds the pinned jobs to a list of ordinary ones: by age, or in a priority queue at the end. */
  withPinned(ordinary: Job[]): Job[] {
    if (this.affinity.size === 0) return ordinary;
    const all = ordinary.concat(this.affinity.jobs().sort(byArrival));
    return this.backlog.isFifo ? all.sort(byArrival) : all;
  }

  /**
   * The job that the policy "discard-oldest" is to discard. A call of a reservation is never
   * chosen.
   */
  nextToDiscard(): Job | undefined {
    const ordinary = this.#firstQueuedOrdinary();
    // On carriers, the call of a reservation waits among the ordinary jobs.
    if (ordinary && isReserved(ordinary)) {
      return this.queuedJobs().find((job) => !isReserved(job));
    }
    const pinned = this.affinity.oldestToDiscard();
    if (!ordinary || !pinned) return ordinary ?? pinned;
    const isPinnedOlder = pinned.arrival < ordinary.arrival;
    return this.backlog.isFifo && isPinnedOlder ? pinned : ordinary;
  }

  /** The first ordinary job that counts as queued, and not as running. */
  #firstQueuedOrdinary(): Job | undefined {
    const count = this.surplus;
    if (count <= 0) return undefined;
    const countInRing = count - this.backlog.size;
    // Free threads are about to take the first jobs of the backlog.
    if (countInRing < 0) return this.backlog.jobs().at(-count);
    if (countInRing === 0) return this.backlog.peek();
    const queuedInRing = this.#group!.jobs.unclaimed().slice(-countInRing);
    return queuedInRing[0] ?? this.backlog.peek();
  }

  // The free threads.

  addFree(pooled: PooledThread): void {
    pooled.freeIndex = this.#free.length;
    this.#free.push(pooled);
    this.affinity.freed(pooled);
  }

  /** The last thread of the list fills the gap, so that a removal takes constant time. */
  removeFree(pooled: PooledThread): void {
    if (pooled.freeIndex < 0) return;
    const last = this.#free.pop()!;
    if (last !== pooled) {
      last.freeIndex = pooled.freeIndex;
      this.#free[last.freeIndex] = last;
    }
    pooled.freeIndex = -1;
  }

  /**
   * The threads that have nothing to do, from which the pool picks those to retire. The waiting
   * jobs are handed out first, so that none of these threads can still claim a job.
   */
  idleThreads(): PooledThread[] {
    if (this.idleCount === 0) return [];
    this.#handOut();
    this.#dispatchPinned();
    return this.unoccupiedThreads();
  }

  /**
   * The free threads that have claimed no job. The answer lasts only while the ring has nothing
   * left to claim.
   */
  unoccupiedThreads(): PooledThread[] {
    return this.#free.filter((pooled) => !pooled.claimedJob);
  }

  /** Whether a free thread has no key yet. */
  hasThreadForNewKey(): boolean {
    return this.#free.some((pooled) => this.affinity.keyCountOf(pooled) === 0);
  }

  /** Whether there are more free threads than the jobs in the ring can occupy. */
  get #hasSpareThread(): boolean {
    return this.#free.length > this.#ringSize;
  }

  // The shared ring.

  /** Made for the first worker, so that other pools never allocate a ring. */
  workerGroup(): WorkerGroup {
    return this.#group ??= new WorkerGroup(this.#onChange, () => {
      this.#afterReports();
      this.#lookAhead = Math.min(2 * this.#lookAhead, MAX_LOOK_AHEAD);
    });
  }

  /** The jobs in the ring, whether or not a worker has claimed them. */
  sharedJobs(): Job[] {
    return this.#group?.jobs.jobs() ?? [];
  }

  /** Turns the use of the ring on or off. Turning it off recalls the unclaimed jobs. */
  share(on: boolean): void {
    if (this.#isSharing && !on) this.#recallFromRing();
    this.#isSharing = on && !!this.#group;
  }

  /**
   * Reads what the workers have reported. It does nothing if the call comes from within such a
   * read.
   */
  collect(): void {
    this.#group?.collect();
  }

  /**
   * As `collect`, for code that keeps the host busy. It reads nothing if the event loop is owed a
   * turn.
   */
  collectEarly(): void {
    this.#group?.collectEarly();
  }

  /** How many jobs are in the ring. A claimed job counts until the host has read its outcome. */
  get #ringSize(): number {
    return this.#group?.jobs.size ?? 0;
  }

  get #ringLimit(): number {
    return this.backlog.isFifo ? Infinity : this.#free.length + this.#lookAhead;
  }

  /**
   * Any worker may claim from the ring, so a job goes there only once every earlier broadcast has
   * ended.
   */
  #offerToRing(job: Job): boolean {
    return !this.broadcasts.awaitedBy(job) && this.#group!.offer(job);
  }

  #recallFromRing(): void {
    this.#group?.jobs.recallAll((job) => this.backlog.requeue(job));
  }

  /**
   * Workers claim in the ring's order, so the ring has to hold the head of a priority queue. This
   * recalls the jobs that `urgent` goes before, except those that count as running.
   */
  #recallLessUrgentThan(urgent: Job): void {
    const { backlog } = this;
    const ring = this.#group!.jobs;
    while (ring.size > this.#free.length) {
      const last = ring.newestUnclaimed();
      if (!last || !backlog.precedes(urgent, last)) return;
      if (ring.recall(last)) backlog.requeue(last);
      this.#lookAhead = MIN_LOOK_AHEAD;
    }
  }

  #updateKeepers(): void {
    if (!this.keepers.isEmpty) this.keepers.update(this.#ringSize, this.#free);
  }

  // Taking jobs in, and passing them on.

  /** Takes a new ordinary job. */
  enqueue(job: Job): void {
    const { backlog } = this;
    const isNextForRing = this.#isSharing && backlog.size === 0;
    // Nearly every job of a fixed pool goes straight into the ring.
    if (isNextForRing && backlog.isFifo && this.#offerToRing(job)) {
      return this.#updateKeepers();
    }
    backlog.push(job);
    if (this.#isSharing && !backlog.isFifo) this.#recallLessUrgentThan(job);
    // If no job was recalled, the new job is alone in the backlog, and can enter the ring at once.
    const mayFollow = isNextForRing && !backlog.isFifo && backlog.size === 1;
    if (mayFollow || this.#hasSpareThread) this.dispatch();
  }

  /**
   * Takes an ordinary job that has waited elsewhere. The ring's unclaimed jobs are recalled first,
   * because the requeued job may have to go before them.
   */
  requeue(job: Job): void {
    this.#recallFromRing();
    this.backlog.requeue(job);
  }

  /** Passes waiting jobs on, as far as there are threads or places in the ring for them. */
  dispatch(): void {
    this.#dispatchPinned();
    this.#dispatchOrdinary();
    // A pinned job may have waited for an ordinary job, which has been passed on by now.
    this.#dispatchPinned();
    this.#updateKeepers();
    const { finishedOnChannels } = this;
    if (finishedOnChannels.size === 0) return;
    for (const pooled of finishedOnChannels) this.#sendOrdinaryAhead(pooled);
    finishedOnChannels.clear();
  }

  // Ordinary jobs.

  #dispatchOrdinary(): void {
    while (this.#isSharing || this.#hasSpareThread) {
      const job = this.#peekBacklog();
      if (!job || this.#ringSize >= this.#ringLimit) return;
      // The ring overwrites the job's `place` as it takes the job.
      const { place } = job;
      if (this.#isSharing && this.#offerToRing(job)) {
        this.backlog.remove(job, place);
      } else if (!this.#handOut()) return;
    }
  }

  /**
   * Gives jobs of the backlog to particular threads, and returns whether any job went. It first
   * recalls the ring's unclaimed jobs, because otherwise a thread that looks idle could claim a job
   * at any moment.
   */
  #handOut(): boolean {
    if (!this.#hasSpareThread) return false;
    this.#recallFromRing();
    let hasHandedOut = false;
    while (this.#free.length > 0) {
      const job = this.#peekBacklog();
      if (!job) break;
      // The job's key may have got a thread since the job was queued.
      const threadOfKey = this.affinity.threadOf(job);
      const pooled = threadOfKey ?? this.#chooseIdleThread(job);
      if (!pooled) break;
      hasHandedOut = true;
      this.backlog.take(job);
      if (threadOfKey) this.affinity.pin(job, threadOfKey);
      else {
        this.removeFree(pooled);
        pooled.run(job);
      }
      this.#dispatchPinned();
    }
    return hasHandedOut;
  }

  /**
   * Prefers the thread that keeps the fewest values, because the job would hold up the tasks that
   * use those values. If the job is to tie a key or a value to its thread, the threads' keys count
   * too, which spreads the keys and values evenly. Among equals, the search begins with the threads
   * that were freed most recently, so that the other threads can time out.
   */
  #chooseIdleThread(job: Job): PooledThread | undefined {
    const { affinity: key, placement } = job.options;
    const countsKeys = key !== undefined || placement?.needsHome;
    let best: PooledThread | undefined;
    let fewestTies = Infinity;
    for (let i = this.#free.length - 1; i >= 0 && fewestTies > 0; i--) {
      const pooled = this.#free[i]!;
      if (pooled.claimedJob || pooled.isDue) continue;
      if (this.broadcasts.awaitedBy(job, pooled)) continue;
      const ties = pooled.keptCount +
        (countsKeys ? this.affinity.keyCountOf(pooled) : 0);
      if (ties >= fewestTies) continue;
      best = pooled;
      fewestTies = ties;
    }
    return best;
  }

  /**
   * A thread on a channel has no ring to claim from, so the host sends it the first jobs of the
   * backlog until the thread refuses one.
   */
  #sendOrdinaryAhead(pooled: PooledThread): void {
    const { backlog, affinity } = this;
    const isAllowed = this.maySendAhead && this.isUnbounded && backlog.isFifo;
    // A job that is sent ahead must not wait on a busy thread while another thread is free, and
    // must not overtake a broadcast or a pinned job.
    const keepsOrder = this.#free.length === 0 && this.broadcasts.isEmpty &&
      !affinity.pinnedTo(pooled)?.size;
    if (!isAllowed || !keepsOrder || !pooled.wantsJobsAhead) return;
    for (let job = this.#peekBacklog(); job; job = this.#peekBacklog()) {
      const { place, options } = job;
      const needsHost = options.affinity !== undefined || options.placement ||
        job.isPeriodic;
      if (needsHost || !pooled.runNext(job)) break;
      backlog.remove(job, place);
      affinity.sentAhead(job, pooled);
    }
    pooled.home!.thread.flush();
  }

  /**
   * The backlog's first job, or `undefined` if the pool is paused. The pause is checked twice,
   * because `peek` may run a comparator that pauses the pool.
   */
  #peekBacklog(): Job | undefined {
    if (this.#isPaused) return undefined;
    const job = this.backlog.peek();
    return this.#isPaused ? undefined : job;
  }

  // Pinned jobs.

  /**
   * Sends a new job with an affinity ahead to the thread of its key. Returns false if the job has
   * to wait on the host.
   */
  sendAheadNow(job: Job, key: string | number): boolean {
    const pooled = this.affinity.openThreadOf(key);
    if (!pooled || !this.#takesPinnedAhead(pooled)) return false;
    if (!pooled.runNext(job)) return false;
    this.affinity.sentAhead(job, pooled);
    return true;
  }

  /** Sends a job ahead to `pooled` if it can, and otherwise has the job wait for that thread. */
  sendOrPin(job: Job, pooled: PooledThread): void {
    const { affinity } = this;
    const mayGo = !(job instanceof PinnedJob) &&
      affinity.pinnedTo(pooled)?.size === 0 && this.#takesPinnedAhead(pooled);
    if (mayGo && pooled.runNext(job)) affinity.sentAhead(job, pooled);
    else affinity.pin(job, pooled);
  }

  #dispatchPinned(): void {
    const { ready } = this.affinity;
    if (ready.size === 0) return;
    for (const pooled of ready) {
      if (this.#isPaused) return;
      const pinned = this.affinity.pinnedTo(pooled)!;
      if (pooled.isFree) this.#startPinned(pooled, pinned);
      // This is no `else`, because `#startPinned` may have just made the thread busy.
      if (!pooled.isFree) this.#sendPinnedAhead(pooled, pinned);
    }
  }

  /** Gives a free thread one of its `pinned` jobs, or else lets it claim ordinary jobs. */
  #startPinned(pooled: PooledThread, pinned: Backlog): void {
    const first = pinned.peek();
    if (!first) {
      this.affinity.ready.delete(pooled);
      pooled.mayClaim = true;
      return;
    }
    const job = this.#choosePinned(pooled, first, pinned);
    // Choosing may have run the comparator, which may have cancelled the job or paused the pool.
    const isStillWaiting = (job ?? first).holder === pinned;
    if (!isStillWaiting || !pooled.isFree || this.#isPaused) return;
    if (!job) {
      pooled.mayClaim = true;
      return;
    }
    pooled.mayClaim = false;
    // The thread is running a job from the ring. It stays in `affinity.ready`, and gets the pinned
    // job once the claimed job has ended.
    if (pooled.claimedJob) return;
    this.removeFree(pooled);
    pinned.take(job);
    this.affinity.leftQueue(job, pooled);
    pooled.run(job);
  }

  /**
   * The pinned job that the thread is to run next, or `undefined` if the thread is needed for an
   * ordinary job.
   */
  #choosePinned(
    pooled: PooledThread,
    first: Job,
    pinned: Backlog,
  ): Job | undefined {
    const ordinaryGoesFirst = pooled.home!.followsQueue &&
      this.#wouldOvertake(first, pinned);
    const next = ordinaryGoesFirst ? this.#firstUnclaimedOrdinary() : first;
    // The next job cannot start before an earlier broadcast has run on this
    // thread. So that broadcast goes first, even if its own priority is lower.
    const broadcast = next && this.broadcasts.awaitedBy(next, pooled);
    if (broadcast?.holder === pinned) return broadcast;
    return ordinaryGoesFirst ? undefined : first;
  }

  /**
   * Whether an ordinary job is older or more urgent than `pinnedJob`, and has no other thread to
   * run on. If the pinned job started all the same, a busy key could starve the ordinary jobs.
   */
  #wouldOvertake(pinnedJob: Job, order: Backlog): boolean {
    // At a surplus of zero there is exactly one ordinary job for each free thread. While the pool
    // is sharing, those jobs count as running already. Otherwise they are still in the backlog, and
    // one of them needs this thread.
    const needsThisThread = this.#isSharing
      ? this.surplus > 0
      : this.surplus >= 0;
    if (!needsThisThread) return false;
    const ordinary = this.#firstUnclaimedOrdinary();
    if (ordinary) return order.precedes(ordinary, pinnedJob);
    // If this call comes from within the comparator, the backlog cannot name its first job. The
    // backlog then asks for another dispatch, and until then the pinned job has to wait.
    return this.backlog.size > 0;
  }

  #firstUnclaimedOrdinary(): Job | undefined {
    return this.#group?.jobs.oldestUnclaimed() ?? this.backlog.peek();
  }

  #sendPinnedAhead(pooled: PooledThread, pinned: Backlog): void {
    this.affinity.ready.delete(pooled);
    if (!this.#takesPinnedAhead(pooled)) return;
    for (let job = pinned.peek(); job; job = pinned.peek()) {
      const { place } = job;
      if (!pooled.runNext(job)) return;
      pinned.remove(job, place);
    }
  }

  /**
   * Whether pinned jobs may be sent ahead to this thread. A worker runs those before it claims
   * anything, so they are sent only while there is no ordinary job for them to overtake.
   */
  #takesPinnedAhead(pooled: PooledThread): boolean {
    const { backlog } = this;
    const isAllowed = this.maySendAhead && !this.#isPaused && backlog.isFifo;
    return isAllowed && backlog.size + this.#ringSize === 0 &&
      pooled.runsUnattended && pooled.tasksLeft === Infinity;
  }
}
