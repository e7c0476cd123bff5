import { LinkedQueue } from "../base/linked_queue.ts";
import type { Job } from "../future/job.ts";
import type { Ending, JobHolder } from "../future/job_holder.ts";
import type { ThreadHandle } from "../thread/thread.ts";
import { monotonicNow, systemClock } from "../time/clock.ts";
import type { Carrier } from "./carrier.ts";
import type { Carriers } from "./carriers.ts";
import type { Engine } from "./engine.ts";
import { placementOf } from "./placement.ts";
import type { Home } from "./home.ts";

/**
 * One of a pool's threads, as the JDK counts them: a slot that runs one job at a
 * time. It has a home to itself, or puts each job on one of the pool's carriers.
 */
export class PooledThread implements JobHolder {
  /** What the factory made. */
  readonly thread: ThreadHandle;
  /** The home that the slot belongs to, unless it is a virtual thread on carriers. */
  readonly home: Home | undefined;
  /** The job that was given to this thread in particular. */
  job: Job | undefined;
  /** When `job` was given to a carrier, on the monotonic clock. */
  givenAt = 0;
  /** The jobs that a worker has been sent to run after `job`, in order. They count as queued. */
  #nextJobs: LinkedQueue<Job> | undefined;
  /**
   * False for a carrier's own slot and for a detached thread, which are no part of the pool's size.
   */
  isCounted = true;
  completedCount = 0;
  /** On the pool's clock. Kept up only while idle threads can time out. */
  idleSince = 0;
  /** On the monotonic clock. */
  readonly bornAt: number = monotonicNow();
  lastEndedAt: number = this.bornAt;
  /** Its position among the dispatcher's free threads, or -1. */
  freeIndex = -1;

  readonly #engine: Engine;
  readonly #carriers: Carriers | undefined;
  /** Where its job runs. */
  #home: Home | undefined;
  /**
   * Counts the jobs that the thread was given, so that a late callback can tell whether the job
   * that it was made for is still here.
   */
  #turn = 0;
  /** Jobs that count as completed here, and that the home has never seen. */
  #unsentCount = 0;
  #mayClaim = false;
  #isSpared = false;
  #isExpired = false;
  #isOutdated = false;
  /**
   * Set once the thread has kept a value. From then on `isDue` applies `maxTasks`, and the worker
   * does not.
   */
  #hasKept = false;

  constructor(
    thread: ThreadHandle,
    engine: Engine,
    home: Home | undefined,
    carriers?: Carriers,
  ) {
    this.thread = thread;
    this.home = home;
    this.#engine = engine;
    this.#home = home;
    this.#carriers = carriers;
  }

  get nextJobs(): Job[] {
    return this.#nextJobs?.toArray() ?? [];
  }

  get isStarting(): boolean {
    return this.#home?.isStarting === true;
  }

  /**
   * Whether the thread has nothing to do, apart from what it may have claimed from the shared ring.
   */
  get isFree(): boolean {
    return this.isCounted ? this.freeIndex >= 0 : !this.job;
  }

  /** Whether it is a worker that can take jobs from the shared ring by itself. */
  get canClaim(): boolean {
    return this.isCounted && this.runsUnattended;
  }

  /** Whether it is a worker that can go from one job to the next without the host. */
  get runsUnattended(): boolean {
    // With `recycleAboveMb`, the host has a say between any two tasks.
    return !!this.home?.hasOneSlot && this.home.thread.canClaim &&
      this.thread.spec.recycleAboveMb === undefined;
  }

  /** Whether the thread is to be sent jobs of the pool's queue before its present job has ended. */
  get wantsJobsAhead(): boolean {
    return !!this.home?.thread.wantsJobsAhead && this.isCounted &&
      !this.#hasTaskLimit && this.keptCount === 0 &&
      this.thread.spec.recycleAboveMb === undefined;
  }

  /**
   * Lets a worker claim from the shared ring, but only once it has been sent the job that it was
   * given.
   */
  set mayClaim(allowed: boolean) {
    if (!this.isCounted || !this.home?.isWorking) return;
    this.#mayClaim = allowed && this.job?.holder !== this && !this.isDue;
    this.home.thread.setClaiming(this.#mayClaim && !this.#isSpared);
  }

  /** Keeps the worker from claiming, even if `mayClaim` allows that. See `Keepers`. */
  set isSpared(isSpared: boolean) {
    if (isSpared === this.#isSpared) return;
    this.#isSpared = isSpared;
    this.mayClaim = this.#mayClaim;
  }

  /** The job from the shared ring that it is running now. */
  get claimedJob(): Job | undefined {
    return this.home?.thread.claimedJob();
  }

  /** The job that the thread has now, whether given or claimed. */
  get currentJob(): Job | undefined {
    return this.job ?? this.claimedJob;
  }

  /** How many more tasks the thread may run. A worker keeps the same count. */
  get tasksLeft(): number {
    if (!this.isCounted) return Infinity;
    return this.#hasKept
      ? this.#engine.tasksPerThread - this.#runCount
      : this.#allowanceLeft;
  }

  /** Cheaper to ask than `tasksLeft`, whose infinity V8 has to allocate. */
  get #hasTaskLimit(): boolean {
    return this.thread.spec.maxTasks !== Infinity ||
      this.#engine.tasksPerThread !== Infinity;
  }

  get #allowanceLeft(): number {
    return Math.min(this.thread.spec.maxTasks, this.#engine.tasksPerThread) -
      this.#runCount;
  }

  get #runCount(): number {
    return this.completedCount - this.#unsentCount;
  }

  get keptCount(): number {
    return this.home?.keptCount ?? 0;
  }

  /** Whether the thread is to be replaced as soon as it has no job. */
  get isDue(): boolean {
    if (!this.isCounted) return false;
    const isWorn = this.#isExpired || this.#hasKept && this.#allowanceLeft <= 0;
    return this.#isOutdated || isWorn && this.keptCount === 0;
  }

  /**
   * As `expire`, but the thread is replaced even if it keeps values, and is then detached from the
   * pool. Returns false if the thread was outdated already.
   */
  outdate(): boolean {
    if (this.#isOutdated) return false;
    this.#isOutdated = true;
    this.#engine.threads.watch(this);
    return true;
  }

  expire(): void {
    this.#isExpired = true;
    this.#engine.threads.watch(this);
  }

  /** Its home is about to keep a value, and so must outlast `maxTasks`. */
  keeps(): void {
    if (!this.isCounted) return;
    this.#engine.dispatcher.keepers.add(this);
    if (this.#hasKept) return;
    this.#hasKept = true;
    this.home!.thread.ignoreMaxTasks();
    if (this.#allowanceLeft !== Infinity) this.#engine.threads.watch(this);
  }

  /** Gives a job to this thread, which the caller has taken from the free ones. */
  run(job: Job): void {
    this.job = job;
    this.#turn++;
    job.waitIn(this);
    const key = job.options.affinity;
    const placement = placementOf(job);
    const pinnedTo = placement?.home;
    if (this.#carriers || pinnedTo && pinnedTo !== this.home) {
      try {
        const carrier = pinnedTo as Carrier ?? this.#carriers!.choose(job);
        carrier.enter(this, job);
        this.#home = carrier;
        this.givenAt = monotonicNow();
      } catch (error) {
        return this.couldNotSend(job, error);
      }
    }
    // This comes before `adopt`, because a thread that is to keep a value outlasts its `maxTasks`.
    placement?.given(this.#home!);
    if (key !== undefined && this.#home === this.home) {
      this.#engine.dispatcher.affinity.adopt(key, this);
    }
    this.proceed();
  }

  /**
   * Sends a job ahead to a thread that has been sent its present job. Returns false if that cannot
   * be done now.
   */
  runNext(job: Job): boolean {
    if (!this.job || this.job.holder === this || this.isDue) return false;
    if (!this.home!.thread.runNext(job)) return false;
    this.#nextJobs ??= new LinkedQueue();
    this.#nextJobs.push(job);
    // This comes last, because `given` may withdraw the job that is ahead of this job.
    placementOf(job)?.given(this.home!);
    return true;
  }

  /** Sends the job that the slot holds, once the home and the job's arguments are ready. */
  proceed(): void {
    const { job } = this;
    if (job?.holder !== this || !this.#home!.isWorking) return;
    if (this.#home!.holdsBack(job)) return;
    job.args?.take();
    const returning = job.args?.returning;
    if (returning) this.#proceedAfter(returning);
    else if (this.#engine.hooks.beforeExecute && !job.isInternal) {
      this.#announce(job);
    } else this.#send(job);
  }

  /**
   * Withdraws the jobs that the thread was given and has not started, and returns them, oldest
   * first.
   */
  withdrawJobs(): Job[] {
    const next = this.withdrawNextJobs();
    const { job } = this;
    return job?.withdraw() ? [job, ...next] : next;
  }

  /**
   * As `withdrawJobs`, but it does not try to withdraw a job that has started, because the attempt
   * would make a thread on a channel hand back its other jobs.
   */
  withdrawUnsentJobs(): Job[] {
    return this.job?.hasStarted ? this.withdrawNextJobs() : this.withdrawJobs();
  }

  /** As `withdrawJobs`, for the jobs that were sent ahead. */
  withdrawNextJobs(): Job[] {
    // The last job is withdrawn first, so that the thread cannot start a job after an earlier one
    // has been withdrawn.
    return this.nextJobs.reverse().filter((job) => job.withdraw()).reverse();
  }

  /** Gives up a job that the slot holds, and has not sent. */
  withdraw(job: Job): boolean {
    job.leaveHolder();
    this.withdrawn(job);
    this.mayClaim = true;
    return true;
  }

  /** One of its jobs has left without a run. */
  withdrawn(job: Job): void {
    this.#remove(job);
    this.#engine.changed();
  }

  /** Fails a job that the slot holds, because the job cannot be sent. */
  couldNotSend(job: Job, error: unknown): void {
    this.#whileHeld(() => {
      job.leaveHolder();
      if (!job.isInternal) this.#unsentCount++;
      this.mayClaim = true;
      const now = monotonicNow();
      this.finished(job, "threw", error, now, now);
    });
  }

  /** A job has run to its end. The pool's state changes first, and user code hears of it last. */
  finished(
    job: Job,
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    if (job.isInternal) return this.#finishedInternal(job, ending, value);
    const engine = this.#engine;
    // A host that was busy has not fired the timer, but the limit was passed all the same.
    const overran = endedAt - startedAt > job.options.timeout &&
      engine.clock === systemClock;
    let overdueError: [unknown] | undefined;
    if (overran && !job.isAbandoned) {
      if (ending === "threw") overdueError = [value];
      ending = "threw";
      value = job.timeoutError();
    }

    this.completedCount++;
    const where = this.#home?.thread;
    const { isAbandoned } = job;
    const failed = ending !== "returned" || isAbandoned;
    engine.threads.completed(this, where, job, startedAt, endedAt, failed);
    this.lastEndedAt = endedAt;
    if (this.job) {
      if (where?.takesJobsAhead) engine.dispatcher.finishedOnChannels.add(this);
      this.#remove(job);
    }
    if (this.#hasTaskLimit && this.tasksLeft <= 0 && this.home?.isWorking) {
      this.#usedUp();
    }

    job.finish(ending, value);
    if (overdueError) job.failLate(...overdueError);
    engine.hooks.afterExecute?.(
      job.future,
      failed && !isAbandoned ? value : undefined,
    );
  }

  #finishedInternal(job: Job, ending: Ending, value: unknown): void {
    this.#remove(job);
    this.#engine.changed();
    job.finish(ending, value);
  }

  /**
   * Waits for the job's arguments. Either transferred arguments are on their way back from a thread
   * that never started the job, or a body is being read.
   */
  #proceedAfter(returning: Promise<unknown>): void {
    const turn = this.#turn;
    this.mayClaim = false;
    returning.then(() => {
      if (turn === this.#turn) {
        this.#engine.effects.change(() => this.proceed());
      }
    });
  }

  #announce(job: Job): void {
    const { hooks, effects } = this.#engine;
    const turn = this.#turn;
    this.#whileHeld(() => {
      hooks.beforeExecute!(this.thread, job.future);
      // The hook may have cancelled the job.
      const isHeld = turn === this.#turn && job.holder === this;
      if (isHeld) effects.change(() => this.#send(job));
      else hooks.afterExecute?.(job.future, undefined);
    });
  }

  /** Runs an effect, unless the job that the thread holds now has left by then. */
  #whileHeld(effect: () => void): void {
    const turn = this.#turn;
    this.#engine.effects.add(() => {
      if (turn === this.#turn && this.job?.holder === this) effect();
    });
  }

  #send(job: Job): void {
    try {
      this.#home!.send(this, job);
    } catch (error) {
      return this.couldNotSend(job, error);
    }
    this.mayClaim = true;
  }

  /** Forgets a job that has ended or left, if the job was given to this thread. */
  #remove(job: Job): void {
    const nextJobs = this.#nextJobs;
    const { affinity } = this.#engine.dispatcher;
    if (job !== this.job) {
      if (!nextJobs?.delete(job)) return;
      return affinity.leftQueue(job, this);
    }
    this.job = nextJobs?.shift();
    if (this.job) return affinity.leftQueue(this.job, this);
    this.#home?.vacated(job);
    this.#home = this.home;
    if (this.home?.isLive ?? true) this.#engine.threads.freed(this);
  }

  /**
   * The thread has claimed its last task by itself, and will not start a job that the host has
   * given it.
   */
  #usedUp(): void {
    const { job } = this;
    if (!job) this.#engine.threads.freed(this);
    else if (job.withdraw()) this.#engine.requeue(job, undefined);
  }
}
