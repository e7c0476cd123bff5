// The serving side of the distributed benchmark: one process that serves a
// queue for each contender, until its input ends.

import * as bullmq from "bullmq";
import { Executors, serveTasks, taskModule } from "../../mod.ts";
import * as taskExports from "./tasks.ts";

const { connection, concurrency } = JSON.parse(Deno.args[0]!);
const tasks = taskModule(import.meta.resolve("./tasks.ts"), taskExports);
const options = { bullmq, connection, modules: { tasks }, concurrency };

const bare = new bullmq.Worker(
  "bare",
  (job) => Promise.resolve(taskExports.echo(job.data)),
  { connection, concurrency, removeOnComplete: { count: 0 } },
);
const pool = Executors.newFixedThreadPool(concurrency);
const pooled = new bullmq.Worker(
  "pooled",
  async (job) => await pool.submit(tasks.echo(job.data)),
  { connection, concurrency, removeOnComplete: { count: 0 } },
);
const threadFactory = Executors.virtualThreadFactory();
const executor = Executors.newFixedThreadPool(concurrency, { threadFactory });
await Promise.all([
  bare.waitUntilReady(),
  pooled.waitUntilReady(),
  serveTasks({ ...options, queue: "virtual", executor }).whenReady(),
  serveTasks({ ...options, queue: "workers" }).whenReady(),
]);
console.log("ready");
await new Response(Deno.stdin.readable).text();
Deno.exit();
