import { cpuUsage } from "../harness/thread_cpu.ts";
import { scaled, times } from "../harness/measure.ts";
import { each, type Section, type Trial } from "../harness/section.ts";
import { type PoolName, POOLS } from "../pools/contenders.ts";

const NAMES = ["executors", "piscina"] as const;
const TASK_MS = 5;
const TASKS_PER_THREAD = 40;
const LARGE_BYTES = 60_000;

async function prepare(name: PoolName, threads: number) {
  const open = await POOLS[name]();
  const start = performance.now();
  const nap = open(threads).caller("nap");
  const first = times(threads, () => nap({ ms: 0, value: 0 }));
  const blockedMs = performance.now() - start;
  await Promise.all(first);

  const count = scaled(TASKS_PER_THREAD) * threads;
  async function measure(value: number | string): Promise<number[]> {
    const [start, cpuBefore] = [performance.now(), cpuUsage()];
    const results = await Promise.all(
      times(count, () => nap({ ms: TASK_MS, value })),
    );
    const [ms, cpuMicros] = [performance.now() - start, cpuUsage() - cpuBefore];
    if (results.at(-1) !== value) {
      throw new Error(`${name} gave a wrong result`);
    }
    return [count * TASK_MS / threads / ms, cpuMicros / count];
  }
  const large = "x".repeat(LARGE_BYTES);
  return async () => [...await measure(1), ...await measure(large), blockedMs];
}

function trial(threads: number): Trial {
  return {
    rows: [
      [`${threads} threads, small values`, "× the ideal rate"],
      ["The host's CPU for each", "µs"],
      [`${threads} threads, 60 kB values`, "× the ideal rate"],
      ["The host's CPU for each", "µs"],
      [`Starting ${threads} threads blocks the host`, "ms"],
    ],
    contenders: each(NAMES, (name) => prepare(name, threads)),
    rounds: 3,
  };
}

export default {
  title: "Many cores",
  conclusion:
    `The host copies every argument and result, so more threads help only until
    the host is busy, and large values reach that limit much sooner than small
    ones. Making workers also blocks the host, so call
    \`prestartAllCoreThreads()\` on a large pool before a server takes requests.`,
  method:
    `Tasks that sleep stand in for cores that the machine lacks. Each sleeps for
    ${TASK_MS} ms and returns its argument, a number or a string, and
    ${TASKS_PER_THREAD} tasks for each thread are submitted at once. At the
    ideal rate, every thread is always asleep in a task. All copying still
    shares the real cores, so more cores would raise the rates with 60 kB. The
    host's CPU is that of its own thread, for each task. Starting is timed once,
    from making the pool until one task for each thread has been submitted.`,
  trials: [2, 8, 16, 64].map((threads) => trial(threads)),
} satisfies Section;
