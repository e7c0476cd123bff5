// The host's side of PROTOCOL.md.

import { LinkedQueue } from "../../base/linked_queue.ts";
import type { Job } from "../../future/job.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import { type BatchedJob, toBatch } from "./batch.ts";
import type { Channel } from "./channel.ts";
import * as frames from "./frames.ts";

/** If a thread has ended no job for this long, the host recalls the jobs that it has not started. */
const LAG_MS = 5;

/** Saved at load, because a test may replace `Date.now` with a fake. */
const { now: wallNow } = Date;

/** A job that has been given to a thread on a channel. */
export interface GivenJob {
  readonly job: Job;
  /** Absent if the job has yet to be sent, or if the thread has handed it back. */
  serial: number | undefined;
  /** Whether it was sent ahead, so that the thread may yet hand it back. */
  isAhead: boolean;
}

/**
 * The jobs that the pool has given to one thread, in order, starting with the job that is running.
 * This class tracks which of them the thread really has.
 */
export class GivenJobs {
  readonly #jobs = new LinkedQueue<GivenJob>();
  readonly #channel: () => Channel;
  readonly #isDaemon: boolean;
  readonly #onHandedBack: () => void;
  #batch: BatchedJob[] = [];
  #lastSerial = 0;
  /** The serial of the last RUN frame. */
  #openingSerial = 0;
  #isOpen = false;
  #isRecalling = false;
  #deadline = 0;
  #aheadCount = 0;
  #hasMoved = false;
  #stopTimer: (() => void) | undefined;
  #onAlone: (() => void) | undefined;

  /** `onHandedBack` is called when the thread has handed back jobs that were sent ahead. */
  constructor(
    channel: () => Channel,
    isDaemon: boolean,
    onHandedBack: () => void,
  ) {
    this.#channel = channel;
    this.#isDaemon = isDaemon;
    this.#onHandedBack = onHandedBack;
  }

  get first(): GivenJob | undefined {
    return this.#jobs.head?.item;
  }

  get size(): number {
    return this.#jobs.size;
  }

  /** Whether the thread would start a job that is sent ahead now. */
  get isOpen(): boolean {
    return this.#isOpen && this.first?.serial !== undefined;
  }

  all(): GivenJob[] {
    return this.#jobs.toArray();
  }

  find(job: Job): GivenJob | undefined {
    const { first } = this;
    return first?.job === job
      ? first
      : this.all().find((one) => one.job === job);
  }

  /** Adds a job that has yet to be sent. */
  add(job: Job): void {
    this.#jobs.push({ job, serial: undefined, isAhead: false });
  }

  /** Removes a job that the thread does not have. */
  remove(given: GivenJob): void {
    this.#jobs.delete(given);
  }

  /** The first job is being sent in a RUN frame. */
  open(): void {
    this.first!.serial = this.#openingSerial = this.#takeSerial();
    this.#isRecalling = false;
    // If other jobs are still waiting here, a job that was sent ahead now would overtake them.
    this.#isOpen = this.size === 1;
  }

  /** Adds a job to the batch that `flush` sends. */
  addAhead(job: Job, batched: BatchedJob): void {
    this.#jobs.push({ job, serial: this.#takeSerial(), isAhead: true });
    this.#batch.push(batched);
    this.#aheadCount++;
  }

  flush(): void {
    if (this.#batch.length === 0) return;
    const batch = toBatch(this.#batch);
    this.#batch = [];
    this.#deadline = wallNow() + frames.LEASE_MS;
    this.#channel().send(frames.AHEAD, this.#deadline, batch);
    if (!this.#stopTimer) this.#watchForLag();
  }

  /** The first job has ended. */
  shift(): void {
    const { isAhead } = this.#jobs.shift()!;
    this.#hasMoved = true;
    if (isAhead) this.#aheadCount--;
    if (this.#aheadCount === 0) this.#stopWatching();
  }

  /** Recalls the jobs that the thread has not started. */
  recall(): void {
    if (this.#aheadCount === 0 || this.#isRecalling) return;
    this.#isRecalling = true;
    this.#isOpen = false;
    const last = this.#lastSerial;
    this.#channel().recall(last, this.#deadline, (lastStarted) => {
      lastStarted ??= this.first?.serial;
      if (lastStarted !== undefined) this.#noteHandedBack(lastStarted, last);
    });
  }

  /** Calls `listener` once the thread can start no job after its first. It replaces any earlier listener. */
  whenAlone(listener: () => void): void {
    const isAlone = this.all().slice(1).every(({ isAhead }) => !isAhead);
    if (isAlone) return listener();
    this.#onAlone = listener;
    this.recall();
  }

  /** The thread has closed, and this is the serial of the last job that it has started. */
  closed(lastStarted: number): void {
    // This news is stale if a recall was answered first, and a later RUN has opened the thread
    // again.
    if (frames.isAfter(this.#openingSerial, lastStarted)) return;
    this.#isOpen = false;
    this.#noteHandedBack(lastStarted, this.#lastSerial);
  }

  /** The thread has ended. It has started its first job only if `hasStarted`, and no later job. */
  ended(hasStarted: boolean): void {
    this.#isOpen = false;
    this.#onAlone = undefined;
    for (const given of this.all()) {
      given.isAhead = false;
      if (given !== this.first || !hasStarted) given.serial = undefined;
    }
    this.#aheadCount = 0;
    this.#stopWatching();
  }

  /**
   * Notes that the thread has handed back the jobs whose serials come after `after`, up to `last`.
   */
  #noteHandedBack(after: number, last: number): void {
    if (this.#aheadCount === 0) return;
    const before = this.#aheadCount;
    for (const given of this.all()) {
      const { serial, isAhead } = given;
      if (!isAhead || !frames.isAfter(serial!, after)) continue;
      if (frames.isAfter(serial!, last)) continue;
      given.serial = undefined;
      given.isAhead = false;
      this.#aheadCount--;
    }
    if (this.#aheadCount < before) this.#onHandedBack();
    const listener = this.#onAlone;
    this.#onAlone = undefined;
    if (this.#aheadCount === 0) this.#stopWatching();
    if (listener) this.whenAlone(listener);
  }

  #stopWatching(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
  }

  #watchForLag(): void {
    this.#hasMoved = false;
    this.#stopTimer = startTimer(realClock, LAG_MS, () => {
      this.#stopTimer = undefined;
      if (this.#hasMoved) this.#watchForLag();
      else this.recall();
    }, this.#isDaemon);
  }

  #takeSerial(): number {
    return this.#lastSerial = frames.nextSerial(this.#lastSerial);
  }
}
