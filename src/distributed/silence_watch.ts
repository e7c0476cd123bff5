// A socket can fall silent without closing, as when its server vanishes or a
// firewall forgets it. The driver would wait on it for ever.

/** How often `tick` must be called. */
export const TICK_MS = 1000;

interface Wait {
  /** How long the command itself may hold back its answer. */
  readonly blockMs: number;
  ticks: number;
}

/**
 * Notices commands that get no answer. It counts ticks instead of reading a
 * clock, so that a thread that has stood still does not blame Redis.
 */
export class SilenceWatch {
  readonly #waits = new Set<Wait>();
  readonly #limitMs: number;
  #patienceMs: number;

  constructor(limitMs: number) {
    this.#limitMs = limitMs;
    this.#patienceMs = this.#limitMs;
  }

  /** Gives what `answer` gives, and meanwhile counts it as awaited. */
  async watch<T>(answer: Promise<T>, blockMs = 0): Promise<T> {
    const wait = { blockMs, ticks: 0 };
    this.#waits.add(wait);
    try {
      return await answer;
    } finally {
      this.#waits.delete(wait);
      if (blockMs === 0) this.#patienceMs = this.#limitMs;
    }
  }

  /** Whether an answer has become overdue. Every wait then starts again. */
  tick(): boolean {
    let isOverdue = false;
    for (const wait of this.#waits) {
      const silentMs = wait.ticks++ * TICK_MS - wait.blockMs;
      isOverdue ||= silentMs >= this.#patienceMs;
    }
    if (!isOverdue) return false;
    for (const wait of this.#waits) wait.ticks = 0;
    // A large value on a slow link looks like silence too, so each new try gets twice as long.
    this.#patienceMs *= 2;
    return true;
  }
}
