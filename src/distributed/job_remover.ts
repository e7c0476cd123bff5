import type { RedisConnection } from "./redis_connection.ts";
import type { RemoteJob } from "./remote_job.ts";
import { REMOVE_FINISHED } from "./scripts.ts";

/** How long finished jobs gather before they are removed together. */
const GATHER_MS = 10;
const BATCH_SIZE = 1000;

/** Removes from Redis what the client has read: finished jobs, and progress events. */
export class JobRemover {
  readonly #redis: RedisConnection;
  readonly #onRemoved: (remote: RemoteJob) => void;
  /** In the order of reading, so that a job goes after its events. */
  #waiting: (RemoteJob | string)[] = [];
  #busy = false;

  constructor(redis: RedisConnection, onRemoved: (remote: RemoteJob) => void) {
    this.#redis = redis;
    this.#onRemoved = onRemoved;
  }

  /** Takes a job, or the id of an event. */
  add(item: RemoteJob | string): void {
    this.#waiting.push(item);
    if (!this.#busy) this.#removeAll();
  }

  async #removeAll(): Promise<void> {
    this.#busy = true;
    while (this.#waiting.length > 0) {
      if (this.#waiting.length < BATCH_SIZE) await this.#redis.pause(GATHER_MS);
      const items = this.#waiting;
      this.#waiting = [];
      for (let i = 0; i < items.length; i += BATCH_SIZE) {
        await this.#remove(items.slice(i, i + BATCH_SIZE));
      }
    }
    this.#busy = false;
  }

  async #remove(items: (RemoteJob | string)[]): Promise<void> {
    const redis = this.#redis;
    const jobs = items.filter((item) => typeof item !== "string");
    const events = items.filter((item) => typeof item === "string");
    const args = [jobs.length, ...jobs.map(({ id }) => id), ...events];
    // If the connection closes first, a node removes these once they have outlived `keepOutcomes`.
    await redis.retry(() => redis.run(REMOVE_FINISHED, args));
    for (const remote of jobs) this.#onRemoved(remote);
  }
}
