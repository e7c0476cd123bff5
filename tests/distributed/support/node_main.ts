// A node in a process of its own. It drains and ends when its input does.

import * as bullmq from "bullmq";
import { once } from "node:events";
import process from "node:process";
import { Executors, serveTasks, taskModule } from "../../../mod.ts";

const tasks = taskModule(import.meta.resolve("./tasks.ts"));
const { threads = 1, ...options } = JSON.parse(process.argv[2]);

await using executor = Executors.newFixedThreadPool(threads);
await using node = serveTasks({
  bullmq,
  modules: { tasks },
  executor,
  onError: () => {},
  ...options,
});
await node.whenReady();
console.log("ready");
await once(process.stdin.resume(), "end");
