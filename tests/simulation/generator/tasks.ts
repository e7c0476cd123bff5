// Draws tasks, and the options that they are submitted with. See `../tasks/run.ts` for their scripts.

import * as fc from "fast-check";
import { oneOf, rarely, SHORT, weighted, which } from "./choices.ts";

const timed = (word, times) => oneOf(...times.map((ms) => `${word} ${ms}`));

const waiting = weighted(
  [10, undefined],
  [8, timed("sleep", SHORT)],
  [2, "sleep LONG"],
  [2, timed("ignore", SHORT)],
  [1, "ignore LONG"],
  [2, timed("guard", [20, "LONG"])],
  [1, "fork"],
);

const ending = (theme) =>
  weighted(
    [20, "return"],
    [theme === "retries" ? 30 : 8, "throw"],
    [1, "exit"],
    [1, timed("exit-after", SHORT)],
    [theme === "bodies" ? 30 : 1, timed("respond", [0, 1, 5])],
  );

const script = (theme) =>
  fc.record({
    calls: fc.boolean(),
    reads: fc.boolean(),
    actions: fc.tuple(rarely(6, "report"), waiting, ending(theme))
      .map((actions) => actions.filter(Boolean)),
  });

/** For a setup, a teardown or a disposal. */
export const LIFECYCLE_SCRIPTS = [
  "return",
  "sleep 5",
  "sleep LONG",
  "ignore LONG",
  "throw",
];

/** A theme makes some things common, so that a run has enough of them to meet. */
export const task = (theme) =>
  fc.record({
    scripts: fc.array(script(theme), { minLength: 1, maxLength: 3 }),
    payload: weighted(
      [20, undefined],
      [3, oneOf("object", "large", "buffer")],
      [
        theme === "bodies" ? 20 : 1,
        oneOf("request", "stream", "unlisted", "iterable"),
      ],
    ),
    callback: rarely(theme === "bodies" || theme === "refs" ? 4 : 8, true),
    uses: weighted(
      [theme === "refs" ? 1 : 8, []],
      [2, fc.array(which, { minLength: 1, maxLength: 2 })],
    ),
    disposal: rarely(4, ...LIFECYCLE_SCRIPTS),
    isFlaky: rarely(theme === "retries" ? 8 : 40, true),
  });

export const signal = (odds) => rarely(odds, "new", 0, 1);

const NO_RETRIES = {};

export const retries = (theme) =>
  weighted(
    [theme === "retries" ? 1 : 8, NO_RETRIES],
    [
      3,
      fc.record({
        attempts: oneOf(2, 3, 5),
        backoff: rarely(2, ...SHORT, "LONG / 10"),
        retryIf: rarely(
          4,
          "() => true",
          "() => false",
          "(_error, attempt) => attempt < 2",
          "async () => true",
          "async () => false",
        ),
        retryAfter: rarely(
          6,
          "() => 0",
          "(_error, attempt) => attempt === 1 ? 20 : undefined",
          "() => LONG / 10",
        ),
      }),
    ],
  );

export const TIMEOUTS = [5, 20, 100, "LONG / 2"];

/** Those of `submit`, apart from `transfer`, which depends on the task. */
export const submitOptions = (theme) =>
  fc.tuple(
    fc.record({
      signal: signal(5),
      timeout: rarely(5, ...TIMEOUTS),
      priority: rarely(10, 1, 2),
      affinity: rarely(theme === "refs" ? 30 : 10, '"a"', 1),
      onProgress: rarely(5, "() => {}"),
    }),
    retries(theme),
  ).map(([options, retries]) => ({ ...options, ...retries }));

export const waitOptions = fc.record({
  timeout: rarely(3, 0, ...SHORT, "LONG"),
  signal: signal(6),
});
