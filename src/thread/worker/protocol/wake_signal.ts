// How one side sleeps and the other wakes it. See PROTOCOL.md.

import {
  exchange,
  load,
  notify,
  store,
  wait,
  waitAsync,
} from "../../../base/atomics.ts";

/** Will look for work again before it sleeps. */
export const AWAKE = 0;
/** Asleep, but will wake by itself in a millisecond or two. */
export const DOZING = 1;
/** Asleep until it is woken. */
export const PARKED = 2;

/** One word that says whether its owner sleeps. Both sides hold a `WakeSignal` over it. */
export class WakeSignal {
  readonly #words: Int32Array;
  readonly #index: number;
  #listening = false;

  constructor(words: Int32Array, index: number) {
    this.#words = words;
    this.#index = index;
  }

  get state(): number {
    return load(this.#words, this.#index);
  }

  /** Wakes the owner. The caller has published the work first. */
  wake(): void {
    if (exchange(this.#words, this.#index, AWAKE) !== AWAKE) {
      notify(this.#words, this.#index);
    }
  }

  /** Says that the owner needs no waking. */
  setAwake(): void {
    store(this.#words, this.#index, AWAKE);
  }

  /** Blocks the owner's thread, timers and all, until it is woken or `ms` pass. */
  doze(ms: number, hasWork: () => boolean): void {
    store(this.#words, this.#index, DOZING);
    if (!hasWork()) wait(this.#words, this.#index, DOZING, ms);
    this.setAwake();
  }

  /**
   * Puts the owner to sleep without blocking its event loop, and returns true.
   * Returns false, leaving it awake, if there is work. `onWake` is called when
   * the owner is next woken, and must be the same function each time.
   */
  sleep(state: number, hasWork: () => boolean, onWake: () => void): boolean {
    store(this.#words, this.#index, state);
    if (!hasWork() && this.#listen(state, onWake)) return true;
    this.setAwake();
    return false;
  }

  /** Ends a wait that is still registered, so that it can be collected. */
  close(): void {
    notify(this.#words, this.#index);
  }

  /**
   * A `waitAsync` cannot be called off, so a wait that is left from an earlier sleep is used again.
   */
  #listen(state: number, onWake: () => void): boolean {
    if (this.#listening) return true;
    const { async, value } = waitAsync(this.#words, this.#index, state);
    if (!async) return false;
    (value as Promise<unknown>).then(() => {
      this.#listening = false;
      onWake();
    });
    this.#listening = true;
    return this.#listening;
  }
}
