// Beeps every ten seconds, and cancels itself after an hour. The hour passes on
// a manual clock, in a blink, unless you ask for the real one:
//
//   deno run --allow-read examples/beeper.ts [--real-time]

import { Executors, ManualClock } from "@concurrent/executors";

const clock = Deno.args.includes("--real-time") ? undefined : new ManualClock();

// The tasks use `beeper`, so they need threads that take closures.
const threadFactory = Executors.virtualThreadFactory();
await using scheduler = Executors.newSingleThreadScheduledExecutor({
  threadFactory,
  clock,
});

const beeper = scheduler.scheduleAtFixedRate(
  () => console.log(`beep ${beeper.runCount + 1}`),
  { seconds: 10 },
  { seconds: 10 },
);
const stopped = scheduler.schedule(() => beeper.cancel(), { hours: 1 });

await clock?.advance({ hours: 1 });
await stopped;
console.log(`Cancelled after ${beeper.runCount} beeps`);
