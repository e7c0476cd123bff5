// The arbitraries that the others are made of. Each shrinks towards its first choice.

import * as fc from "fast-check";

/** One of `[weight, value]`, where a value may be an arbitrary. */
export function weighted(...choices) {
  const arbitraries = choices.map(([weight, value]) => ({
    weight,
    arbitrary: value instanceof fc.Arbitrary ? value : fc.constant(value),
  }));
  return fc.oneof({ withCrossShrink: true }, ...arbitraries);
}

export const oneOf = (...values) => fc.constantFrom(...values);

/** One of the values once in `odds` times, and otherwise `undefined`. */
export const rarely = (odds, ...values) =>
  weighted([odds - 1, undefined], [1, oneOf(...values)]);

/** Which of the things that exist, counted back from the latest. */
export const which = weighted([4, 0], [2, 1], [1, 2], [1, 3], [1, 4]);

/** Short times race with each other and with messages. `LONG` outlasts every grace. */
export const SHORT = [1, 5, 20];

/** The text of an object with the fields that are defined, whose values are text already. */
export function objectText(fields) {
  const parts = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => key === value ? key : `${key}: ${value}`);
  return parts.length > 0 ? `{ ${parts.join(", ")} }` : undefined;
}

/** The text of a call, without the arguments that are `undefined` at its end. */
export function callText(callee, ...args) {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return `${callee}(${args.map(String).join(", ")})`;
}
