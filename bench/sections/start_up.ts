import { scaled, times } from "../harness/measure.ts";
import { each, type Section } from "../harness/section.ts";
import { EVERY_POOL, type PoolName, POOLS } from "../pools/contenders.ts";

async function startUp(name: PoolName): Promise<number[]> {
  const start = performance.now();
  const open = await POOLS[name]();
  const imported = performance.now();
  const increment = open().caller("increment");
  const first = await increment(0);
  const answered = performance.now();
  const rest = await Promise.all(times(scaled(2000), (n) => increment(n + 1)));
  const end = performance.now();
  if ([first, ...rest].some((result, n) => result !== n + 1)) {
    throw new Error(`${name} gave a wrong result`);
  }
  return [answered - start, imported - start, end - answered];
}

export default {
  title: "Start-up",
  conclusion:
    `Starting a thread takes longer than most tasks do, and the first batches run
    while V8 is still compiling. So keep a pool, rather than making one for each
    job.`,
  method:
    `Every row is cold, with Deno's caches filled. The time includes finding and
    reading the library's files, but not the start of Deno itself.`,
  trials: [{
    rows: [
      ["Import, new pool and first result", "ms"],
      ["Of that, the import", "ms"],
      ["The next 2,000 tiny tasks", "ms"],
    ],
    contenders: each(EVERY_POOL, (name) => () => startUp(name)),
    cold: true,
  }],
} satisfies Section;
