import { checkInteger, wrongType } from "../base/check.ts";
import type { ExecutorService } from "../compose/executor_service.ts";
import { SynchronousQueue } from "../engine/queue/blocking_queue.ts";
import { ForkJoinPool } from "../fork_join/fork_join_pool.ts";
import { JobOwner } from "../future/job_owner.ts";
import { observerFor } from "../observe/executor_observer.ts";
import { newFixedThreadPool } from "../pool/factories.ts";
import { ENGINE, ThreadPoolExecutor } from "../pool/thread_pool_executor.ts";
import { systemClock } from "../time/clock.ts";
import { type Duration, toPositiveMillis } from "../time/duration.ts";
import {
  type ClusterOptions,
  toCluster,
  toStoredMillis,
} from "./cluster_options.ts";
import { Node } from "./node.ts";

/** The options of {@linkcode serveTasks}. */
export interface ServeTasksOptions extends ClusterOptions {
  /**
   * Where tasks run. It stays yours to close, after the node. Defaults to a
   * fixed pool that closes with the node.
   */
  executor?: ExecutorService | undefined;
  /**
   * The most jobs to take at once. Defaults to what a `ThreadPoolExecutor` or
   * `ForkJoinPool` can run without queueing. Any other executor needs it, as
   * does a pool without a bound.
   */
  concurrency?: number | undefined;
  /**
   * How long a node may be silent before its jobs are requeued for another node. Requeueing them
   * can take as long again. Defaults to 30 seconds.
   */
  stallTimeout?: Duration | undefined;
  /**
   * How often a job may be requeued because its node fell silent, before it fails with a
   * `ThreadDeathError`. These runs do not count as `attempts`. Defaults to 3.
   */
  maxStalls?: number | undefined;
  /**
   * How long Redis keeps an outcome or progress that its client has not collected. Defaults to a
   * day, and less than a second counts as a second. A node removes what has expired every minute,
   * or every half of this time if that is shorter.
   */
  keepOutcomes?: Duration | undefined;
}

/** A machine's part in a cluster, as {@linkcode serveTasks} returns it. */
export interface TaskNode extends AsyncDisposable {
  /**
   * Waits for the node's first connection to Redis.
   *
   * @returns A promise that resolves once the node is connected. A later outage does not change it.
   * @throws {Error} As a rejection, if Redis refuses the connection or the password, or is silent
   * for `connectTimeout`. The message never holds the password.
   */
  whenReady(): Promise<void>;
  /**
   * Takes no more jobs, lets the running ones finish, and disconnects. `await using` calls this.
   *
   * @returns A promise that resolves once the node has disconnected, and has closed its pool if it
   * made that pool itself. If Redis is away when the last task ends, the node waits for
   * `connectTimeout`, and then tells `onError` that those tasks will run again.
   */
  close(): Promise<void>;
}

const ACTION = "serve tasks";
const OPTIONS = [
  "executor",
  "concurrency",
  "stallTimeout",
  "maxStalls",
  "keepOutcomes",
];
/** BullMQ times its checks with `setTimeout`, which overflows beyond this. */
const MAX_STALL_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * Makes this machine a node: it runs the tasks that distributed executors
 * submit to `queue`, until it is closed. Only the functions that `modules`
 * export can run.
 *
 * @example
 * ```ts ignore
 * import { Executors, serveTasks, taskModule } from "@concurrent/executors";
 * import * as bullmq from "bullmq";
 * import "ioredis";
 * import * as zlibModule from "node:zlib";
 *
 * const zlib = taskModule("node:zlib", { gzipSync: zlibModule.gzipSync });
 * await using pool = Executors.newFixedThreadPool();
 * await using node = serveTasks({
 *   bullmq,
 *   connection: Deno.env.get("REDIS_URL")!,
 *   queue: "archives",
 *   modules: { zlib },
 *   executor: pool,
 * });
 * await node.whenReady();
 * await new Promise<void>((stop) => Deno.addSignalListener("SIGTERM", stop));
 * ```
 *
 * @param options Which Redis and queue to serve, the modules whose exports may run, and the
 * executor that runs them.
 * @returns A node that has begun to connect, and takes jobs as soon as it has connected. If it
 * cannot connect, it closes, and `whenReady()` rejects. If no one has called `whenReady()`,
 * `onError` is told.
 * @throws {TypeError} If an option is missing, unknown or of the wrong type, `bullmq` is not BullMQ
 * 6, `connection` is a malformed URL, `modules` is empty or holds something that `taskModule()` did
 * not make, or `executor` is shut down or needs a `concurrency` that is not given.
 * @throws {RangeError} If `queue` is empty or has a colon, a number or duration is out of range, or
 * `connection` has a `keyPrefix` or is a client with a limit on its retries.
 */
export function serveTasks(options: ServeTasksOptions): TaskNode {
  const cluster = toCluster(ACTION, options, OPTIONS);
  const {
    executor: given,
    concurrency,
    stallTimeout = { seconds: 30 },
    maxStalls = 3,
    keepOutcomes = { days: 1 },
    onError,
    telemetry,
    captureStacks,
  } = options;
  if (concurrency !== undefined) {
    checkInteger(ACTION, "concurrency", concurrency, 1);
  }
  const limits = {
    stallTimeout: checkInteger(
      ACTION,
      "stallTimeout in milliseconds",
      toWholeMillis("stallTimeout", stallTimeout),
      1,
      MAX_STALL_TIMEOUT_MS,
    ),
    maxStalls: checkInteger(ACTION, "maxStalls", maxStalls, 0),
    keepOutcomes: toWholeMillis("keepOutcomes", keepOutcomes),
  };
  if (given !== undefined) checkExecutorService(given, concurrency);
  const executor = given ??
    newFixedThreadPool(concurrency, { onError, telemetry, captureStacks });
  const owner = new JobOwner(systemClock, onError);
  // If the node has no observer, a run uses that of the node's executor.
  owner.observer = observerFor(options, owner, { name: cluster.queue });
  return new Node(cluster, {
    ...limits,
    executor,
    ownsExecutor: !given,
    concurrency: () =>
      concurrency ?? Math.min(parallelismOf(executor), Number.MAX_SAFE_INTEGER),
  }, owner);
}

function toWholeMillis(name: string, duration: Duration): number {
  return toStoredMillis(ACTION, name, toPositiveMillis(ACTION, name, duration));
}

function checkExecutorService(
  executor: ExecutorService,
  concurrency: number | undefined,
): void {
  if (
    typeof executor?.submit !== "function" ||
    typeof executor.isShutdown !== "function" || executor.isShutdown()
  ) {
    const requirement =
      "executor must be an ExecutorService that is not shut down";
    throw wrongType(ACTION, requirement, executor);
  }
  if (concurrency === undefined && parallelismOf(executor) === Infinity) {
    const requirement =
      "concurrency must say how many jobs to take at once, because this executor shows no bound on its threads";
    throw wrongType(ACTION, requirement, concurrency);
  }
}

/** How many tasks the executor runs at once before it queues any. `Infinity` if it does not tell. */
function parallelismOf(executor: ExecutorService): number {
  if (executor instanceof ForkJoinPool) return executor.parallelism;
  if (!(executor instanceof ThreadPoolExecutor)) return Infinity;
  const { corePoolSize, maximumPoolSize, growFirst } = executor[ENGINE].sizing;
  const grows = growFirst || executor.queue instanceof SynchronousQueue;
  return grows ? maximumPoolSize : Math.max(1, corePoolSize);
}
