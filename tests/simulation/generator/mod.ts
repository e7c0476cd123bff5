// Draws a plan, and writes it as a program. The program is all that is played, so
// what a failure prints is exactly what has run.

import * as fc from "fast-check";
import { oneOf, weighted, which } from "./choices.ts";
import { pool, wrapper, writePool, writeWrappers } from "./executors.ts";
import * as controlling from "./steps/controlling.ts";
import * as refs from "./steps/refs.ts";
import * as scheduling from "./steps/scheduling.ts";
import * as scopes from "./steps/scopes.ts";
import * as stages from "./steps/stages.ts";
import * as submitting from "./steps/submitting.ts";
import { twins, writeTwins } from "./twins.ts";
import { Writer } from "./writer.ts";

export { REAL_KINDS, THREAD_KINDS } from "./executors.ts";

/** The line that has a program played on a page without shared memory. */
export const ON_A_PAGE = "// On an ordinary page.";

const STEPS = Object.assign(
  {},
  ...[submitting, controlling, refs, scopes, stages, scheduling]
    .map(({ STEPS }) => STEPS),
);

/** Every step can be drawn under every theme. A theme only makes some this much more likely. */
const THEMES = ["plain", "retries", "refs", "bodies", "groups", "schedules"];
const THEME_FACTOR = 5;

/** Where the package calls its user's code. */
const HOOKS = [
  "onProgress",
  "callback",
  "retryIf",
  "onError",
  "onResult",
  "loop",
  "newTaskFor",
  "set",
  "setException",
  "done",
  "beforeExecute",
  "afterExecute",
  "terminated",
  "newThread",
  "comparator",
  "rejection",
];

function step(theme) {
  const choices = Object.entries(STEPS).map(([name, step]) => ({
    weight: step.weight * (step.themes?.includes(theme) ? THEME_FACTOR : 1),
    arbitrary: fc.record({
      name: fc.constant(name),
      target: which,
      hook: weighted([9, undefined], [1, oneOf(...HOOKS)]),
      drawn: fc.record(step.fields?.(theme) ?? {}),
    }),
  }));
  return fc.oneof(...choices);
}

/** `kinds` are those of `THREAD_KINDS`, or "redis". */
export function plan(kinds) {
  const themed = (theme) =>
    fc.record({
      steps: fc.array(step(theme), { maxLength: 24, size: "max" }),
      twins: weighted([4, undefined], [1, twins]),
      wrappers: fc.array(wrapper, { maxLength: 3, size: "max" }),
      pool: pool(theme),
      threads: oneOf(...kinds),
      /** Decides the order of the machine's events. */
      schedule: fc.noShrink(fc.nat()),
    });
  return fc.oneof(...THEMES.map(themed));
}

export function programOf({ threads, pool, wrappers, steps, twins }) {
  const writer = new Writer(threads);
  if (threads === "page") writer.lines.push(ON_A_PAGE);
  writer.killAfter = pool.threads.killAfter;
  writeWrappers(writer, wrappers, writePool(writer, pool, "pool"));
  for (const { name, target, hook, drawn } of steps) {
    const { needs, write } = STEPS[name];
    const variable = needs && writer.pick(needs, target);
    if (needs && !variable) continue;
    writer.hook = hook;
    write(writer, drawn, variable);
  }
  writer.hook = undefined;
  if (twins) writeTwins(writer, twins, pool);
  return writer.lines.join("\n");
}
