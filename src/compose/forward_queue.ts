import { FifoBacklog } from "../engine/queue/backlog.ts";
import type { Job } from "../future/job.ts";

/**
 * The jobs that wait for a place in a forwarder, in order.
 *
 * A job that waits for a kept value gets no place until it is admitted, because the jobs that it
 * waits for might need that place. Nor may it block those jobs in the queue, so it steps aside. In
 * a strict queue, which promises order, the job stays first instead, and only the jobs that it may
 * be waiting for overtake it.
 */
export class ForwardQueue {
  readonly #waiting = new FifoBacklog();
  readonly #isStrict: boolean;
  readonly #onChange: () => void;
  /** The jobs that have stepped aside, and those of them that have been admitted since. */
  #aside: FifoBacklog | undefined;
  #admitted: FifoBacklog | undefined;
  /** In a strict queue, the jobs that an earlier one may be waiting for. Some may have left. */
  #overtakers: Set<Job> | undefined;
  /** The highest `placement.order` among the jobs with kept values that this queue has had. */
  #newestOrder = 0;

  constructor(isStrict: boolean, onChange: () => void) {
    this.#isStrict = isStrict;
    this.#onChange = onChange;
    this.#waiting.onWithdrawn = onChange;
  }

  get size(): number {
    return this.sizeAhead + (this.#aside?.size ?? 0);
  }

  /** How many jobs a newcomer has to wait behind. */
  get sizeAhead(): number {
    return this.#waiting.size + (this.#admitted?.size ?? 0);
  }

  /** `hasOtherPlace` says that the job is holding a place in an executor before this one. */
  push(job: Job, hasOtherPlace: boolean): void {
    const { placement } = job.options;
    const order = placement?.needsHome ? placement.order : undefined;
    const isLate = order !== undefined && order < this.#newestOrder;
    this.#newestOrder = Math.max(this.#newestOrder, order ?? 0);
    if (this.#isStrict && (hasOtherPlace || isLate || placement?.isReserved)) {
      this.#overtakers ??= new Set();
      this.#overtakers.add(job);
    }
    this.#waiting.push(job);
  }

  /** The job that is next, if any may go. */
  peek(): Job | undefined {
    const admitted = this.#admitted?.peek();
    if (admitted) return admitted;
    for (let job = this.#waiting.peek(); job; job = this.#waiting.peek()) {
      if (isAdmitted(job)) return job;
      if (this.#isStrict) return this.#overtakerOf(job);
      this.#setAside(job);
    }
    this.#overtakers = undefined;
    return undefined;
  }

  /** Removes the job that `peek` has given. */
  take(job: Job): void {
    this.#overtakers?.delete(job);
    (job.holder as FifoBacklog).take(job);
  }

  jobs(): Job[] {
    return [this.#admitted, this.#aside, this.#waiting]
      .flatMap((backlog) => backlog?.jobs() ?? []);
  }

  #setAside(job: Job): void {
    const aside = this.#aside ??= this.#newBacklog();
    this.#waiting.take(job);
    aside.push(job);
    job.options.placement!.whenAdmitted(() => {
      if (job.holder !== aside) return;
      aside.take(job);
      this.#admitted ??= this.#newBacklog();
      this.#admitted.push(job);
      this.#onChange();
    });
  }

  #overtakerOf(first: Job): Job | undefined {
    const placement = first.options.placement!;
    placement.whenAdmitted(this.#onChange);
    for (const job of this.#overtakers ?? []) {
      if (job.holder !== this.#waiting) this.#overtakers!.delete(job);
      else if (isAdmitted(job)) return job;
      else job.options.placement!.whenAdmitted(this.#onChange);
    }
    return undefined;
  }

  #newBacklog(): FifoBacklog {
    const backlog = new FifoBacklog();
    backlog.onWithdrawn = this.#onChange;
    return backlog;
  }
}

export function isAdmitted(job: Job): boolean {
  return job.options.placement?.isAdmitted ?? true;
}
