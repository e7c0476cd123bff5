import { withoutAsyncContext } from "../platform/async_context.ts";

/**
 * Keeps user code out of the middle of a change to a pool.
 *
 * A change stands between `begin` and `end`. What it has to tell the world (call a hook, settle a
 * future, start a thread) it gives to `add`, and the outermost `end` runs those effects in order.
 * By then the pool is consistent, so an effect may use the pool in any way. An effect must check
 * that it is still wanted, because an earlier effect may have used the pool too.
 */
export class Effects {
  #depth = 0;
  #pending: (() => void)[] | undefined;

  begin(): void {
    this.#depth++;
  }

  end(): void {
    if (--this.#depth > 0 || !this.#pending) return;
    const effects = this.#pending;
    this.#pending = undefined;
    for (const effect of effects) run(effect);
  }

  /** Runs `effect` when the present change is over, or now if there is none. */
  add(effect: () => void): void {
    if (this.#depth === 0) return run(effect);
    this.#pending ??= [];
    this.#pending.push(effect);
  }

  /** Makes one change. The hot paths call `begin` and `end` themselves, to save the closure. */
  change<T>(body: () => T): T {
    this.begin();
    try {
      return body();
    } finally {
      this.end();
    }
  }
}

/**
 * An effect gets no async context, because the caller that happens to make a change may be serving
 * a request that has nothing to do with the effect.
 */
function run(effect: () => void): void {
  withoutAsyncContext(effect);
}
