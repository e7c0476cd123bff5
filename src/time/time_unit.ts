import {
  checkOptions,
  checkSignal,
  checkType,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import { TimeoutError } from "../base/errors.ts";
import { runningTask } from "../base/realm.ts";
import { INSPECT } from "../platform/mod.ts";
import { systemClock } from "./clock.ts";
import {
  type Duration,
  type DurationPart,
  partsOf,
  partToMillis,
  toMillis,
} from "./duration.ts";
import { sleep, type WaitOptions } from "./wait.ts";

/**
 * A unit of time, with Java's conversions. Converting to a coarser unit drops
 * the remainder, so 999 milliseconds are 0 seconds.
 *
 * @example
 * ```ts
 * import { TimeUnit } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * assert.equal(TimeUnit.MINUTES.toMillis(2), 120_000);
 * assert.equal(TimeUnit.HOURS.convert(90, TimeUnit.MINUTES), 1);
 * await TimeUnit.MILLISECONDS.sleep(1);
 * ```
 */
export class TimeUnit {
  /** A thousandth of a microsecond. */
  static readonly NANOSECONDS: TimeUnit = new TimeUnit("NANOSECONDS", 1);
  /** A thousandth of a millisecond. */
  static readonly MICROSECONDS: TimeUnit = new TimeUnit("MICROSECONDS", 1e3);
  /** A thousandth of a second. */
  static readonly MILLISECONDS: TimeUnit = new TimeUnit("MILLISECONDS", 1e6);
  /** One second. */
  static readonly SECONDS: TimeUnit = new TimeUnit("SECONDS", 1e9);
  /** 60 seconds. */
  static readonly MINUTES: TimeUnit = new TimeUnit("MINUTES", 60e9);
  /** 60 minutes. */
  static readonly HOURS: TimeUnit = new TimeUnit("HOURS", 3600e9);
  /** 24 hours. */
  static readonly DAYS: TimeUnit = new TimeUnit("DAYS", 86_400e9);

  readonly #name: string;
  readonly #nanos: number;

  private constructor(name: string, nanos: number) {
    this.#name = name;
    this.#nanos = nanos;
  }

  /**
   * Lists the seven units.
   *
   * @returns A new array, from `NANOSECONDS` to `DAYS`.
   */
  static values(): TimeUnit[] {
    return Object.values(TimeUnit);
  }

  /**
   * Finds a unit by its name.
   *
   * @param name In capitals and in the plural, such as `"SECONDS"`.
   * @returns The constant of that name, so `===` can compare it.
   * @throws {TypeError} If `name` is not a string.
   * @throws {RangeError} If no unit has exactly that name.
   */
  static valueOf(name: string): TimeUnit {
    const action = "find time unit";
    checkType(action, "name", name, "string");
    const units = TimeUnit.values();
    const unit = units.find((unit) => unit.#name === name);
    if (unit) return unit;
    throw wrongValue(action, `name must be one of ${units.join(", ")}`, name);
  }

  /**
   * Converts from another unit to this unit.
   *
   * @param amount A length of time, which may be negative, fractional or infinite.
   * @param unit The unit that `amount` is in.
   * @returns Whole units. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number, or `unit` is not a `TimeUnit`.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  convert(amount: number, unit: TimeUnit): number;
  /**
   * Converts a duration to this unit.
   *
   * @param duration A plain number counts as milliseconds.
   * @returns Whole units. The remainder is dropped, toward zero.
   * @throws {TypeError} If `duration` is not a duration.
   * @throws {RangeError} If `duration` is `NaN`, or in months or years.
   */
  convert(duration: Duration): number;
  convert(amount: Duration, unit?: TimeUnit): number {
    const action = "convert time";
    if (unit === undefined) toMillis(action, "duration", amount);
    else if (!(unit instanceof TimeUnit)) {
      throw wrongType(action, "unit must be a TimeUnit", unit);
    }
    const parts = unit
      ? [unit.#part(action, amount)]
      : partsOf(action, "duration", amount);
    const endless = parts.find(([amount]) => !Number.isFinite(amount));
    if (endless) return endless[0];
    const nanos = parts.reduce((sum, part) => sum + exactNanos(part), 0n);
    return Number(nanos / BigInt(this.#nanos));
  }

  /**
   * Converts from this unit to nanoseconds.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns A whole number, which is exact only up to 2^53.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toNanos(amount: number): number {
    return TimeUnit.NANOSECONDS.convert(amount, this);
  }

  /**
   * Converts from this unit to microseconds.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole microseconds. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toMicros(amount: number): number {
    return TimeUnit.MICROSECONDS.convert(amount, this);
  }

  /**
   * Converts from this unit to milliseconds, which every {@linkcode Duration} parameter accepts.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole milliseconds. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toMillis(amount: number): number {
    return TimeUnit.MILLISECONDS.convert(amount, this);
  }

  /**
   * Converts from this unit to seconds.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole seconds. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toSeconds(amount: number): number {
    return TimeUnit.SECONDS.convert(amount, this);
  }

  /**
   * Converts from this unit to minutes.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole minutes. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toMinutes(amount: number): number {
    return TimeUnit.MINUTES.convert(amount, this);
  }

  /**
   * Converts from this unit to hours.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole hours. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toHours(amount: number): number {
    return TimeUnit.HOURS.convert(amount, this);
  }

  /**
   * Converts from this unit to days.
   *
   * @param amount A length of time in this unit. It may be negative, fractional or infinite.
   * @returns Whole days. The remainder is dropped, toward zero.
   * @throws {TypeError} If `amount` is not a number.
   * @throws {RangeError} If `amount` is `NaN`.
   */
  toDays(amount: number): number {
    return TimeUnit.DAYS.convert(amount, this);
  }

  /**
   * Waits without blocking the event loop. Inside a task, the wait follows the task's clock.
   *
   * @param amount How long to wait, in this unit. Unless it is positive the call does not wait, and
   *   so takes no notice of an interrupt.
   * @param options Its `signal` ends the wait, which then rejects with the signal's reason.
   * @returns A promise that resolves once the time has passed, and never earlier.
   * @throws {TypeError} If `amount` is not a number, or `options` is malformed.
   * @throws {RangeError} If `amount` is `NaN`.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   */
  sleep(amount: number, options?: { signal?: AbortSignal }): Promise<void> {
    const ms = this.#waitMillis("sleep", amount, options);
    if (ms <= 0 && !options?.signal?.aborted) return Promise.resolve();
    const task = runningTask();
    const signals = [task?.signal, options?.signal].filter((s) => !!s);
    const signal = signals.length > 1 ? AbortSignal.any(signals) : signals[0];
    return sleep(task?.clock ?? systemClock, ms, signal);
  }

  /**
   * Awaits a `Condition` for a limited time.
   *
   * @param condition A condition whose lock the caller holds.
   * @param amount The longest wait, in this unit. Unless it is positive the call does nothing, and
   *   the caller keeps the lock.
   * @param options Its `signal` ends the wait, which then rejects with the signal's reason.
   * @returns A promise that resolves after a signal or the timeout, and does not tell which came.
   * @throws {TypeError} If `condition` is not a condition, `amount` is not a number, or `options`
   *   is malformed.
   * @throws {RangeError} If `amount` is `NaN`.
   * @throws {IllegalMonitorStateError} As a rejection, if the caller does not hold the lock.
   * @throws {AbandonedLockError} As a rejection, if the lock is abandoned.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   */
  timedWait(
    condition: { await(options: WaitOptions): Promise<void> },
    amount: number,
    options?: { signal?: AbortSignal },
  ): Promise<void> {
    const action = "await condition";
    if (typeof condition?.await !== "function") {
      const requirement = "condition must come from a lock's newCondition()";
      throw wrongType(action, requirement, condition);
    }
    const timeout = this.#waitMillis(action, amount, options);
    if (timeout <= 0) return Promise.resolve();
    const signal = options?.signal;
    return condition.await({ timeout, signal }).catch((error) => {
      const isOwn = error instanceof TimeoutError && error !== signal?.reason;
      if (!isOwn) throw error;
    });
  }

  /**
   * Waits a limited time for a `Thread` to end.
   *
   * @param thread The thread to join. It goes on running if the time passes first.
   * @param amount The longest wait, in this unit. Unless it is positive the call does nothing.
   * @param options Its `signal` ends the wait, which then rejects with the signal's reason.
   * @returns A promise that resolves after the thread's end or the timeout, and does not tell which
   *   came.
   * @throws {TypeError} If `thread` is not a `Thread`, `amount` is not a number, or `options` is
   *   malformed.
   * @throws {RangeError} If `amount` is `NaN`.
   * @throws {InterruptedError} As a rejection, if the calling task is interrupted.
   */
  timedJoin(
    thread: { join(options: WaitOptions): Promise<boolean> },
    amount: number,
    options?: { signal?: AbortSignal },
  ): Promise<void> {
    const action = "join thread";
    if (typeof thread?.join !== "function" || Array.isArray(thread)) {
      throw wrongType(action, "thread must be made by new Thread()", thread);
    }
    const timeout = this.#waitMillis(action, amount, options);
    if (timeout <= 0) return Promise.resolve();
    return thread.join({ timeout, signal: options?.signal }).then(() => {});
  }

  /**
   * Names the unit.
   *
   * @returns A name that `valueOf` accepts, such as `"SECONDS"`.
   */
  toString(): string {
    return this.#name;
  }

  /** @ignore */
  [INSPECT](): string {
    return `TimeUnit.${this.#name}`;
  }

  /** Checks the arguments of a wait, and returns its length. */
  #waitMillis(
    action: string,
    amount: number,
    options: { signal?: AbortSignal } | undefined,
  ): number {
    checkOptions(action, options, ["signal"]);
    checkSignal(action, options?.signal);
    return partToMillis(this.#part(action, amount));
  }

  #part(action: string, amount: unknown): DurationPart {
    if (typeof amount !== "number") {
      throw wrongType(action, "amount must be a number", amount);
    }
    if (Number.isNaN(amount)) {
      throw wrongValue(action, "amount must not be NaN", amount);
    }
    return [amount, this.#nanos];
  }
}

/**
 * Converts a part to nanoseconds, as a bigint because a double cannot hold as many as today's date
 * has. A fraction is read from its decimal digits, so 1.005 seconds are 1,005 ms and not 1,004.99….
 */
function exactNanos([amount, nanos]: DurationPart): bigint {
  const whole = Math.trunc(amount);
  const wholeNanos = BigInt(whole) * BigInt(nanos);
  if (whole === amount || nanos === 1) return wholeNanos;
  const fraction = whole === 0 ? amount : +`${amount}`.replace(/\d+/, "0");
  return wholeNanos + BigInt(Math.round(fraction * nanos));
}

/**
 * Throws if the argument after a duration is a `TimeUnit`, as it is in Java, or the name of a unit.
 * If the unit were ignored, `5, TimeUnit.HOURS` would mean 5 ms.
 */
export function refuseUnit(action: string, argument: unknown): void {
  const isName = typeof argument === "string" &&
    /^((nano|micro|milli)?second|minute|hour|day)s?$/i.test(argument);
  if (!isName && !(argument instanceof TimeUnit)) return;
  const unit = `${argument}`.toLowerCase().replace(/s?$/, "s");
  const requirement = `a duration carries its own unit, as in { ${unit}: 5 }`;
  throw wrongType(action, requirement, `${argument}`);
}
