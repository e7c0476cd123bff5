import process from "node:process";
import {
  bytesUsed,
  percentile,
  scaled,
  sleep,
  times,
} from "../harness/measure.ts";
import { each, row, type Section, type Turn } from "../harness/section.ts";
import {
  type Batch,
  batchRate,
  checkResult,
  occupy,
  smallObjects,
  started,
  tinyTasks,
} from "../pools/batches.ts";
import { EVERY_POOL, type PoolName } from "../pools/contenders.ts";

const MAIN_POOLS = ["executors", "piscina", "postMessage"] as const;

function throughput(make: () => Batch, threads?: number) {
  return async (name: PoolName) =>
    batchRate(await started(name, threads), make());
}

async function roundTrip(name: PoolName): Promise<Turn> {
  const increment = (await started(name)).caller("increment");
  return async (ms) => {
    const micros: number[] = [];
    const end = performance.now() + ms;
    for (let n = 0; n === 0 || performance.now() < end; n++) {
      const start = performance.now();
      const result = await increment(n);
      micros.push((performance.now() - start) * 1000);
      checkResult(result, n + 1);
    }
    return [percentile(micros, 50), percentile(micros, 99)];
  };
}

/** The CPU time of the whole process during `body`, in percent of one core. */
async function cpuPercent(body: () => Promise<unknown>): Promise<number> {
  const [before, start] = [process.cpuUsage(), performance.now()];
  await body();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / (performance.now() - start) * 100;
}

async function cpu(name: PoolName): Promise<Turn> {
  const increment = (await started(name)).caller("increment");
  for (let n = 0; n < scaled(5000); n++) checkResult(await increment(n), n + 1);
  // A worker lets go of a shared buffer, once, a second after its last use.
  await sleep(scaled(1500));
  return async () => [
    await cpuPercent(() => sleep(scaled(500))),
    await cpuPercent(async () => {
      for (let n = 0; n < scaled(100); n++) {
        const [result] = await Promise.all([increment(n), sleep(10)]);
        checkResult(result, n + 1);
      }
    }),
  ];
}

/** A 1 ms timer runs over and over, while 1,000 tiny tasks are kept in flight. */
async function timerLateness(name: PoolName): Promise<Turn> {
  const increment = (await started(name)).caller("increment");
  return async () => {
    // The producers watch the time themselves, in case the timers are starved.
    const end = performance.now() + scaled(600);
    const late: number[] = [];
    const watch = async () => {
      for (let start; (start = performance.now()) < end;) {
        await sleep(1);
        late.push(Math.max(0, performance.now() - start - 1));
      }
    };
    const produce = async () => {
      for (let n = 0; performance.now() < end; n++) {
        checkResult(await increment(n), n + 1);
      }
    };
    await Promise.all([watch(), ...times(1000, produce)]);
    return percentile(late, 99);
  };
}

async function memory(name: PoolName): Promise<Turn> {
  const pool = await started(name);
  const increment = pool.caller("increment");
  return async () => {
    const { inputs, check } = tinyTasks(
      name === "executors" ? 200_000 : 10_000,
    );
    const kept = new Array<unknown>(inputs.length).fill(null);
    const release = await occupy(pool);
    const before = bytesUsed();
    inputs.forEach((input, index) => kept[index] = increment(input));
    const bytes = (bytesUsed() - before) / kept.length;
    await release();
    check(await Promise.all(kept));
    return bytes;
  };
}

export default {
  title: "Pools",
  conclusion:
    `A small task costs far less here than in the other JavaScript pools, and an
    idle pool uses almost no CPU. The JDK, whose threads copy nothing, still
    runs a batch faster.`,
  method:
    `Piscina has \`FixedQueue\`, synchronous atomics and no timing; poolifier has
    no events and no task queues; workerpool has a script of its own.
    "postMessage" is two bare workers in turn, with no queue and no errors.
    Lateness is that of a 1 ms timer while 1,000 tiny tasks are in flight.
    Memory is the growth of the host's heap and external memory, with 200,000
    tasks queued in this package and 10,000 in a peer. It misses the messages
    that poolifier and postMessage have posted, which the runtime holds.`,
  trials: [
    row("5,000 tiny tasks at once", "tasks/s", {
      ...each(EVERY_POOL, throughput(tinyTasks)),
      jdk: { java: "tiny" },
    }),
    row("The same, with a small object in and out", "tasks/s", {
      ...each(EVERY_POOL, throughput(smallObjects)),
      jdk: { java: "object" },
    }),
    row(
      "5,000 tiny tasks on eight threads",
      "tasks/s",
      each(MAIN_POOLS, throughput(tinyTasks, 8)),
      { rounds: 3 },
    ),
    row("1,000,000 tiny tasks at once", "tasks/s", {
      ...each(["executors"], throughput(() => tinyTasks(1_000_000))),
      jdk: { java: "million" },
    }, { rounds: 1 }),
    {
      rows: [
        ["One at a time, median round trip", "µs"],
        ["One at a time, 99th percentile", "µs"],
      ],
      contenders: { ...each(EVERY_POOL, roundTrip), jdk: { java: "latency" } },
    },
    {
      rows: [["Idle", "% of a core"], ["One task every 10 ms", "% of a core"]],
      contenders: each(MAIN_POOLS, cpu),
      cold: true,
      rounds: 1,
    },
    row(
      "Lateness of the host's timers, 99th percentile",
      "ms",
      each(MAIN_POOLS, timerLateness),
      { rounds: 1 },
    ),
    row("A queued task", "bytes", each(EVERY_POOL, memory), {
      cold: true,
      rounds: 1,
    }),
  ],
} satisfies Section;
