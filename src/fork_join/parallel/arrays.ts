import { headStart } from "./head_start.ts";
import { Kernel, textOf } from "./kernel.ts";
import {
  checkParallelOptions,
  Operation,
  type ParallelOptions,
} from "./operation.ts";
import { MIN_SORT_PART, sortInParts } from "./sort.ts";
import {
  checkTypedArray,
  type ElementOf,
  partOf,
  sharedLike,
  type TypedArray,
  type View,
} from "./typed_array.ts";

/**
 * Sorts a typed array in place, as its `sort()` does, and resolves to it. An
 * array on a `SharedArrayBuffer` is sorted where it is. Any other is copied to
 * one and back.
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
 */
export async function parallelSort<A extends TypedArray>(
  array: A,
  options?: ParallelOptions,
): Promise<A> {
  const view = check("sort array", array, options);
  if (view.length <= MIN_SORT_PART) view.sort();
  else await onSharedMemory(view, options, sortInParts);
  return array;
}

/**
 * Sets each element of a typed array to `fn(index)`, and resolves to the array.
 * `fn` travels as source text, so it cannot use variables from outside itself.
 *
 * @example
 * ```ts
 * import { parallelSetAll } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const squares = await parallelSetAll(new Int32Array(4), (i) => i * i);
 * assert.deepEqual([...squares], [0, 1, 4, 9]);
 * ```
 */
export async function parallelSetAll<A extends TypedArray>(
  array: A,
  fn: (index: number) => ElementOf<A>,
  options?: ParallelOptions,
): Promise<A> {
  const action = "set all elements";
  const view = check(action, array, options);
  const kernel = Kernel.of("setAll", () => setAll, [textOf(action, fn)]);
  const done = options?.executor ? 0 : headStart(kernel, view, undefined).done;
  if (done === view.length) return array;
  await onSharedMemory(view, options, (operation, shared) =>
    Promise.all(
      operation.split(done, shared.length).map(([from, to]) =>
        operation.write(kernel, partOf(shared, from, to), from)
      ),
    ));
  return array;
}

/**
 * Replaces each element of a typed array with `fn` of the new element before it
 * and itself, and resolves to the array. `fn` must be associative, and cannot
 * use variables from outside itself.
 *
 * @example
 * ```ts
 * import { parallelPrefix } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const totals = await parallelPrefix(Int32Array.of(1, 2, 3), (a, b) => a + b);
 * assert.deepEqual([...totals], [1, 3, 6]);
 * ```
 */
export async function parallelPrefix<A extends TypedArray>(
  array: A,
  fn: (left: ElementOf<A>, right: ElementOf<A>) => ElementOf<A>,
  options?: ParallelOptions,
): Promise<A> {
  const action = "compute prefix";
  const view = check(action, array, options);
  const fns = [textOf(action, fn)];
  const scanner = Kernel.of("scan", () => scan, fns);
  const done = options?.executor ? 0 : headStart(scanner, view, undefined).done;
  if (done === view.length) return array;

  const folder = Kernel.of("fold", () => fold, fns);
  await onSharedMemory(view, options, async (operation, shared) => {
    const parts = operation.split(done, shared.length)
      .map(([from, to]) => partOf(shared, from, to));
    // The first part can be finished at once. The others need the total of all before them.
    const totals = await Promise.all([
      operation.write(scanner, parts[0]!, 0, shared[done - 1]),
      ...parts.slice(1, -1).map((part) => operation.write(folder, part, 0)),
    ]);
    const carries = sharedLike(shared, totals.length);
    carries.set(totals as number[]);
    await operation.write(scanner, carries, 0);
    await Promise.all(
      parts.slice(1).map((part, i) =>
        operation.write(scanner, part, 0, carries[i])
      ),
    );
  });
  return array;
}

function check(
  action: string,
  array: unknown,
  options: ParallelOptions | undefined,
): View {
  checkTypedArray(action, array);
  checkParallelOptions(action, options);
  options?.signal?.throwIfAborted();
  return array;
}

async function onSharedMemory(
  view: View,
  options: ParallelOptions | undefined,
  body: (operation: Operation, shared: View) => Promise<unknown>,
): Promise<void> {
  const isShared = view.buffer instanceof SharedArrayBuffer;
  const shared = isShared
    ? partOf(view, 0, view.length)
    : sharedLike(view, view.length);
  if (!isShared) shared.set(view);
  await Operation.run(options, (operation) => body(operation, shared));
  if (!isShared) view.set(shared);
}

// The loops travel as text, so they name nothing outside themselves.

type Combine = (left: number, right: number) => number;

function setAll(fn: (index: number) => number) {
  return (view: View, from: number, to: number, offset: number) => {
    for (let i = from; i < to; i++) view[i] = fn(offset + i);
  };
}

function scan(fn: Combine) {
  return (view: View, from: number, to: number, _: number, carry?: number) => {
    if (carry !== undefined) view[from] = fn(carry, view[from]!);
    for (let i = from + 1; i < to; i++) view[i] = fn(view[i - 1]!, view[i]!);
    return view[to - 1];
  };
}

function fold(fn: Combine) {
  return (view: View, from: number, to: number, _: number, carry?: number) => {
    // An element of the array's own kind, so that totals wrap and round as in `scan`.
    const total = view.slice(from, from + 1);
    if (carry !== undefined) total[0] = fn(carry, total[0]!);
    for (let i = from + 1; i < to; i++) total[0] = fn(total[0]!, view[i]!);
    return total[0];
  };
}
