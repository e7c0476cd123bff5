import { Backoff } from "../../base/backoff.ts";
import { afterMessageTurn } from "../../platform/message_turn.ts";
import { runtime } from "../../platform/mod.ts";
import { monotonicNow, weakRealClock } from "../../time/clock.ts";
import {
  soon,
  soonWithoutAsyncContext,
  TIME_SLICE_MS,
} from "../../time/event_loop.ts";
import { spinUntil } from "../../time/spin.ts";
import { DOZING, PARKED, WakeSignal } from "./protocol/wake_signal.ts";
import type { WorkerGroup } from "./worker_group.ts";

/** Longer than a dozing worker takes to wake up and run a small task. */
const SPIN_MS = 0.06;
const DOZE_MS = 1;
/** How many records to deliver before the code that awaits them gets to run. */
const BATCH = 256;
const MAX_EARLY_COLLECTIONS = 2;

const never = () => false;

/**
 * Decides when the host reads its workers' outboxes, and how it waits between
 * reads. It never blocks, and nothing that it does keeps the program alive.
 */
export class Poller {
  readonly #wakeSignal: WakeSignal;
  readonly #group: WorkerGroup;
  /** On a busy machine, a spin takes the core that a worker needs. */
  readonly #spinning = new Backoff();
  #scheduled = false;
  #submitted = false;
  #stopTimer: (() => void) | undefined;
  /** When the event loop last had a turn, as far as this poller knows. */
  #sliceStart = 0;
  #lastReadAt = 0;
  /** How many runs of microtasks have read out of turn since the event loop last had a turn. */
  #earlyCollections = 0;
  #catchingUp = false;

  constructor(signals: Int32Array, wakeIndex: number, group: WorkerGroup) {
    this.#wakeSignal = new WakeSignal(signals, wakeIndex);
    this.#group = group;
  }

  /** Call after publishing work. The poll comes when the caller's synchronous code ends. */
  submitted(): void {
    this.#submitted = true;
    this.#schedule();
  }

  /**
   * Whether code that keeps the host busy may read out of turn. What it reads can resume more such
   * code, and so on until timers starve. So only the first two runs of microtasks may read early,
   * which is enough for a loop of submits, and the `Promise.all` after it.
   */
  mayCollectEarly(): boolean {
    if (this.#catchingUp) return true;
    if (this.#earlyCollections === MAX_EARLY_COLLECTIONS) return false;
    this.#earlyCollections++;
    soon(() => this.#catchingUp = false);
    this.#catchingUp = true;
    return this.#catchingUp;
  }

  /** Stops listening, until the next `submitted`. The group has no worker left. */
  close(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#wakeSignal.close();
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#wakeSignal.setAwake();
    soonWithoutAsyncContext(this.#poll);
  }

  readonly #poll = (): void => {
    const group = this.#group;
    const submitted = this.#submitted;
    this.#scheduled = false;
    this.#submitted = false;
    const now = monotonicNow();
    // After a pause the workers have parked, and take too long to spin for.
    const imminent = submitted && group.flush() &&
      now - this.#lastReadAt < TIME_SLICE_MS;
    let count = 0;
    if (imminent || group.hasRecords()) {
      if (now - this.#sliceStart > TIME_SLICE_MS) return this.#yield(imminent);
      if (imminent && this.#spinning.allows()) {
        this.#spinning.note(spinUntil(this.#hasRecords, SPIN_MS));
      }
      count = group.read(BATCH);
      if (count > 0) this.#lastReadAt = now;
    }
    if (!this.#scheduled) this.#sleep(submitted || count > 0);
  };

  /** Polls again after a turn of the event loop, by waking itself. */
  #yield(submitted: boolean): void {
    this.#submitted = submitted;
    if (!runtime.canYieldByWaking) {
      this.#scheduled = true;
      return afterMessageTurn(this.#onWake);
    }
    this.#scheduled = this.#wakeSignal.sleep(PARKED, never, this.#onWake);
    if (this.#scheduled) this.#wakeSignal.wake();
    else this.#schedule();
  }

  #sleep(mayDoze: boolean): void {
    if (this.#group.isClosed()) return;
    const state = mayDoze && this.#group.prepareToDoze() ? DOZING : PARKED;
    if (!this.#wakeSignal.sleep(state, this.#hasRecords, this.#onWake)) {
      return this.#schedule();
    }
    if (state === DOZING) {
      this.#stopTimer ??= weakRealClock.setTimer!(this.#onTimer, DOZE_MS);
    }
  }

  readonly #hasRecords = (): boolean => this.#group.hasRecords();

  readonly #onTimer = (): void => {
    this.#stopTimer = undefined;
    if (this.#wakeSignal.state === DOZING) this.#onWake();
  };

  readonly #onWake = (): void => {
    this.#wakeSignal.setAwake();
    this.#sliceStart = monotonicNow();
    this.#earlyCollections = 0;
    this.#poll();
  };
}
