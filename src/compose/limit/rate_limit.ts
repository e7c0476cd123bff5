import { LinkedQueue } from "../../base/linked_queue.ts";

/** Allows so many starts in any interval of a given length. It remembers each start for that long. */
export class RateLimit {
  readonly #count: number;
  readonly #intervalMs: number;
  readonly #starts = new LinkedQueue<number>();

  constructor(count: number, intervalMs: number) {
    this.#count = count;
    this.#intervalMs = intervalMs;
  }

  /** The milliseconds until another start is allowed, or 0. */
  waitAt(now: number): number {
    const starts = this.#starts;
    while (starts.head && starts.head.item + this.#intervalMs <= now) {
      starts.shift();
    }
    if (starts.size < this.#count) return 0;
    return starts.head!.item + this.#intervalMs - now;
  }

  started(now: number): void {
    this.#starts.push(now);
  }
}
