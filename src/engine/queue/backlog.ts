import { Heap, type HeapNode } from "../../base/heap.ts";
import type { Job } from "../../future/job.ts";
import type { JobHolder } from "../../future/job_holder.ts";

/** The jobs that wait on the host: all of a queue but what is in the shared ring. */
export abstract class Backlog implements JobHolder {
  size = 0;
  /** Told when a job has left unrun. */
  onWithdrawn: (job: Job) => void = () => {};
  /**
   * Called when `peek` has given nothing although a job is waiting. The listener must call `peek`
   * again soon.
   */
  onMissed: () => void = () => {};

  /** Whether a newcomer never goes before a job that is already waiting. */
  abstract readonly isFifo: boolean;

  abstract push(job: Job): void;
  /** Requeues a job that had been taken, at the place that its time of arrival gives it. */
  abstract requeue(job: Job): void;
  /** The job that is next, if any. This and `jobs` may run a user's comparator. */
  abstract peek(): Job | undefined;
  /** Every job, in the order in which they would run. */
  abstract jobs(): Job[];
  /** Drops a job that had this `place`, leaving the job itself as it is. */
  abstract remove(job: Job, place: number): void;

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
    job.leaveHolder();
    this.remove(job, job.place);
  }
}

const MIN_CAPACITY = 16;

/** The `place` of a job that is in the heap of a `FifoBacklog`. */
const IN_HEAP = -1;

/** Sorts jobs from the oldest to the newest. */
export function byArrival(a: Job, b: Job): number {
  return a.arrival - b.arrival;
}

/**
 * A circular array. A job that leaves from the middle leaves a gap, until the
 * next rebuild. A job that is requeued into the middle waits in a heap beside the
 * array, because making room for it would take a walk over the array.
 */
export class FifoBacklog extends Backlog {
  override readonly isFifo = true;
  /** Its length is a power of two. */
  #slots: (Job | undefined)[] = new Array(MIN_CAPACITY);
  #head = 0;
  /** From the head to the last job, gaps included. */
  #span = 0;
  /** Present only while it has jobs. */
  #returned: { heap: Heap<Job>; nodes: Map<Job, HeapNode<Job>> } | undefined;

  override push(job: Job): void {
    if (this.#span === this.#slots.length) this.#rebuild();
    this.#put(job, this.#head + this.#span);
    this.size++;
  }

  override requeue(job: Job): void {
    const first = this.#slots[this.#head];
    const last = this.#slots[this.#wrap(this.#head + this.#span - 1)];
    if (!first || last && last.arrival < job.arrival) return this.push(job);
    this.size++;
    if (job.arrival <= first.arrival) {
      if (this.#span === this.#slots.length) this.#rebuild();
      this.#head = this.#wrap(this.#head - 1);
      return this.#put(job, this.#head);
    }
    this.#returned ??= { heap: new Heap(byArrival), nodes: new Map() };
    this.#returned.nodes.set(job, this.#returned.heap.add(job));
    job.place = IN_HEAP;
    job.waitIn(this);
  }

  override peek(): Job | undefined {
    const first = this.#slots[this.#head];
    if (!this.#returned) return first;
    const returned = this.#returned.heap.first()!.item!;
    return first && first.arrival < returned.arrival ? first : returned;
  }

  override jobs(): Job[] {
    const jobs = this.#jobsInArray();
    if (!this.#returned) return jobs;
    return jobs.concat(this.#returned.heap.items()).sort(byArrival);
  }

  override remove(job: Job, place: number): void {
    this.size--;
    if (place === IN_HEAP) {
      const { heap, nodes } = this.#returned!;
      heap.delete(nodes.get(job)!);
      nodes.delete(job);
      if (nodes.size === 0) this.#returned = undefined;
      return;
    }
    this.#slots[place] = undefined;
    while (this.#span > 0 && !this.#slots[this.#head]) {
      this.#head = this.#wrap(this.#head + 1);
      this.#span--;
    }
    if (this.#span === 0 && this.#slots.length > MIN_CAPACITY) this.#rebuild();
  }

  #wrap(position: number): number {
    return position & this.#slots.length - 1;
  }

  #put(job: Job, position: number): void {
    job.place = this.#wrap(position);
    this.#slots[job.place] = job;
    job.waitIn(this);
    this.#span++;
  }

  #jobsInArray(): Job[] {
    const jobs: Job[] = [];
    for (let i = 0; i < this.#span; i++) {
      const job = this.#slots[this.#wrap(this.#head + i)];
      if (job) jobs.push(job);
    }
    return jobs;
  }

  /** Closes the gaps, and leaves at least a third of the slots free. */
  #rebuild(): void {
    const jobs = this.#jobsInArray();
    let capacity = MIN_CAPACITY;
    while (capacity < jobs.length * 1.5) capacity *= 2;
    this.#slots = new Array(capacity);
    this.#head = 0;
    this.#span = 0;
    for (const job of jobs) this.#put(job, this.#span);
  }
}
