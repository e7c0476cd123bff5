// A run on the caller's own thread, with no pool's thread around it. `FutureTask.run`
// makes these, also for a `DirectExecutor` and for the "caller-runs" policy.

import { monotonicNow, startTimer } from "../time/clock.ts";
import type { Job } from "./job.ts";
import type { Ending, Interrupt } from "./job_holder.ts";
import { LocalRun } from "./local_run.ts";

/** How long a task may ignore its timeout before its run is given up, as on a virtual thread. */
const GIVE_UP_AFTER_MS = 1000;

/** Starts the job's task at once. `onStopped` is called when the task's code has ended. */
export function runOnCaller(
  job: Job,
  keepsResult: boolean,
  onStopped: () => void,
): void {
  const { span } = job;
  const startedAt = span ? monotonicNow() : NaN;
  let isGivenUp = false;
  let stopTimer: (() => void) | undefined;

  const finish = (ending: Ending, value: unknown) => {
    job.endRun();
    job.queuedAt = undefined;
    span?.ran(run.threadName, startedAt, monotonicNow());
    if (ending === "returned" && !keepsResult) job.abandonResult();
    job.finish(ending, value);
  };
  const giveUp = () => {
    isGivenUp = true;
    job.addStray();
    // The timeout has decided this run's outcome already.
    finish("killed", undefined);
  };

  const run: CallerRun = new CallerRun(job, undefined, (ending, value) => {
    stopTimer?.();
    if (isGivenUp) {
      if (ending === "threw") job.failLate(value);
      job.strayEnded();
    } else finish(ending, value);
    onStopped();
  });
  run.onTimeout = () => {
    const { clock, daemon } = job.owner;
    stopTimer ??= startTimer(clock, GIVE_UP_AFTER_MS, giveUp, daemon);
  };
  job.sendTo(run);
  run.start();
}

class CallerRun extends LocalRun {
  onTimeout: (() => void) | undefined;

  override interrupt(job: Job, why: Interrupt): void {
    if (why === "timeout") this.onTimeout?.();
    super.interrupt(job, why);
  }
}
