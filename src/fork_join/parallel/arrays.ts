import { Kernel, textOf } from "./kernel.ts";
import { continueOnCaller, startOnCaller } from "./on_caller.ts";
import {
  allInOrder,
  checkParallelOptions,
  Operation,
  type ParallelOptions,
  split,
} from "./operation.ts";
import {
  checkTypedArray,
  type ElementOf,
  isShared,
  partOf,
  sharedCopyOf,
  sharedLike,
  type TypedArray,
  type View,
} from "./typed_array.ts";

/**
 * How long an element must take to compute, for threads to save more time than copying it costs.
 */
const BREAK_EVEN_MS = { setAll: 5e-6, prefix: 100e-6 };

/** How many elements of an array that is not shared one task sets. */
const BUFFER_LENGTH = 32_768;

/**
 * Sets each element of a typed array to `fn(index)`, on several threads if that is faster.
 *
 * @example
 * ```ts
 * import { parallelSetAll } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const squares = await parallelSetAll(new Int32Array(4), (i) => i * i);
 * assert.deepEqual([...squares], [0, 1, 4, 9]);
 * ```
 *
 * @param array Is changed in place. Workers write straight into a `SharedArrayBuffer`, and any
 *   other array is filled by copying.
 * @param fn Is serialized, so it cannot use outer variables. It is called in any order, and without
 *   an `executor` it may be called twice for an index.
 * @param options An `executor` to run on, and a `signal` that stops the work.
 * @returns The same array. After an abort or an error it may be partly done, but no thread is still
 *   writing to it.
 * @throws {TypeError} As a rejection, if `array` is not a typed array, an option is wrong, or `fn`
 *   is async, is native or has too many parameters.
 * @throws {ReferenceError} As a rejection, if `fn` uses a variable from outside itself.
 * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
 */
export async function parallelSetAll<A extends TypedArray>(
  array: A,
  fn: (index: number) => ElementOf<A>,
  options?: ParallelOptions,
): Promise<A> {
  const action = "set all elements";
  const view = check(action, array, options);
  const kernel = Kernel.of("setAll", () => setAll, [textOf(action, fn, 1)]);
  const breakEvenMs = isShared(view) ? 0 : BREAK_EVEN_MS.setAll;
  const start = begin(kernel, view, options, breakEvenMs);
  const done = typeof start === "number" ? start : await start;
  if (done === view.length) return array;
  const set = isShared(view) ? setInPlace : setThroughBuffers;
  try {
    await Operation.run(
      options,
      (operation) => set(operation, kernel, view, done),
    );
  } catch (error) {
    if (options?.executor) throw error;
    await redoOnCaller(kernel, view, done, options);
  }
  return array;
}

async function setInPlace(
  operation: Operation,
  kernel: Kernel,
  view: View,
  done: number,
) {
  await allInOrder(
    split(done, view.length, operation.chunkCount).map(([from, to]) =>
      operation.write(kernel, partOf(view, from, to), from)
    ),
  );
}

/**
 * Fills an array that is not shared, through a few small shared buffers that are reused. The first
 * touch of a buffer as large as the array can cost more than filling it.
 */
async function setThroughBuffers(
  operation: Operation,
  kernel: Kernel,
  view: View,
  done: number,
) {
  const ranges = split(done, view.length, operation.chunkCount, BUFFER_LENGTH);
  const untaken = ranges.values();
  let firstFailed = Infinity;
  let failure: unknown;
  await Promise.all(Array.from({ length: operation.width }, async () => {
    let buffer: View | undefined;
    for (const [from, to] of untaken) {
      if (firstFailed < from) return;
      // The buffer is large enough, because no range is longer than an earlier range.
      buffer = buffer
        ? partOf(buffer, 0, to - from)
        : sharedLike(view, to - from);
      try {
        await operation.write(kernel, buffer, from);
        operation.throwIfStopped();
        view.set(buffer, from);
      } catch (error) {
        if (from < firstFailed) [firstFailed, failure] = [from, error];
      }
    }
  }));
  if (firstFailed < Infinity) throw failure;
}

/**
 * Replaces each element of a typed array with a running total, such as the sum of the elements up
 * to it.
 *
 * Threads need two passes, so two cores make a prefix at most 1.5 times as fast. Without an
 * `executor`, a plain loop is therefore used if `fn` takes less than 100 ns, as a sum does. An
 * array of floats gets a plain loop too, because its sums are not associative.
 *
 * @example
 * ```ts
 * import { parallelPrefix } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const totals = await parallelPrefix(Int32Array.of(1, 2, 3), (a, b) => a + b);
 * assert.deepEqual([...totals], [1, 3, 6]);
 * ```
 *
 * @param array Is changed in place. Threads work on a copy, unless there is an `executor` of
 *   workers and the array is on a `SharedArrayBuffer`.
 * @param fn Gets the total so far and the next element. It is serialized, so it cannot use outer
 *   variables. With an `executor`, it must be associative.
 * @param options An `executor` to run on, and a `signal` that stops the work.
 * @returns The same array. After an abort or an error it may be partly done, but no thread is still
 *   writing to it.
 * @throws {TypeError} As a rejection, if `array` is not a typed array, an option is wrong, or `fn`
 *   is async, is native or has too many parameters.
 * @throws {ReferenceError} As a rejection, if `fn` uses a variable from outside itself.
 * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
 */
export async function parallelPrefix<A extends TypedArray>(
  array: A,
  fn: (left: ElementOf<A>, right: ElementOf<A>) => ElementOf<A>,
  options?: ParallelOptions,
): Promise<A> {
  const action = "compute prefix";
  const view = check(action, array, options);
  const fns = [textOf(action, fn, 2)];
  const scanner = Kernel.of("scan", () => scan, fns);
  // Sums of fractions are not associative, so their parts would seldom join up.
  const breakEvenMs = view[Symbol.toStringTag].startsWith("Float")
    ? Infinity
    : BREAK_EVEN_MS.prefix;
  const start = begin(scanner, view, options, breakEvenMs);
  const done = typeof start === "number" ? start : await start;
  if (done === view.length) return array;

  const folder = Kernel.of("fold", () => fold, fns);
  const executor = options?.executor;
  // Without an executor, the threads work on a copy. If they fail, the caller's thread redoes their
  // work, and needs the original elements for that.
  const shared = executor && isShared(view) ? view : sharedCopyOf(view);
  const joinsUp = await Operation.run(
    options,
    (operation) => scanInParts(operation, scanner, folder, shared, done),
  ).catch((error) => {
    if (executor) throw error;
  });
  if (!executor && !joinsUp) {
    await redoOnCaller(scanner, view, done, options, view[done - 1]);
  } else if (shared !== view) view.set(shared);
  return array;
}

/**
 * Computes the prefix in two passes. Resolves to whether each part began from the last element of
 * the part before it, as it would in a single loop.
 */
async function scanInParts(
  operation: Operation,
  scanner: Kernel,
  folder: Kernel,
  shared: View,
  done: number,
): Promise<boolean> {
  // Each pass leaves out one part, so one part more than there are threads keeps every thread busy
  // in both passes.
  const parts = split(done, shared.length, operation.threads + 1)
    .map(([from, to]) => partOf(shared, from, to));
  // The first part can be finished at once. The others need the total of all before them.
  const totals = await allInOrder([
    operation.write(scanner, parts[0]!, 0, shared[done - 1]),
    ...parts.slice(1, -1).map((part) => operation.write(folder, part, 0)),
  ]);
  const carries = sharedLike(shared, totals.length);
  carries.set(totals as number[]);
  await operation.write(scanner, carries, 0);
  await allInOrder(
    parts.slice(1).map((part, i) =>
      operation.write(scanner, part, 0, carries[i])
    ),
  );
  return carries.every((carry, i) => carry === parts[i]!.at(-1));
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

/**
 * Does the work that belongs on the caller's thread, and returns how many elements are done. The
 * count comes without a promise if nothing had to be awaited.
 */
function begin(
  kernel: Kernel,
  view: View,
  options: ParallelOptions | undefined,
  breakEvenMs: number,
): number | Promise<number> {
  if (options?.executor) return 0;
  const start = startOnCaller(kernel, view, undefined);
  if (start.done === view.length) return start.done;
  if (kernel.usesProgramGlobals) breakEvenMs = Infinity;
  if (breakEvenMs === 0) return start.done;
  return continueOnCaller(kernel, view, start, breakEvenMs, options?.signal)
    .then(({ done }) => done);
}

/**
 * Redoes the work on the caller's thread after the common pool has failed, so that a large array
 * gets the same result or error as a small array.
 */
function redoOnCaller(
  kernel: Kernel,
  view: View,
  done: number,
  options: ParallelOptions | undefined,
  state?: unknown,
): Promise<unknown> {
  return continueOnCaller(
    kernel,
    view,
    { done, state },
    Infinity,
    options?.signal,
  );
}

// The loops are serialized, so they name nothing outside themselves.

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
