// What a pool does when one of its homes dies. A thread of its own and a carrier follow the same
// rules, and each only says which jobs it had.

import type { Job } from "../future/job.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import type { Home } from "./home.ts";

/** The jobs that a dead home had not started. They have been withdrawn from it. */
export interface UnstartedJobs {
  readonly all: readonly Job[];
  /**
   * Those that fail if the home never worked. Its start has failed, so the next
   * home's start is likely to fail too, and requeuing these would go on for ever.
   */
  readonly atRisk: readonly Job[];
}

/**
 * Deals with the jobs that a live home had not started, and sees to it that someone hears of
 * its death. The error `isTold` if it has failed a running task, or has gone to `onError`
 * with the news of lost values. Call this within a change.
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
  // A carrier is started on demand, and is no part of the pool's size.
  const isPoolThread = home.hasOneSlot;
  if (isPoolThread && !hasWorked) {
    engine.threads.backoff.failedToStart(error, !isHeard);
  } else {
    if (home.ownSlot.isCounted) engine.threads.lostCount++;
    if (!isHeard) engine.effects.add(() => engine.report(error));
  }
  engine.changed();
}
