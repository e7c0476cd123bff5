import { startTimer } from "../time/clock.ts";
import { soon } from "../time/event_loop.ts";
import { IS_PENDING } from "./internal_future.ts";
import type { Job } from "./job.ts";
import type { JobHolder } from "./job_holder.ts";

/** The executor that a job goes back to for its next attempt. */
export interface RetryHost {
  /** Whether it will take the job back. It does after `shutdown()`, but not after `shutdownNow()`. */
  readonly takesRetries: boolean;
  /** The job begins or ends a pause. The executor does not terminate meanwhile, and `shutdownNow()` cancels the job. */
  setPausing(job: Job, isPausing: boolean): void;
  /** Runs the job again. It may throw. */
  runAgain(job: Job): void;
}

/** The attempts of one job. It holds the job during each pause. */
export class Retry implements JobHolder {
  /** The outermost executor that the job was given to, if that is not the job's owner. */
  host: RetryHost | undefined;

  #attempt = 1;
  /** Set from when a run has failed until its pause is over. */
  #failure: { error: unknown } | undefined;
  #stopTimer: (() => void) | undefined;

  /** A run has failed. Returns true if another is to follow, so that the future stays pending. */
  catches(job: Job, error: unknown): boolean {
    // A run that has timed out may still be killed.
    if (this.#failure) return true;
    const mayRetry = this.#attempt < job.options.retry!.attempts! &&
      job.future[IS_PENDING]() && this.#hostOf(job).takesRetries;
    if (!mayRetry || !this.#isWanted(job, error)) return false;
    this.#failure = { error: job.noteFailure(error) };
    return true;
  }

  /** Whether the run that has just ended is to be repeated. If not, the count begins again, for a periodic job. */
  repeats(job: Job): boolean {
    if (this.#failure && job.future[IS_PENDING]()) return true;
    this.#failure = undefined;
    this.#attempt = 1;
    return false;
  }

  /** Holds the job until its next attempt is due. `afterHold` may run any code. */
  pause(job: Job, afterHold: () => void): void {
    const host = this.#hostOf(job);
    const { backoff = 0 } = job.options.retry!;
    const ms = backoff && backoff * 2 ** (this.#attempt - 1);
    const { clock, daemon } = job.owner;
    const resume = () => {
      if (job.holder !== this) return;
      // The runs of a periodic task never overlap.
      if (job.hasStrays && job.isPeriodic) job.afterStrays(resume);
      else this.#resume(job);
    };
    job.pauseIn(this);
    host.setPausing(job, true);
    if (ms > 0 && host.takesRetries) {
      this.#stopTimer = startTimer(clock, ms, resume, daemon);
    } else soon(resume);
    afterHold();
  }

  withdraw(job: Job): boolean {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    job.takeBack();
    this.#hostOf(job).setPausing(job, false);
    return true;
  }

  #resume(job: Job): void {
    const { error } = this.#failure!;
    const host = this.#hostOf(job);
    this.#failure = undefined;
    this.#attempt++;
    job.startSpan();
    if (!job.withdraw()) return;
    try {
      if (host.takesRetries) return host.runAgain(job);
    } catch {
      // The executor has refused the attempt, so the last one's error stands.
    }
    job.finish("refused", error);
  }

  #hostOf(job: Job): RetryHost {
    return this.host ?? job.owner;
  }

  /** A `retryIf` that throws counts as a no, so the future still fails with the task's own error. */
  #isWanted(job: Job, error: unknown): boolean {
    const { retryIf } = job.options.retry!;
    if (!retryIf) return true;
    try {
      return Boolean(job.options.scope!(() => retryIf(error, this.#attempt)));
    } catch (thrown) {
      job.owner.report(thrown, job.future);
      return false;
    }
  }
}
