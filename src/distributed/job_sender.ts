import { isTemporary } from "./bullmq.ts";
import type { RedisConnection } from "./redis_connection.ts";
import type { RemoteJob } from "./remote_job.ts";

/** A batch is one round trip. A larger batch would keep idle nodes waiting while it is built. */
const BATCH_JOBS = 200;
const BATCH_CHARACTERS = 4 * 2 ** 20;
/**
 * How often a batch is sent before its jobs fail. The driver sends a command again after a
 * reconnect, but gives up on a batch that was answered in part. Sending the batch again is safe,
 * because BullMQ ignores the ids that it has already.
 */
const SENDS = 3;

/** Adds jobs to the queue in order, with those that pile up in one batch. */
export class JobSender {
  readonly #redis: RedisConnection;
  readonly #onSent: (remote: RemoteJob, error: Error | undefined) => void;
  /** The jobs before `#next` have been put in a batch. A withdrawn job has no `newJob`. */
  #unsent: RemoteJob[] = [];
  #next = 0;
  /** Until the connection is open, this holds everything back. */
  #busy = true;

  constructor(
    redis: RedisConnection,
    onSent: (remote: RemoteJob, error: Error | undefined) => void,
  ) {
    this.#redis = redis;
    this.#onSent = onSent;
  }

  /** Starts sending. The connection must be open. */
  start(): void {
    this.#sendAll();
  }

  add(remote: RemoteJob): void {
    this.#unsent.push(remote);
    if (this.#busy) return;
    this.#busy = true;
    queueMicrotask(() => this.#sendAll());
  }

  async #sendAll(): Promise<void> {
    for (
      let batch = this.#takeBatch();
      batch.length > 0;
      batch = this.#takeBatch()
    ) {
      const error = await this.#send(batch);
      for (const remote of batch) {
        remote.newJob = undefined;
        this.#onSent(remote, error);
      }
    }
    this.#busy = false;
  }

  #takeBatch(): RemoteJob[] {
    const batch: RemoteJob[] = [];
    let characters = 0;
    while (batch.length < BATCH_JOBS && characters < BATCH_CHARACTERS) {
      const remote = this.#unsent[this.#next];
      if (!remote) break;
      this.#next++;
      if (!remote.newJob) continue;
      remote.stage = "sending";
      batch.push(remote);
      characters += (remote.newJob.data as { args: string }).args.length;
    }
    if (this.#next * 2 >= this.#unsent.length) {
      this.#unsent = this.#unsent.slice(this.#next);
      this.#next = 0;
    }
    return batch;
  }

  async #send(batch: RemoteJob[]): Promise<Error | undefined> {
    const redis = this.#redis;
    let sends = 0;
    const wanted = () =>
      batch.flatMap((remote) => !remote.abandoned && remote.newJob || []);
    try {
      await redis.retry(
        () => redis.queue.addBulk(wanted()),
        (error) => !isTemporary(error) && ++sends === SENDS,
      );
    } catch (error) {
      return redis.error("Cannot store task in", error);
    }
  }
}
