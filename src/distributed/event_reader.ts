// Reads a queue's event stream. BullMQ's own loop ends for good if Redis will
// not name its connection or if an event is not JSON, and it cannot be paced.

import type { Backend, EventBatch } from "./bullmq.ts";
import type { RedisConnection } from "./redis_connection.ts";

const BLOCK_MS = 10_000;
const RETRY_MS = 250;

/** An event's fields, of which `event` is its name. */
export type EventFields = Readonly<Record<string, string | undefined>>;

/** Hands a listener each event after `lastId`, once and in order. */
export class EventReader {
  readonly #redis: RedisConnection;
  readonly #backend: Backend;
  readonly #listener: (fields: EventFields, id: string) => void;
  #lastId: string;

  /** Opens a connection of its own, because a read blocks its connection until an event comes. */
  constructor(
    redis: RedisConnection,
    queue: string,
    lastId: string,
    listener: (fields: EventFields, id: string) => void,
  ) {
    this.#redis = redis;
    this.#lastId = lastId;
    this.#listener = listener;
    const { QueueEvents } = redis.cluster.bullmq;
    this.#backend = redis.add((options) =>
      new QueueEvents(queue, { ...options, autorun: false })
    ).getBackend();
  }

  /** Reads until the connection closes, awaiting `pace` between reads. Never rejects. */
  async run(pace?: () => unknown): Promise<void> {
    while (!this.#redis.closed) {
      try {
        const batch = this.#backend.readEvents(this.#lastId, BLOCK_MS);
        this.#deliver(await this.#redis.silence.watch(batch, BLOCK_MS));
        await pace?.();
      } catch (error) {
        this.#redis.report(error);
        await this.#redis.pause(RETRY_MS);
      }
    }
  }

  /** Delivers every event up to now, whatever the state of the blocking connection. */
  async readToEnd(): Promise<void> {
    const client = await this.#redis.backend.client;
    const key = this.#backend.toKey("events");
    this.#deliver(await client.xread([{ key, id: this.#lastId }]));
  }

  #deliver(batch: EventBatch): void {
    for (const [id, list] of batch?.[0]?.[1] ?? []) {
      if (!isAfter(id, this.#lastId)) continue;
      this.#lastId = id;
      const fields: Record<string, string | undefined> = {};
      for (let i = 0; i < list.length; i += 2) fields[list[i]!] = list[i + 1];
      this.#listener(fields, id);
    }
  }
}

/** An id is a time and a serial number, as in `1700000000000-2`. */
function isAfter(id: string, other: string): boolean {
  const serial = (id: string) => Number(id.slice(id.indexOf("-") + 1));
  return (parseInt(id) - parseInt(other) || serial(id) - serial(other)) > 0;
}
