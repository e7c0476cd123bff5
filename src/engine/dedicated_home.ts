import type { Job } from "../future/job.ts";
import type { BaseThread } from "../thread/thread.ts";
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

  /** A detached thread could not run those jobs anyway. */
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

  override stuck(): void {
    this.engine.threads.stuck(this.ownSlot);
  }

  protected override slotOf(): PooledThread {
    return this.ownSlot;
  }

  protected override beganWork(): void {
    this.ownSlot.proceed();
    // Only now, or the thread could claim a later job before it saw its first.
    this.ownSlot.mayClaim = true;
  }

  protected override lost(
    error: Error,
    wasBusy: boolean,
    isTold: boolean,
  ): void {
    this.engine.threads.died(this.ownSlot, error, wasBusy || isTold);
  }

  protected override overdue(job: Job): void {
    this.thread.kill(job);
  }

  protected override gone(): void {
    this.engine.threads.exited(this.ownSlot);
  }
}
