// A future lets go of its job when it is done, but a task that was cancelled or has
// timed out may run on. This remembers those few jobs until they stop.

import type { Job } from "./job.ts";

const runningOn = new WeakMap<object, Job>();

export function noteRunningOn(future: object, job: Job): void {
  runningOn.set(future, job);
  job.whenStopped(() => runningOn.delete(future));
}

/** Calls `listener` once the code of a future that is done has ended. */
export function afterStop(future: object, listener: () => void): void {
  const job = runningOn.get(future);
  if (job) job.whenStopped(listener);
  else listener();
}
