import { checkOptions, checkSignal, wrongType, wrongValue } from "../check.ts";
import { runningTask } from "../running.ts";
import { systemClock } from "./clock.ts";
import { type Duration, toMillis } from "./duration.ts";
import { sleep } from "./wait.ts";

const NANOS_PER_MILLI = 1e6;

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

  /** Every unit, from the smallest to the largest. */
  static values(): TimeUnit[] {
    return Object.values(TimeUnit);
  }

  /** Expresses `amount` of `unit` in this unit. */
  convert(amount: number, unit: TimeUnit): number;
  /** Expresses a duration in this unit. */
  convert(duration: Duration): number;
  convert(amount: Duration, unit?: TimeUnit): number {
    const action = "convert time";
    if (unit === undefined) {
      const millis = toMillis(action, "duration", amount);
      const nanos = Math.round(millis * NANOS_PER_MILLI);
      return this.convert(nanos, TimeUnit.NANOSECONDS);
    }
    if (!(unit instanceof TimeUnit)) {
      throw wrongType(action, "unit must be a TimeUnit", unit);
    }
    // Adding 0 turns the -0 of a small negative amount into 0.
    return Math.trunc(unit.#scale(action, amount, this.#nanos)) + 0;
  }

  /** `amount` of this unit in nanoseconds. */
  toNanos(amount: number): number {
    return TimeUnit.NANOSECONDS.convert(amount, this);
  }

  /** `amount` of this unit in microseconds. */
  toMicros(amount: number): number {
    return TimeUnit.MICROSECONDS.convert(amount, this);
  }

  /** `amount` of this unit in milliseconds, which is a {@linkcode Duration}. */
  toMillis(amount: number): number {
    return TimeUnit.MILLISECONDS.convert(amount, this);
  }

  /** `amount` of this unit in seconds. */
  toSeconds(amount: number): number {
    return TimeUnit.SECONDS.convert(amount, this);
  }

  /** `amount` of this unit in minutes. */
  toMinutes(amount: number): number {
    return TimeUnit.MINUTES.convert(amount, this);
  }

  /** `amount` of this unit in hours. */
  toHours(amount: number): number {
    return TimeUnit.HOURS.convert(amount, this);
  }

  /** `amount` of this unit in days. */
  toDays(amount: number): number {
    return TimeUnit.DAYS.convert(amount, this);
  }

  /**
   * Waits for `amount` of this unit. Rejects when `options.signal` aborts or,
   * inside a task, when that task is interrupted.
   */
  sleep(amount: number, options?: { signal?: AbortSignal }): Promise<void> {
    checkOptions("sleep", options, ["signal"]);
    checkSignal("sleep", options?.signal);
    const ms = this.#scale("sleep", amount, NANOS_PER_MILLI);
    const task = runningTask();
    const signals = [task?.signal, options?.signal].filter((s) => !!s);
    const signal = signals.length > 1 ? AbortSignal.any(signals) : signals[0];
    return sleep(task?.clock ?? systemClock, ms, signal);
  }

  /** The unit's name, such as `"SECONDS"`. */
  toString(): string {
    return this.#name;
  }

  /** Every ratio of two units is a whole number, so neither branch loses precision to it. */
  #scale(action: string, amount: unknown, targetNanos: number): number {
    if (typeof amount !== "number") {
      throw wrongType(action, "amount must be a number", amount);
    }
    if (Number.isNaN(amount)) {
      throw wrongValue(action, "amount must not be NaN", amount);
    }
    return this.#nanos >= targetNanos
      ? amount * (this.#nanos / targetNanos)
      : amount / (targetNanos / this.#nanos);
  }
}
