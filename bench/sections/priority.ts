import { Executors, taskModule } from "@concurrent/executors";
import { percentile, scaled, sleep } from "../harness/measure.ts";
import type { Section, Turn } from "../harness/section.ts";
import { WORK } from "../pools/contenders.ts";
import * as work from "../tasks/work.ts";

const tasks = taskModule(WORK, work);
/** Steps of `spin` that take about 2 ms, and about 30. */
const [REQUEST, BACKGROUND] = [1_200_000, 18_000_000];

/** With no `priority`, there is no load. */
async function requests(priority?: number): Promise<Turn> {
  const threads = 2 * navigator.hardwareConcurrency;
  const threadFactory = Executors.defaultThreadFactory({ priority });
  const pool = Executors.newFixedThreadPool(threads, { threadFactory });
  await pool.broadcast(tasks.spin(REQUEST));
  return async () => {
    const load = priority ? 200 * threads : 0;
    const futures = Array.from(
      { length: load },
      () => pool.submit(tasks.spin(BACKGROUND)),
    );
    const latencies: number[] = [];
    for (let i = 0; i < scaled(100); i++) {
      const due = performance.now() + 5;
      await sleep(5);
      if (work.spin(REQUEST) < 0) throw new Error("spin() went negative");
      latencies.push(performance.now() - due);
    }
    if (futures.at(-1)?.isDone()) throw new Error("The load ended too soon");
    for (const future of futures.reverse()) future.cancel();
    await pool.broadcast(tasks.echo(0));
    return [percentile(latencies, 50), percentile(latencies, 99)];
  };
}

export default {
  title: "Thread priority",
  conclusion:
    `When a busy pool has a low priority, the caller serves a typical request
    about as quickly as with no load. The slowest requests are still delayed.`,
  method:
    `The caller serves 100 requests, each a 5 ms timer and then about 2 ms of
    arithmetic. Latency runs from the timer's deadline to the end of the
    arithmetic. The load keeps two threads for each core computing.`,
  trials: [{
    rows: [["Latency, median", "ms"], ["Latency, 99th percentile", "ms"]],
    contenders: {
      "no load": () => requests(),
      "priority 5": () => requests(5),
      "priority 1": () => requests(1),
    },
    rounds: 3,
  }],
} satisfies Section;
