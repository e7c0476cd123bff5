// For the targets, small inputs and checked results, run fork_join_report.ts.

import { Executors, ForkJoinPool } from "../mod.ts";
import * as races from "./fork_join/races.ts";

const FEW = { n: 3, warmup: 1 };

for (
  const race of [
    races.searchRace(ForkJoinPool.commonPool(), "2 ms"),
    races.sortRace(1_000_000),
    races.setAllRace(1_000_000, true),
    races.heavyPipelineRace(50_000),
  ]
) {
  for (const way of ["sequential", "parallel"] as const) {
    const options = {
      ...FEW,
      group: race.label,
      baseline: way === "sequential",
    };
    Deno.bench(way, options, async (bench) => {
      race.reset?.();
      bench.start();
      await race[way]();
      bench.end();
    });
  }
}

const group = `${races.FORK_COUNT.toLocaleString("en-US")} forks, none stolen`;

for (const [shape, toTask] of Object.entries(races.FORK_SHAPES)) {
  Deno.bench(shape, { ...FEW, group }, async (bench) => {
    await using pool = Executors.newWorkStealingPool(1);
    await pool.submit(toTask(races.FORK_COUNT));
    bench.start();
    await pool.submit(toTask(races.FORK_COUNT));
    bench.end();
  });
}
