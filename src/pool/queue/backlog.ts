import type { Job, JobHolder } from "../../future/job.ts";

/** The jobs that wait on the host: all of a queue but what is in the shared ring. */
export abstract class Backlog implements JobHolder {
  size = 0;
  /** Told when a job has left unrun. */
  onWithdrawn: () => void = () => {};

  /** Whether a newcomer never goes before a job that is already waiting. */
  abstract readonly isFifo: boolean;

  abstract push(job: Job): void;
  /** Puts back a job that had been taken, ahead of its equals. */
  abstract unshift(job: Job): void;
  /** The job that is next, if any. */
  abstract peek(): Job | undefined;
  /** Every job, in the order in which they would run. */
  abstract jobs(): Job[];
  /** Drops the job at `place`, leaving the job itself as it is. */
  abstract removeAt(place: number): void;

  shift(): Job | undefined {
    const job = this.peek();
    if (job) this.#remove(job);
    return job;
  }

  withdraw(job: Job): boolean {
    this.#remove(job);
    this.onWithdrawn();
    return true;
  }

  abandon(): boolean {
    return false;
  }

  interrupt(): void {}

  isCompleting(): boolean {
    return false;
  }

  #remove(job: Job): void {
    job.holder = undefined;
    this.removeAt(job.place);
  }
}
