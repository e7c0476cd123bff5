import type { Job } from "../../future/job.ts";
import { startTimer, weakRealClock } from "../../time/clock.ts";

/**
 * No message tells the host that a fork has ended, so the host polls, less often as time goes on.
 */
const FIRST_LOOK_MS = 2;
const LAST_LOOK_MS = 250;

/**
 * The stolen forks of roots whose threads have ended. Such a root has not stopped while any of its
 * forks is running.
 */
export class Orphans {
  readonly #isRunning: (tree: number) => boolean;
  readonly #roots = new Set<{ job: Job; tree: number }>();
  #stopTimer: (() => void) | undefined;

  /** `isRunning` tells whether any thread has a fork of the tree. */
  constructor(isRunning: (tree: number) => boolean) {
    this.#isRunning = isRunning;
  }

  /** The thread has ended under a job, whose forks belong to `tree`. */
  add(job: Job, tree: number): void {
    if (!this.#isRunning(tree)) return;
    job.addStray();
    this.#roots.add({ job, tree });
    this.#lookAfter(FIRST_LOOK_MS);
  }

  /** Tells the roots whose forks have all ended. */
  look(): void {
    for (const root of this.#roots) {
      if (this.#isRunning(root.tree)) continue;
      this.#roots.delete(root);
      root.job.strayEnded();
    }
    if (this.#roots.size === 0) this.#stopTimer?.();
  }

  #lookAfter(ms: number): void {
    this.#stopTimer?.();
    this.#stopTimer = startTimer(weakRealClock, ms, () => {
      this.#lookAfter(Math.min(2 * ms, LAST_LOOK_MS));
      this.look();
    });
  }
}
