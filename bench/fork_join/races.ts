// The work that both fork/join benchmarks time.

import {
  type ForkJoinPool,
  parallel,
  parallelPrefix,
  parallelSetAll,
  parallelSort,
  task,
  type TaskContext,
  taskModule,
} from "../../mod.ts";
import * as searchModule from "./search.ts";

/** One job, done two ways. Both must give the same result. */
export interface Race {
  readonly label: string;
  /** Restores the input. It is not timed. */
  reset?(): void;
  sequential(): unknown;
  parallel(): PromiseLike<unknown>;
}

const search = taskModule(
  import.meta.resolve("./search.ts"),
  searchModule,
);

/** How deep a branch is that takes about this long, on average. */
const LEAF_DEPTHS = { "2 ms": 13, "0.2 ms": 10 };

export function searchRace(
  pool: ForkJoinPool,
  leaf: keyof typeof LEAF_DEPTHS,
): Race {
  const [root, depth] = [1, 21];
  return {
    label: `unbalanced search, ${leaf} leaves`,
    sequential: () => searchModule.count(root, depth),
    parallel: () =>
      pool.submit(search.countInForks(root, depth, LEAF_DEPTHS[leaf])),
  };
}

function doubles(length: number, shared: boolean): Float64Array {
  const Memory = shared ? SharedArrayBuffer : ArrayBuffer;
  return new Float64Array(new Memory(length * 8));
}

function labelOf(name: string, length: number, shared = false): string {
  return `${name}, ${length.toLocaleString("en-US")}` +
    (shared ? ", shared" : "");
}

export function sortRace(length: number, shared = false): Race {
  const input = doubles(length, false).map(Math.random);
  const array = doubles(length, shared);
  return {
    label: labelOf("parallelSort", length, shared),
    reset: () => array.set(input),
    sequential: () => array.sort(),
    parallel: () => parallelSort(array),
  };
}

export function setAllRace(length: number, shared = false): Race {
  const array = doubles(length, shared);
  return {
    label: labelOf("parallelSetAll", length, shared),
    reset: () => array.fill(0),
    sequential() {
      for (let i = 0; i < array.length; i++) array[i] = Math.sin(i);
      return array;
    },
    parallel: () => parallelSetAll(array, (i) => Math.sin(i)),
  };
}

export function prefixRace(length: number, shared = false): Race {
  const array = doubles(length, shared);
  return {
    label: labelOf("parallelPrefix", length, shared),
    reset: () => array.fill(1),
    sequential() {
      for (let i = 1; i < array.length; i++) array[i]! += array[i - 1]!;
      return array;
    },
    parallel: () => parallelPrefix(array, (a, b) => a + b),
  };
}

/** Each item costs a few nanoseconds. */
export function lightPipelineRace(length: number): Race {
  const items = Array.from({ length }, (_, i) => i);
  return {
    label: labelOf("parallel, light items", length),
    sequential: () =>
      items.map((n) => n * 3).filter((n) => n % 2 === 0)
        .reduce((a, b) => a + b, 0),
    parallel: () =>
      parallel(items).map((n) => n * 3).filter((n) => n % 2 === 0)
        .reduce((a, b) => a + b, 0),
  };
}

function isPrime(n: number): boolean {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
  return true;
}

/** Each item costs a few microseconds. */
export function heavyPipelineRace(length: number): Race {
  const items = Array.from({ length }, (_, i) => 100_000_000 + i);
  return {
    label: labelOf("parallel, heavy items", length),
    sequential: () => items.filter(isPrime),
    parallel: () => parallel(items).filter(isPrime).toArray(),
  };
}

/** Tasks that do nothing but make `count` forks and await them. Each returns the count. */
export const FORK_SHAPES = {
  "one at a time": (count: number) => task(forkInTurn, count),
  "binary tree": (count: number) => task(forkTree, count),
  "binary tree, module function": (count: number) => trees.forkTree(count),
};

const trees = taskModule<typeof import("./tree.ts")>(
  import.meta.resolve("./tree.ts"),
);

async function forkInTurn(count: number, { fork }: TaskContext) {
  const one = (n: number) => n;
  let total = 0;
  for (let i = 0; i < count; i++) total += await fork(one, 1);
  return total;
}

async function forkTree(count: number, { fork }: TaskContext): Promise<number> {
  if (count === 0) return 0;
  const half = count / 2 - 1;
  const left = fork(forkTree, half);
  const right = fork(forkTree, half);
  return 2 + await left + await right;
}

/** The number of forks in a full binary tree. */
export const FORK_COUNT = 2 ** 17 - 2;
