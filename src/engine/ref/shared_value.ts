import {
  checkPortable,
  decode,
  encode,
  type Encoded,
} from "../../codec/encoded.ts";
import { SHARED } from "../../codec/ref_handle.ts";
import { hostFunctions } from "../../future/receiver.ts";
import { discardAll, whenDone } from "../../future/when_done.ts";
import { addShareableParts } from "../../program/program.ts";
import { sharedValues } from "../../task/ref_values.ts";
import { soonWithoutAsyncContext } from "../../time/event_loop.ts";
import type { Engine } from "../engine.ts";
import { RefState, releaseId, takeId } from "./ref_state.ts";

/** A thread is told to forget at most this many values by one task. */
const MAX_FORGOTTEN = 1000;
const MIN_PRUNED = 16;

/** For each pool, the ids of the freed values that its threads have yet to be told to forget. */
const unforgotten = new Map<Engine, number[]>();

/** A value from `share`. Each thread asks the host for its bytes when a task there first needs it. */
export class SharedValue extends RefState {
  override readonly kind = SHARED;
  override readonly line = undefined;
  #encoded: Encoded | undefined;
  /** The pools that have had a task with this value among its arguments. */
  #pools: WeakRef<Engine>[] = [];
  readonly #known = new WeakSet<Engine>();
  /** At this length, the pools that have been collected are dropped from the list. */
  #pruneAt = MIN_PRUNED;

  constructor(value: unknown) {
    const encoded = encode(value, "share value");
    super(takeId());
    this.#encoded = encoded;
    if (this.#encoded.hasShareables) addShareableParts();
    hostFunctions.set(this.id, (_index, _args, { delivery }) => {
      if (delivery === "bytes") {
        checkPortable(this.#encoded!, "send a shared value to a subprocess");
      }
      return this.#encoded;
    });
  }

  copy(): unknown {
    return decode(this.#encoded!);
  }

  usedBy(engine: Engine): void {
    if (this.#known.has(engine)) return;
    this.#known.add(engine);
    if (this.#pools.push(new WeakRef(engine)) < this.#pruneAt) return;
    this.#pools = this.#pools.filter((pool) => pool.deref());
    this.#pruneAt = 2 * this.#pools.length + MIN_PRUNED;
  }

  protected override free(): void {
    this.#encoded = undefined;
    releaseId(this.id);
    hostFunctions.delete(this.id);
    sharedValues.delete(this.id);
    for (const pool of this.#pools) {
      const engine = pool.deref();
      if (!engine) continue;
      if (unforgotten.size === 0) soonWithoutAsyncContext(tellThreads);
      const ids = unforgotten.get(engine) ?? [];
      unforgotten.set(engine, ids);
      ids.push(this.id);
    }
  }
}

function tellThreads(): void {
  const pools = [...unforgotten];
  unforgotten.clear();
  for (const [engine, ids] of pools) {
    for (const { home } of engine.threads.homeSlots(false)) {
      if (home!.thread.spec.takesClosures) continue;
      for (let at = 0; at < ids.length; at += MAX_FORGOTTEN) {
        const some = ids.slice(at, at + MAX_FORGOTTEN);
        const future = home!.run("forgetShared", some);
        // This task fails only if the thread has died, and then the thread's copies are gone
        // anyway.
        whenDone(future, () => discardAll([future]), false);
      }
    }
  }
}
