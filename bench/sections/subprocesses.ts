import { Executors, task } from "@concurrent/executors";
import assert from "node:assert/strict";
import { duration, micros } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";

const FACTORIES = {
  worker: Executors.defaultThreadFactory,
  subprocess: Executors.processThreadFactory,
};
const KINDS = ["worker", "subprocess"] as const;

/** Makes a pool, and gives the pass that sends `value` to it and back. */
function echo(kind: keyof typeof FACTORIES, value: unknown) {
  const pool = Executors.newFixedThreadPool(1, {
    threadFactory: FACTORIES[kind](),
  });
  return {
    run: () => pool.submit(task((value) => value, value)),
    check: (result: unknown) => assert.deepEqual(result, value),
  };
}

export default {
  title: "Subprocesses",
  conclusion:
    `A subprocess is much slower than a worker, both to start and for each task.
    Choose subprocesses for isolation, and not for speed.`,
  method:
    `The pool has one thread. The first row is cold, after the package's import.`,
  trials: [
    row(
      "New pool and first result",
      "ms",
      each(KINDS, (kind) => () =>
        duration({
          run: () => echo(kind, 1).run(),
          check: (n) => assert.equal(n, 1),
        })(0)),
      { cold: true },
    ),
    row(
      "Round trip of a number",
      "µs",
      each(KINDS, (kind) => micros(1, echo(kind, 1))),
    ),
    row(
      "Round trip of 1 MB",
      "ms",
      each(KINDS, (kind) => duration(echo(kind, new Uint8Array(2 ** 20)))),
    ),
  ],
} satisfies Section;
