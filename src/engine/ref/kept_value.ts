import { CancellationError, ThreadDeathError } from "../../base/errors.ts";
import { KEPT } from "../../codec/ref_handle.ts";
import { NO_OWNER } from "../../future/job_owner.ts";
import { whenDone, whenStopped } from "../../future/when_done.ts";
import { tasks } from "../../task/ref_values.ts";
import type { Future } from "../../task/types.ts";
import { soonWithoutAsyncContext } from "../../time/event_loop.ts";
import type { Engine } from "../engine.ts";
import type { Resident } from "../placement.ts";
import type { Home } from "../home.ts";
import { Disposal } from "./disposal.ts";
import { Line } from "./line.ts";
import { nextOrder } from "./order.ts";
import { RefState, releaseId, takeId } from "./ref_state.ts";
import { RetainedCallbacks } from "./retained_callbacks.ts";

/** A value from `keep`: where it is, and whether it can be used. */
export class KeptValue extends RefState implements Resident {
  override readonly kind = KEPT;
  override readonly line: Line = new Line(this);
  /** That of the task which makes it. */
  readonly order: number = nextOrder();
  /** The pool, from when it has accepted the task that makes the value. */
  engine: Engine | undefined;
  /** From when that task has been given to a thread. */
  home: Home | undefined;
  /** That of the task which makes it. */
  affinity: string | number | undefined;
  readonly callbacks: RetainedCallbacks = new RetainedCallbacks();

  /** That of the task that makes the value. It holds the task's arguments, so it is kept only for its error. */
  #future: Future<unknown> | undefined;
  #hasMakerJoined = false;
  /** Lets the value's uses be admitted. */
  #unstall: (() => void) | undefined;
  /** Of what an attempt that timed out may have made. */
  #leftover: Disposal | undefined;
  #isMade = false;
  #isFreed = false;
  #loss: Error | undefined;

  constructor() {
    super(takeId());
  }

  get isReady(): boolean {
    return this.#isMade && !this.#loss;
  }

  get isWanted(): boolean {
    return this.#isMade && !this.#isFreed;
  }

  get isInUse(): boolean {
    return !!this.line.runningJob;
  }

  get isNeeded(): boolean {
    return !!this.line.runningJob?.holder;
  }

  get hasFailed(): boolean {
    if (this.#loss) return true;
    const future = this.#future;
    return !!future && (future.isCancelled() || future.state === "EXCEPTIONAL");
  }

  /** Why it `hasFailed`. Reading it keeps the failure from being reported as unread. */
  get failure(): unknown {
    if (this.#loss) return this.#loss;
    return this.#future!.isCancelled()
      ? withoutFrames(() =>
        new CancellationError(
          "The task that was to make a kept value has been cancelled",
        )
      )
      : this.#future!.exceptionNow();
  }

  madeBy(future: Future<unknown>): void {
    this.#future = future;
    if (!this.#hasMakerJoined) {
      this.#unstall = this.line.barrier("stalled").close(this);
    }
    this.retain();
    whenDone(future, () => this.#settled(), false);
    whenStopped(future, () => this.release());
  }

  /** Calls `listener` once the value has been made or has failed, for a caller who awaits that. Returns the function that unsubscribes. */
  whenSettled(listener: () => void): () => void {
    if (this.#future) return whenDone(this.#future, listener, true);
    listener();
    return () => {};
  }

  /** The task that makes the value is about to be sent to `home`. */
  enter(home: Home): void {
    this.home?.removeResident(this);
    this.home = home;
    home.addResident(this);
    // A late disposal would hit the new value. The attempt disposes the old one itself.
    if (this.#leftover?.home === home) this.#leftover.cancel();
  }

  /** An attempt to make the value has failed, and another follows. One that timed out may have made a value all the same. */
  attemptFailed(hasTimedOut: boolean): void {
    if (!hasTimedOut && !this.#leftover) this.callbacks.clear();
    const { home } = this;
    if (!home) return;
    this.home = undefined;
    if (hasTimedOut && home.thread.spec.takesClosures) this.#disposeHere();
    else if (hasTimedOut) {
      this.#leftover = new Disposal(this.id, home, this.engine!, () => {});
      this.#leftover.start(true);
    }
    home.removeResident(this);
  }

  /** That task is in its pool, and in its own lines. */
  makerJoined(): void {
    const unstall = this.#unstall;
    this.#hasMakerJoined = true;
    this.#unstall = undefined;
    unstall?.();
  }

  lostHome(error: Error | undefined): void {
    const home = this.home!;
    if (error && home.thread.spec.takesClosures) {
      this.#outliveThread(home);
    }
    this.home = undefined;
    // The task that makes the value fails by itself, or goes to another thread.
    if (!this.#isMade) return;
    this.#loss = error ? withTextStack(error) : new TypeError(
      "Cannot use a kept value: its pool has been shut down, which has disposed it",
    );
    // The value may yet be disposed, and call back as it closes.
    home.onExit(() => this.callbacks.release());
    this.line.fail();
  }

  protected override free(): void {
    this.#future = undefined;
    this.#leaveHome();
  }

  #leaveHome(): void {
    if (this.#isFreed) return;
    this.#isFreed = true;
    releaseId(this.id);
    // This may be the middle of a change to the pool.
    soonWithoutAsyncContext(() => {
      const { home } = this;
      if (!home) return this.#isMade ? undefined : this.callbacks.release();
      const forget = () => this.callbacks.release();
      const disposal = new Disposal(this.id, home, this.engine!, forget);
      this.home = undefined;
      home.removeResident(this);
      disposal.start(false);
    });
  }

  /** The value of a virtual thread that was given up is still in this home, and is disposed once its task has ended. */
  #outliveThread(home: Home): void {
    if (this.#isMade) home.onExit(() => this.#disposeHere());
    else this.#disposeHere();
  }

  /** For a value of this home. A task that is still making it disposes it as it ends. */
  #disposeHere(): void {
    (this.engine ?? NO_OWNER).guard(() => tasks.disposeKept([this.id]));
  }

  #settled(): void {
    const future = this.#future!;
    if (future.state !== "NORMAL") {
      // A cancelled task may still make its value, and a failed one holds its thread.
      whenStopped(future, () => this.#leaveHome());
      // Later, so that a long chain of values does not fail within one stack.
      return soonWithoutAsyncContext(() => this.line.fail());
    }
    this.#isMade = true;
    this.#future = undefined;
    if (this.home) return this.line.advance();
    this.#loss = new TypeError(
      "Cannot keep a value: its task did not run on a pool's thread. Call keep() on a pool",
    );
    this.#disposeHere();
    this.line.fail();
  }
}

/** Makes an error that a `Ref` may hold for long. Frames would lead to whichever task is at hand, and to its arguments. */
function withoutFrames(make: () => Error): Error {
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", 0);
  const error = make();
  Reflect.set(Error, "stackTraceLimit", limit);
  return error;
}

/** A copy of a thread's death, whose stack is only text. */
function withTextStack(error: Error): Error {
  const options = "cause" in error ? { cause: error.cause } : undefined;
  const copy = withoutFrames(() =>
    new ThreadDeathError(error.message, options)
  );
  return Object.assign(copy, { stack: `${error.stack}` });
}
