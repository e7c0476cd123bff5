import { wrongType } from "../base/check.ts";
import { FutureTask } from "../future/future_task.ts";
import { TimeUnit } from "../time/time_unit.ts";
import type { DelayedJob } from "./delayed_job.ts";
import { DelayedWorkQueue } from "./delayed_work_queue.ts";
import { PeriodicJob } from "./periodic_job.ts";
import type { ScheduledJob } from "./types.ts";

export const DELAYED_JOB: unique symbol = Symbol("delayedJob");

/** The future of a scheduled task. */
export class ScheduledFutureTask<T> extends FutureTask<T>
  implements ScheduledJob<T> {
  /**
   * The base class drops its job once the future is done, but `getDelay` and `runCount` still need
   * the job then.
   */
  [DELAYED_JOB]!: DelayedJob;

  get runCount(): number {
    return this[DELAYED_JOB].runCount;
  }

  getDelay(): number {
    if (arguments[0] instanceof TimeUnit) {
      const requirement =
        "it takes no unit and gives milliseconds. Write unit.convert(future.getDelay())";
      throw wrongType("get delay", requirement, `${arguments[0]}`);
    }
    return this[DELAYED_JOB].deadline - this[DELAYED_JOB].now();
  }

  get key(): string | undefined {
    const job = this[DELAYED_JOB];
    return job instanceof PeriodicJob ? job.repetition.key : undefined;
  }

  runNow(): boolean {
    const job = this[DELAYED_JOB];
    const queue = job.holder;
    if (!(queue instanceof DelayedWorkQueue) || !job.withdraw()) return false;
    job.bringForward();
    queue.add(job, job.deadline);
    return true;
  }

  isPeriodic(): boolean {
    return this[DELAYED_JOB].isPeriodic;
  }

  [Symbol.dispose](): void {
    this.cancel();
  }
}
