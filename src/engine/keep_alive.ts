import { startTimer } from "../time/clock.ts";
import type { Engine } from "./engine.ts";

/** Retires threads that have been idle for too long, with one timer for the whole pool. */
export class KeepAlive {
  readonly #engine: Engine;
  #stopTimer: (() => void) | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /**
   * Retires threads idle for `limit` milliseconds, down to `floor` threads, and sets a timer for
   * the next thread that is due.
   */
  sweep(limit: number, floor: number): void {
    const { threads, dispatcher, streams } = this.#engine;
    // A thread that has gone idle since the timer was set is due only after that timer fires.
    if (this.#stopTimer || threads.size <= floor || limit === Infinity) return;
    const idle = dispatcher.idleThreads().filter(({ keptCount, home }) =>
      keptCount === 0 && !streams.isHeld(home)
    );
    if (idle.length === 0) return;
    const now = this.#engine.clock.now();
    for (const pooled of idle.sort((a, b) => a.idleSince - b.idleSince)) {
      if (threads.size <= floor) return;
      const left = pooled.idleSince + limit - now;
      if (left > 0) return this.#wait(left);
      threads.retire(pooled);
    }
  }

  /** Counts every thread's idle time from now, as the JDK does when its settings change. */
  restart(): void {
    this.stop();
    const now = this.#engine.clock.now();
    for (const pooled of this.#engine.threads.live) pooled.idleSince = now;
  }

  stop(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
  }

  #wait(ms: number): void {
    this.#stopTimer = startTimer(this.#engine.clock, ms, () => {
      this.#stopTimer = undefined;
      this.#engine.rebalance();
    }, true);
  }
}
