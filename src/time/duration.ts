import { wrongType, wrongValue } from "../base/check.ts";
import type { DurationLike, Instant } from "../platform/types.ts";

/**
 * A length of time: milliseconds, a `Temporal.Duration`, or an object such as
 * `{ seconds: 5 }`. A day is 24 hours. Months and years have no fixed length
 * and are refused.
 */
export type Duration = number | DurationLike;

const NANOS_PER_MILLI = 1e6;

/** An amount of a unit, and that unit in nanoseconds. */
export type DurationPart = readonly [amount: number, nanos: number];

/** Each unit in nanoseconds. */
const UNITS: readonly (readonly [string, number])[] = [
  ["weeks", 604_800e9],
  ["days", 86_400e9],
  ["hours", 3600e9],
  ["minutes", 60e9],
  ["seconds", 1e9],
  ["milliseconds", 1e6],
  ["microseconds", 1e3],
  ["nanoseconds", 1],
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
    : partsOf(action, name, duration).reduce(addPart, 0);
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

/**
 * Converts one part to milliseconds. Each branch divides the larger unit by the smaller, which
 * gives a whole number, so the ratio adds no rounding error.
 */
export function partToMillis([amount, nanos]: DurationPart): number {
  return nanos >= NANOS_PER_MILLI
    ? amount * (nanos / NANOS_PER_MILLI)
    : amount / (NANOS_PER_MILLI / nanos);
}

function addPart(millis: number, part: DurationPart): number {
  return millis + partToMillis(part);
}

/** Checks a duration, and takes it apart. */
export function partsOf(
  action: string,
  name: string,
  duration: unknown,
): DurationPart[] {
  if (typeof duration === "number") return [[duration, NANOS_PER_MILLI]];
  const malformed = () =>
    wrongType(
      action,
      `${name} must be milliseconds, a Temporal.Duration or an object such as { seconds: 5 }`,
      duration,
    );
  if (typeof duration !== "object" || duration === null) throw malformed();
  const fields = duration as Record<string, unknown>;
  for (const key in fields) if (!FIELDS.has(key)) throw malformed();
  if (fields["years"] || fields["months"]) {
    throw wrongValue(
      action,
      `${name} must be in weeks or smaller units, as months and years vary in length`,
      duration,
    );
  }
  const parts: DurationPart[] = [];
  for (const [unit, nanos] of UNITS) {
    const amount = fields[unit];
    if (amount === undefined) continue;
    if (typeof amount !== "number") throw malformed();
    parts.push([amount, nanos]);
  }
  if (parts.length === 0) throw malformed();
  return parts;
}

/** Whether `value` names a moment, rather than a length of time. */
export function isInstant(value: unknown): value is Date | Instant {
  if (typeof value !== "object" || value === null) return false;
  return "getTime" in value || "epochMilliseconds" in value;
}

/** Converts to milliseconds since 1970, rounded up so that nothing comes early. */
export function toEpochMillis(
  action: string,
  name: string,
  instant: Date | Instant,
): number {
  if (!isInstant(instant)) {
    const requirement = `${name} must be a Date or a Temporal.Instant`;
    throw wrongType(action, requirement, instant);
  }
  const millis = "getTime" in instant
    ? instant.getTime()
    : instant.epochMilliseconds +
      (instant.epochNanoseconds % 1_000_000n ? 1 : 0);
  if (Number.isFinite(millis)) return millis;
  throw wrongValue(action, `${name} must be a valid date`, instant);
}
