// How much do more threads help your own work? Measure it:
//
//   deno bench --allow-read examples/primes_bench.ts

import { Executors, taskModule } from "@concurrent/executors";
import * as primesModule from "./tasks/primes.ts";

const primes = taskModule(
  import.meta.resolve("./tasks/primes.ts"),
  primesModule,
);
const PART = 50_000;
const starts = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => i * PART);

// Each pool serves every iteration, so that starting its threads is not measured.
const pool = Executors.newFixedThreadPool(navigator.hardwareConcurrency);
const single = Executors.newFixedThreadPool(1);
for (const each of [pool, single]) {
  await each.broadcast(primes.countPrimes(0, 1));
}

for (
  const [name, executor] of [["one thread", single], [
    "every core",
    pool,
  ]] as const
) {
  // Deno awaits only a function that is declared `async`.
  Deno.bench(name, { group: "count primes" }, async () => {
    await Promise.all(
      starts.map((from) =>
        executor.submit(primes.countPrimes(from, from + PART))
      ),
    );
  });
}
