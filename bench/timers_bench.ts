// The timer wheel beside `setTimeout`, for `deno bench`.

import { Executors } from "@concurrent/executors";

const COUNT = 10_000;
const HOUR_MS = 3_600_000;

const pool = Executors.newScheduledThreadPool(1, {
  threadFactory: Executors.virtualThreadFactory(),
});
const nothing = () => {};
const delays = Array.from({ length: COUNT }, (_, i) => HOUR_MS + i);

let group = "set and cancel 10,000 timers";

Deno.bench("executors", { group, baseline: true }, () => {
  const futures = delays.map((delay) => pool.schedule(nothing, delay));
  for (const future of futures) future.cancel();
});

Deno.bench("setTimeout", { group }, () => {
  const timers = delays.map((delay) => setTimeout(nothing, delay));
  for (const timer of timers) clearTimeout(timer);
});

group = "fire 10,000 timers";

function fireAll(set: (fire: () => void) => unknown): Promise<void> {
  let left = COUNT;
  return new Promise((resolve) => {
    const fire = () => void (--left === 0 && resolve());
    for (let i = 0; i < COUNT; i++) set(fire);
  });
}

Deno.bench(
  "executors",
  { group, baseline: true },
  async () => await fireAll((fire) => pool.schedule(fire, 1)),
);

Deno.bench(
  "setTimeout",
  { group },
  async () => await fireAll((fire) => setTimeout(fire, 1)),
);
