import { checkOptions } from "../base/check.ts";
import { RejectedExecutionError } from "../base/errors.ts";
import { AbstractExecutorService } from "../compose/abstract_executor_service.ts";
import { awaitTermination } from "../compose/close.ts";
import { defaultPacing, PACING, type Pacing } from "../compose/pacing.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { RetryPolicy } from "../future/job_options.ts";
import { observerFor } from "../observe/executor_observer.ts";
import { INSPECT } from "../platform/mod.ts";
import type { Instant } from "../platform/types.ts";
import { isExpected, prepareExecution } from "../submit/prepare_job.ts";
import {
  type InternalOptions,
  STREAM,
  SUBMIT_OPTIONS,
  submitOptionsOf,
} from "../submit/submit_options.ts";
import { checkTask, taskName } from "../task/call.ts";
import type { Future, StoppableFuture, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import { Client } from "./client.ts";
import { type Cluster, toCluster, toStoredMillis } from "./cluster_options.ts";
import { DelayedTask, toDelay } from "./delayed_task.ts";
import {
  checkPriority,
  moduleOf,
  type Retries,
  STORED_RETRY_OPTIONS,
  streamRefusal,
  toNewJob,
  toRetries,
  transferBuffers,
} from "./new_job.ts";
import type { RemoteJob } from "./remote_job.ts";
import type {
  DistributedExecutor,
  DistributedExecutorOptions,
  DistributedSubmitOptions,
} from "./types.ts";

const ACTION = "submit task";
const ANOTHER_MACHINE = {
  takesClosures: false,
  sharesMemory: false,
  storesJobs: true,
};
/**
 * The default `concurrency` of `map`. It is high because a client cannot count the nodes' threads,
 * and because some jobs are always on their way to or from Redis.
 */
const MAP_CONCURRENCY = 256;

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
 *
 * @param options Which Redis and queue to use, the modules whose exports may be submitted, and the
 * default `attempts` and `backoff` of each task.
 * @returns An executor that has begun to connect, and takes tasks at once. If it cannot connect,
 * `whenReady()` and the futures so far reject, and the executor shuts down.
 * @throws {TypeError} If an option is missing, unknown or of the wrong type, `bullmq` is not BullMQ
 * 6, `connection` is a malformed URL, or `modules` is empty or holds something that `taskModule()`
 * did not make.
 * @throws {RangeError} If `queue` is empty or has a colon, a number or duration is out of range, or
 * `connection` has a `keyPrefix` or is a client with a limit on its retries.
 */
export function newDistributedExecutor(
  options: DistributedExecutorOptions,
): DistributedExecutor {
  return new RedisExecutor(options);
}

class RedisExecutor extends AbstractExecutorService
  implements DistributedExecutor {
  readonly #cluster: Cluster;
  readonly #retries: Retries;
  readonly #client: Client;

  constructor(options: DistributedExecutorOptions) {
    super();
    const action = "create distributed executor";
    this.#cluster = toCluster(action, options, STORED_RETRY_OPTIONS);
    this.#retries = toRetries(action, options);
    this.#client = new Client(this.#cluster, options.onError);
    this.#client.observer = observerFor(options, this.#client, {
      name: this.#cluster.queue,
      isClient: true,
    });
  }

  whenReady(): Promise<void> {
    return this.#client.whenReady();
  }

  override submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: DistributedSubmitOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  override submit<T>(
    task: Task<T>,
    options?: DistributedSubmitOptions,
  ): Future<T>;
  override submit<T>(
    task: Task<T>,
    options?: DistributedSubmitOptions,
  ): Future<T> {
    checkTask(ACTION, task);
    const future = new FutureTask(task);
    this.#accept(future, options, 0);
    return future;
  }

  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: DistributedSubmitOptions,
  ): void {
    if (!(task instanceof FutureTask)) checkTask("execute task", task);
    this.#accept(task, options, 0);
  }

  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: DistributedSubmitOptions,
  ): DelayedTask<T> {
    const action = "schedule task";
    checkTask(action, task);
    refuseUnit(action, options);
    const ms = toDelay(action, delay);
    const stored = toStoredMillis(action, "delay", ms);
    const future = new DelayedTask(task, ms);
    future.follow(this.#accept(future, options, stored));
    return future;
  }

  override stream(): never {
    throw streamRefusal();
  }

  override shutdown(): void {
    this.#client.shutdown();
  }

  override shutdownNow(): Future<unknown>[] {
    return this.#client.shutdownNow();
  }

  override awaitTermination(timeout: Duration = Infinity): Promise<boolean> {
    return awaitTermination(this.#client, timeout, arguments[1]);
  }

  override isShutdown(): boolean {
    return this.#client.state !== "RUNNING";
  }

  override isTerminated(): boolean {
    return this.#client.state === "TERMINATED";
  }

  override toString(): string {
    const { state, remoteJobs } = this.#client;
    return `DistributedExecutor[${state}, queue = ${this.#cluster.queue}, jobs = ${remoteJobs.size}]`;
  }

  [INSPECT](): string {
    return this.toString();
  }

  override [PACING](): Pacing {
    const owner = this.#client;
    return {
      ...defaultPacing(),
      defaultConcurrency: MAP_CONCURRENCY,
      owner,
      observer: owner.observer,
    };
  }

  /** Every check that can refuse a task comes before the task's buffers are transferred. */
  #accept(
    work: Task<unknown> | FutureTask<unknown>,
    options: DistributedSubmitOptions | undefined,
    delay: number,
  ): RemoteJob | undefined {
    const client = this.#client;
    const task = work instanceof FutureTask ? work.task : work;
    const module = moduleOf(this.#cluster.modules, task);
    checkOptions(ACTION, options, SUBMIT_OPTIONS);
    // The priority is checked before the other options, so that the error names the range that
    // Redis takes.
    checkPriority(options?.priority);
    const isRetry = isExpected(work, client);
    const checkOpen = () => {
      if (this.isShutdown() && !isRetry) throw this.#rejection(task);
    };
    checkOpen();

    const local: InternalOptions | undefined = options &&
      { ...submitOptionsOf(options), [STREAM]: Reflect.get(options, STREAM) };
    // A future that comes from another executor has the buffers in its job.
    const earlier = work instanceof FutureTask ? work[JOB] : undefined;
    const isTransferred = earlier?.args || earlier?.transferred;
    const transfer = Array.isArray(local?.transfer) && !isTransferred
      ? local.transfer
      : undefined;
    if (transfer) delete local!.transfer;
    const job = prepareExecution(work, local, client, ANOTHER_MACHINE);
    if (!job) return undefined;
    try {
      job.startSpan();
      if (job.future.isDone()) return undefined;
      // Copying the arguments can run a getter that shuts the executor down.
      checkOpen();
      const { onNodes, here } = this.#shareAttempts(job);
      const plan = { ...onNodes, id: client.nextId(), module, delay };
      const newJob = toNewJob(job, plan);
      if (transfer?.length) transferBuffers(job, transfer);
      job.setRetryPolicy(here);
      return client.send(job, newJob);
    } catch (error) {
      job.refused();
      throw error;
    }
  }

  /**
   * Decides who makes a job's attempts. Usually the nodes do, so that the attempts go on after the
   * client has ended. Behind a limiter with a rate the client does, because the rate has to count
   * each attempt.
   */
  #shareAttempts(job: Job): { onNodes: Retries; here?: RetryPolicy } {
    const { attempts, backoff } = toRetries(
      ACTION,
      job.options.retry,
      this.#retries,
    );
    if (!job.route?.countsStarts) {
      return { onNodes: { attempts: attempts - job.attempt + 1, backoff } };
    }
    return {
      onNodes: { attempts: 1, backoff: 0 },
      here: { attempts, backoff, retryIf: undefined, retryAfter: undefined },
    };
  }

  #rejection(task: Task<unknown>): RejectedExecutionError {
    const cause = this.#client.failure;
    const message = `Cannot submit task ${
      taskName(task)
    }: the executor is shut down`;
    return cause
      ? new RejectedExecutionError(`${message}. ${cause.message}`, { cause })
      : new RejectedExecutionError(message);
  }
}
