// Inputs for a pool, together with the right answers.

import { deepStrictEqual } from "node:assert";
import type { Pool, WorkName } from "./contenders.ts";
import * as work from "./threads/work.ts";

export interface Batch {
  readonly name: WorkName;
  readonly inputs: readonly unknown[];
  /** Throws unless these are the results of `inputs`. */
  check(results: readonly unknown[]): void;
}

function batch<I>(
  name: WorkName,
  count: number,
  input: (index: number) => I,
  expected: (input: I) => unknown = work[name] as (input: I) => unknown,
): Batch {
  const inputs = Array.from({ length: count }, (_, index) => input(index));
  const answers = inputs.map((input) => expected(input));
  return {
    name,
    inputs,
    check(results) {
      checkResult(results.length, count);
      results.forEach((result, index) => checkResult(result, answers[index]));
    },
  };
}

/** Throws if a result is wrong. */
export function checkResult(actual: unknown, expected: unknown): void {
  if (!isShallowCopy(actual, expected)) deepStrictEqual(actual, expected);
}

/** `deepStrictEqual` on every result would take longer than the tasks do. */
function isShallowCopy(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== "object" || !actual) return actual === expected;
  if (expected instanceof Map) {
    if (!(actual instanceof Map) || actual.size !== expected.size) return false;
    return expected.keys().every((k) => actual.get(k) === expected.get(k));
  }
  const [got, wanted] = [actual, expected] as Record<string, unknown>[];
  const keys = Object.keys(wanted!);
  return Object.keys(got!).length === keys.length &&
    keys.every((key) => got![key] === wanted![key]);
}

export function tinyTasks(count = 20_000): Batch {
  return batch("increment", count, (index) => index);
}

export function smallObjects(): Batch {
  return batch("bill", 20_000, (id): work.Order => {
    const item = `item-${id % 100}`;
    return { id, item, price: 9.75, count: id % 7, paid: id % 2 === 0 };
  });
}

export function strings(count: number, length: number): Batch {
  // Decoding gives a flat string, so that no contender pays to flatten a rope.
  const letters = Uint8Array.from(
    { length: length + 26 },
    (_, index) => 97 + index % 26,
  );
  const decoder = new TextDecoder();
  return batch("echo", count, (index) => {
    return decoder.decode(letters.subarray(index % 26, index % 26 + length));
  });
}

export function maps(count: number, size: number): Batch {
  return batch("echo", count, (index) => {
    return new Map(
      Array.from({ length: size }, (_, k) => [`k${k}`, index + k]),
    );
  });
}

let stepsPerMicrosecond: number | undefined;

function calibrate(): number {
  const steps = 100_000;
  let fastest = Infinity;
  for (let attempt = 0; attempt < 100; attempt++) {
    const start = performance.now();
    // The result is looked at, so that the call cannot be optimised away.
    if (work.spin(steps) < 0) throw new Error("spin() went negative");
    fastest = Math.min(fastest, performance.now() - start);
  }
  return steps / (fastest * 1000);
}

/** Tasks that each keep this machine busy for about `microseconds`. */
export function busyTasks(count: number, microseconds: number): Batch {
  const steps = Math.round(
    microseconds * (stepsPerMicrosecond ??= calibrate()),
  );
  const answers = [0, 1, 2, 3].map((extra) => work.spin(steps + extra));
  return batch("spin", count, (i) => steps + i % 4, (n) => answers[n - steps]);
}

/** Submits the whole batch at once, and waits for all of it. */
export function runAtOnce(pool: Pool, batch: Batch): Promise<unknown[]> {
  const call = pool.caller(batch.name);
  return Promise.all(batch.inputs.map((input) => call(input)));
}

/** Runs a batch of {@linkcode busyTasks} on this thread. */
export function runInLoop(batch: Batch): number[] {
  return batch.inputs.map((steps) => work.spin(steps as number));
}
