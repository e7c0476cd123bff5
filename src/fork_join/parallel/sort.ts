// A quicksort whose partitions run in parallel, down to parts that the built-in
// sort finishes. Unlike a merge sort, it needs no second array.

import { Kernel } from "./kernel.ts";
import type { Operation } from "./operation.ts";
import { partOf, type View } from "./typed_array.ts";

/** The built-in sort takes about a millisecond for this many elements. */
export const MIN_SORT_PART = 16_384;

/** Sorts a view of shared memory. */
export function sortInParts(operation: Operation, all: View): Promise<void> {
  const sorter = Kernel.of("sort", () => sortAll, []);
  const splitter = Kernel.of("partition", () => partition, []);
  const { chunkCount } = operation;
  const partSize = Math.max(MIN_SORT_PART, all.length / chunkCount);

  const sort = async (view: View, depthLeft: number): Promise<void> => {
    if (view.length < 2) return;
    if (view.length <= partSize || depthLeft <= 0) {
      await operation.write(sorter, view, 0);
      return;
    }
    const [below, above] = await operation.write(splitter, view, 0) as Split;
    await Promise.all([
      sort(partOf(view, 0, below), depthLeft - 1),
      sort(partOf(view, above, view.length), depthLeft - 1),
    ]);
  };
  // The limit keeps an input that defeats the choice of pivot from taking quadratic time.
  return sort(all, 2 * Math.log2(chunkCount));
}

/** The elements between these indices are in their final places. */
type Split = [below: number, above: number];

// These are serialized, so they name nothing outside themselves. Each does all
// of its work in its first step.

function sortAll() {
  return (view: View, from: number) => void (from === 0 && view.sort());
}

function partition() {
  const SAMPLES = 255;
  const MIDDLE = SAMPLES >> 1;

  // Both functions swap the elements that pass their test to the front, with no branch for the CPU
  // to predict.
  const below = (view: View, pivot: number) => {
    let end = 0;
    for (let i = 0; i < view.length; i++) {
      const element = view[i]!;
      view[i] = view[end]!;
      view[end] = element;
      end += +(element < pivot);
    }
    return end;
  };
  const upTo = (view: View, pivot: number) => {
    let end = 0;
    for (let i = 0; i < view.length; i++) {
      const element = view[i]!;
      view[i] = view[end]!;
      view[end] = element;
      end += +(element <= pivot);
    }
    return end;
  };

  return (view: View, from: number, _to: number, _: number, split: Split) => {
    if (from > 0) return split;
    const step = view.length / SAMPLES;
    const sample = view.slice(0, SAMPLES)
      .map((_, i) => view[Math.floor(i * step)]!).sort();
    const pivot = sample[MIDDLE]!;
    // No comparison with NaN holds, so NaNs always end up last, where they belong.
    if (Number.isNaN(pivot)) return [upTo(view, Infinity), view.length];
    const start = below(view, pivot);
    if (sample[MIDDLE - 1] !== pivot && sample[MIDDLE + 1] !== pivot) {
      return [start, start];
    }
    const end = start + upTo(view.subarray(start), pivot);
    // -0 equals 0, but sorts before it.
    if (pivot === 0) view.subarray(start, end).sort();
    return [start, end];
  };
}
