import { realm } from "../base/realm.ts";
import type { JobOwner } from "../future/job_owner.ts";
import { startTimer } from "../time/clock.ts";
import { ManualClock } from "../time/manual_clock.ts";
import { type DelayedJob, wallNow } from "./delayed_job.ts";
import { TimerWheel } from "./timer_wheel.ts";

/**
 * Nothing announces that the date was set or that the machine has slept, so
 * while a job waits for a date, the wall clock is read this often.
 */
const DATE_CHECK_MS = 1000;

/** Jobs that wait for their deadlines: one wheel for delays, one for dates, and one timer for both. */
export class Timers {
  readonly #delays = new TimerWheel<DelayedJob>();
  readonly #dates = new TimerWheel<DelayedJob>();
  readonly #owner: JobOwner;
  readonly #onWake: () => void;
  readonly #dateCheck: number;
  /** When the timer fires, on the monotonic clock. */
  #wakeAt = Infinity;
  #stopTimer: (() => void) | undefined;

  /** `onWake` must call `takeDue` until there is nothing, and then `arm`. */
  constructor(owner: JobOwner, onWake: () => void) {
    this.#owner = owner;
    this.#onWake = onWake;
    // A manual clock announces a change of date, so it needs no polling, which would take 30
    // million steps to advance it by a year.
    this.#dateCheck = owner.clock instanceof ManualClock
      ? Infinity
      : DATE_CHECK_MS;
  }

  get size(): number {
    return this.#delays.size + this.#dates.size;
  }

  get hasDates(): boolean {
    return this.#dates.size > 0;
  }

  jobs(): DelayedJob[] {
    return this.#delays.entries().concat(this.#dates.entries());
  }

  /**
   * Adds a job, and returns whether it is already due. No timer is set for a job that is due, so
   * the caller has to release it.
   */
  add(job: DelayedJob, now: number): boolean {
    const { deadline, followsDate } = job;
    (followsDate ? this.#dates : this.#delays).insert(job);
    if (deadline <= now) return true;
    if (followsDate) this.#wakeBy(this.#timeToCheck(deadline - now));
    else this.#wakeBy(deadline);
    return false;
  }

  remove(job: DelayedJob): void {
    (job.followsDate ? this.#dates : this.#delays).remove(job);
    if (this.size === 0) this.#disarm();
  }

  /** Removes the job that has been due for longest, if any is. */
  takeDue(now: number, date: number): DelayedJob | undefined {
    const delayed = this.#delays.firstDue(now);
    const dated = this.#dates.firstDue(date);
    const datedIsFirst = !delayed || dated &&
        ((dated.deadline - date) - (delayed.deadline - now) ||
            dated.sequence - delayed.sequence) < 0;
    const job = datedIsFirst ? dated : delayed;
    if (job) this.remove(job);
    return job;
  }

  /** Makes sure that the timer fires by the next deadline. */
  arm(): void {
    if (this.size === 0) return;
    const { clock } = this.#owner;
    const forDates = this.hasDates
      ? this.#timeToCheck(this.#dates.nextDeadline - wallNow(clock))
      : Infinity;
    this.#wakeBy(Math.min(this.#delays.nextDeadline, forDates));
  }

  #timeToCheck(untilDate: number): number {
    return this.#owner.clock.now() + Math.min(untilDate, this.#dateCheck);
  }

  #wakeBy(time: number): void {
    if (time < this.#wakeAt || !this.#stopTimer) this.#setTimer(time);
  }

  #setTimer(time: number): void {
    const { clock, daemon } = this.#owner;
    this.#stopTimer?.();
    this.#wakeAt = time;
    // Finite, so that an endless delay holds the program open like any other.
    const delay = Math.min(time - clock.now(), Number.MAX_VALUE);
    // The timer belongs to the pool. Set it outside any task's context, or a task that happens to
    // schedule something would count as sleeping on this timer.
    this.#stopTimer = realm.storage!.run(
      undefined,
      () => startTimer(clock, delay, this.#wake, daemon),
    );
  }

  readonly #wake = (): void => {
    this.#disarm();
    this.#onWake();
  };

  #disarm(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#wakeAt = Infinity;
  }
}
