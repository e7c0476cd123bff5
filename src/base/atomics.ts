// Taken at load, because tasks share their thread's realm and may patch
// `Atomics`.

export const add = Atomics.add as (
  words: Int32Array,
  index: number,
  amount: number,
) => number;
export const load = Atomics.load as (
  words: Int32Array,
  index: number,
) => number;
export const store = Atomics.store as typeof add;
export const exchange = Atomics.exchange as typeof add;
export const compareExchange = Atomics.compareExchange as (
  words: Int32Array,
  index: number,
  expected: number,
  replacement: number,
) => number;
export const notify = Atomics.notify as typeof load;
export const wait = Atomics.wait as (
  words: Int32Array,
  index: number,
  expected: number,
  ms: number,
) => string;
export const waitAsync = Atomics.waitAsync as (
  words: Int32Array,
  index: number,
  expected: number,
  ms?: number,
) => { async: boolean; value: unknown };

/**
 * Reads a word only after the plain reads that come before it, which on Arm `load`
 * does not. See "Checking a copy" in `../sync/PROTOCOL.md`.
 */
export function loadAfterReads(words: Int32Array, index: number): number {
  return add(words, index, 0);
}

/** One cache line, in words. Words that different threads write lie this far apart. */
export const LINE = 16;
