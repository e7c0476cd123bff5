import { ThreadDeathError } from "../../base/errors.ts";
import type { FutureTask } from "../../future/future_task.ts";
import { JOB } from "../../future/internal_future.ts";
import { isInterruption } from "../../base/interruption.ts";
import { whenDone } from "../../future/when_done.ts";
import type { Engine } from "../engine.ts";
import type { Resident } from "../placement.ts";
import type { Realm } from "../realm.ts";

/** Has a realm dispose a value. Meanwhile it stands in for that value, so that the realm stays, or disposes it as it closes. */
export class Disposal implements Resident {
  readonly id: number;
  readonly realm: Realm;
  readonly isWanted = false;
  readonly isInUse = false;
  readonly isNeeded = false;
  readonly #engine: Engine;
  readonly #onEnd: () => void;
  #future: FutureTask<unknown> | undefined;

  /** `onEnd` is called once the value's own code can run no more. */
  constructor(id: number, realm: Realm, engine: Engine, onEnd: () => void) {
    this.id = id;
    this.realm = realm;
    this.#engine = engine;
    this.#onEnd = onEnd;
    realm.addResident(this);
  }

  start(goesFirst: boolean): void {
    const future = this.realm.run("disposeKept", [[this.id]], goesFirst);
    this.#future = future as FutureTask<unknown>;
    whenDone(future, () => {
      // After `shutdownNow`, the realm disposes the value as it closes.
      if (future.isCancelled()) return;
      this.realm.removeResident(this);
      this.#onEnd();
      if (future.state !== "NORMAL") this.#report(future.exceptionNow());
    }, false);
  }

  /** Leaves the value where it is, unless the realm has begun to dispose it. */
  cancel(): void {
    if (!this.#future?.[JOB]?.withdraw()) return;
    this.#future.cancel(false);
    this.realm.removeResident(this);
  }

  lostRealm(): void {
    this.realm.onExit(this.#onEnd);
  }

  #report(error: unknown): void {
    const wasInterrupted = this.#engine.isOverdue && isInterruption(error);
    if (wasInterrupted || error instanceof ThreadDeathError) return;
    this.#engine.report(error);
  }
}
