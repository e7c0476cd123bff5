import type { Job } from "../../future/job.ts";
import type { Ending, Interrupt, JobRunner } from "../../future/job_holder.ts";
import { monotonicNow } from "../../time/clock.ts";
import { runShortly } from "../../time/event_loop.ts";
import { BaseThread, killedError } from "../thread.ts";
import { VirtualRun } from "./inside/virtual_run.ts";

/** A thread that is a slot on the caller's own event loop. */
export class VirtualThread extends BaseThread implements JobRunner {
  #run: VirtualRun | undefined;
  #killed = false;

  override start(): void {}

  override run(job: Job): void {
    job.sendTo(this);
    this.#run = new VirtualRun(job, this.name, this.#onEnd);
    runShortly(this.#run);
  }

  readonly #onEnd = (ending: Ending, value: unknown, job: Job): void => {
    if (this.#killed) {
      this.host!.strayEnded(job, ending, value);
      return this.host!.exited();
    }
    const { startedAt } = this.#run!;
    this.#run = undefined;
    job.endRun();
    this.host!.finished(job, ending, value, startedAt, monotonicNow());
  };

  /** Nothing can end a task on this event loop. The pool can only stop waiting for it. */
  override kill(job: Job): boolean {
    const error = killedError(this.name);
    this.#killed = true;
    job.endRun();
    this.host!.died(error, true);
    this.host!.finished(job, "killed", error, NaN, monotonicNow());
    this.host!.stuck();
    return true;
  }

  override stop(): void {
    this.host!.exited();
  }

  withdraw(job: Job): boolean {
    if (!this.#run!.withdraw()) return false;
    this.#run = undefined;
    job.leaveHolder();
    this.host!.withdrawn(job);
    return true;
  }

  abandon(): boolean {
    return true;
  }

  allow(job: Job): void {
    this.#run!.allow(job);
  }

  interrupt(job: Job, why: Interrupt): void {
    this.host!.interrupted(job, why === "timeout");
    this.#run!.interrupt(job, why);
  }
}
