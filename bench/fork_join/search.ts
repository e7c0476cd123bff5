// An unbalanced search: counts the ways to write a number as a sum of distinct
// parts. Taking a large part leaves far less to search than skipping it does.

import { currentTask, taskModule } from "../../mod.ts";

type Search = typeof import("./search.ts");

const search = taskModule<Search>(import.meta.url);

/** With less than this left to reach, a branch is not split. */
const SMALL_SUM = 100;

/** How many sets of numbers from 1 to `largest` add up to `sum`. */
export function count(sum: number, largest: number): number {
  if (sum === 0) return 1;
  if (sum < 0 || largest * (largest + 1) / 2 < sum) return 0;
  return count(sum - largest, largest - 1) + count(sum, largest - 1);
}

/** As {@linkcode count}, with a fork for each branch. */
export async function countInForks(
  sum: number,
  largest: number,
): Promise<number> {
  if (sum < SMALL_SUM || largest < 20) return count(sum, largest);
  const { fork } = currentTask();
  const taken = fork(search.countInForks(sum - largest, largest - 1));
  const skipped = fork(search.countInForks(sum, largest - 1));
  return await taken + await skipped;
}
