// The distributed executor against bare BullMQ, on a Redis of its own. Every
// contender has one node in another process, and gets each job's result back.

import * as bullmq from "bullmq";
import { Executors, taskModule } from "../mod.ts";
import { RedisServer } from "../tests/distributed/support/redis.ts";
import * as taskExports from "./distributed/tasks.ts";

const CONCURRENCY = 4;
const tasks = taskModule(
  import.meta.resolve("./distributed/tasks.ts"),
  taskExports,
);

/** Runs a job for each value, all at once, and resolves to the results. */
type Contender = (values: unknown[]) => Promise<unknown[]>;
type Connection = RedisServer["connection"];

async function bare(connection: Connection, name: string) {
  const queue = new bullmq.Queue(name, { connection });
  const events = new bullmq.QueueEvents(name, {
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
  const add: Contender = (values) =>
    Promise.all(values.map(async (value) => {
      const { name, data, opts, result } = prepare(value);
      await queue.add(name, data, opts);
      return result;
    }));
  const addBulk: Contender = async (values) => {
    const jobs = values.map(prepare);
    await queue.addBulk(jobs);
    return Promise.all(jobs.map(({ result }) => result));
  };
  return { add, addBulk };
}

function ours(connection: Connection, queue: string): Contender {
  const options = { bullmq, connection, queue, modules: { tasks } };
  const cluster = Executors.newDistributedExecutor(options);
  return (values) =>
    Promise.all(values.map((value) => cluster.submit(tasks.echo(value))));
}

async function start() {
  const redis = await RedisServer.start();
  const { connection } = redis;
  const node = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      import.meta.resolve("./distributed/node_main.ts"),
      JSON.stringify({ connection, concurrency: CONCURRENCY }),
    ],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  addEventListener("unload", () => {
    using _ = redis;
    node.kill("SIGKILL");
  });
  if ((await node.stdout.getReader().read()).done) {
    throw new Error("The benchmark's node ended before it was ready");
  }
  const { add, addBulk } = await bare(connection, "bare");
  return {
    "BullMQ, add": add,
    "BullMQ, addBulk": addBulk,
    "BullMQ, add, workers": (await bare(connection, "pooled")).add,
    "executor, virtual threads": ours(connection, "virtual"),
    "executor, workers": ours(connection, "workers"),
  };
}

function hasRedis(): boolean {
  try {
    return new Deno.Command("redis-server", { args: ["--version"] })
      .outputSync().success;
  } catch {
    return false;
  }
}

function group(name: string, values: unknown[], n: number, warmup: number) {
  for (
    const contender of [
      "BullMQ, add",
      "BullMQ, addBulk",
      "executor, virtual threads",
      "BullMQ, add, workers",
      "executor, workers",
    ] as const
  ) {
    const baseline = contender === "BullMQ, add";
    Deno.bench(`distributed: ${contender}`, {
      group: name,
      baseline,
      n,
      warmup,
    }, async () => {
      const results = await (await (started ??= start()))[contender](values);
      if (results.some((result, i) => result !== values[i])) {
        throw new Error(`${contender} gave a wrong result`);
      }
    });
  }
}

let started: ReturnType<typeof start> | undefined;

if (hasRedis()) {
  group("1,000 tiny jobs at once", [...new Array(1000).keys()], 8, 2);
  group("one tiny job, there and back", [1], 200, 50);
  group("1 MB, there and back", ["x".repeat(1_000_000)], 5, 1);
} else {
  console.log(
    "Skipping the distributed benchmark: redis-server is not installed",
  );
}
