import { checkInteger, checkOptional, wrongType } from "../../base/check.ts";
import { type Compare, planSort, sortOnThreads } from "./comparator_sort.ts";
import {
  checkParallelOptions,
  Operation,
  type ParallelOptions,
} from "./operation.ts";
import { MIN_SORT_PART, sortInParts } from "./sort.ts";
import {
  checkTypedArray,
  type ElementOf,
  isShared,
  isTypedArray,
  partOf,
  sharedCopyOf,
  type TypedArray,
  type View,
} from "./typed_array.ts";

/**
 * Up to this length, threads were measured to be no faster than the built-in sort, on an array that
 * is not shared.
 */
const SMALL_SORT = 262_144;

const ACTION = "sort array";
const OPTIONS = ["from", "to", "compare", "executor", "signal"];

/** The options of {@linkcode parallelSort}. */
export interface ParallelSortOptions<T> extends ParallelOptions {
  /** The first index to sort. Defaults to 0. */
  from?: number | undefined;
  /** The index after the last to sort. Defaults to the array's length. */
  to?: number | undefined;
  /**
   * As for `sort()`, and any consistent comparator works. Threads can help only if it is costly,
   * uses no outer variable and works on copies of the items. Each thread orders a part, and the
   * caller's thread merges the parts in one go, with this function and the original items. If the
   * threads fail, the built-in sort does the work. So the function is called more often than by
   * `sort()`, and should have no side effects.
   */
  compare?: ((a: T, b: T) => number) | undefined;
}

/**
 * Sorts an array in place, as its `sort(compare)` does. The sort is stable, and the array keeps its
 * own objects. Threads help only if there is a `compare`, and a timed trial shows that they would
 * finish sooner. Otherwise the built-in sort runs on the caller's thread, in one go.
 *
 * @example
 * ```ts
 * import { parallelSort } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const words = ["join", "fork", "and", "a"];
 * await parallelSort(words, { to: 3, compare: (a, b) => a.length - b.length });
 * assert.deepEqual(words, ["and", "join", "fork", "a"]);
 * ```
 *
 * @param array As with `sort()`, `undefined` goes last and holes after that. Without `compare`, the
 *   items are ordered as strings.
 * @param options The range `from` and `to`, `compare`, an `executor` and a `signal`.
 * @returns The same array, once it is sorted.
 * @throws {RangeError} As a rejection, if `from` and `to` are not a range within the array.
 * @throws {TypeError} As a rejection, if `array` is neither an array nor a typed array, an option
 *   is wrong, or `compare` is async.
 */
export function parallelSort<A extends unknown[]>(
  array: A,
  options?: ParallelSortOptions<A[number]>,
): Promise<A>;
/**
 * Sorts a typed array in place, as its `sort(compare)` does, `NaN` and `-0` included. Without
 * `compare`, threads sort more than 262,144 elements, or more than 16,384 if there is an
 * `executor`. With `compare`, threads help if a timed trial shows that they would finish sooner.
 * Otherwise the built-in sort runs on the caller's thread, in one go.
 *
 * @example
 * ```ts
 * import { parallelSort } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const array = Float64Array.of(2, NaN, 0, -0, -1);
 * await parallelSort(array);
 * assert.deepEqual([...array], [-1, -0, 0, 2, NaN]);
 * ```
 *
 * @param array Without `compare`, workers sort an array on a `SharedArrayBuffer` where it is. Any
 *   other array is copied to shared memory and back.
 * @param options The range `from` and `to`, `compare`, an `executor` and a `signal`.
 * @returns The same array, once it is sorted.
 * @throws {RangeError} As a rejection, if `from` and `to` are not a range within the array.
 * @throws {TypeError} As a rejection, if `array` is neither an array nor a typed array, an option
 *   is wrong, or `compare` is async.
 * @throws {RejectedExecutionError} As a rejection, if there is no `compare` and the `executor`
 *   refuses a task.
 */
export function parallelSort<A extends TypedArray>(
  array: A,
  options?: ParallelSortOptions<ElementOf<A>>,
): Promise<A>;
export async function parallelSort(
  array: unknown,
  options?: ParallelSortOptions<never>,
): Promise<unknown> {
  if (!Array.isArray(array)) checkTypedArray(ACTION, array, ", or an Array");
  checkParallelOptions(ACTION, options, OPTIONS);
  const { length } = array;
  const { from = 0, to = length } = options ?? {};
  const compare = options?.compare as Compare | undefined;
  checkInteger(ACTION, "from", from, 0, length);
  checkInteger(ACTION, "to", to, from, length);
  checkOptional(ACTION, "compare", compare, "function");
  if (compare && Symbol.toStringTag in compare) {
    throw wrongType(ACTION, "compare must return its result directly", compare);
  }
  options?.signal?.throwIfAborted();

  const part = to - from === length ? array : rangeOf(array, from, to);
  if (isTypedArray(part) && !compare) {
    const small = options?.executor ? MIN_SORT_PART : SMALL_SORT;
    if (part.length <= small) part.sort();
    else await sortElements(part, options);
    return array;
  }
  const plan = compare && planSort(part, compare, options);
  const sorted = plan && await sortOnThreads(part, compare, plan, options);
  if (isTypedArray(part)) {
    if (sorted) part.set(sorted as number[]);
    else part.sort(compare);
  } else if (sorted) {
    part.forEach((item) => item === undefined && sorted.push(item));
    setRange(array as unknown[], from, to, sorted);
  } else {
    Array.prototype.sort.call(part, compare);
    if (part !== array) setRange(array as unknown[], from, to, part);
  }
  return array;
}

async function sortElements(view: View, options: ParallelOptions | undefined) {
  const shared = isShared(view) ? view : sharedCopyOf(view);
  const all = partOf(shared, 0, shared.length);
  await Operation.run(options, (operation) => sortInParts(operation, all));
  if (shared !== view) view.set(shared);
}

/** A view of a typed array, or a copy of an ordinary one without its holes. */
function rangeOf(array: unknown[] | View, from: number, to: number) {
  if (isTypedArray(array)) return partOf(array, from, to);
  const items = new Array<unknown>(to - from);
  let count = 0;
  for (let i = from; i < to; i++) if (i in array) items[count++] = array[i];
  items.length = count;
  return items;
}

/** Writes `items` into the range, and makes holes of the places that are left over. */
function setRange(
  array: unknown[],
  from: number,
  to: number,
  items: unknown[],
) {
  for (let i = 0; i < items.length; i++) array[from + i] = items[i];
  for (let i = from + items.length; i < to; i++) delete array[i];
}
