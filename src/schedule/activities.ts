// What a manual clock waits for in a scheduled pool.

import type { PooledThread } from "../engine/pooled_thread.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { Activity } from "../time/clock_users.ts";
import { ManualClock, WAIT_FOR } from "../time/manual_clock.ts";
import { DelayedJob } from "./delayed_job.ts";
import type { DelayedWorkQueue } from "./delayed_work_queue.ts";

/** If the pool is on a manual clock, has that clock wait for the runs that fall due. */
export function registerWithManualClock(delayed: DelayedWorkQueue): void {
  const { clock, terminationListeners } = delayed.engine;
  if (!(clock instanceof ManualClock)) return;
  terminationListeners.add(clock[WAIT_FOR]({
    activities: () => activitiesOf(delayed),
    dateChanged: delayed.releaseDue,
  }));
}

function activitiesOf(delayed: DelayedWorkQueue): Activity[] {
  const { threads, dispatcher } = delayed.engine;
  const queued = new Set(dispatcher.queuedJobs());
  const waiting = dispatcher.paused
    ? undefined
    : queued.values().find((job) => job instanceof DelayedJob);
  // A task from `submit` matters only while a scheduled task waits behind it.
  const matters = (job: Job) => !!waiting || job instanceof DelayedJob;

  const activities: Activity[] = [];
  for (const pooled of threads.live) {
    const { job } = pooled;
    if (job && matters(job)) activities.push(running(job, pooled));
  }
  for (const job of dispatcher.sharedJobs()) {
    if (!queued.has(job) && matters(job)) activities.push(running(job));
  }
  if (waiting && threads.size === 0) activities.push(stalled(waiting));
  for (const job of delayed.periodic) {
    if (job.hasStrays && threads.leaving.size > 0) {
      activities.push(stalled(job));
    }
  }
  return activities;
}

function running(job: Job, pooled?: PooledThread): Activity {
  const isVirtual = pooled?.thread.spec.takesClosures === true;
  const isTimed = job.isTimed;
  const scheduled = job instanceof DelayedJob ? job : undefined;
  const isGivenUp = scheduled?.isGivenUp ?? !job.future[IS_PENDING]();
  return {
    job,
    phase: `${isGivenUp ? "stopping" : "running"} ${scheduled?.runCount}`,
    virtualThread: isVirtual ? pooled.thread.name : undefined,
    mayNeedClock: isVirtual || isTimed || isGivenUp,
  };
}

/** A job that waits for a thread to start or to exit, which may never happen. */
function stalled(job: DelayedJob): Activity {
  const phase = `stalled ${job.runCount}`;
  return { job, phase, virtualThread: undefined, mayNeedClock: true };
}
