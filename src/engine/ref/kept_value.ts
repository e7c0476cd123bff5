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

/**
 * A value from `keep`: where it is, and whether it can be used. The task that makes the value is
 * called its *maker*.
 */
export class KeptValue extends RefState implements Resident {
  override readonly kind = KEPT;
  override readonly line: Line = new Line(this);
  /** The maker's place in the order of uses. */
  readonly order: number = nextOrder();
  /** The pool, once it has accepted the maker. */
  engine: Engine | undefined;
  /** Where the value is. Set once the maker has been given to a thread. */
  home: Home | undefined;
  /** The maker's `affinity` option. */
  affinity: string | number | undefined;
  readonly callbacks: RetainedCallbacks = new RetainedCallbacks();

  /**
   * The maker's future. It refers to the maker's arguments, so it is dropped when the maker
   * succeeds. After a failure it stays, because it has the error.
   */
  #future: Future<unknown> | undefined;
  #hasMakerJoined = false;
  /** Opens the "stalled" barrier, so that the value's uses can be admitted. */
  #unstall: (() => void) | undefined;
  /** The disposal of a value that an attempt may have made although it timed out. */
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

  /**
   * The error, if `hasFailed`. Reading it keeps the maker's failure from being reported as unread.
   */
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
    // Both attempts use the same id, so a disposal that ran late would dispose the new value. The
    // new attempt disposes the old value itself.
    if (this.#leftover?.home === home) this.#leftover.cancel();
  }

  /**
   * An attempt to make the value has failed, and another attempt follows. An attempt that timed out
   * may have made a value all the same, which has to be disposed.
   */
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

  /** The maker has reached its pool, and has joined the lines of any values that it uses. */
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
    // If the value is not made yet, its maker fails by itself or goes to another thread.
    if (!this.#isMade) return;
    this.#loss = error ? withTextStack(error) : new TypeError(
      "Cannot use a kept value: its pool has been shut down, which has disposed it",
    );
    // The value may still be disposed, and may call a callback as it closes.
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
    // Later, because the caller may be in the middle of changing the pool's state.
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

  /**
   * A virtual thread that the pool has given up leaves its value in the host's own realm. So the
   * host disposes the value, once the task that may be using it has ended.
   */
  #outliveThread(home: Home): void {
    if (this.#isMade) home.onExit(() => this.#disposeHere());
    else this.#disposeHere();
  }

  /**
   * Disposes a value that is in the host's own realm. If the maker is still running, the maker
   * disposes the value as it ends.
   */
  #disposeHere(): void {
    (this.engine ?? NO_OWNER).guard(() => tasks.disposeKept([this.id]));
  }

  #settled(): void {
    const future = this.#future!;
    if (future.state !== "NORMAL") {
      // A cancelled maker may still make its value. Even a failed value is a resident of its home,
      // and would keep the thread from retiring.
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

/**
 * Makes an error without stack frames, for a `Ref` to hold for a long time. The frames would refer
 * to whichever task is being handled now, and so keep that task's arguments in memory.
 */
function withoutFrames(make: () => Error): Error {
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", 0);
  const error = make();
  Reflect.set(Error, "stackTraceLimit", limit);
  return error;
}

/** Copies the error of a thread's death, with its stack as text. See `withoutFrames` for why. */
function withTextStack(error: Error): Error {
  const options = "cause" in error ? { cause: error.cause } : undefined;
  const copy = withoutFrames(() =>
    new ThreadDeathError(error.message, options)
  );
  return Object.assign(copy, { stack: `${error.stack}` });
}
