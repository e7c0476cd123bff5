// A sort by the user's comparator. Threads order copies of parts, and the caller
// merges those runs with the comparator itself, on the items themselves, with
// ties going by index. So nothing that a copy or the comparator's text gets
// wrong can change the result, and whatever fails is left to the built-in sort.

import { type AnyFunction, copyArguments } from "../../task/call.ts";
import { codeOf } from "../../task/code.ts";
import { compile } from "../../task/compile.ts";
import type { TaskContext } from "../../task/types.ts";
import { monotonicNow } from "../../time/clock.ts";
import { Kernel } from "./kernel.ts";
import { Operation, type ParallelOptions, split } from "./operation.ts";
import { isTypedArray, sliceOf } from "./typed_array.ts";

export type Compare = (a: unknown, b: unknown) => number;

/** One item in this many is sorted as a trial, which adds about 2% to the work. */
const TRIAL_SHARE = 32;
const [MIN_TRIAL, MAX_TRIAL] = [16, 2048];
/** How many items are copied to see whether the comparator works on copies. */
const COPIED_ITEMS = 32;

/** About what threads take to start. */
const START_MS = 50;
/** What sorting indices adds to a comparison. */
const INDEX_MS = 50e-6;
/** What it takes to encode and decode one object, one value, and one byte. */
const COPY_MS = { object: 500e-6, value: 80e-6, byte: 1e-6 };
/** The estimates are rough, so threads have to promise to save this share of the time. */
const MIN_SAVING = 0.15;

/** A plan for threads to help. */
export interface SortPlan {
  /** The kernel's `step` is the comparator, compiled from its text. */
  readonly kernel: Kernel;
  readonly parts: number;
}

/** Times a trial, and returns a plan if threads would finish well before the built-in sort. */
export function planSort(
  items: ArrayLike<unknown>,
  compare: Compare,
  options: ParallelOptions | undefined,
): SortPlan | undefined {
  const { length } = items;
  const size = Math.min(Math.floor(length / TRIAL_SHARE), MAX_TRIAL);
  if (size < MIN_TRIAL) return;
  const parts = Operation.coresOf(options?.executor);
  if (parts < 2) return;
  try {
    const sample = sampleOf(items, size);
    if (sample.length < MIN_TRIAL) return;
    const spareMs = () => spareMsOf(sample, compare, length, parts);
    // Time the trial twice, because the first may have been slowed by the JIT compiler.
    const budgetMs = spareMs() > 0 ? spareMs() : 0;
    if (!(budgetMs > 0)) return;
    const few = sampleOf(sample, Math.min(sample.length, COPIED_ITEMS));
    if (!copiesWithin(few, budgetMs * few.length / length)) return;
    const kernel = Kernel.of("compare", () => "(fn) => fn", [codeOf(compare)]);
    if (kernel.usesProgramGlobals) return;
    if (agreesOnCopies(few, compare, kernel.step as Compare)) {
      return { kernel, parts };
    }
  } catch {
    // If the comparator itself threw, it will throw again in the built-in sort.
  }
}

/** Resolves to the items in order, without the holes and `undefined`s, or to nothing if that failed. */
export async function sortOnThreads(
  all: ArrayLike<unknown>,
  compare: Compare,
  { kernel, parts }: SortPlan,
  options: ParallelOptions | undefined,
): Promise<unknown[] | undefined> {
  const items = isTypedArray(all) ? all : sampleOf(all, all.length);
  const task = compile(
    `(...$part$) => (${orderOf})(${kernel.source}, ...$part$)`,
  ) as AnyFunction;
  const ranges = split(0, items.length, parts);
  try {
    const runs = await Operation.run(
      options,
      (operation) =>
        Promise.all(
          ranges.map(([from, to]) =>
            operation.call<Uint32Array>(task, () => [sliceOf(items, from, to)])
          ),
        ),
    );
    options?.signal?.throwIfAborted();
    const order: number[] = [];
    runs.forEach((run, part) => {
      const [from] = ranges[part]!;
      for (let i = 0; i < run.length; i++) order.push(from + run[i]!);
    });
    // The built-in sort finds the runs, and only merges them.
    order.sort((i, j) => +compare(items[i], items[j]) || i - j);
    return order.map((i) => items[i]);
  } catch {
    options?.signal?.throwIfAborted();
  }
}

/**
 * Picks `count` evenly spaced items, and leaves out `undefined`, which a comparator is never given.
 */
function sampleOf(items: ArrayLike<unknown>, count: number): unknown[] {
  const sample: unknown[] = [];
  const step = items.length / count;
  for (let i = 0; i < count; i++) {
    const item = items[Math.floor(i * step)];
    if (item !== undefined) sample.push(item);
  }
  return sample;
}

/** How long copying the items may take, for threads still to be worth it. */
function spareMsOf(
  sample: unknown[],
  compare: Compare,
  length: number,
  parts: number,
): number {
  // The median of several laps leaves out the pauses of a busy machine.
  const lapLength = Math.max(4, sample.length >> 3);
  const laps: number[] = [];
  let count = 0;
  let lapStart = monotonicNow();
  sample.toSorted((a, b) => {
    const order = compare(a, b);
    if (++count % lapLength === 0) {
      const now = monotonicNow();
      laps.push(now - lapStart);
      lapStart = now;
    }
    return order;
  });
  const compareMs = laps.sort((a, b) => a - b)[laps.length >> 1]! / lapLength;
  // An item takes one comparison if all are in order, and about log2(length) - 1 if none are.
  const growth = (Math.log2(length) - 2) / (Math.log2(sample.length) - 2);
  const perItem = 1 + (count / sample.length - 1) * growth;
  const merges = Math.log2(parts);
  const perItemWithThreads = (perItem - merges) / parts + 1 + merges;
  return length * perItem * compareMs * (1 - MIN_SAVING) - START_MS -
    length * perItemWithThreads * (compareMs + INDEX_MS);
}

/**
 * Estimates whether the items can be copied within `ms`. It stops as soon as the time is used up,
 * because one item may refer to all of a program's data.
 */
function copiesWithin(items: unknown[], ms: number): boolean {
  const objects = new Set<object>([items]);
  // This loop also reaches what it adds.
  for (const object of objects) {
    if (ArrayBuffer.isView(object)) objects.add(object.buffer);
    else if (object instanceof ArrayBuffer) {
      ms -= object.byteLength * COPY_MS.byte;
    } else {
      const hasEntries = object instanceof Map || object instanceof Set;
      const isList = hasEntries || Array.isArray(object);
      for (const value of isList ? object : Object.values(object)) {
        ms -= COPY_MS.value;
        if (typeof value === "string") ms -= value.length * COPY_MS.byte;
        if (typeof value === "object" && value && !objects.has(value)) {
          objects.add(value);
          ms -= COPY_MS.object;
        }
        if (ms < 0) return false;
      }
    }
  }
  return ms >= 0;
}

/**
 * Whether the compiled comparator orders copies as the user's comparator orders the items. Also
 * false if an item does not tie with itself, because the result of such a sort depends on the order
 * of the comparisons.
 */
function agreesOnCopies(
  items: unknown[],
  compare: Compare,
  compiled: Compare,
): boolean {
  const copies = copyArguments("sort array", items, undefined, undefined, {
    isRepeatable: true,
  })?.open() as unknown[] ?? items;
  return +compare(items[0], items[0]) === 0 &&
    items.slice(1).every((item, i) =>
      Math.sign(compare(items[i], item)) ===
        Math.sign(compiled(copies[i], copies[i + 1]))
    );
}

/** The items' indices, in their order. It is serialized, so it names nothing outside itself. */
function orderOf(
  compare: Compare,
  items: ArrayLike<unknown>,
  context: TaskContext,
): Uint32Array {
  const CALLS_PER_CHECK = 256;
  const order: number[] = [];
  for (let i = 0; i < items.length; i++) order.push(i);
  let calls = 0;
  order.sort((i, j) => {
    if (++calls % CALLS_PER_CHECK === 0) context.throwIfInterrupted();
    return compare(items[i], items[j]);
  });
  return new Uint32Array(order);
}
