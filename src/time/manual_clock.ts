import { checkOptions, checkType, wrongValue } from "../base/check.ts";
import { Heap } from "../base/heap.ts";
import { type RunningTask, runningTask } from "../base/realm.ts";
import type { Instant } from "../platform/types.ts";
import type { Clock } from "./clock.ts";
import { type ClockUser, ClockUsers } from "./clock_users.ts";
import {
  type Duration,
  toEpochMillis,
  toMillis,
  toNonNegativeMillis,
} from "./duration.ts";
import { refuseUnit } from "./time_unit.ts";

/** @ignore */
export const WAIT_FOR: unique symbol = Symbol("waitFor");

const DEFAULT_PATIENCE_MS = 1000;
/** 30 × 0.1 is a little more than 3, and a timer for it still belongs to `advance(3)`. */
const ROUNDING_MS = 1e-6;

/** The options of {@linkcode ManualClock}. */
export interface ManualClockOptions {
  /** The date at which the clock starts. Defaults to the real one. */
  start?: Date | Instant | undefined;
  /**
   * How much real time `advance` gives a run before it moves the clock on regardless. This applies
   * to a run that may itself be waiting for the clock in a way that the clock cannot see: a run
   * with a `timeout`, or on a virtual thread. Defaults to one second.
   *
   * The limit is needed because a run that only its timeout will end looks just like a run that is
   * working. Lower it to test hung tasks quickly. Raise it if your tasks do more than a second of
   * real work.
   */
  patience?: Duration | undefined;
}

interface Timer {
  readonly deadline: number;
  readonly sequence: number;
  readonly callback: () => void;
  /** The task that set the timer. The task counts as asleep while the timer is pending. */
  readonly task: RunningTask | undefined;
}

/**
 * A clock that moves only when it is told to, so that a test can cover hours of
 * delays, timeouts and keep-alive without sleeping.
 *
 * @example
 * ```ts
 * import { Executors, ManualClock } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const clock = new ManualClock();
 * await using executor = Executors.newVirtualThreadPerTaskExecutor({ clock });
 * const nap = executor.submit(({ sleep }) => sleep({ hours: 8 }));
 *
 * await clock.advance({ hours: 7 });
 * assert(!nap.isDone());
 * await clock.advance({ hours: 1 });
 * assert(nap.isDone());
 * ```
 */
export class ManualClock implements Clock {
  /** By deadline, and then in the order in which they were set. */
  readonly #timers = new Heap<Timer>((a, b) =>
    a.deadline - b.deadline || a.sequence - b.sequence
  );
  #lastSequence = 0;
  readonly #users: ClockUsers;
  #now = 0;
  /** The date at which `now()` was 0. */
  #wallOrigin: number;
  #lastAdvance: Promise<unknown> = Promise.resolve();

  /**
   * Makes a clock whose `now()` is 0.
   *
   * @param options Sets the date to start at, and how long `advance` waits for a run.
   * @throws {TypeError} If `start` is not a date, `patience` is not a duration, or an option is
   *   unknown.
   * @throws {RangeError} If `start` is an invalid date, or `patience` is negative, `NaN`, or in
   *   months or years.
   */
  constructor(options?: ManualClockOptions) {
    const action = "create clock";
    checkOptions(action, options, ["start", "patience"]);
    const { start = new Date(), patience = DEFAULT_PATIENCE_MS } = options ??
      {};
    this.#wallOrigin = toEpochMillis(action, "start", start);
    this.#users = new ClockUsers(
      toNonNegativeMillis(action, "patience", patience),
      () => this.#timers.items().flatMap(({ task }) => task ?? []),
    );
  }

  /** How many timers are set. A scheduled executor sets one for all its tasks. */
  get timerCount(): number {
    return this.#timers.size;
  }

  /**
   * Reads the time by which delays and timeouts are measured.
   *
   * @returns How many milliseconds `advance` and `jump` have moved the clock.
   */
  now(): number {
    return this.#now;
  }

  /**
   * Reads the clock's date, which moves with `now()` and with `setDate`.
   *
   * @returns Milliseconds since 1970.
   */
  wallNow(): number {
    return this.#wallOrigin + this.#now;
  }

  /**
   * Sets a timer on this clock. Timers with the same deadline fire in the order in which they were
   * set.
   *
   * @param callback Called once, during the `advance` or `jump` that reaches the deadline.
   * @param ms The delay in milliseconds. A negative delay counts as 0.
   * @returns A function that cancels the timer.
   * @throws {TypeError} If `callback` is not a function, or `ms` is not a duration.
   * @throws {RangeError} If `ms` is `NaN`.
   */
  setTimer(callback: () => void, ms: number): () => void {
    checkType("set timer", "callback", callback, "function");
    const deadline = this.#now + Math.max(0, toMillis("set timer", "ms", ms));
    const sequence = ++this.#lastSequence;
    const timer = { deadline, sequence, callback, task: runningTask() };
    const node = this.#timers.add(timer);
    return () => this.#timers.delete(node);
  }

  /**
   * Moves the clock on, and stops at each deadline on the way until the scheduled tasks that fall
   * due have ended or gone to sleep on this clock. Calls that overlap take turns.
   *
   * | Task | The clock moves on |
   * | --- | --- |
   * | Scheduled, on a worker or in a subprocess | when it has ended |
   * | The same, with a `timeout`, or cancelled while it runs | when it has ended, or after `patience` |
   * | Scheduled, on a virtual thread | when it has ended or sleeps on this clock, or after `patience` |
   * | Submitted, with a scheduled task queued behind it | as for a scheduled task |
   * | Any other | after a turn of the event loop, so await its future yourself |
   *
   * @param duration How far to move. With 0, only what is due already runs.
   * @returns A promise that resolves once the clock has moved all the way. If a timer's callback
   *   throws, the clock stops there and the promise rejects with that error.
   * @throws {TypeError} If `duration` is not a duration, or a `TimeUnit` is passed after it.
   * @throws {RangeError} If `duration` is negative, infinite, `NaN`, or in months or years.
   */
  advance(duration: Duration): Promise<void> {
    const ms = toStep("advance clock", duration, arguments[1]);
    const advance = this.#lastAdvance.then(() => this.#runFor(ms));
    this.#lastAdvance = advance.catch(() => {});
    return advance;
  }

  /**
   * Moves the clock on in one step, as if the program had been frozen, and then runs what is
   * overdue as `advance` does.
   *
   * @param duration How far to move. `now()` changes before the call returns.
   * @returns A promise that resolves once the overdue tasks have ended or gone to sleep.
   * @throws {TypeError} If `duration` is not a duration, or a `TimeUnit` is passed after it.
   * @throws {RangeError} If `duration` is negative, infinite, `NaN`, or in months or years.
   */
  jump(duration: Duration): Promise<void> {
    this.#now += toStep("jump clock", duration, arguments[1]);
    return this.advance(0);
  }

  /**
   * Changes the date and leaves `now()` alone, as setting the system's time does, and then runs
   * what is overdue as `advance` does.
   *
   * @param date The new date, which may be earlier than the present one.
   * @returns A promise that resolves once the overdue tasks have ended or gone to sleep.
   * @throws {TypeError} If `date` is neither a `Date` nor a `Temporal.Instant`.
   * @throws {RangeError} If `date` is an invalid date.
   */
  setDate(date: Date | Instant): Promise<void> {
    this.#wallOrigin = toEpochMillis("set clock", "date", date) - this.#now;
    this.#users.dateChanged();
    return this.advance(0);
  }

  /**
   * Has `advance` wait for an executor, until the returned function is called.
   * @ignore
   */
  [WAIT_FOR](user: ClockUser): () => void {
    return this.#users.add(user);
  }

  async #runFor(ms: number): Promise<void> {
    const target = this.#now + ms;
    await this.#users.atRest();
    for (let node = this.#timers.first(); node; node = this.#timers.first()) {
      const next = node.item!;
      // A jump may have taken the clock past the target.
      if (next.deadline > Math.max(target + ROUNDING_MS, this.#now)) break;
      this.#timers.delete(node);
      this.#now = Math.max(this.#now, next.deadline);
      next.callback();
      await this.#users.atRest();
    }
    this.#now = Math.max(this.#now, target);
  }
}

function toStep(action: string, duration: Duration, surplus: unknown): number {
  refuseUnit(action, surplus);
  const ms = toNonNegativeMillis(action, "duration", duration);
  if (ms !== Infinity) return ms;
  throw wrongValue(action, "duration must be finite", duration);
}
