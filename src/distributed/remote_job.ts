import type { Job } from "../future/job.ts";
import type { Ending, JobRunner } from "../future/job_holder.ts";
import type { NewJob } from "./bullmq.ts";
import type { Reply } from "./format.ts";

/** What a remote job needs from its client. */
export interface RemoteJobOwner {
  /** Stops tracking a remote job that has nothing in Redis. */
  forget(remote: RemoteJob): void;
  /** The future no longer wants the outcome of a job that has been sent. */
  discard(remote: RemoteJob): void;
}

/** A client's record of one job, from `submit` until Redis is rid of it. */
export class RemoteJob implements JobRunner {
  readonly id: string;
  readonly job: Job;
  /** Goes only forward. A node can finish a job that is still "sending". */
  stage: "unsent" | "sending" | "stored" = "unsent";
  /** What is to be sent. It is cleared once Redis has the job, to free the arguments. */
  newJob: NewJob | undefined;
  /** Whether a node is known to have taken the job. */
  started = false;
  /** Whether a node is known to have finished with it. */
  finished = false;
  abandoned = false;
  interrupted = false;
  /** Whether Redis is being asked to remove it. */
  removing = false;
  /** Whether an attempt may have failed that the client has not heard of, because a node was to make another. */
  mayHaveFailed: boolean;
  /** That failure, once it has been read from Redis. */
  lastFailure: Reply | undefined;

  readonly #owner: RemoteJobOwner;

  constructor(owner: RemoteJobOwner, job: Job, newJob: NewJob) {
    this.#owner = owner;
    this.id = newJob.opts.jobId;
    this.job = job;
    this.newJob = newJob;
    this.mayHaveFailed = "attempts" in newJob.opts;
  }

  /** Only a job that is still on this machine is sure not to have started. */
  withdraw(): boolean {
    if (this.stage !== "unsent") return false;
    this.job.leaveHolder();
    this.#owner.forget(this);
    return true;
  }

  abandon(): boolean {
    this.abandoned = true;
    this.#owner.discard(this);
    return true;
  }

  /**
   * A node hears of an interrupt only along with a cancel, so an interrupt that comes alone cancels
   * the future.
   */
  interrupt(): void {
    this.interrupted = true;
    if (this.abandoned) this.#owner.discard(this);
    else this.job.future.cancel(true);
  }

  /** Tells the job, once, that no node is running it. */
  end(ending: Ending, value: unknown): void {
    const { job } = this;
    if (job.holder !== this) return;
    job.endRun();
    job.finish(ending, value);
  }
}
