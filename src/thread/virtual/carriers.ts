// Virtual threads on carriers: workers that each run any number of tasks at once
// on their event loops. The ring, the records and the runner are a worker's own.

import { ThreadDeathError } from "../../base/errors.ts";
import { LinkedQueue, type QueueNode } from "../../base/linked_queue.ts";
import { BroadcastJob } from "../../future/broadcast_job.ts";
import type { Job } from "../../future/job.ts";
import type { JobHolder } from "../../future/job_holder.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import { monotonicNow, realClock, startTimer } from "../../time/clock.ts";
import {
  BaseThread,
  hashKey,
  type SharedResource,
  type ThreadSpec,
} from "../thread.ts";
import { WorkerGroup } from "../worker/worker_group.ts";
import { Carrier } from "./carrier.ts";

const RETRY_MS = 1;

/** A virtual thread whose tasks run on its pool's carriers. */
export class CarriedThread extends BaseThread {
  /** The job that it has, where that is, and since when. */
  job: Job | undefined;
  carrier: Carrier | undefined;
  place: QueueNode<CarriedThread> | undefined;
  sentAt = 0;
  /** Of the last carrier that it had. */
  carrierName: string | undefined;

  readonly #plan: CarrierPlan;
  #carriers!: Carriers;

  constructor(name: string, plan: CarrierPlan) {
    super(name, plan.threadSpec);
    this.#plan = plan;
  }

  override get seenName(): string {
    return this.carrierName ?? this.name;
  }

  override open(): void {
    const host = this.host!;
    this.#carriers = host.shared!(
      this.#plan,
      (owner) => new Carriers(this.#plan, owner),
    );
  }

  override start(): void {}

  override run(job: Job): void {
    this.job = job;
    this.#carriers.place(this);
  }

  /** Force would end its neighbours too, so the pool only stops waiting for the task. */
  override kill(job: Job): boolean {
    const { carrier } = this;
    const wasWanted = carrier?.worker.forsake(job);
    if (wasWanted === undefined) return false;
    const error = new ThreadDeathError(
      `A task runs on after its interrupt, on ${
        carrier!.worker.name
      }, and cannot be stopped there. Have it watch its signal`,
    );
    if (!wasWanted) this.host!.uncaught(error, job);
    carrier!.finished(
      job,
      wasWanted ? "threw" : "abandoned",
      error,
      NaN,
      monotonicNow(),
    );
    return true;
  }

  override stop(): void {
    this.host!.exited();
  }
}

/** What a factory's threads have in common. */
export interface CarrierPlan {
  readonly count: number;
  readonly namePrefix: string;
  readonly threadSpec: ThreadSpec;
  /** The setup and the teardown are a carrier's, since it is what keeps state. */
  readonly carrierSpec: ThreadSpec;
}

/** The carriers of one pool. They start as they are needed, and end with the pool. */
export class Carriers implements SharedResource, JobHolder {
  readonly plan: CarrierPlan;
  readonly owner: JobOwner;
  readonly group = new WorkerGroup(() => {}, () => {});

  readonly #live: (Carrier | undefined)[];
  /** Live, or yet to exit. */
  readonly #unfinished = new Set<Carrier>();
  /** Those whose job no carrier can take yet. This holds the job meanwhile. */
  readonly #waiting = new LinkedQueue<CarriedThread>();
  readonly #waitingByJob = new Map<Job, CarriedThread>();
  #madeCount = 0;
  #stopRetry: (() => void) | undefined;
  #onClosed: (() => void) | undefined;

  constructor(plan: CarrierPlan, owner: JobOwner) {
    this.plan = plan;
    this.owner = owner;
    this.#live = new Array(plan.count).fill(undefined);
  }

  /** Finds a carrier for a thread's job, now or later. */
  place(thread: CarriedThread): void {
    thread.job!.waitIn(this);
    thread.place = this.#waiting.push(thread);
    this.#waitingByJob.set(thread.job!, thread);
    this.#sendWaiting();
  }

  withdraw(job: Job): boolean {
    this.#takeWaiting(job).host!.withdrawn(job);
    return true;
  }

  close(onClosed: () => void): void {
    this.#stopRetry?.();
    this.#onClosed = onClosed;
    if (this.#unfinished.size === 0) return onClosed();
    for (const carrier of this.#live) carrier?.retire();
  }

  /** A carrier takes no more jobs. */
  lost(carrier: Carrier): void {
    const index = this.#live.indexOf(carrier);
    if (index >= 0) this.#live[index] = undefined;
  }

  /** A carrier has exited, or is stuck. */
  ended(carrier: Carrier): void {
    this.lost(carrier);
    if (this.#unfinished.delete(carrier) && this.#unfinished.size === 0) {
      this.#onClosed?.();
    }
  }

  #takeWaiting(job: Job): CarriedThread {
    const thread = this.#waitingByJob.get(job)!;
    this.#waitingByJob.delete(job);
    this.#waiting.remove(thread.place!);
    job.takeBack();
    return thread;
  }

  #sendWaiting(): void {
    for (let node; !this.#stopRetry && (node = this.#waiting.head);) {
      const job = node.item.job!;
      const carrier = job.args?.returning ? undefined : this.#choose(job);
      if (carrier?.worker.hasRoom()) carrier.run(this.#takeWaiting(job));
      else {
        // Nothing announces that a full ring has been read.
        this.#stopRetry = startTimer(realClock, RETRY_MS, () => {
          this.#stopRetry = undefined;
          this.#sendWaiting();
        });
      }
    }
  }

  #choose(job: Job): Carrier {
    const key = job.options.affinity;
    const loads = this.#live.map((carrier) => carrier?.load ?? 0.5);
    const index = job instanceof BroadcastJob
      ? job.index % loads.length
      : key === undefined
      ? loads.indexOf(Math.min(...loads))
      : hashKey(key) % loads.length;
    if (this.#live[index]) return this.#live[index];
    const name = `${this.plan.namePrefix}-carrier-${++this.#madeCount}`;
    const carrier = this.#live[index] = new Carrier(name, this);
    this.#unfinished.add(carrier);
    return carrier;
  }
}
