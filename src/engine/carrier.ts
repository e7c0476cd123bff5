import { ThreadDeathError } from "../base/errors.ts";
import { LinkedQueue } from "../base/linked_queue.ts";
import type { Job } from "../future/job.ts";
import type { WorkerThread } from "../thread/worker/worker_thread.ts";
import { monotonicNow, realClock, startTimer } from "../time/clock.ts";
import type { Carriers } from "./carriers.ts";
import type { UnstartedJobs } from "./death.ts";
import type { Engine } from "./engine.ts";
import { PooledThread } from "./pooled_thread.ts";
import { Home } from "./home.ts";

/** A carrier that has not looked at a job for this long is computing, and counts as the busiest. */
const LAG_MS = 50;
/** Nothing announces that a full ring has been read, so the host looks this often. */
const RETRY_MS = 1;
/** How often the host looks whether a carrier has answered a ping. */
const PING_POLL_MS = 10;
/**
 * A carrier that answers no ping for this long, while one of its tasks is overdue,
 * is given up. The wait is for a neighbour's long computation, which looks the
 * same from outside as the overdue task's endless loop.
 */
const SILENCE_LIMIT_MS = 4000;
/**
 * Each abandoned task keeps its memory and its place in the ring. At this many, the carrier is
 * replaced.
 */
const MAX_ABANDONED = 1024;

/** A home with many slots: a worker that runs any number of tasks at once on its event loop. */
export class Carrier extends Home<WorkerThread> {
  /**
   * This slot is not one of the pool's threads, so a broadcast does not have to wait for a free
   * thread.
   */
  override readonly ownSlot: PooledThread;
  override readonly hasOneSlot = false;

  readonly #carriers: Carriers;
  readonly #slots = new Map<Job, PooledThread>();
  /** The jobs that have found the ring full. A job that has left since then is skipped. */
  readonly #unsent = new LinkedQueue<Job>();
  /** The jobs that wait for a broadcast to end here, in order. */
  readonly #heldBack = new Set<Job>();
  #stopRetry: (() => void) | undefined;
  #abandonedCount = 0;
  #hasFinishedTask = false;
  #isDraining = false;
  #isPoolEnding = false;

  constructor(worker: WorkerThread, engine: Engine, carriers: Carriers) {
    super(worker, engine);
    worker.isCarrier = true;
    this.#carriers = carriers;
    this.ownSlot = new PooledThread(worker, engine, this);
    this.ownSlot.isCounted = false;
  }

  /** How many jobs the carrier has, or a very large number if it lags (see `LAG_MS`). */
  get load(): number {
    const oldest = this.thread.oldestUnclaimed();
    const givenAt = oldest && this.#slots.get(oldest)?.givenAt;
    const isLagging = givenAt !== undefined &&
      monotonicNow() - givenAt > LAG_MS;
    return this.#slots.size + (isLagging ? 2 ** 30 : 0);
  }

  /**
   * False while jobs are held back for a broadcast. The queue's older jobs may be waiting for the
   * slots of the held jobs, so the broadcast must not wait for those older jobs.
   */
  override get followsQueue(): boolean {
    return this.#heldBack.size === 0;
  }

  get takesJobs(): boolean {
    return this.isLive && !this.#isDraining;
  }

  /** Whether its worker has started, and has ended its setup. */
  get isReady(): boolean {
    return this.isWorking && this.thread.hasBooted;
  }

  override holdsBack(job: Job): boolean {
    const { broadcasts } = this.engine.dispatcher;
    if (job === this.ownSlot.job || !broadcasts.awaitedBy(job, this.ownSlot)) {
      return false;
    }
    this.#heldBack.add(job);
    this.engine.changed();
    return true;
  }

  protected override broadcastEnded(): void {
    super.broadcastEnded();
    const { broadcasts } = this.engine.dispatcher;
    this.engine.effects.change(() => {
      for (const job of this.#heldBack) {
        if (broadcasts.awaitedBy(job, this.ownSlot)) continue;
        this.#heldBack.delete(job);
        this.slotOf(job).proceed();
      }
    });
  }

  /** Notes that a slot's job is to run here. */
  enter(slot: PooledThread, job: Job): void {
    this.#slots.set(job, slot);
  }

  /**
   * Has the carrier take no more jobs, and retire once its jobs have ended. Unless the pool is
   * ending, the carrier also stays for as long as it keeps a value.
   */
  drain(isPoolEnding = false): void {
    this.#isDraining = true;
    this.#isPoolEnding ||= isPoolEnding;
    this.#carriers.closed(this);
    this.retireIfDrained();
  }

  override expire(): void {
    if (this.isLive) this.drain();
  }

  override outdate(): void {
    this.expire();
  }

  retireIfDrained(): void {
    if (!this.#isDraining || !this.isLive) return;
    const { affinity } = this.engine.dispatcher;
    const isBusy = this.#slots.size > 0 || this.ownSlot.job ||
      affinity.pinnedTo(this.ownSlot)?.size;
    if (isBusy || this.keptCount > 0 && !this.#isPoolEnding) return;
    affinity.left(this.ownSlot);
    const wasStarting = this.isStarting;
    this.retire();
    // No task is left that needs the setup.
    if (wasStarting) this.stopSetup();
  }

  override send(_slot: PooledThread, job: Job): void {
    if (!this.#unsent.head && this.thread.hasRoom()) this.thread.run(job);
    else {
      this.#unsent.push(job);
      this.#retryLater();
    }
  }

  override vacated(job: Job): void {
    this.#slots.delete(job);
    this.#heldBack.delete(job);
    if (this.#isDraining) this.engine.changed();
  }

  override stuck(): void {
    this.#carriers.ended(this);
    super.stuck();
  }

  override get hasFinishedTask(): boolean {
    return this.#hasFinishedTask;
  }

  /**
   * While another carrier is ready, that carrier can run every job. Otherwise each job would start
   * a carrier like this one, so all are at risk.
   */
  override leavePool(): UnstartedJobs {
    const slots = this.#occupiedSlots();
    this.#carriers.closed(this);
    const pinned = this.engine.dispatcher.affinity.left(this.ownSlot);
    const all = [...slots.flatMap((slot) => slot.withdrawJobs()), ...pinned];
    return { all, atRisk: this.#carriers.hasReady ? [] : all };
  }

  override failedToStart(error: Error, isUnheard: boolean): void {
    const { engine } = this;
    if (isUnheard) engine.effects.add(() => engine.report(error));
    this.#carriers.failedToStart(error);
  }

  override finished(...report: Parameters<Home["finished"]>): void {
    if (!this.#hasFinishedTask && !this.isLifecycleJob(report[0])) {
      this.#hasFinishedTask = true;
      this.#carriers.worked();
    }
    super.finished(...report);
  }

  protected override slotOf(job: Job): PooledThread {
    return this.#slots.get(job) ?? this.ownSlot;
  }

  protected override beganWork(): void {
    for (const slot of this.#occupiedSlots()) slot.proceed();
  }

  /**
   * Killing the carrier would end the job's neighbours too, so first find out whether the carrier's
   * event loop still turns.
   */
  protected override overdue(job: Job, killAfter: number): void {
    if (this.isLifecycleJob(job)) return void this.thread.kill(job);
    this.#whenAnswered(job, (wasBlocked) => {
      // A neighbour may have kept the job from hearing of its interrupt until now.
      if (!wasBlocked) return this.#abandon(job);
      const abandon = () => this.#whenAnswered(job, () => this.#abandon(job));
      this.startKillTimer(job, killAfter, abandon);
    });
  }

  protected override gone(): void {
    this.#stopRetry?.();
    this.#carriers.ended(this);
    super.gone();
  }

  #occupiedSlots(): PooledThread[] {
    const slots = [...this.#slots.values()];
    return this.ownSlot.job ? [...slots, this.ownSlot] : slots;
  }

  /**
   * Calls `next` once the carrier's event loop has turned, or kills the carrier if the loop never
   * turns.
   */
  #whenAnswered(job: Job, next: (wasBlocked: boolean) => void): void {
    const isAnswered = this.thread.ping();
    const askedAt = monotonicNow();
    let silentSince = askedAt;
    const look = () => {
      const now = monotonicNow();
      if (isAnswered()) return next(now - askedAt > LAG_MS);
      // The host can tell which task is computing only until that task's first `await`.
      const computing = this.thread.startingJob();
      if (computing && computing !== job) silentSince = now;
      if (computing === job || now - silentSince > SILENCE_LIMIT_MS) {
        this.thread.kill(job);
      } else this.startKillTimer(job, PING_POLL_MS, look, realClock);
    };
    this.startKillTimer(job, PING_POLL_MS, look, realClock);
  }

  /** Stops waiting for a job that ignores its interrupt, but lets its neighbours run. */
  #abandon(job: Job): void {
    if (!this.thread.writeOff(job)) return;
    if (++this.#abandonedCount === MAX_ABANDONED) this.drain();
    const error = new ThreadDeathError(
      `A task runs on after its interrupt, on ${this.thread.name}, and cannot be stopped there. Have it watch its signal`,
    );
    if (job.isAbandoned) this.uncaught(error, job);
    this.finished(job, "killed", error, NaN, monotonicNow());
  }

  #retryLater(): void {
    this.#stopRetry ??= startTimer(realClock, RETRY_MS, () => {
      this.#stopRetry = undefined;
      this.engine.effects.change(() => this.#sendUnsent());
    });
  }

  #sendUnsent(): void {
    while (this.#unsent.head && this.isLive) {
      if (!this.thread.hasRoom()) return this.#retryLater();
      const job = this.#unsent.shift()!;
      const slot = this.slotOf(job);
      if (job.holder !== slot) continue;
      try {
        this.thread.run(job);
      } catch (error) {
        slot.couldNotSend(job, error);
      }
    }
  }
}
