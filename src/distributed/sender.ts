import type { NewJob } from "./bullmq.ts";
import type { Link } from "./link.ts";
import type { Ticket } from "./ticket.ts";

/** A batch is one round trip. A larger one keeps idle nodes waiting while it is built. */
const BATCH_JOBS = 200;
const BATCH_CHARACTERS = 4 * 2 ** 20;
/**
 * The driver sends a command again after a reconnect, but gives up on a batch
 * that was answered in part. BullMQ ignores the ids that it has already.
 */
const SENDS = 3;

/** Adds jobs to the queue in order, with those that pile up in one batch. */
export class Sender {
  readonly #link: Link;
  readonly #onSent: (ticket: Ticket, error: Error | undefined) => void;
  readonly #unsent = new Set<Ticket>();
  /** Until the link is open, this holds everything back. */
  #busy = true;

  constructor(
    link: Link,
    onSent: (ticket: Ticket, error: Error | undefined) => void,
  ) {
    this.#link = link;
    this.#onSent = onSent;
  }

  /** Starts sending. The link must be open. */
  start(): void {
    this.#sendAll();
  }

  add(ticket: Ticket): void {
    this.#unsent.add(ticket);
    if (this.#busy) return;
    this.#busy = true;
    queueMicrotask(() => this.#sendAll());
  }

  delete(ticket: Ticket): void {
    this.#unsent.delete(ticket);
  }

  async #sendAll(): Promise<void> {
    while (this.#unsent.size > 0) {
      const batch = this.#takeBatch();
      const error = await this.#send(batch.map(({ entry }) => entry!));
      for (const ticket of batch) {
        ticket.entry = undefined;
        this.#onSent(ticket, error);
      }
    }
    this.#busy = false;
  }

  #takeBatch(): Ticket[] {
    const batch: Ticket[] = [];
    let characters = 0;
    for (const ticket of this.#unsent) {
      this.#unsent.delete(ticket);
      ticket.stage = "sending";
      batch.push(ticket);
      characters += (ticket.entry!.data as { args: string }).args.length;
      if (batch.length === BATCH_JOBS || characters >= BATCH_CHARACTERS) break;
    }
    return batch;
  }

  async #send(entries: NewJob[]): Promise<Error | undefined> {
    for (let sends = 1;; sends++) {
      try {
        await this.#link.queue.addBulk(entries);
        return undefined;
      } catch (error) {
        if (sends < SENDS) continue;
        return this.#link.error("Cannot store task in", error);
      }
    }
  }
}
