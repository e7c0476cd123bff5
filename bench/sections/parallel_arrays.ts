import {
  parallel,
  parallelPrefix,
  parallelSetAll,
  parallelSort,
} from "@concurrent/executors";
import assert from "node:assert/strict";
import { micros, scaled, times } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";

/** One job, done two ways. Both must give the same result. */
interface Race {
  /** Restores the input. It is not timed. */
  reset?(): void;
  sequential(): unknown;
  parallel(): PromiseLike<unknown>;
}

function doubles(length: number, shared: boolean): Float64Array {
  const Memory = shared ? SharedArrayBuffer : ArrayBuffer;
  return new Float64Array(new Memory(length * 8));
}

function sortRace(length: number, shared: boolean): Race {
  const input = doubles(length, false).map(Math.random);
  const array = doubles(length, shared);
  return {
    reset: () => array.set(input),
    sequential: () => array.sort(),
    parallel: () => parallelSort(array),
  };
}

/** Sorts a copy of what `make` gives for random numbers. */
function itemsRace<T>(
  make: (random: number) => T,
  compare: (a: T, b: T) => number,
) {
  return (length: number): Race => {
    const input = times(length, () => make(Math.random()));
    let array: T[] = [];
    return {
      reset: () => array = input.slice(),
      sequential: () => array.sort(compare),
      parallel: () => parallelSort(array, { compare }),
    };
  };
}

const numbersRace = itemsRace((n) => n, (a, b) => a - b);
const recordsRace = itemsRace(
  (n) => ({ score: Math.floor(n * 1000), name: n.toString(36) }),
  (a, b) => a.score - b.score,
);
const datesRace = itemsRace(
  (n) => new Date(n * 2e12).toUTCString(),
  (a, b) => Date.parse(a) - Date.parse(b),
);

function setAllRace(length: number, shared: boolean): Race {
  const array = doubles(length, shared);
  return {
    reset: () => array.fill(0),
    sequential() {
      for (let i = 0; i < array.length; i++) array[i] = Math.sin(i);
      return array;
    },
    parallel: () => parallelSetAll(array, (i) => Math.sin(i)),
  };
}

function prefixRace(length: number, shared: boolean): Race {
  const array = doubles(length, shared);
  return {
    reset: () => array.fill(1),
    sequential() {
      for (let i = 1; i < array.length; i++) array[i]! += array[i - 1]!;
      return array;
    },
    parallel: () => parallelPrefix(array, (a, b) => a + b),
  };
}

/** Each item costs a few nanoseconds. */
function lightPipelineRace(length: number): Race {
  const items = Array.from({ length }, (_, i) => i);
  return {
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
function heavyPipelineRace(length: number): Race {
  const items = Array.from({ length }, (_, i) => 100_000_000 + i);
  return {
    sequential: () => items.filter(isPrime),
    parallel: () => parallel(items).filter(isPrime).toArray(),
  };
}

function compare(
  name: string,
  makeRace: (length: number, shared: boolean) => Race,
  length: number,
  shared = false,
) {
  const label = `${name}, ${length.toLocaleString("en-US")}${
    shared ? ", shared" : ""
  }`;
  const contenders = each(["executors", "sequential"], async (way) => {
    const race = makeRace(scaled(length), shared);
    const reset = race.reset ?? (() => {});
    if (way === "sequential") return micros(1, { reset, run: race.sequential });
    reset();
    const first = race.sequential();
    const expected = first instanceof Float64Array ? first.slice() : first;
    reset();
    assert.deepEqual(await race.parallel(), expected);
    return micros(1, { reset, run: race.parallel });
  });
  // Many rows should be level, and a few rounds on shared cores would show noise as a loss.
  return row(label, "µs", contenders, { rounds: 15 });
}

export default {
  title: "Parallel arrays",
  conclusion:
    `Threads help a large array whose elements each take real work. Short arrays,
    cheap comparisons and plain sums take about as long as they do sequentially.
    \`parallel\` speeds up even light arithmetic, because it runs its stages as
    one loop.`,
  method:
    `The common pool runs beside the built-in \`sort\`, a plain loop, or an
    array's \`map\`, \`filter\` and \`reduce\`. The number is the array's
    length, and "shared" puts the array on a \`SharedArrayBuffer\`, where the
    built-in sort is slower. The first result is checked.`,
  trials: [
    compare("`parallelSort` of doubles", sortRace, 2_000_000),
    compare("`parallelSort` of doubles", sortRace, 2_000_000, true),
    compare("`parallelSort` of numbers by `compare`", numbersRace, 500_000),
    compare("`parallelSort` of objects by a field", recordsRace, 200_000),
    compare("`parallelSort` of texts by `Date.parse`", datesRace, 50_000),
    compare("`parallelSetAll` of sines", setAllRace, 4_000_000),
    compare("`parallelSetAll` of sines", setAllRace, 4_000_000, true),
    compare("`parallelPrefix` of sums", prefixRace, 10_000_000, true),
    compare("`parallel`, tests for a prime", heavyPipelineRace, 100_000),
    compare("`parallel`, light arithmetic", lightPipelineRace, 10_000),
    compare("`parallelSort` of doubles", sortRace, 1000),
    compare("`parallelSort` of objects by a field", recordsRace, 1000),
    compare("`parallelPrefix` of sums", prefixRace, 1000),
  ],
} satisfies Section;
