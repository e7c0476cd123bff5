import { duration } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";
import { batchRate, busyTasks, runInLoop, started } from "../pools/batches.ts";

function speedUp(micros: number, count: number, withPeers = false) {
  const peers = withPeers ? ["piscina", "postMessage"] as const : [];
  const label = `Tasks of ${micros.toLocaleString("en-US")} µs`;
  return row(label, "× a plain loop", {
    ...each(["executors", ...peers], async (name) => {
      const batch = busyTasks(count, micros);
      // The loop runs before there is a pool that could disturb it.
      // Its fastest pass counts: V8 makes it a third slower by inlining the task.
      const loop = duration({
        run: () => runInLoop(batch),
        check: batch.check,
      });
      let loopMs = Infinity;
      for (const end = performance.now() + 200; performance.now() < end;) {
        loopMs = Math.min(loopMs, await loop(0));
      }
      const rate = batchRate(await started(name), batch);
      return async (ms) => await rate(ms) * loopMs / 1000 / batch.inputs.length;
    }),
    ...withPeers && { jdk: { java: `${micros}` } },
  });
}

export default {
  title: "Task size",
  conclusion:
    `A pool beats a plain loop on all but the very shortest tasks. Where it does
    not, put many items into one task, or let
    [\`parallel\`](fork_join.md#parallel-arrays) do so.`,
  method:
    `Each task does arithmetic for that long. A pool's mean batch is compared
    with the fastest pass of a plain loop over the same batch.`,
  trials: [
    speedUp(1, 5000),
    speedUp(2, 5000),
    speedUp(5, 5000),
    speedUp(10, 2000, true),
    speedUp(100, 500),
    speedUp(1000, 100, true),
  ],
} satisfies Section;
