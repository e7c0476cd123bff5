// Argument checks. Every message reads "Cannot <action>: <requirement>,
// received <value>".

import { describe } from "./describe.ts";

// Tasks share their thread's realm, and may replace any global.
const { AbortSignal, Array, Number, RangeError, TypeError } = globalThis;

/** The error for an argument of the wrong type. */
export function wrongType(
  action: string,
  requirement: string,
  value: unknown,
): TypeError {
  return new TypeError(
    `Cannot ${action}: ${requirement}, received ${describe(value)}`,
  );
}

/** The error for an argument of the right type and a wrong value. */
export function wrongValue(
  action: string,
  requirement: string,
  value: unknown,
): RangeError {
  return new RangeError(
    `Cannot ${action}: ${requirement}, received ${describe(value)}`,
  );
}

/** Returns `value` if it is an integer in range. A `max` of `Infinity` is itself allowed. */
export function checkInteger(
  action: string,
  name: string,
  value: unknown,
  min: number,
  max: number = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value !== "number") {
    throw wrongType(action, `${name} must be a number`, value);
  }
  const whole = Number.isInteger(value) || value === Infinity;
  if (whole && value >= min && value <= max) return value;
  const range = max < Number.MAX_SAFE_INTEGER
    ? `from ${min} to ${max}`
    : `of at least ${min}`;
  throw wrongValue(action, `${name} must be an integer ${range}`, value);
}

/** Throws unless `value` is a function or a boolean, as `type` says. */
export function checkType(
  action: string,
  name: string,
  value: unknown,
  type: "function" | "boolean" | "string",
): void {
  // deno-lint-ignore valid-typeof
  if (typeof value !== type) {
    throw wrongType(action, `${name} must be a ${type}`, value);
  }
}

/** As {@linkcode checkType}, but lets `undefined` pass. */
export function checkOptional(
  action: string,
  name: string,
  value: unknown,
  type: "function" | "boolean" | "string",
): void {
  if (value !== undefined) checkType(action, name, value, type);
}

/** Throws unless `signal` is an `AbortSignal` or `undefined`. */
export function checkSignal(action: string, signal: unknown): void {
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw wrongType(action, "signal must be an AbortSignal", signal);
  }
}

/** Throws unless `options` is `undefined` or an object with only `known` keys. */
export function checkOptions(
  action: string,
  options: unknown,
  known: readonly string[],
): void {
  if (options === undefined) return;
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    const requirement = `options must be an object with any of ${
      known.join(", ")
    }`;
    throw wrongType(action, requirement, options);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      const requirement = `an option must be one of ${known.join(", ")}`;
      throw wrongType(action, requirement, key);
    }
  }
}
