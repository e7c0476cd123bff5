import type { Job } from "../future/job.ts";
import type { Engine } from "./engine.ts";
import { placementOf } from "./placement.ts";

/**
 * The jobs that a `map` has submitted, and does not want started yet. They still count as queued,
 * and a shutdown lets them all go.
 */
export class HeldBack {
  readonly #engine: Engine;
  readonly #jobs = new Set<Job>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Returns false if the job has started, or waits for more than a thread. */
  add(job: Job): boolean {
    const engine = this.#engine;
    const { affinity, isUnbounded } = engine.dispatcher;
    // In a bounded queue, a held job could take up the room that is needed by a task which the
    // map's reader awaits. And a pool of one thread must run its jobs in order.
    const mayWait = isUnbounded && engine.threads.size > 1 &&
      engine.state === "RUNNING";
    const isOrdinary = job.owner === engine && !job.route &&
      !placementOf(job)?.isPinned && !affinity.isParked(job);
    if (!mayWait || !isOrdinary) return false;
    return engine.effects.change(() => {
      if (!job.withdraw()) return false;
      affinity.park(job);
      this.#jobs.add(job);
      return true;
    });
  }

  /** Requeues the job, unless it has been withdrawn meanwhile. */
  release(job: Job): void {
    const { dispatcher, effects } = this.#engine;
    if (!this.#jobs.delete(job) || !dispatcher.affinity.isParked(job)) return;
    effects.change(() => {
      job.withdraw();
      dispatcher.requeue(job);
    });
  }

  releaseAll(): void {
    for (const job of this.#jobs) this.release(job);
  }
}
