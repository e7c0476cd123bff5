// How a manual clock knows that it may move on.

import type { RunningTask } from "../base/realm.ts";
import { monotonicNow, realClock, startTimer } from "./clock.ts";
import { afterTurn, hasShortWork } from "./event_loop.ts";

/**
 * For this long, `atRest` checks at every turn of the event loop. After that it checks once a
 * millisecond.
 */
const EAGER_MS = 5;

/** A job that a manual clock may have to wait for before it moves on. */
export interface Activity {
  readonly job: object;
  /** Changes with each run, and when a run is interrupted. */
  readonly phase: string;
  /** The name of its thread, if that is a virtual one. */
  readonly virtualThread: string | undefined;
  /**
   * Whether the job might never end unless the clock moves. The clock waits for such a job only as
   * long as its `patience`.
   */
  readonly mayNeedClock: boolean;
}

/** An executor whose tasks a manual clock waits for. */
export interface ClockUser {
  /** The jobs that must get further before the tasks that have fallen due can end. */
  activities(): Activity[];
  dateChanged(): void;
}

/** The executors that follow one manual clock. */
export class ClockUsers {
  readonly #all = new Set<ClockUser>();
  /** When the clock began to wait for each job's present phase, in real time. */
  readonly #waits = new WeakMap<object, { phase: string; since: number }>();
  readonly #patience: number;
  readonly #sleepers: () => RunningTask[];

  /** `sleepers` lists the tasks that have set a timer which is still pending. */
  constructor(patience: number, sleepers: () => RunningTask[]) {
    this.#patience = patience;
    this.#sleepers = sleepers;
  }

  add(user: ClockUser): () => void {
    this.#all.add(user);
    return () => void this.#all.delete(user);
  }

  dateChanged(): void {
    for (const user of this.#all) user.dateChanged();
  }

  /** Resolves once nothing more will happen at the present time. */
  async atRest(): Promise<void> {
    const began = monotonicNow();
    do {
      if (monotonicNow() - began > EAGER_MS) {
        await new Promise<void>((resolve) => startTimer(realClock, 1, resolve));
      }
      await new Promise<void>(afterTurn);
    } while (hasShortWork() || this.#isBusy());
  }

  #isBusy(): boolean {
    const activities = [...this.#all].flatMap((one) => one.activities());
    if (activities.length === 0) return false;
    const asleep = new Set(
      this.#sleepers().filter((task) => !task.ended)
        .map((task) => task.threadName),
    );
    const now = monotonicNow();
    let busy = false;
    for (const { job, phase, virtualThread, mayNeedClock } of activities) {
      if (virtualThread && asleep.has(virtualThread)) {
        this.#waits.delete(job);
      } else if (mayNeedClock) {
        const wait = this.#waits.get(job);
        const since = wait?.phase === phase ? wait.since : now;
        this.#waits.set(job, { phase, since });
        busy ||= now - since < this.#patience;
      } else busy = true;
    }
    return busy;
  }
}
