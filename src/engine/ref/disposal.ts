import { ThreadDeathError } from "../../base/errors.ts";
import type { FutureTask } from "../../future/future_task.ts";
import { JOB } from "../../future/internal_future.ts";
import { isInterruption } from "../../base/interruption.ts";
import { whenDone } from "../../future/when_done.ts";
import type { Engine } from "../engine.ts";
import type { Resident } from "../placement.ts";
import type { Home } from "../home.ts";

/**
 * Has a home dispose a kept value. Until that is done, this object is the home's resident in place
 * of the value. So the home is not retired for being idle, and if the home closes first, it
 * disposes the value then.
 */
export class Disposal implements Resident {
  readonly id: number;
  readonly home: Home;
  readonly isWanted = false;
  readonly isInUse = false;
  readonly isNeeded = false;
  readonly #engine: Engine;
  readonly #onEnd: () => void;
  #future: FutureTask<unknown> | undefined;

  /** `onEnd` is called once the value's own code can run no more. */
  constructor(id: number, home: Home, engine: Engine, onEnd: () => void) {
    this.id = id;
    this.home = home;
    this.#engine = engine;
    this.#onEnd = onEnd;
    home.addResident(this);
  }

  start(goesFirst: boolean): void {
    const future = this.home.run("disposeKept", [[this.id]], goesFirst);
    this.#future = future as FutureTask<unknown>;
    whenDone(future, () => {
      // After `shutdownNow`, the home disposes the value as it closes.
      if (future.isCancelled()) return;
      this.home.removeResident(this);
      this.#onEnd();
      if (future.state !== "NORMAL") this.#report(future.exceptionNow());
    }, false);
  }

  /** Calls the disposal off, unless the home has begun it. */
  cancel(): void {
    if (!this.#future?.[JOB]?.withdraw()) return;
    this.#future.cancel(false);
    this.home.removeResident(this);
  }

  lostHome(): void {
    this.home.onExit(this.#onEnd);
  }

  #report(error: unknown): void {
    const wasInterrupted = this.#engine.isOverdue && isInterruption(error);
    if (wasInterrupted || error instanceof ThreadDeathError) return;
    this.#engine.report(error);
  }
}
