import { Executors, taskModule } from "@concurrent/executors";
import * as bullmq from "bullmq";
import assert from "node:assert/strict";
import { RedisServer } from "../../tests/distributed/support/redis.ts";
import { duration, scaled, times } from "../harness/measure.ts";
import type { Prepare, Section } from "../harness/section.ts";
import * as work from "../tasks/work.ts";

const tasks = taskModule(import.meta.resolve("../tasks/work.ts"), work);

/** Runs a job for each value, all at once, and resolves to the results. */
type RunJobs = (values: unknown[]) => Promise<unknown[]>;
type Connection = RedisServer["connection"];

async function bare(connection: Connection) {
  const queue = new bullmq.Queue("jobs", { connection });
  const events = new bullmq.QueueEvents("jobs", {
    connection,
    lastEventId: "0",
  });
  await events.waitUntilReady();
  // Quicker than `job.waitUntilFinished`, which asks Redis once more for each job.
  const waiting = new Map<string, (result: unknown) => void>();
  events.on("completed", ({ jobId, returnvalue }) => {
    waiting.get(jobId)!(returnvalue);
    waiting.delete(jobId);
  });
  let count = 0;
  const prepare = (data: unknown) => {
    const jobId = `job-${++count}`;
    const result = new Promise((resolve) => waiting.set(jobId, resolve));
    return { name: "echo", data, opts: { jobId }, result };
  };
  const add: RunJobs = (values) =>
    Promise.all(values.map(async (value) => {
      const { name, data, opts, result } = prepare(value);
      await queue.add(name, data, opts);
      return result;
    }));
  const addBulk: RunJobs = async (values) => {
    const jobs = values.map(prepare);
    await queue.addBulk(jobs);
    return Promise.all(jobs.map(({ result }) => result));
  };
  return { add, addBulk };
}

function ours(connection: Connection): RunJobs {
  const options = { bullmq, connection, queue: "jobs", modules: { tasks } };
  const cluster = Executors.newDistributedExecutor(options);
  return (values) =>
    Promise.all(values.map((value) => cluster.submit(tasks.echo(value))));
}

/** Starts a Redis and a node, which end with this process. */
async function start(kind: string): Promise<Connection> {
  const redis = await RedisServer.start();
  addEventListener("unload", () => redis[Symbol.dispose]());
  Deno.addSignalListener("SIGTERM", () => Deno.exit(1));
  const { connection } = redis;
  const node = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-Aq",
      ...JSON.parse(Deno.env.get("BENCH_DENO_FLAGS") ?? "[]"),
      import.meta.resolve("../tasks/redis_node.ts"),
      kind,
      JSON.stringify(connection),
    ],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  if ((await node.stdout.getReader().read()).done) {
    throw new Error("The benchmark's node ended before it was ready");
  }
  return connection;
}

function contender(
  nodeKind: string,
  connect: (connection: Connection) => RunJobs | Promise<RunJobs>,
): Prepare {
  return async () => {
    const runJobs = await connect(await start(nodeKind));
    const batches = [times(scaled(1000), (n) => n), [1], ["x".repeat(1e6)]];
    return async (ms) => {
      const figures = [];
      for (const values of batches) {
        const turn = duration({
          run: () => runJobs(values),
          check: (results) => assert.deepEqual(results, values),
        });
        figures.push(await turn(ms) / values.length);
      }
      return figures;
    };
  };
}

export default {
  title: "Redis",
  conclusion:
    `A job costs far more through Redis than on a local worker, with this package
    or with bare BullMQ. Choose Redis to reach more machines, and keep its
    values small.`,
  method: `The client, Redis and one node that takes four jobs at once are three
    processes (loopback, no persistence). The task returns its argument. Bare BullMQ
    gets its results from the event stream, and removes each job as it completes. It
    runs the task on its event loop or, with "workers", on a pool of this package.`,
  trials: [{
    rows: [
      ["Each of 1,000 jobs at once", "ms"],
      ["One job, there and back", "ms"],
      ["1 MB, there and back", "ms"],
    ],
    rounds: 3,
    contenders: {
      "executors, virtual threads": contender("virtual", ours),
      "BullMQ, `add`": contender("bare", async (to) => (await bare(to)).add),
      "BullMQ, `addBulk`": contender(
        "bare",
        async (to) => (await bare(to)).addBulk,
      ),
      "executors, workers": contender("workers", ours),
      "BullMQ, workers": contender(
        "pooled",
        async (to) => (await bare(to)).add,
      ),
    },
  }],
} satisfies Section;
