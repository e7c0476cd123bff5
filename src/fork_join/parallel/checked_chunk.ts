// A chunk of a pipeline that has no executor. It runs on copies, so its outcome
// counts only if the items themselves would have given the same.

import { currentTask } from "../../task/current_task.ts";
import { compileOnce } from "../inside/fork_function.ts";
import { runChunk, type Step } from "./kernel.ts";
import { graphOf, type ObjectGraph, watch } from "./plain_data.ts";

/** What a chunk gave, up to its end or its failure. */
export interface CheckedChunk {
  readonly results: unknown[];
  /** What was thrown, if anything was. */
  readonly thrown: unknown[];
  /**
   * The objects within the items that `results` and `thrown` refer to, by their position in the
   * items' graph. The caller replaces these copies with the originals.
   */
  readonly copies: Map<number, object>;
  readonly ms: number;
}

/**
 * The errors that the caller's thread would have thrown too. A `ReferenceError` or a `TypeError` is
 * left out, because it may only mean that this thread lacks something that the caller's thread has.
 */
const PORTABLE_ERRORS = [Error, RangeError, SyntaxError, URIError]
  .map(({ prototype }) => prototype);

/** Runs on a thread of the common pool. Returns nothing if the caller has to run the chunk itself. */
export function runChecked(
  source: string,
  items: ArrayLike<unknown>,
): CheckedChunk | undefined {
  const inputs = graphOf(Array.isArray(items) ? items : [])!;
  const isUnchanged = watch(inputs);
  const results: unknown[] = [];
  const thrown: unknown[] = [];
  let ms = 0;
  try {
    const options = { offset: 0, state: results };
    ({ ms } = runChunk(
      compileOnce(source) as Step,
      items,
      options,
      currentTask(),
    )!);
  } catch (error) {
    thrown.push(error);
  }
  const values = results.concat(thrown.flatMap(partsOfError));
  const outputs = isUnchanged() && outputsOf(values, inputs);
  if (!outputs) return undefined;
  const copies = new Map<number, object>();
  inputs.keys().forEach((object, i) => {
    if (outputs.has(object)) copies.set(i, object);
  });
  return { results, thrown, copies, ms };
}

/**
 * The objects within a chunk's results, or `undefined` if copying the results to the caller would
 * change them.
 */
export function outputsOf(
  results: unknown[],
  inputs: ObjectGraph,
): ObjectGraph | undefined {
  const outputs = graphOf(results, inputs);
  // A new view of a copied item's buffer cannot be made to point at the original item's buffer.
  const isAlias = (object: object) =>
    ArrayBuffer.isView(object) && !inputs.has(object) &&
    inputs.has(object.buffer) && object.buffer instanceof ArrayBuffer;
  return outputs?.keys().some(isAlias) ? undefined : outputs;
}

/**
 * The values that must be plain data for an error to reach the caller unchanged. An ordinary error
 * has none.
 */
function partsOfError(error: unknown): unknown[] {
  const isPortable = error instanceof Error &&
    PORTABLE_ERRORS.includes(Object.getPrototypeOf(error)) &&
    Reflect.ownKeys(error).every((key) => key === "stack" || key === "message");
  return isPortable && typeof error.message === "string" ? [] : [error];
}
