import type { Job } from "../future/job.ts";
import type { Station } from "../future/route.ts";

/**
 * The first station on the route of a node's job. It only listens for the task's start, which a
 * rate on the client has to count.
 */
export class StartWatch implements Station {
  readonly takesRetries = true;
  readonly keepsOrder = false;
  readonly limitsPlaces = false;
  readonly countsStarts = true;
  readonly started: () => void;

  constructor(started: () => void) {
    this.started = started;
  }

  paused(): void {}

  /** The node's executor has added attempts of its own. */
  runAgain(job: Job): void {
    job.route!.enter(this, undefined);
    job.route!.resume();
  }

  left(): void {}
}
