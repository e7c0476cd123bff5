import type { Job } from "../../future/job.ts";
import type { JobHolder } from "../../future/job_holder.ts";

/** The jobs that wait on the host: all of a queue but what is in the shared ring. */
export abstract class Backlog implements JobHolder {
  size = 0;
  /** Told when a job has left unrun. */
  onWithdrawn: (job: Job) => void = () => {};
  /** Told when `peek` has given nothing although a job is waiting. It is to ask again soon. */
  onMissed: () => void = () => {};

  /** Whether a newcomer never goes before a job that is already waiting. */
  abstract readonly isFifo: boolean;

  abstract push(job: Job): void;
  /** Returns a job that had been taken to the place that its arrival gives it. */
  abstract putBack(job: Job): void;
  /** The job that is next, if any. This and `jobs` may run a user's comparator. */
  abstract peek(): Job | undefined;
  /** Every job, in the order in which they would run. */
  abstract jobs(): Job[];
  /** Drops the job at `place`, leaving the job itself as it is. */
  abstract remove(place: number): void;

  /** Whether `a` is to run before `b`. */
  precedes(a: Job, b: Job): boolean {
    return a.arrival < b.arrival;
  }

  shift(): Job | undefined {
    const job = this.peek();
    if (job) this.take(job);
    return job;
  }

  withdraw(job: Job): boolean {
    this.take(job);
    this.onWithdrawn(job);
    return true;
  }

  /** Removes a job that is going on to a thread. */
  take(job: Job): void {
    job.takeBack();
    this.remove(job.place);
  }
}

const MIN_CAPACITY = 16;

/** A circular array. A job that leaves from the middle leaves a gap, until the next rebuild. */
export class FifoBacklog extends Backlog {
  override readonly isFifo = true;
  /** Its length is a power of two. */
  #slots: (Job | undefined)[] = new Array(MIN_CAPACITY);
  #head = 0;
  /** From the head to the last job, gaps included. */
  #span = 0;

  override push(job: Job): void {
    if (this.#span === this.#slots.length) this.#rebuild();
    this.#put(job, this.#head + this.#span);
  }

  override putBack(job: Job): void {
    const jobs = [job];
    while ((this.peek()?.arrival ?? Infinity) < job.arrival) {
      jobs.splice(-1, 0, this.shift()!);
    }
    for (const one of jobs.reverse()) {
      if (this.#span === this.#slots.length) this.#rebuild();
      this.#head = this.#wrap(this.#head - 1);
      this.#put(one, this.#head);
    }
  }

  override peek(): Job | undefined {
    return this.#slots[this.#head];
  }

  override jobs(): Job[] {
    const jobs: Job[] = [];
    for (let i = 0; i < this.#span; i++) {
      const job = this.#slots[this.#wrap(this.#head + i)];
      if (job) jobs.push(job);
    }
    return jobs;
  }

  override remove(place: number): void {
    this.#slots[place] = undefined;
    this.size--;
    while (this.#span > 0 && !this.#slots[this.#head]) {
      this.#head = this.#wrap(this.#head + 1);
      this.#span--;
    }
    if (this.size === 0 && this.#slots.length > MIN_CAPACITY) this.#rebuild();
  }

  #wrap(position: number): number {
    return position & this.#slots.length - 1;
  }

  #put(job: Job, position: number): void {
    job.place = this.#wrap(position);
    this.#slots[job.place] = job;
    job.waitIn(this);
    this.size++;
    this.#span++;
  }

  /** Closes the gaps, and leaves at least a third of the slots free. */
  #rebuild(): void {
    const jobs = this.jobs();
    let capacity = MIN_CAPACITY;
    while (capacity < jobs.length * 1.5) capacity *= 2;
    this.#slots = new Array(capacity);
    this.#head = this.#span = this.size = 0;
    for (const job of jobs) this.#put(job, this.#span);
  }
}
