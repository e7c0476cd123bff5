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

  /** Every unit, from the smallest to the largest. */
  static values(): TimeUnit[] {
    return Object.values(TimeUnit);
  }

  /** The unit with exactly this name, such as `"SECONDS"`. */
  static valueOf(name: string): TimeUnit {
    const action = "find time unit";
    checkType(action, "name", name, "string");
    const units = TimeUnit.values();
    const unit = units.find((unit) => unit.#name === name);
    if (unit) return unit;
    throw wrongValue(action, `name must be one of ${units.join(", ")}`, name);
  }

  /** Expresses `amount` of `unit` in this unit. */
  convert(amount: number, unit: TimeUnit): number;
  /** Expresses a duration in this unit. */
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
   * inside a task, when that task is interrupted. Unless `amount` is positive
   * it does not wait, and so takes no notice of an interrupt.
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
   * Awaits a `Condition` for at most `amount` of this unit, and resolves either
   * way. Unless `amount` is positive it does nothing, and keeps the lock.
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
   * Waits at most `amount` of this unit for a `Thread` to end, and resolves
   * either way. Unless `amount` is positive it does nothing.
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

  /** The unit's name, such as `"SECONDS"`. */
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
 * Today's date in nanoseconds is beyond a double. A fraction is read from the
 * digits that were written, so 1.005 seconds are 1,005 ms and not 1,004.99….
 */
function exactNanos([amount, nanos]: DurationPart): bigint {
  const whole = Math.trunc(amount);
  const wholeNanos = BigInt(whole) * BigInt(nanos);
  if (whole === amount || nanos === 1) return wholeNanos;
  const fraction = whole === 0 ? amount : +`${amount}`.replace(/\d+/, "0");
  return wholeNanos + BigInt(Math.round(fraction * nanos));
}

/**
 * Throws if the argument after a duration is a `TimeUnit`, as it is in Java, or
 * the name of one. Five hours would become 5 ms.
 */
export function refuseUnit(action: string, argument: unknown): void {
  const isName = typeof argument === "string" &&
    /^((nano|micro|milli)?second|minute|hour|day)s?$/i.test(argument);
  if (!isName && !(argument instanceof TimeUnit)) return;
  const unit = `${argument}`.toLowerCase().replace(/s?$/, "s");
  const requirement = `a duration carries its own unit, as in { ${unit}: 5 }`;
  throw wrongType(action, requirement, `${argument}`);
}
