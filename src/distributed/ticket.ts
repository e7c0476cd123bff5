import type { Job, JobHolder } from "../future/job.ts";
import type { NewJob } from "./bullmq.ts";

/** What a ticket needs from its client. */
export interface TicketOwner {
  /** Stops tracking a ticket that has nothing in Redis. */
  forget(ticket: Ticket): void;
  /** The future no longer wants the outcome of a job that has been sent. */
  callOff(ticket: Ticket): void;
}

/** A client's record of one job, from `submit` until Redis is rid of it. */
export class Ticket implements JobHolder {
  readonly id: string;
  readonly job: Job;
  /** Goes only forward. A node can finish a job that is still "sending". */
  stage: "unsent" | "sending" | "stored" = "unsent";
  /** Let go of once Redis has it. */
  entry: NewJob | undefined;
  /** Whether a node is known to have taken the job. */
  started = false;
  /** Whether a node is known to have finished with it. */
  finished = false;
  abandoned = false;
  interrupted = false;
  /** Whether the nodes have been told that it is abandoned. */
  announced = false;

  readonly #owner: TicketOwner;

  constructor(owner: TicketOwner, job: Job, entry: NewJob) {
    this.#owner = owner;
    this.id = entry.opts.jobId;
    this.job = job;
    this.entry = entry;
  }

  /** Only a job that is still on this machine is sure not to have started. */
  withdraw(): boolean {
    if (this.stage !== "unsent") return false;
    this.job.holder = undefined;
    this.#owner.forget(this);
    return true;
  }

  abandon(): boolean {
    this.abandoned = true;
    this.#owner.callOff(this);
    return true;
  }

  /** Follows `abandon` at once, and so before Redis can have answered that. */
  interrupt(): void {
    this.interrupted = true;
  }

  isCompleting(): boolean {
    return false;
  }

  /** Tells the job, once, that no node is running it. */
  end(settle?: (job: Job) => void): void {
    const { job } = this;
    if (job.holder !== this) return;
    job.holder = undefined;
    settle?.(job);
    job.ended();
  }
}
