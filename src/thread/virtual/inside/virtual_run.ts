import { LocalRun } from "../../../future/local_run.ts";
import type { ShortWork } from "../../../time/event_loop.ts";

/** What a virtual thread does with a job: it waits for its turn on the event loop, and runs it there. */
export class VirtualRun extends LocalRun implements ShortWork {
  /** `NaN` until it has started. */
  startedAt = NaN;
  #isWithdrawn = false;

  runShortly(now: number): void {
    if (this.#isWithdrawn) return;
    this.startedAt = now;
    this.start();
  }

  override withdraw(): boolean {
    this.#isWithdrawn = Number.isNaN(this.startedAt);
    return this.#isWithdrawn;
  }
}
