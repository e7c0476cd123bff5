import { RedisExecutor } from "./distributed_executor.ts";
import type {
  DistributedExecutor,
  DistributedExecutorOptions,
} from "./types.ts";

/**
 * An executor whose tasks run on other machines, each of which calls
 * `serveTasks` with the same queue and modules. It is built on BullMQ and
 * Redis. A task runs at least once, so it should be safe to repeat.
 *
 * @example
 * ```ts ignore
 * import { Executors, taskModule } from "@concurrent/executors";
 * import * as bullmq from "bullmq";
 * import "ioredis";
 * import * as zlibModule from "node:zlib";
 *
 * const zlib = taskModule("node:zlib", { gzipSync: zlibModule.gzipSync });
 * await using cluster = Executors.newDistributedExecutor({
 *   bullmq,
 *   connection: Deno.env.get("REDIS_URL")!,
 *   queue: "archives",
 *   modules: { zlib },
 * });
 * const packed = await cluster.submit(zlib.gzipSync("text ".repeat(1000)));
 * console.log(packed.length);
 * ```
 */
export function newDistributedExecutor(
  options: DistributedExecutorOptions,
): DistributedExecutor {
  return new RedisExecutor(options);
}
