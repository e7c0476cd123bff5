// The text of a pipeline's loop: a line for each stage, and one for its ending.

import { compareNaturally } from "../../base/natural_order.ts";
import { type Code, UNNUMBERED } from "../../task/code.ts";
import { Kernel } from "./kernel.ts";

/** The function of `natural-min` and `natural-max`. */
export const NATURAL_ORDER: Code = {
  id: UNNUMBERED,
  definition: `${compareNaturally}`,
};

/** The state of `min` and `max` is empty or holds the best item, which may be `undefined`. */
const best = (isBetter: string) =>
  `if (state.length === 0 || ${isBetter}) state[0] = item;`;

/**
 * A `NaN` wins, as in `Math.min`. The first item is compared with itself, so that an item of the
 * wrong kind fails even if it is the only item.
 */
const naturalBest = (fn: string, sign: "<" | ">") =>
  `if (state.length === 0) ${fn}(item, item); ${
    best(
      `${fn}(item, state[0]) ${sign} 0 && state[0] === state[0] || item !== item`,
    )
  }`;

/** The line that each stage or ending stands for, given its function's name. */
const LINES = {
  map: (fn: string) => `item = ${fn}(item);`,
  filter: (fn: string) => `if (!${fn}(item)) continue;`,
  toArray: () => "state.push(item);",
  reduce: (fn: string) => `state = ${fn}(state, item);`,
  forEach: (fn: string) => `${fn}(item);`,
  count: () => "state++;",
  sum: () =>
    `state ??= typeof item === "bigint" ? 0n : 0;
    if (typeof item === "number" ? typeof state !== "number" : typeof item !== "bigint" || typeof state !== "bigint") {
      throw new TypeError("Cannot sum items: they must be all numbers or all bigints, received " +
        (item === null ? "null" : typeof item) + " among " + typeof state + "s. Convert them with map()");
    }
    state += item;`,
  min: (fn: string) => best(`${fn}(state[0], item) > 0`),
  max: (fn: string) => best(`${fn}(state[0], item) < 0`),
  "natural-min": (fn: string) => naturalBest(fn, "<"),
  "natural-max": (fn: string) => naturalBest(fn, ">"),
};

type Stage = keyof typeof LINES;
export type Ending = Exclude<Stage, "map" | "filter">;

/** `stages` are names with spaces between them, and only the last may have no function. */
export function kernelOf(stages: string, fns: readonly Code[]): Kernel {
  return Kernel.of(stages, () => {
    const lines = stages.split(" ").map((stage, i) =>
      LINES[stage as Stage](`fn${i}`)
    );
    return `(${fns.map((_, i) => `fn${i}`)}) => (items, from, to, _, state) => {
      for (let i = from; i < to; i++) { let item = items[i]; ${
      lines.join(" ")
    } }
      return state;
    }`;
  }, fns);
}
