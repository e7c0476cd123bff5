import { realm } from "../../base/realm.ts";
import type { Packet } from "../../codec/packet.ts";
import type { Job } from "../../future/job.ts";
import { withoutAsyncContext } from "../../platform/async_context.ts";
import { programListeners } from "../../program/program.ts";
import { type Code, type Definition, UNNUMBERED } from "../../task/code.ts";
import { JobRing } from "./job_ring.ts";
import { Poller } from "./poller.ts";
import * as layout from "./protocol/layout.ts";
import { isLarge, needsHandles, takesHandles } from "./protocol/references.ts";
import { SharedBuffers } from "./shared_buffers.ts";
import { Waker } from "./waker.ts";
import type { WorkerThread } from "./worker_thread.ts";

/** How many threads may spin. Spinning helps only while the awaited thread has a core of its own. */
export const MAX_SPINNERS: number = navigator.hardwareConcurrency - 1;

/**
 * How many records one `collect` reads at most. That covers every outcome that the ring can hold,
 * and still ends if a task reports progress without a pause.
 */
const COLLECT_LIMIT = 16_384;

/** The host spins for a result only while tasks have been shorter than this. */
const SHORT_TASK_MS = 0.02;
/** With more jobs than this queued for each worker, the host may doze before it reads results. */
const DEEP_QUEUE = 8;

/**
 * Large arguments take twice their memory while they are in the ring. So a job with large arguments
 * enters the ring only while the ring has fewer jobs than this for each worker.
 */
const LARGE_AHEAD = 4;

/** The workers of one pool: the ring that they share, and the reading of their outboxes. */
export class WorkerGroup {
  readonly jobs: JobRing;
  readonly signals: Int32Array<SharedArrayBuffer> = new Int32Array(
    new SharedArrayBuffer(layout.POOL_WORDS * 4),
  );
  /** The code that the workers have been told of. */
  readonly definitions: Map<number, Definition> = new Map();

  readonly #workers: WorkerThread[] = [];
  readonly buffers: SharedBuffers = new SharedBuffers(this.#workers);
  readonly #waker = new Waker(this.signals, this.#workers);
  readonly #poller: Poller = new Poller(this.signals, layout.HOST_WAKE, this);
  readonly #afterRead: () => void;
  #lastDefined: Code | undefined;
  #typicalRunMs = 0;
  #reading = false;

  /** `onWithdrawn` is told when a job leaves the ring unrun, and `afterRead` after each batch of records. */
  constructor(onWithdrawn: () => void, afterRead: () => void) {
    this.#afterRead = afterRead;
    this.jobs = new JobRing(layout.SHARED_RING, this, {
      withdrawn: onWithdrawn,
      interrupted: (job, threadId, why) =>
        this.#workers.find(({ id }) => id === threadId)
          ?.interrupted(job, why),
    });
  }

  add(worker: WorkerThread): void {
    this.#workers.push(worker);
    realm.beforeExit.add(this.#dropUnclaimed);
    programListeners.add(this.#sendParts);
    this.#poller.submitted();
  }

  remove(worker: WorkerThread): void {
    this.#workers.splice(this.#workers.indexOf(worker), 1);
    // The host may have counted on the removed worker to claim a queued job, and so left the other
    // workers asleep. The poller's next flush wakes as many as are needed.
    if (this.#workers.length > 0) this.#poller.submitted();
    else {
      realm.beforeExit.delete(this.#dropUnclaimed);
      programListeners.delete(this.#sendParts);
      this.#poller.close();
      this.buffers.dropUnused();
    }
  }

  /** Puts a job into the shared ring, unless it is full or the job needs a message. */
  offer(job: Job): boolean {
    const { jobs } = this;
    if (jobs.isFull || !job.code || job.code.id === UNNUMBERED) return false;
    // The host chooses the thread for such a job, whereas any worker may claim from the shared
    // ring.
    const { affinity, placement } = job.options;
    if (affinity !== undefined || placement?.needsHome) return false;
    // Checked before `argumentsOf`, which would copy a periodic job's arguments for nothing.
    if (job.args && !this.#mayTake(job.args as Packet)) return false;
    this.define(job.code);
    if (!jobs.offer(job, 0, JobRing.argumentsOf(job))) return false;
    this.#waker.wakeParked(jobs.size);
    this.#poller.submitted();
    return true;
  }

  /** Makes sure that every worker is told of `code`. */
  define(code: Code): void {
    if (code === this.#lastDefined) return;
    this.#lastDefined = code;
    const { id, definition } = code;
    if (id === UNNUMBERED || this.definitions.has(id)) return;
    this.definitions.set(id, definition);
    for (const worker of this.#workers) {
      worker.post({ type: "define", id, definition });
    }
  }

  /** Call after giving a worker a job of its own. */
  submitted(): void {
    this.#poller.submitted();
  }

  noteRunTime(ms: number): void {
    // The time is capped, so that one long task does not raise the average for long.
    this.#typicalRunMs +=
      (Math.min(ms, 4 * SHORT_TASK_MS) - this.#typicalRunMs) / 4;
  }

  /** Whether there is no worker to hear from. */
  isClosed(): boolean {
    return this.#workers.length === 0;
  }

  hasRecords(): boolean {
    for (const { outbox } of this.#workers) if (outbox.peek()) return true;
    return false;
  }

  /** Delivers the records that the workers have written, unless this is called during a delivery. */
  collect(): void {
    // The caller's async context may belong to another request than the outcomes do.
    if (!this.#reading) withoutAsyncContext(this.#readAll);
  }

  /** As `collect`, for code that keeps the host busy. See {@linkcode Poller.mayCollectEarly}. */
  collectEarly(): void {
    if (this.#reading || !this.#poller.mayCollectEarly()) return;
    withoutAsyncContext(this.#readAllButLast);
  }

  /**
   * Leaves the last outcome unread. Code that awaits a whole batch then has to wait for a turn of
   * the event loop, and that turn lets the poller allow early collections for the next batch.
   */
  readonly #readAllButLast = (): void => {
    let count = this.jobs.size;
    for (const worker of this.#workers) count += worker.ownJobCount;
    this.read(count - 1);
  };

  readonly #readAll = (): void => {
    this.read(COLLECT_LIMIT);
  };

  /** Delivers up to `limit` records in the order in which they were written, and returns how many. */
  read(limit: number): number {
    const wasReading = this.#reading;
    this.#reading = true;
    let count = 0;
    while (count < limit) {
      const delivered = this.#deliverRun(limit - count);
      if (delivered === 0) break;
      count += delivered;
    }
    // An outer call may still be decoding a record.
    if (!wasReading) {
      for (const { outbox } of this.#workers) {
        outbox.release();
      }
    }
    this.#reading = wasReading;
    if (count > 0 && !wasReading) this.#afterRead();
    return count;
  }

  /** Called after a burst of submits. Returns whether the tasks are few and short. */
  flush(): boolean {
    const { size } = this.jobs;
    if (size > 0) this.#waker.wakeAll(size);
    for (const worker of this.#workers) worker.flush();
    return MAX_SPINNERS > 0 && this.#typicalRunMs < SHORT_TASK_MS &&
      !this.#isDeep();
  }

  /** Returns whether the workers have so much queued that the host may doze. */
  prepareToDoze(): boolean {
    if (!this.#isDeep()) return false;
    const { ring, size } = this.jobs;
    this.signals[layout.REFILL_SEQUENCE] = ring.tail - (size >> 1);
    return true;
  }

  readonly #sendParts = (parts: Record<string, string>): void => {
    for (const worker of this.#workers) worker.post({ type: "parts", parts });
  };

  /**
   * Recalls every unclaimed job as this thread exits, because the memory behind a handle is freed
   * only if some thread presents the handle.
   */
  readonly #dropUnclaimed = (): void => {
    this.jobs.recallAll(() => {});
    for (const worker of this.#workers) worker.dropUnclaimed();
  };

  #mayTake(args: Packet): boolean {
    if (!needsHandles(args)) return true;
    const isCopied = isLarge(args);
    return takesHandles(args) &&
      (!isCopied || this.jobs.size < LARGE_AHEAD * this.#workers.length);
  }

  #isDeep(): boolean {
    return this.jobs.size > DEEP_QUEUE * this.#workers.length;
  }

  /**
   * Delivers from the outbox that has the earliest record, until another outbox has an earlier one.
   */
  #deliverRun(limit: number): number {
    let earliest: WorkerThread | undefined;
    let first = Infinity;
    let second = Infinity;
    for (const worker of this.#workers) {
      if (!worker.outbox.peek()) continue;
      const { endedAt } = worker.outbox;
      second = Math.min(second, Math.max(first, endedAt));
      if (endedAt >= first) continue;
      first = endedAt;
      earliest = worker;
    }
    if (!earliest) return 0;
    const { outbox } = earliest;
    let count = 0;
    do earliest.deliver(); while (
      ++count < limit && outbox.peekKnown() && outbox.endedAt <= second
    );
    return count;
  }
}
