// The executors that a job has come through, such as a limiter, a serial executor
// and a pool.
//
// A further attempt takes the same way as the first, so that each of them can apply its limits
// again. But these executors have accepted the task already. So between two attempts each of them
// *expects* the job: it does not terminate, and it accepts the job again even if it is full or shut
// down. A user's executor on the way may send the attempt elsewhere, and those that the job then
// misses stop expecting it.

import type { SubmitOptions } from "../task/types.ts";
import type { Job } from "./job.ts";

/** An executor, as a job's route sees it. */
export interface Station {
  /**
   * Whether the executor accepts a job's further attempt. It does after `shutdown()`, but not after
   * `shutdownNow()`.
   */
  readonly takesRetries: boolean;
  /**
   * Whether later jobs may wait, here or in the executor that it passes them to, for a job that is
   * between attempts.
   */
  readonly keepsOrder: boolean;
  /** Whether a job that it has passed on holds one of a limited number of places. */
  readonly limitsPlaces: boolean;
  /** Whether it needs `started`, which costs each task a message. */
  readonly countsStarts: boolean;
  /** The present attempt has started, at the latest now. */
  started(job: Job): void;
  /** An attempt has failed. Expect the job, and cancel it at `shutdownNow()`. */
  paused(job: Job): void;
  /**
   * Takes the next attempt of a job that is expected, with the options that came with it. It may
   * throw.
   */
  runAgain(job: Job, options: SubmitOptions | undefined): void;
  /** The job will not run through this station again, though the job may still have a stray. */
  left(job: Job): void;
}

/** A station, and the options that it passes on with the job. */
interface Leg {
  readonly station: Station;
  readonly options: SubmitOptions | undefined;
}

/**
 * The lists of legs are replaced and never changed, because a `push` would reserve room for 17 in
 * each queued job.
 */
const NO_LEGS: readonly Leg[] = [];

/** The way of one job. A job that is given straight to a pool has none, until an attempt fails. */
export class Route {
  /**
   * Set for a task of `map`. If it is queued in a wrapper, it goes on only when the next executor
   * has room.
   */
  waitsForRoom = false;

  /**
   * The job's signals at its first station. Those that are added further on are added anew for each
   * attempt.
   */
  readonly firstSignals: readonly AbortSignal[] | undefined;

  readonly #job: Job;
  /** The stations that pass the present attempt on, outermost first. */
  #legs = NO_LEGS;
  /** The stations that expect the job and that it has yet to reach again, outermost first. */
  #ahead = NO_LEGS;
  #hasStarted = false;

  constructor(job: Job) {
    this.#job = job;
    this.firstSignals = job.options.signals;
  }

  /** Whether a station has accepted the job, so that a refusal further on is not the end of it. */
  get isAccepted(): boolean {
    return this.#legs.length + this.#ahead.length > 0;
  }

  /** Whether the job is on its way back to a station. */
  get isReturning(): boolean {
    return this.#ahead.length > 0;
  }

  get takesRetries(): boolean {
    const takes = ({ station }: Leg) => station.takesRetries;
    return this.#legs.every(takes) && this.#ahead.every(takes);
  }

  get keepsOrder(): boolean {
    const keeps = ({ station }: Leg) => station.keepsOrder;
    return this.#legs.some(keeps) || this.#ahead.some(keeps);
  }

  get countsStarts(): boolean {
    return this.#legs.some(({ station }) => station.countsStarts);
  }

  /** Whether `station` is the next that expects the job. */
  isExpectedBy(station: Station): boolean {
    return this.#ahead[0]?.station === station;
  }

  /** Whether this station or one after it may make later jobs wait for this job. */
  keepsOrderFrom(station: Station): boolean {
    const legs = [...this.#legs, ...this.#ahead];
    return legs.slice(legs.findIndex((leg) => leg.station === station))
      .some((leg) => leg.station.keepsOrder);
  }

  /** Whether the job holds a place in another station, on its way to `last`. */
  hasPlaceBefore(last: Station): boolean {
    return this.#legs.some(({ station }) =>
      station !== last && station.limitsPlaces
    );
  }

  /** The options to pass the job on with, as a new object, which the next executor may change. */
  optionsToPass(): SubmitOptions | undefined {
    const options = this.#legs.at(-1)?.options;
    return options && { ...options };
  }

  /** A station has taken the job, and will pass it on. */
  enter(station: Station, options: SubmitOptions | undefined): void {
    // A rejection handler may give the job to an executor that it has come through.
    this.leave(station);
    if (this.#ahead.some((leg) => leg.station === station)) this.divert();
    const earlier = this.#legs.at(-1)?.options;
    const all = earlier && options
      ? { ...earlier, ...options }
      : earlier ?? options;
    const leg = { station, options: all };
    this.#legs = this.#legs.length === 0 ? [leg] : [...this.#legs, leg];
  }

  /** The job leaves `station` and those after it, if it has entered `station`. */
  leave(station: Station): void {
    const legs = this.#legs;
    const index = legs.findIndex((leg) => leg.station === station);
    if (index < 0) return;
    this.#legs = legs.slice(0, index);
    this.#tellLeft(legs.slice(index));
  }

  /** Tells the stations, once for each attempt, that the attempt has started. */
  started(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    for (const { station } of this.#legs) station.started(this.#job);
  }

  /**
   * Has every station expect the job, and then `last`, which is the executor that ran the attempt.
   */
  pause(last: Station | undefined): void {
    this.divert();
    const legs = this.#legs;
    const isNew = last && !legs.some(({ station }) => station === last);
    this.#hasStarted = false;
    this.#legs = NO_LEGS;
    this.#ahead = isNew
      ? [...legs, { station: last, options: undefined }]
      : legs;
    for (const { station } of this.#ahead) station.paused(this.#job);
  }

  /**
   * Passes the job to the next station that expects it. The first station gets the options of the
   * first attempt.
   */
  resume(options: SubmitOptions | undefined = this.#ahead[0]!.options): void {
    const { station } = this.#ahead[0]!;
    this.#ahead = this.#ahead.slice(1);
    station.runAgain(this.#job, options);
  }

  /**
   * An executor that did not expect the job has taken it. If the attempt has failed in that
   * executor already, the stations expect the next attempt, and have to go on expecting it.
   */
  accepted(): void {
    if (!this.#job.isPausing) this.divert();
  }

  /** The job has gone elsewhere, and will miss the stations that expect it. */
  divert(): void {
    const missed = this.#ahead;
    this.#ahead = NO_LEGS;
    this.#tellLeft(missed);
  }

  /** The job will have no further attempt. */
  end(): void {
    this.divert();
    const legs = this.#legs;
    this.#legs = NO_LEGS;
    this.#tellLeft(legs);
  }

  #tellLeft(legs: readonly Leg[]): void {
    for (const { station } of legs) station.left(this.#job);
  }
}
