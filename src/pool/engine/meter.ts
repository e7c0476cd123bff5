import type { Job } from "../../future/job.ts";
import { monotonicNow } from "../../time/clock.ts";
import { Histogram } from "./histogram.ts";
import type { Member } from "./member.ts";

/** Adds up how long a pool's jobs waited and ran, and how long its threads lived. */
export class Meter {
  completedCount = 0;
  readonly queueWait: Histogram = new Histogram();
  readonly runTime: Histogram = new Histogram();
  #busyMs = 0;
  #pastThreadsMs = 0;

  /** `startedAt` is `NaN` if the thread died under the job. */
  completed(
    member: Member,
    job: Job,
    startedAt: number,
    endedAt: number,
  ): void {
    if (Number.isNaN(startedAt)) startedAt = likelyStart(member, job);
    this.completedCount++;
    this.#busyMs += endedAt - startedAt;
    this.queueWait.record(startedAt - job.queuedAt);
    this.runTime.record(endedAt - startedAt);
  }

  left(member: Member): void {
    this.#pastThreadsMs += monotonicNow() - member.bornAt;
  }

  /** The share of all threads' lifetimes that went to tasks, running ones included. */
  utilization(members: Iterable<Member>): number {
    const now = monotonicNow();
    let busy = this.#busyMs;
    let alive = this.#pastThreadsMs;
    for (const member of members) {
      const job = member.currentJob;
      if (job) busy += now - likelyStart(member, job);
      alive += now - member.bornAt;
    }
    return alive > 0 ? Math.min(1, Math.max(0, busy / alive)) : 0;
  }
}

/** A thread tells when a job started only once it has ended. */
function likelyStart(member: Member, job: Job): number {
  return Math.max(job.queuedAt, member.lastEndedAt);
}
