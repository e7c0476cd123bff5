import { wrongType, wrongValue } from "../check.ts";

/**
 * A length of time: milliseconds, a `Temporal.Duration`, or an object such as
 * `{ seconds: 5 }`. A day is 24 hours. Months and years have no fixed length
 * and are refused.
 */
export type Duration = number | Temporal.Duration | Temporal.DurationLike;

/** Each unit in milliseconds, as a fraction so that small units divide exactly. */
const UNITS: readonly (readonly [string, number, number])[] = [
  ["weeks", 604_800_000, 1],
  ["days", 86_400_000, 1],
  ["hours", 3_600_000, 1],
  ["minutes", 60_000, 1],
  ["seconds", 1000, 1],
  ["milliseconds", 1, 1],
  ["microseconds", 1, 1000],
  ["nanoseconds", 1, 1_000_000],
];
const FIELDS = new Set(["years", "months", ...UNITS.map(([unit]) => unit)]);

/** Converts to milliseconds, which may be negative or infinite but never `NaN`. */
export function toMillis(
  action: string,
  name: string,
  duration: Duration,
): number {
  const millis = typeof duration === "number"
    ? duration
    : sumFields(action, name, duration);
  if (Number.isNaN(millis)) {
    throw wrongValue(action, `${name} must not be NaN`, duration);
  }
  return millis;
}

/** As {@linkcode toMillis}, for a duration that must be above zero. */
export function toPositiveMillis(
  action: string,
  name: string,
  duration: Duration,
): number {
  const millis = toMillis(action, name, duration);
  if (millis > 0) return millis;
  throw wrongValue(action, `${name} must be positive`, duration);
}

/** As {@linkcode toMillis}, for a duration that may be zero but no less. */
export function toNonNegativeMillis(
  action: string,
  name: string,
  duration: Duration,
): number {
  const millis = toMillis(action, name, duration);
  if (millis >= 0) return millis;
  throw wrongValue(action, `${name} must not be negative`, duration);
}

function sumFields(action: string, name: string, duration: unknown): number {
  const malformed = () =>
    wrongType(
      action,
      `${name} must be milliseconds, a Temporal.Duration or an object such as { seconds: 5 }`,
      duration,
    );
  if (typeof duration !== "object" || duration === null) throw malformed();
  const fields = duration as Record<string, unknown>;
  for (const key in fields) if (!FIELDS.has(key)) throw malformed();
  if (fields.years || fields.months) {
    throw wrongValue(
      action,
      `${name} must be in weeks or smaller units, as months and years vary in length`,
      duration,
    );
  }
  let millis: number | undefined;
  for (const [unit, multiplier, divisor] of UNITS) {
    const amount = fields[unit];
    if (amount === undefined) continue;
    if (typeof amount !== "number") throw malformed();
    millis = (millis ?? 0) + amount * multiplier / divisor;
  }
  if (millis === undefined) throw malformed();
  return millis;
}
