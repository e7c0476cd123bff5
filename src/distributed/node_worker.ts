import type { JobOwner } from "../future/job_owner.ts";
import type { Library, Processor, TakenJob, Worker } from "./bullmq.ts";
import type { Cluster } from "./cluster_options.ts";
import { CANCELLED, INTERRUPT_EVENT, interruptChannel } from "./format.ts";
import { EventReader } from "./event_reader.ts";
import { JobLock } from "./job_lock.ts";
import { RedisConnection } from "./redis_connection.ts";
import type { NodeSettings } from "./node_settings.ts";
import { NodeRun } from "./node_run.ts";
import { REMOVE_EXPIRED } from "./scripts.ts";

/**
 * An interrupt can reach the node before its job does, as the two come by different connections. So
 * the node remembers this many.
 */
const REMEMBERED_INTERRUPTS = 1000;
const RETRY_DELAY_MS = 1000;
/** A renewal also finds the interrupts whose events were missed. */
const MAX_RENEWAL_INTERVAL_MS = 1000;
const IDLE_CHECK_MS = 250;
const MIN_KEEP_MS = 1000;
const MAX_EXPIRY_INTERVAL_MS = 60_000;
/** The most jobs for one script, which holds up all of Redis. */
const BATCH_JOBS = 1000;

/** A BullMQ worker in front of an executor. It is loaded by the first node. */
export class NodeWorker {
  readonly #redis: RedisConnection;
  readonly #owner: JobOwner;
  readonly #settings: NodeSettings;
  readonly #runs = new Set<NodeRun>();
  /** The latest run of each job. */
  readonly #runsById = new Map<string, NodeRun>();
  readonly #interrupted = new Set<string>();
  readonly #onExecutorShutDown: () => void;
  #worker: Worker | undefined;
  #interrupts: EventReader | undefined;
  #isDraining = false;

  constructor(
    cluster: Cluster,
    settings: NodeSettings,
    owner: JobOwner,
    onExecutorShutDown: () => void,
  ) {
    this.#redis = new RedisConnection(cluster, (error) => owner.report(error));
    this.#owner = owner;
    this.#settings = settings;
    this.#onExecutorShutDown = onExecutorShutDown;
  }

  /** Connects. If it rejects, the caller must still `close`. */
  open(): Promise<void> {
    return this.#redis.open(() => this.#connect());
  }

  /** Begins to take jobs. */
  run(): void {
    const [redis, worker] = [this.#redis, this.#worker!];
    const { stallTimeout, keepOutcomes } = this.#settings;
    worker.run().catch((error) => redis.report(error));
    this.#interrupts!.run();
    const interval = Math.min(stallTimeout / 4, MAX_RENEWAL_INTERVAL_MS);
    redis.repeat(interval, async () => {
      // In this order, so that a node never finds its own jobs stalled.
      await this.#renewLocks(interval / 2);
      if (!this.#isDraining) await worker.getBackend().moveStalledJobsToWait();
    });
    const keep = Math.max(keepOutcomes, MIN_KEEP_MS);
    redis.repeat(
      Math.min(keep / 2, MAX_EXPIRY_INTERVAL_MS),
      () => this.#expire(keep),
    );
  }

  #connect(): void {
    const redis = this.#redis;
    const { bullmq, queue } = redis.cluster;
    const { concurrency, stallTimeout, maxStalls } = this.#settings;
    this.#interrupts = new EventReader(
      redis,
      interruptChannel(queue),
      "0-0",
      ({ event, jobId }) =>
        event === INTERRUPT_EVENT && this.#interrupt(jobId!),
    );
    const process: Processor = (job) => this.#process(job);
    this.#worker = redis.add((options) =>
      new (acceptingAnyData(bullmq.Worker))(queue, process, {
        ...options,
        autorun: false,
        concurrency: concurrency(),
        lockDuration: stallTimeout,
        stalledInterval: Math.ceil(stallTimeout / 2),
        maxStalledCount: maxStalls,
        runRetryDelay: RETRY_DELAY_MS,
        skipLockRenewal: true,
        skipStalledCheck: true,
      })
    );
  }

  async #process(job: TakenJob): Promise<unknown> {
    const { executor, concurrency, stallTimeout } = this.#settings;
    const run = new NodeRun(
      this.#redis,
      executor,
      job,
      stallTimeout,
      this.#owner.observer,
    );
    if (this.#interrupted.has(job.id)) return CANCELLED;
    this.#worker!.concurrency = concurrency();
    // If this node still has the job from before, it has lost the lock on that run.
    this.#runsById.get(job.id)?.lock.lose();
    this.#runsById.set(job.id, run);
    this.#runs.add(run);
    try {
      return await run.run();
    } finally {
      this.#runs.delete(run);
      if (this.#runsById.get(job.id) === run) this.#runsById.delete(job.id);
      if (executor.isShutdown()) this.#onExecutorShutDown();
    }
  }

  #interrupt(id: string): void {
    const ids = this.#interrupted.add(id);
    if (ids.size > REMEMBERED_INTERRUPTS) {
      ids.delete(ids.values().next().value!);
    }
    this.#runsById.get(id)?.interrupt();
  }

  async #renewLocks(minAge: number): Promise<void> {
    const due = Date.now() - minAge;
    const locks = [...this.#runs].map(({ lock }) => lock)
      .filter(({ lost, renewedAt }) => !lost && renewedAt <= due);
    for (let i = 0; i < locks.length; i += BATCH_JOBS) {
      await JobLock.renew(locks.slice(i, i + BATCH_JOBS));
    }
  }

  async #expire(age: number): Promise<void> {
    while (
      await this.#redis.run(REMOVE_EXPIRED, [age, Date.now(), BATCH_JOBS])
    );
  }

  /**
   * Takes no more jobs. Resolves once Redis has the outcome of each job that was taken, or once the
   * tasks have ended and Redis cannot be reached.
   */
  async drain(): Promise<void> {
    const redis = this.#redis;
    this.#isDraining = true;
    const drained = this.#whenDrained();
    // An outage is no reason to give up while tasks are still running.
    while (!await redis.whileAnswering(drained)) {
      const running = [...this.#runs].flatMap((run) => run.running ?? []);
      if (running.length > 0) {
        await Promise.all(running);
        continue;
      }
      const reason =
        "it does not answer or takes no writes, so tasks whose outcomes it lacks will run again";
      this.#owner.report(redis.error("Closing the node without", reason));
      return;
    }
  }

  async #whenDrained(): Promise<void> {
    const [redis, worker] = [this.#redis, this.#worker!];
    // `close` disconnects the blocking read, which on a Cluster BullMQ takes for a
    // failure. It would connect anew, and if that attempt is waiting for a silent
    // master at our own close, its timers keep the program alive for seconds.
    worker.getBackend().blockingConnection?.disableBlockingClusterReconnect?.();
    // In an outage or a failover, this can wait for ever for the end of a socket.
    const closed = worker.close();
    const idle = async () => {
      do {
        // A job that is on its way here arrives ahead of this answer.
        await redis.ping(worker.getBackend());
        await redis.pause(IDLE_CHECK_MS);
      } while (!redis.closed && (this.#runs.size > 0 || redis.isWriting));
    };
    await Promise.race([closed, idle()]).catch((error) => redis.report(error));
  }

  close(): Promise<void> {
    return this.#redis.close();
  }
}

/**
 * BullMQ parses a job's data before any processor sees it, so a job that is not
 * JSON would stall for ever. This worker hands such data on as a string.
 */
function acceptingAnyData(Base: Library["Worker"]): Library["Worker"] {
  return class extends Base {
    override createJob(stored: { data: string }, id: string): TakenJob {
      try {
        return super.createJob(stored, id);
      } catch {
        const data = JSON.stringify(stored.data);
        return super.createJob({ ...stored, data }, id);
      }
    }
  };
}
