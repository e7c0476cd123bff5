import { soon } from "../time/event_loop.ts";
import { Job } from "./job.ts";

/** A job that is for one home, so that no other home can run it instead. */
export class PinnedJob extends Job {
  /** The job's home has ended before the job started: with `error`, or in good order. */
  lostHome(error: Error | undefined): void {
    // The job ends later, because a home may retire in the middle of another future's `cancel`.
    soon(() =>
      error ? this.finish("refused", error) : this.future.cancel(false)
    );
  }
}

/**
 * A job of `broadcast`. It takes no place in the queue, so no bound or rejection policy touches it.
 */
export class BroadcastJob extends PinnedJob {
  /** Set if its home retired first. Then there is nothing to run it on, and no failure. */
  isSkipped = false;

  override get sharesArguments(): boolean {
    return true;
  }

  override lostHome(error: Error | undefined): void {
    this.isSkipped = !error;
    super.lostHome(error);
  }
}
