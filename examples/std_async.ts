// Futures are thenables and tasks have real signals, so `@std/async` works on
// them as it is. This example needs JSR.
//
//   deno run --allow-read examples/std_async.ts

import { Executors, task, taskModule } from "@concurrent/executors";
import { abortable, deadline, pooledMap, retry } from "@std/async";

const primes = taskModule<typeof import("./tasks/primes.ts")>(
  import.meta.resolve("./tasks/primes.ts"),
);
const pause = taskModule<typeof import("./tasks/pause.ts")>(
  import.meta.resolve("./tasks/pause.ts"),
);
await using pool = Executors.newFixedThreadPool(2);

// `deadline` and `abortable` take a promise, which `get()` gives. They end the
// wait, and leave it to you to end the task.
const slow = pool.submit(primes.countPrimes(0, 2e9));
try {
  await deadline(slow.get(), 100);
} catch (error) {
  console.log(`deadline: ${(error as Error).name}, the task is ${slow.state}`);
  slow.cancel();
}

// Give `submit` the same signal, and the task ends too: here inside `delay`.
const controller = new AbortController();
const { signal } = controller;
const paused = pool.submit(pause.pause(60_000), {
  signal,
  onProgress: () => controller.abort("changed my mind"),
});
await abortable(paused.get(), signal).catch(() => {
  console.log(`abortable: ${signal.reason}, the task is ${paused.state}`);
});

let attempts = 0;
const flaky = (attempt: number) => {
  if (attempt < 3) throw new Error("Not yet");
  return `attempt ${attempt} succeeded`;
};
const outcome = await retry(
  async () => await pool.submit(task(flaky, ++attempts)),
  { minTimeout: 10 },
);
console.log(`retry: ${outcome}`);

const counts = pooledMap(
  2,
  [10, 1000, 100_000],
  async (limit) => await pool.submit(primes.countPrimes(0, limit)),
);
console.log(`pooledMap: ${(await Array.fromAsync(counts)).join(", ")} primes`);
