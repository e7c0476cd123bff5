import { isShutdownOverdue } from "../engine/shutdown_cause.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { JobOptions } from "../future/job_options.ts";
import { type ErrorHandler, JobOwner } from "../future/job_owner.ts";
import { receiveProgress } from "../future/receiver.ts";
import type { Future } from "../task/types.ts";
import { systemClock } from "../time/clock.ts";
import type { NewJob } from "./bullmq.ts";
import type { ClientLink, ClientLinkOwner } from "./client_link.ts";
import type { Cluster } from "./cluster_options.ts";
import type { Reply } from "./format.ts";
import { checkStorable } from "./new_job.ts";
import { RemoteJob, type RemoteJobOwner } from "./remote_job.ts";

/** The submitting side: sees each job into Redis, to its future, and out again. */
export class Client extends JobOwner
  implements RemoteJobOwner, ClientLinkOwner {
  readonly remoteJobs: Map<string, RemoteJob> = new Map();
  readonly idPrefix: string = Array.from(
    crypto.getRandomValues(new Uint8Array(10)),
    (byte) => byte.toString(16).padStart(2, "0"),
  ).join("");
  readonly terminationListeners: Set<() => void> = new Set();
  /** Goes only forward. CLOSING is SHUTDOWN once every future is done. */
  state: "RUNNING" | "SHUTDOWN" | "CLOSING" | "TERMINATED" = "RUNNING";
  /** Why the start failed, if it did. */
  failure: Error | undefined;

  /**
   * Absent until `client_link.ts` has been imported. No job gets further than "unsent" before that.
   */
  #link: ClientLink | undefined;
  /** Never rejects. */
  readonly #started: Promise<void>;
  #idCount = 0;
  /** The remote jobs whose futures are not done. */
  readonly #pending = new Set<RemoteJob>();
  /** The jobs that will come back for another attempt, which a limiter's rate has to allow. */
  readonly #expected = new Set<Job>();
  /** See `#limitWaitFor`. */
  readonly #overdue = new Set<RemoteJob>();
  #isStopped = false;
  #onEmpty: (() => void) | undefined;
  #startIsWatched = false;

  constructor(cluster: Cluster, onError: ErrorHandler | undefined) {
    super(systemClock, onError);
    this.#started = this.#start(cluster);
  }

  async whenReady(): Promise<void> {
    this.#startIsWatched = true;
    await this.#started;
    if (this.failure) throw this.failure;
  }

  override checkOptions(options: JobOptions): void {
    checkStorable(options);
  }

  /** An id that no other job has had. */
  nextId(): string {
    return `${this.idPrefix}-${++this.#idCount}`;
  }

  send(job: Job, newJob: NewJob): RemoteJob {
    const remote = new RemoteJob(this, job, newJob);
    job.sendTo(remote);
    this.remoteJobs.set(remote.id, remote);
    this.#pending.add(remote);
    this.#link?.send(remote);
    job.route?.accepted();
    return remote;
  }

  override get takesRetries(): boolean {
    return !this.#isStopped;
  }

  override paused(job: Job): void {
    this.#expected.add(job);
  }

  override left(job: Job): void {
    this.#expected.delete(job);
    this.#closeIfDone();
  }

  shutdown(): void {
    if (this.state === "RUNNING") this.state = "SHUTDOWN";
    this.#closeIfDone();
  }

  /** Cancels everything, and returns the futures that were not known to have started. */
  shutdownNow(): Future<unknown>[] {
    this.#isStopped = true;
    this.shutdown();
    const pausing = [...this.#expected].filter((job) =>
      job.withdrawFromAnywhere()
    );
    for (const job of pausing) job.future.cancel(false);
    const unstarted = [...this.#pending].filter(({ started, job }) =>
      !started && job.future[IS_PENDING]()
    );
    for (const remote of unstarted) {
      // A node may have taken it just now.
      if (remote.withdraw()) continue;
      remote.abandon();
      remote.interrupt();
      // Without a holder, the future gets its transferred buffers back.
      remote.job.leaveHolder();
    }
    for (const { job } of unstarted) job.future.cancel(false);
    for (const remote of this.#pending) remote.job.future.cancel(true);
    for (const remote of this.remoteJobs.values()) {
      // These were cancelled earlier and left to run.
      if (remote.abandoned && !remote.interrupted) remote.interrupt();
    }
    return [...unstarted.map(({ job }) => job), ...pausing].map((job) =>
      job.future
    );
  }

  forget(remote: RemoteJob): void {
    this.remoteJobs.delete(remote.id);
    remote.newJob = undefined;
    this.#dropPending(remote);
    // If this remote job is still the job's holder, the job has been abandoned.
    remote.end("returned", undefined);
    const { job, mayHaveFailed, lastFailure } = remote;
    remote.mayHaveFailed = false;
    if (mayHaveFailed && lastFailure && job.future.isCancelled()) {
      job.failLate(lastFailure.value);
    }
    if (this.remoteJobs.size === 0) this.#onEmpty?.();
  }

  discard(remote: RemoteJob): void {
    if (remote.stage === "stored") this.remove(remote);
    if (isShutdownOverdue() && !this.#isStopped) this.#limitWaitFor(remote);
    this.#dropPending(remote);
  }

  /**
   * Limits how long a cancelled job waits to be removed. The `close` of an executor that wraps this
   * one has timed out, and must not go on waiting for a Redis that is down.
   */
  async #limitWaitFor(remote: RemoteJob): Promise<void> {
    if (!this.#link || this.#overdue.has(remote)) return;
    if (this.#overdue.add(remote).size > 1) return;
    // The wrapper discards its other jobs in the same turn, so wait for them and treat all
    // together.
    await undefined;
    const remotes = [...this.#overdue];
    this.#overdue.clear();
    const isRunning = (remote: RemoteJob) => remote.job.holder === remote;
    const ends = remotes.filter(isRunning).map(({ job }) =>
      new Promise<void>((resolve) => job.onRunEnded(resolve))
    );
    if (await this.#link.redis.whileAnswering(Promise.all(ends))) return;
    // These jobs stay in `remoteJobs`, so that they are still removed if Redis comes back.
    const left = remotes.filter(isRunning);
    this.#reportUnremoved(left.length);
    for (const remote of left) remote.end("returned", undefined);
  }

  replied(remote: RemoteJob, { kind, value }: Reply): void {
    const { job } = remote;
    if (job.holder !== remote) return;
    if (kind === "progress") receiveProgress(job, value);
    else if (kind === "started") job.route?.started();
    else if (kind === "threw" && !job.mayRetry) job.fail(value);
  }

  finished(remote: RemoteJob, { kind, value }: Reply): void {
    const { future } = remote.job;
    if (kind === "cancelled") future.cancel(false);
    else if (kind !== "logged") remote.mayHaveFailed = false;
    // A node tells of a timeout twice: at once, and when the run has ended.
    const isNewFailure = kind === "threw" && future.state !== "EXCEPTIONAL";
    remote.end(isNewFailure ? "threw" : "returned", value);
    // `discard` does not remove a job that is still "sending", because a second send could bring
    // the removed job back.
    this.discard(remote);
  }

  /** See {@linkcode ClientLink.remove}. */
  remove(remote: RemoteJob): Promise<void> {
    return this.#link!.remove(remote);
  }

  sent(remote: RemoteJob, error: Error | undefined): void {
    remote.stage = "stored";
    if (remote.finished || remote.abandoned) return void this.remove(remote);
    if (!error) return;
    // Part of the batch may be stored. Failing the future discards the job.
    remote.job.fail(error);
    remote.interrupt();
  }

  async #start(cluster: Cluster): Promise<void> {
    try {
      const { ClientLink } = await import("./client_link.ts");
      this.#link = new ClientLink(cluster, this);
      for (const remote of this.remoteJobs.values()) this.#link.send(remote);
      await this.#link.open();
    } catch (error) {
      this.failure = error as Error;
      this.shutdown();
      if (!this.#startIsWatched && this.#pending.size === 0) this.report(error);
      for (const { job } of this.#pending) {
        if (job.withdraw()) job.finish("refused", error);
      }
    }
  }

  #dropPending(remote: RemoteJob): void {
    this.#pending.delete(remote);
    this.#closeIfDone();
  }

  /** Everything that could allow termination calls this. */
  #closeIfDone(): void {
    const hasJobs = this.#pending.size + this.#expected.size > 0;
    if (this.state !== "SHUTDOWN" || hasJobs) return;
    this.state = "CLOSING";
    this.#close();
  }

  async #close(): Promise<void> {
    await this.#started;
    const redis = this.#link?.redis;
    if (redis && this.remoteJobs.size > 0) {
      const empty = new Promise<void>((resolve) => this.#onEmpty = resolve);
      if (!await redis.whileAnswering(empty)) this.#giveUp();
    }
    await redis?.close();
    this.state = "TERMINATED";
    for (const listener of [...this.terminationListeners]) listener();
  }

  #giveUp(): void {
    const left = [...this.remoteJobs.values()];
    const count = left.filter(({ finished }) => !finished).length;
    for (const remote of left) this.forget(remote);
    this.#reportUnremoved(count);
  }

  #reportUnremoved(count: number): void {
    if (count === 0) return;
    const reason =
      `it does not answer or takes no writes, so ${count} of them may still run`;
    this.report(
      this.#link!.redis.error("Cannot remove cancelled tasks from", reason),
    );
  }
}
