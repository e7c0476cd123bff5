// Fork/join and the parallel arrays against the sequential code that they
// replace. The two take turns, round by round, and their results must agree.
//
//   deno run -A bench/fork_join_report.ts [search | sort | fork | small | large]

import assert from "node:assert/strict";
import { Executors } from "../mod.ts";
import * as races from "./fork_join/races.ts";
import { formatNumber, percentile } from "./harness/statistics.ts";

const ROUNDS = 7;
/** A short job is timed this often in a round, or for this long. */
const [MAX_CALLS, MAX_ROUND_MS] = [2000, 30];

const median = (samples: number[]) => percentile(samples, 50);
const verdict = (met: boolean) => met ? "met" : "MISSED";

/** The median time of a call, in milliseconds. */
async function time(race: races.Race, way: "sequential" | "parallel") {
  const samples: number[] = [];
  const end = performance.now() + MAX_ROUND_MS;
  do {
    race.reset?.();
    const start = performance.now();
    if (way === "parallel") await race.parallel();
    else race.sequential();
    samples.push(performance.now() - start);
  } while (samples.length < MAX_CALLS && performance.now() < end);
  return median(samples);
}

/** Prints a race's times. `target` is the least speed-up that is wanted. */
async function run(race: races.Race, target?: number): Promise<void> {
  race.reset?.();
  const first = race.sequential();
  const expected = first instanceof Float64Array ? first.slice() : first;
  race.reset?.();
  assert.deepEqual(await race.parallel(), expected);

  const sequential: number[] = [];
  const parallel: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    sequential.push(await time(race, "sequential"));
    parallel.push(await time(race, "parallel"));
  }
  const speedUp = median(sequential.map((ms, i) => ms / parallel[i]!));
  const show = (samples: number[]) => {
    const ms = median(samples);
    return ms < 1 ? `${formatNumber(ms * 1000)} µs` : `${formatNumber(ms)} ms`;
  };
  console.log(
    race.label.padEnd(38),
    `sequential ${show(sequential)}`.padEnd(21),
    `parallel ${show(parallel)}`.padEnd(19),
    `${speedUp.toFixed(2)} ×`,
    target
      ? `  target ${target.toFixed(2)} ×, ${verdict(speedUp >= target)}`
      : "",
  );
}

const SECTIONS: Record<string, () => Promise<void>> = {
  async search() {
    for (const leaf of ["2 ms", "0.2 ms"] as const) {
      await using pool = Executors.newWorkStealingPool();
      await run(races.searchRace(pool, leaf), 1.7);
      assert(pool.parallelism === 1 || pool.stealCount > 0);
    }
  },

  async sort() {
    await run(races.sortRace(10_000_000, true), 1.5);
    await run(races.sortRace(10_000_000), 1.5);
  },

  // With one thread, nothing is stolen. Each fork still goes through the shared deque.
  async fork() {
    for (const [shape, toTask] of Object.entries(races.FORK_SHAPES)) {
      await using pool = Executors.newWorkStealingPool(1);
      const samples: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        const start = performance.now();
        const count = await pool.submit(toTask(races.FORK_COUNT));
        samples.push((performance.now() - start) * 1000 / count);
        assert.equal(count, races.FORK_COUNT);
      }
      const micros = median(samples);
      console.log(
        `fork and await, ${shape}`.padEnd(46),
        `${micros.toFixed(2)} µs   target 2 µs, ${verdict(micros < 2)}`,
      );
    }
  },

  async small() {
    for (const length of [100, 1000, 10_000]) {
      await run(races.sortRace(length), 1 / 1.1);
      await run(races.setAllRace(length), 1 / 1.1);
      await run(races.prefixRace(length), 1 / 1.1);
      await run(races.lightPipelineRace(length), 1 / 1.1);
    }
    await run(races.heavyPipelineRace(100), 1 / 1.1);
    await run(races.sortRace(100_000), 1 / 1.1);
  },

  async large() {
    await run(races.sortRace(500_000));
    for (const shared of [true, false]) {
      await run(races.setAllRace(10_000_000, shared));
      await run(races.prefixRace(10_000_000, shared));
    }
    await run(races.lightPipelineRace(2_000_000));
    await run(races.heavyPipelineRace(200_000));
  },
};

const names = Deno.args.length > 0 ? Deno.args : Object.keys(SECTIONS);
for (const name of names) {
  if (Object.hasOwn(SECTIONS, name)) continue;
  const known = Object.keys(SECTIONS).join(", ");
  console.error(`There is no section "${name}". Choose from ${known}.`);
  Deno.exit(2);
}
console.log(
  `Deno ${Deno.version.deno}, ${navigator.hardwareConcurrency} cores, medians of ${ROUNDS} rounds`,
);
for (const name of names) await SECTIONS[name]!();
