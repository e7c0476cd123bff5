import type { Job } from "../future/job.ts";
import type { BaseThread } from "../thread/thread.ts";
import type { UnstartedJobs } from "./death.ts";
import type { Engine } from "./engine.ts";
import { PooledThread } from "./pooled_thread.ts";
import { Home } from "./home.ts";

/** A home with one slot, so that the pool's thread and the home live and die together. */
export class DedicatedHome extends Home {
  override readonly ownSlot: PooledThread;
  override readonly hasOneSlot = true;

  constructor(thread: BaseThread, engine: Engine) {
    super(thread, engine);
    this.ownSlot = new PooledThread(thread, engine, this);
  }

  /** False for a detached thread, which could not run the queue's jobs anyway. */
  override get followsQueue(): boolean {
    return this.ownSlot.isCounted;
  }

  override send(_slot: PooledThread, job: Job): void {
    this.thread.run(job);
  }

  override expire(): void {
    this.ownSlot.expire();
  }

  override outdate(): void {
    if (this.ownSlot.outdate()) this.engine.extension.exclude(this.thread);
  }

  override vacated(): void {}

  override get hasFinishedTask(): boolean {
    return this.ownSlot.completedCount > 0;
  }

  /**
   * While another thread works, that thread can run every job. Otherwise the job that this thread
   * was started for is at risk.
   */
  override leavePool(): UnstartedJobs {
    const { threads } = this.engine;
    const given = this.ownSlot.withdrawJobs();
    const waiting = threads.removeDead(this.ownSlot);
    return {
      all: [...given, ...waiting],
      atRisk: threads.hasWorkingThread() ? [] : given.slice(0, 1),
    };
  }

  override failedToStart(error: Error, isUnheard: boolean): void {
    this.engine.threads.backoff.failedToStart(error, isUnheard);
  }

  protected override slotOf(): PooledThread {
    return this.ownSlot;
  }

  protected override beganWork(): void {
    this.ownSlot.proceed();
    // The thread may claim only now, because otherwise it could claim a later job before it saw its
    // first job.
    this.ownSlot.mayClaim = true;
  }

  protected override overdue(job: Job): void {
    this.thread.kill(job);
  }
}
