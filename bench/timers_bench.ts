// For a million timers, their memory and their lateness, run timers_report.ts.

import { Executors } from "../mod.ts";

const COUNT = 100_000;
const HOUR = 3_600_000;
const group = "schedule and cancel 100,000 long timers";
const noop = () => {};

Deno.bench("setTimeout", { group, baseline: true }, () => {
  const timers = Array.from(
    { length: COUNT },
    (_, i) => setTimeout(noop, HOUR + i),
  );
  for (const timer of timers) clearTimeout(timer);
});

const FACTORIES = {
  workers: Executors.defaultThreadFactory,
  "virtual threads": Executors.virtualThreadFactory,
};

for (const [kind, factory] of Object.entries(FACTORIES)) {
  Deno.bench(`schedule, ${kind}`, { group }, async (bench) => {
    await using pool = Executors.newScheduledThreadPool(1, {
      threadFactory: factory(),
    });
    await pool.submit(noop);
    bench.start();
    const futures = Array.from(
      { length: COUNT },
      (_, i) => pool.schedule(noop, HOUR + i),
    );
    for (const future of futures) future.cancel();
    bench.end();
  });
}
