import type { HeldBack } from "../engine/held_back.ts";
import type { LastRun } from "../engine/thread_set.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { Observer } from "../future/observer.ts";
import { type Clock, systemClock } from "../time/clock.ts";
import type { ServiceAttempts } from "./service_attempts.ts";

/** @ignore */
export const PACING: unique symbol = Symbol("pacing");

/** What `map`, `close` and the forwarders need to know about the executor that they work on. */
export interface Pacing {
  readonly clock: Clock;
  /** What reports the failures that no one else would hear of. Unknown for a user's executor. */
  readonly owner?: JobOwner | undefined;
  readonly observer?: Observer | undefined;
  /** How many items a `map` has under way, unless its caller says. */
  readonly defaultConcurrency: number;
  /**
   * The time and the size of the pool's last run. Present if a `map` may grow beyond
   * `defaultConcurrency`.
   */
  readonly lastRun?: LastRun | undefined;
  /** Present if tasks that have been submitted can be kept from starting. */
  readonly heldBack?: HeldBack | undefined;
  /** Present for a user's service. */
  readonly attempts?: ServiceAttempts | undefined;
  /** A promise to wait for before the next submit, if the executor is full. `waited` says that the last one has just resolved. */
  whenRoom(signal: AbortSignal, waited: boolean): Promise<void> | undefined;
}

export function defaultPacing(): Pacing {
  return {
    clock: systemClock,
    defaultConcurrency: 2 * navigator.hardwareConcurrency,
    whenRoom: () => undefined,
  };
}

/** The pacing of any executor, which a user may have written. */
export function pacingOf(executor: object): Pacing {
  return (executor as { [PACING]?(): Pacing })[PACING]?.() ?? defaultPacing();
}
