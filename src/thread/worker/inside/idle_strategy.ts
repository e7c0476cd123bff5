import { add, notify, waitAsync } from "../../../base/atomics.ts";
import { Backoff } from "../../../base/backoff.ts";
import { afterMessageTurn } from "../../../platform/message_turn.ts";
import { runtime } from "../../../platform/mod.ts";
import { spinUntil } from "../../../time/spin.ts";
import { SPINNER_COUNT } from "../protocol/layout.ts";
import type { WorkSource } from "./work_source.ts";

const { Promise } = globalThis;

/** Longer than the host takes to wake up and submit the next task. */
const SPIN_MS = 0.05;
/** Also the most that a doze can hold up a timer of this thread. */
const DOZE_MS = 1;
/** Tasks that come at least this close together are worth staying awake for. */
const BUSY_GAP_MS = 2;

/**
 * Decides how a worker with nothing to do waits. Amid a stream of tasks it
 * spins, then dozes. Otherwise it parks at once, so a trickle costs no CPU.
 */
export class IdleStrategy {
  readonly #source: WorkSource;
  readonly #poolSignals: Int32Array;
  readonly #maxSpinners: number;
  readonly #turnWord = new Int32Array(new SharedArrayBuffer(4));
  /** On a busy machine, a spin takes the core that the host needs. */
  readonly #spinning = new Backoff();
  #idleSince: number | undefined;
  #streaming = false;
  #resume: (() => void) | undefined;

  constructor(
    source: WorkSource,
    poolSignals: Int32Array,
    maxSpinners: number,
  ) {
    this.#source = source;
    this.#poolSignals = poolSignals;
    this.#maxSpinners = maxSpinners;
  }

  /** Notes that a task was claimed at `now`. */
  foundWork(now: number): void {
    if (this.#idleSince === undefined) return;
    this.#streaming = now - this.#idleSince < BUSY_GAP_MS;
    this.#idleSince = undefined;
  }

  /** Waits until there may be work. Returns a promise if it has parked. */
  wait(now: number): Promise<void> | undefined {
    this.#idleSince ??= now;
    const idleFor = now - this.#idleSince;
    if (!this.#streaming || idleFor > BUSY_GAP_MS) return this.#park();
    if (idleFor > SPIN_MS || !this.spin(this.#source.hasWork)) {
      this.#source.doze(DOZE_MS);
    }
  }

  /**
   * Resolves after a turn of the event loop. `setImmediate` is no faster, and
   * would take 4 ms to load.
   */
  turn(): Promise<unknown> {
    if (!runtime.canYieldByWaking) return new Promise<void>(afterMessageTurn);
    const { value } = waitAsync(this.#turnWord, 0, 0);
    notify(this.#turnWord, 0);
    return value as Promise<unknown>;
  }

  /** Spins for a moment, if a core can be spared, and returns whether `isOver` came true. */
  spin(isOver: () => boolean): boolean {
    if (!this.#spinning.allows()) return false;
    const others = add(this.#poolSignals, SPINNER_COUNT, 1);
    const found = others < this.#maxSpinners && spinUntil(isOver, SPIN_MS);
    add(this.#poolSignals, SPINNER_COUNT, -1);
    if (others < this.#maxSpinners) this.#spinning.note(found);
    return found;
  }

  #park(): Promise<void> | undefined {
    if (!this.#source.park(this.#onWake)) return undefined;
    return new Promise((resolve) => this.#resume = resolve);
  }

  readonly #onWake = (): void => {
    this.#source.setAwake();
    this.#resume?.();
    this.#resume = undefined;
  };
}
