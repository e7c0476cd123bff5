// Only ever type-checked.

import * as bullmq from "bullmq";
import type { Redis } from "ioredis";
import type * as path from "node:path";
import {
  Executors,
  type ExecutorService,
  serveTasks,
  taskModule,
} from "../../../mod.ts";

export async function use(connection: bullmq.ConnectionOptions | Redis | URL) {
  const paths = taskModule<typeof path>("node:path");
  const options = { bullmq, connection, queue: "q", modules: { paths } };
  await using cluster = Executors.newDistributedExecutor(options);
  await using _node = serveTasks(options);
  const joined: string = await cluster.submit(paths.join("a"), { attempts: 2 });
  // @ts-expect-error The result is a string.
  const _: number = await cluster.schedule(paths.join(joined), { hours: 1 });
  // @ts-expect-error This is not BullMQ.
  serveTasks({ ...options, bullmq: {} });
  return cluster satisfies ExecutorService;
}
