import { load } from "../../base/atomics.ts";
import { PARK_COUNT } from "./protocol/layout.ts";
import {
  AWAKE,
  DOZING,
  PARKED,
  type WakeSignal,
} from "./protocol/wake_signal.ts";

/** A worker, as far as waking it goes. */
export interface Sleeper {
  readonly wakeSignal: WakeSignal;
  /** Whether the worker claims from the shared ring, and has no job of its own. */
  readonly available: boolean;
}

/**
 * The host's half of the protocol for sleeping: after it publishes, as many
 * workers must be awake as the shared ring has jobs.
 */
export class Waker {
  readonly #poolSignals: Int32Array;
  readonly #workers: readonly Sleeper[];
  /**
   * The value of PARK_COUNT when the host last found no worker parked. Until the count changes, no
   * worker is parked, so the host need not read the wake signals.
   */
  #countWhenNoneParked = NaN;
  /** Each wake signal is read once, or a worker that falls asleep meanwhile would count twice. */
  readonly #states: number[] = [];

  constructor(poolSignals: Int32Array, workers: readonly Sleeper[]) {
    this.#poolSignals = poolSignals;
    this.#workers = workers;
  }

  /**
   * Wakes parked workers only. A dozing worker soon wakes by itself and finds the whole burst of
   * tasks, whereas waking it could cost a system call for each task.
   */
  wakeParked(needed: number): void {
    const count = load(this.#poolSignals, PARK_COUNT);
    if (count === this.#countWhenNoneParked) return;
    let missing = needed;
    let parked = 0;
    for (let i = 0; i < this.#workers.length; i++) {
      const { wakeSignal, available } = this.#workers[i]!;
      this.#states[i] = wakeSignal.state;
      if (this.#states[i] === PARKED) parked++;
      else if (available) missing--;
    }
    if (parked === 0) this.#countWhenNoneParked = count;
    else this.#wake(PARKED, missing);
  }

  /** Wakes dozing workers too, and those first, as they wake faster. */
  wakeAll(needed: number): void {
    let missing = needed;
    for (let i = 0; i < this.#workers.length; i++) {
      const { wakeSignal, available } = this.#workers[i]!;
      this.#states[i] = wakeSignal.state;
      if (this.#states[i] === AWAKE && available) {
        missing--;
      }
    }
    this.#wake(PARKED, this.#wake(DOZING, missing));
  }

  /** Wakes up to `count` workers that were found in `state`, and returns how many are still missing. */
  #wake(state: number, count: number): number {
    for (let i = 0; count > 0 && i < this.#workers.length; i++) {
      const { wakeSignal, available } = this.#workers[i]!;
      if (this.#states[i] !== state) continue;
      // A worker that sleeps although it has a job of its own has most likely finished that job,
      // and the host has yet to read the outcome. Such a worker is woken too, but is not counted,
      // because the host cannot be sure that it will claim from the shared ring.
      wakeSignal.wake();
      if (available) count--;
    }
    return count;
  }
}
