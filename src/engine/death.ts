// What a pool does when one of its homes dies. A `DedicatedHome` and a `Carrier` both come here,
// and each says through `leavePool` which jobs it had.

import type { Job } from "../future/job.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import type { Home } from "./home.ts";

/** The jobs that a dead home had not started. They have been withdrawn from it. */
export interface UnstartedJobs {
  readonly all: readonly Job[];
  /**
   * The jobs of `all` that are to fail if the home died before it had run any task. The next home
   * is likely to die in the same way, so requeuing these jobs could go on for ever.
   */
  readonly atRisk: readonly Job[];
}

/**
 * Requeues or fails the jobs that a home had not started when it died, and makes sure that the user
 * hears of the death. Call it within a change (see `Effects`), and not for a home that had retired.
 *
 * `isTold` says that the user hears of `error` anyway: a task that was running is about to fail
 * with it, or `onError` is being told of lost values.
 */
export function handleDeath(home: Home, error: Error, isTold: boolean): void {
  const { engine } = home;
  const { all, atRisk } = home.leavePool();
  const hasWorked = isTold || home.hasFinishedTask;
  // A `PinnedJob` cannot run elsewhere, so `requeue` fails it in its own way.
  const failing = new Set(
    hasWorked ? [] : atRisk.filter((job) => !(job instanceof PinnedJob)),
  );
  for (const job of all) {
    if (failing.has(job)) engine.failUnstarted(job, error);
    else engine.requeue(job, error);
  }

  const isHeard = isTold || failing.size > 0;
  if (hasWorked) {
    if (home.ownSlot.isCounted) engine.threads.lostCount++;
    if (!isHeard) engine.effects.add(() => engine.report(error));
  } else home.failedToStart(error, !isHeard);
  engine.changed();
}
