import { describeError } from "../../base/describe.ts";
import { ThreadDeathError } from "../../base/errors.ts";
import type { Job } from "../../future/job.ts";
import type { Ending } from "../../future/job_holder.ts";
import { monotonicNow } from "../../time/clock.ts";
import { soon } from "../../time/event_loop.ts";
import type { WorkerGroup } from "../worker/worker_group.ts";
import { type WorkerHost, WorkerThread } from "../worker/worker_thread.ts";
import type { CarriedThread, Carriers } from "./carriers.ts";

/** A carrier that has not looked at a job for this long is computing, and counts as the busiest. */
const LAG_MS = 50;

/** One carrier: the host of its worker, which passes each report on to the task's own thread. */
export class Carrier implements WorkerHost {
  readonly worker: WorkerThread;
  readonly #carriers: Carriers;
  readonly #threads = new Map<Job, CarriedThread>();
  #lifecycleJob: Job | undefined;
  #phase: "setup" | "working" | "leaving" | "dead" = "setup";
  #hasWorked = false;

  constructor(name: string, carriers: Carriers) {
    this.#carriers = carriers;
    const worker = this.worker = new WorkerThread(
      name,
      carriers.plan.carrierSpec,
    );
    worker.isCarrier = true;
    worker.host = this;
    worker.open();
    this.#runLifecycle("setup");
    // Not amid the pool's changes, as Deno may run microtasks in there.
    soon(() => worker.start());
  }

  /** How busy it is. An idle one goes before one that has yet to be made, at 0.5. */
  get load(): number {
    const oldest = this.worker.oldestUnclaimed();
    const sentAt = oldest && this.#threads.get(oldest)?.sentAt;
    const isLagging = sentAt !== undefined && monotonicNow() - sentAt > LAG_MS;
    return this.#threads.size + (isLagging ? 2 ** 30 : 0);
  }

  get namesUncaught(): boolean {
    return this.#carriers.owner.hasOnError;
  }

  run(thread: CarriedThread): void {
    const job = thread.job!;
    [thread.carrier, thread.sentAt] = [this, monotonicNow()];
    thread.carrierName = this.worker.name;
    this.#threads.set(job, thread);
    try {
      this.worker.run(job);
    } catch (error) {
      this.finished(job, "threw", error, thread.sentAt, thread.sentAt);
    }
  }

  retire(): void {
    const wasWorking = this.#phase === "working";
    // No task is left that needs its setup, so the end of that is no failure.
    this.#phase = wasWorking ? "leaving" : "dead";
    if (wasWorking) this.#runLifecycle("teardown");
    else this.worker.stop();
  }

  workerGroup(): WorkerGroup {
    return this.#carriers.group;
  }

  isLifecycleJob(job: Job): boolean {
    return job === this.#lifecycleJob;
  }

  withdrawn(job: Job): void {
    if (this.#phase !== "dead") this.#take(job).host!.withdrawn(job);
  }

  interrupted(job: Job, timedOut: boolean): void {
    this.#threads.get(job)?.host?.interrupted(job, timedOut);
  }

  finished(
    job: Job,
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    if (job === this.#lifecycleJob) return this.#lifecycleEnded(ending, value);
    this.#hasWorked = true;
    this.#take(job).host!.finished(job, ending, value, startedAt, endedAt);
  }

  uncaught(error: unknown, job?: Job): void {
    this.#carriers.owner.report(
      error,
      job && this.#threads.get(job)?.job?.future,
    );
  }

  /** Its unstarted jobs go to another, unless it never worked: they would only end that one too. */
  died(error: Error, hadStartedJob: boolean): void {
    const hasWorked = this.#hasWorked || hadStartedJob && !this.#lifecycleJob;
    const wasIdle = this.#threads.size === 0;
    this.#phase = "dead";
    this.#carriers.lost(this);
    const unstarted = [...this.#threads.keys()].filter((job) => job.withdraw());
    for (const job of unstarted) {
      if (hasWorked) this.#carriers.place(this.#take(job));
      else this.finished(job, "threw", error, NaN, monotonicNow());
    }
    if (wasIdle) this.uncaught(error);
  }

  stuck(): void {
    const message =
      `Thread ${this.worker.name} is stuck: it was told to end, but its code runs on and cannot be stopped`;
    this.uncaught(new ThreadDeathError(message));
    this.exited();
  }

  exited(): void {
    this.#carriers.ended(this);
  }

  #take(job: Job): CarriedThread {
    const thread = this.#threads.get(job)!;
    this.#threads.delete(job);
    thread.carrier = undefined;
    return thread;
  }

  #runLifecycle(name: "setup" | "teardown"): void {
    const job = this.#lifecycleJob = this.worker.spec[name]?.newJob(
      this.#carriers.owner,
    );
    if (job) this.worker.run(job);
    else this.#lifecycleEnded("returned", undefined);
  }

  #lifecycleEnded(ending: Ending, cause: unknown): void {
    const phase = this.#phase;
    if (phase === "setup" && ending !== "returned") {
      const message =
        `Thread ${this.worker.name} could not start: its setup failed with ${
          describeError(cause)
        }`;
      this.died(new ThreadDeathError(message, { cause }), false);
    } else if (phase === "leaving" && ending === "threw") this.uncaught(cause);
    this.#lifecycleJob = undefined;
    if (this.#phase === "setup") this.#phase = "working";
    else this.worker.stop();
  }
}
