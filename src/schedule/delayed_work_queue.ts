import type { Engine } from "../engine/engine.ts";
import { PoolExtension } from "../engine/extension.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { JobHolder } from "../future/job_holder.ts";
import { runShortly } from "../time/event_loop.ts";
import { DelayedJob, wallNow } from "./delayed_job.ts";
import type { PeriodicJob } from "./periodic_job.ts";
import { Timers } from "./timers.ts";

/**
 * A clock that is set back by this much was wrong, so triggers are asked again.
 * After a smaller change they keep their dates, and none of those is run twice.
 */
const CORRECTION_MS = 3 * 3_600_000;

/** A pool's scheduled jobs: it holds them until they are due, and then queues them. */
export class DelayedWorkQueue extends PoolExtension implements JobHolder {
  readonly engine: Engine;
  /** Every periodic job whose future is pending, wherever it is. */
  readonly periodic: Set<PeriodicJob> = new Set();
  keepsDelayed = true;
  keepsPeriodic = false;

  readonly #timers: Timers;
  readonly #byKey = new Map<string, PeriodicJob>();
  #lastSequence = 0;
  /** The wall clock minus the monotonic clock, when the two were last compared. */
  #dateOffset = -Infinity;
  #releasing = false;

  constructor(engine: Engine) {
    super();
    this.engine = engine;
    this.#timers = new Timers(engine, this.releaseDue);
  }

  /** A waiting periodic job counts twice. The pool only asks whether this is zero. */
  override get unqueuedCount(): number {
    return this.#timers.size + this.periodic.size;
  }

  /** The jobs that wait for their deadline, soonest first. */
  override unqueuedJobs(): DelayedJob[] {
    return this.#inOrder(this.#timers.jobs());
  }

  /** Every periodic job, and every other one that has not started, soonest first. */
  pendingJobs(): DelayedJob[] {
    const queued = this.engine.dispatcher.queuedJobs()
      .filter((job) => job instanceof DelayedJob);
    const once = [...queued, ...this.#timers.jobs()]
      .filter((job) => !job.isPeriodic);
    return this.#inOrder([...once, ...this.periodic]);
  }

  /** Takes a new job, whose deadline was worked out at `now`. */
  add(job: DelayedJob, now: number): void {
    job.sequence = ++this.#lastSequence;
    if (this.#hold(job, now)) this.releaseDue();
  }

  /** As `add`, and also cancels the earlier job that has the same key. */
  addPeriodic(job: PeriodicJob, now: number): void {
    const { key } = job.repetition;
    this.periodic.add(job);
    const replaced = key === undefined ? undefined : this.#byKey.get(key);
    if (key !== undefined) this.#byKey.set(key, job);
    replaced?.future.cancel();
    // The cancel runs abort listeners, which may have cancelled the new job too.
    if (this.periodic.has(job)) this.add(job, now);
  }

  cancelKey(key: string | undefined): void {
    if (key !== undefined) this.#byKey.get(key)?.future.cancel();
  }

  /** Holds a periodic job until its new deadline. */
  repeat(job: PeriodicJob): void {
    // The pool rejected this job, and the rejection policy ran it all the same. It must not repeat.
    if (!this.periodic.has(job)) return void job.future.cancel(false);
    // A job that is already due is released a moment later, because the pool has yet to finish with
    // its last run.
    if (this.#hold(job, job.now())) runShortly(this.releaseDue);
  }

  /** Drops a periodic job from the tables, once its future is done. */
  forget(job: PeriodicJob): void {
    if (!this.periodic.delete(job)) return;
    const { key } = job.repetition;
    if (this.#byKey.get(key!) === job) this.#byKey.delete(key!);
    this.#shrunk();
  }

  /** Whether a periodic job may have another run. */
  get repeats(): boolean {
    return this.keepsPeriodic || this.engine.state === "RUNNING";
  }

  /** Cancels what must not outlive `shutdown()`. */
  override shutdown(): void {
    if (!this.keepsPeriodic) this.#cancelWaitingPeriodic();
    if (this.keepsDelayed) return;
    this.releaseDue();
    for (const job of this.#timers.jobs()) {
      if (!job.isPeriodic) job.future.cancel(false);
    }
  }

  cancelPeriodic(): void {
    for (const job of this.periodic) job.future.cancel(false);
  }

  /** Queues every job that is due, in order. */
  readonly releaseDue = (): void => {
    const { engine } = this;
    // Queueing a job runs hooks, which may schedule a task and so call this function again.
    if (this.#releasing) return;
    this.#releasing = true;
    try {
      const date = wallNow(engine.clock);
      const now = engine.clock.now();
      this.#noteDateOffset(date - now);
      for (
        let job = this.#timers.takeDue(now, date);
        job;
        job = this.#timers.takeDue(now, date)
      ) {
        job.leaveHolder();
        job.startSpan();
        if (job.future[IS_PENDING]()) engine.admit(job);
      }
    } finally {
      this.#releasing = false;
      this.#timers.arm();
    }
    this.#shrunk();
  };

  // As the holder of a job that waits for its deadline.

  withdraw(job: Job): boolean {
    job.leaveHolder();
    this.#timers.remove(job as DelayedJob);
    this.#shrunk();
    return true;
  }

  /** A job with a run under way is cancelled when that run ends, so that a failure of the run is not lost. */
  #cancelWaitingPeriodic(): void {
    for (const job of this.periodic) {
      const isRunning = job.holder !== undefined && !job.withdraw();
      if (!isRunning) job.future.cancel(false);
    }
  }

  /** Returns whether the job is due already. */
  #hold(job: DelayedJob, now: number): boolean {
    job.waitIn(this);
    if (job.followsDate && !this.#timers.hasDates) {
      this.#dateOffset = now - this.engine.clock.now();
    }
    return this.#timers.add(job, now);
  }

  #shrunk(): void {
    if (this.unqueuedCount === 0) this.engine.changed();
  }

  #noteDateOffset(offset: number): void {
    const wasCorrected = this.#dateOffset - offset >= CORRECTION_MS;
    this.#dateOffset = offset;
    if (!wasCorrected) return;
    for (const job of [...this.periodic]) {
      if (!job.followsDate || job.holder !== this) continue;
      this.withdraw(job);
      job.plan((recurrence, now) => recurrence.first(now));
    }
  }

  #inOrder(jobs: DelayedJob[]): DelayedJob[] {
    const { clock } = this.engine;
    const offset = wallNow(clock) - clock.now();
    const time = (job: DelayedJob) =>
      job.deadline - (job.followsDate ? offset : 0);
    return jobs.sort((a, b) => time(a) - time(b) || a.sequence - b.sequence);
  }
}
