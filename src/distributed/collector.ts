import type { Link } from "./link.ts";
import type { Ticket } from "./ticket.ts";

/** How long finished jobs gather before they are removed together. */
const GATHER_MS = 10;
const BATCH_JOBS = 1000;

const COMMAND = "executorsRemoveFinished";
/**
 * BullMQ removes chosen jobs only one by one, with a command and an event
 * for each. This knows the keys of a finished job, and touches no other job.
 */
const SCRIPT = `
for i = 2, #ARGV do
  local id = ARGV[i]
  if redis.call("ZREM", KEYS[1], id) == 1 or redis.call("ZREM", KEYS[2], id) == 1 then
    redis.call("DEL", ARGV[1] .. id, ARGV[1] .. id .. ":logs")
  end
end`;

/** Removes jobs whose outcomes have been read. */
export class Collector {
  readonly #link: Link;
  readonly #onRemoved: (ticket: Ticket) => void;
  readonly #waiting: Ticket[] = [];
  #busy = false;
  #hasScript = false;

  constructor(link: Link, onRemoved: (ticket: Ticket) => void) {
    this.#link = link;
    this.#onRemoved = onRemoved;
  }

  add(ticket: Ticket): void {
    this.#waiting.push(ticket);
    if (!this.#busy) this.#removeAll();
  }

  async #removeAll(): Promise<void> {
    this.#busy = true;
    while (this.#waiting.length > 0) {
      if (this.#waiting.length < BATCH_JOBS) await this.#link.pause(GATHER_MS);
      const batch = this.#waiting.splice(0, BATCH_JOBS);
      // If this fails, the jobs go when they have outlived `keepOutcomes`.
      await this.#remove(batch).catch((error) => this.#link.report(error));
      for (const ticket of batch) this.#onRemoved(ticket);
    }
    this.#busy = false;
  }

  async #remove(tickets: Ticket[]): Promise<void> {
    const { backend } = this.#link;
    const redis = await backend.client;
    if (!this.#hasScript) {
      redis.defineCommand(COMMAND, { numberOfKeys: 2, lua: SCRIPT });
      this.#hasScript = true;
    }
    const keys = ["completed", "failed", ""].map((key) => backend.toKey(key));
    await redis.runCommand(COMMAND, [...keys, ...tickets.map(({ id }) => id)]);
  }
}
