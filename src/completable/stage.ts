// Each `CompletableFuture` has a stage, which is its node in a graph. The stages that it waits for
// are its sources, and those that wait for it are its dependents:
//
//            source ── outcome ──▶ stage ── outcome ──▶ dependent
//            source ◀── demand ─── stage ◀── demand ─── dependent
//                   ◀── cancel ───       ◀── cancel ───
//
// Outcomes go down, and two things go up. Demand says that someone awaits a future further down, so
// that the program must stay alive even if the work is on daemon threads. A cancel goes up only to
// the sources that nothing else needs. `steps.ts` has what a stage does when its sources are done.

import { isInstance } from "../base/describe.ts";
import { CancellationError } from "../base/errors.ts";
import type { FutureTask } from "../future/future_task.ts";
import {
  ABORT,
  COMPLETE,
  FAIL,
  IS_PENDING,
  JOB,
  WHEN_DONE,
} from "../future/internal_future.ts";
import { Job } from "../future/job.ts";
import type { JobRunner } from "../future/job_holder.ts";
import { JobOwner } from "../future/job_owner.ts";
import { markRead } from "../future/unread_failures.ts";
import { whenStopped } from "../future/when_done.ts";
import type { Future } from "../task/types.ts";
import type { Clock } from "../time/clock.ts";
import type { Outcome } from "./outcome.ts";
import { trampoline } from "./trampoline.ts";

/** What a stage waits for outside the graph: a task on an executor, or a promise. */
export interface Work {
  /** Called if the stage's future ends while the work is still going on. */
  stop(interrupt: boolean): void;
  /** Keeps the program alive for the work, until the returned function is called. */
  hold?(): () => void;
}

/** The empty list. All stages share it to save memory, because most stages have no work. */
const NONE: never[] = [];

/**
 * A future's node in the graph.
 *
 * The stage also plays the executor for its future: it makes the future's job, owns that job
 * and holds it. So the future tells the stage when someone awaits it, as it would tell a pool,
 * and no real executor can run the future.
 */
export class Stage extends JobOwner implements JobRunner {
  readonly future: FutureTask<unknown>;
  declare clock: Clock;
  /**
   * Whether a cancel that comes up from a dependent leaves this stage alone. That is so until the
   * stage is given a source or work, because until then the user is expected to call `complete()`.
   * `whenCompleteAsync` also sets this flag, so that its task always runs.
   */
  isManual = true;
  /** Whether a cancel of this stage goes up to its sources. */
  cancelsSources = true;
  /** Called if the future ends while the stage is still waiting for a source. */
  onSkipped: (() => void) | undefined;

  /** The executor that last ran a task of the chain. The stage uses its `onError` and its clock. */
  #lastOwner: JobOwner;
  /** The sources that are still pending. This stage is among the dependents of each. */
  readonly #sources = new Set<Stage>();
  #dependents: Set<Stage> | undefined;
  /** Present while the stage waits for sources. It is called each time that one is done. */
  #onSourceDone: ((source: Stage) => void) | undefined;
  /**
   * There is more than one piece only if `completeAsync` has added a task that competes with the
   * first.
   */
  #work: readonly Work[] = NONE;
  /** For each piece of work that is being held, the function that lets the program end again. */
  #releaseHolds: readonly ((() => void) | undefined)[] = NONE;
  /** How many callers await the future, plus how many dependents have demand themselves. */
  #demand = 0;
  /**
   * Whether the stage was a source in a race, such as `anyOf`, that has been decided. Its failure
   * is then not reported as unread.
   */
  #wasInRace = false;
  /** How many of the stage's tasks may still be running. */
  #runningTaskCount = 0;

  constructor(future: FutureTask<unknown>, lastOwner: JobOwner) {
    super(lastOwner.clock);
    this.future = future;
    this.#lastOwner = lastOwner;
    future[JOB] = new Job(future, this);
    future[JOB].sendTo(this);
    future[WHEN_DONE](() => this.#futureEnded());
  }

  get isPending(): boolean {
    return this.future[IS_PENDING]();
  }

  get lastOwner(): JobOwner {
    return this.#lastOwner;
  }

  set lastOwner(lastOwner: JobOwner) {
    this.#lastOwner = lastOwner;
    this.clock = lastOwner.clock;
  }

  // Ending the future.

  /** Ends the future, and returns `false` if it had ended already. */
  settle({ failed, value }: Outcome): boolean {
    if (!this.isPending) return false;
    // An unread failure is reported to the job's owner once the future has been collected. The
    // stage refers to the future, so the future would never be collected if the stage stayed the
    // owner.
    this.future[JOB]!.owner = this.#lastOwner;
    this.future[failed ? FAIL : COMPLETE](value);
    // A source's cancel arrives here as a failure, which nobody needs to be told of.
    if (failed && isInstance(value, CancellationError)) markRead(this.future);
    return true;
  }

  /**
   * Ends the future with the `outcome` of `other`. If `other` was cancelled, the future is
   * cancelled in the same way.
   */
  settleAs(other: Future<unknown>, outcome: Outcome): void {
    if (!other.isCancelled()) return void this.settle(outcome);
    // The `CancellationError` has a cause if a signal has aborted the task.
    const { value } = outcome;
    const wasAborted = value instanceof Error && "cause" in value;
    if (other.state === "CANCELLED") this.future.cancel(false);
    else if (wasAborted) this.future[ABORT](value.cause);
    else this.future.cancel(true);
  }

  /** Ends the future for a timeout, and interrupts the stage's own work. The sources go on. */
  timeOut(outcome: Outcome): void {
    // The work is taken first, because `#futureEnded` would stop it without an interrupt.
    const work = this.#takeWork();
    this.settle(outcome);
    this.#stopWork(work, true);
  }

  /** Runs once, however the future has ended. */
  #futureEnded(): void {
    const work = this.#takeWork();
    const wasWaitingForSources = this.#onSourceDone !== undefined;
    const onSkipped = wasWaitingForSources ? this.onSkipped : undefined;
    this.onSkipped = undefined;
    this.#updateHolds();
    if (this.#wasInRace) markRead(this.future);
    trampoline(() => {
      this.#giveUpSources();
      this.#stopWork(work, this.#wasInterrupted);
      onSkipped?.();
      this.#tellDependents();
    });
  }

  get #wasInterrupted(): boolean {
    return this.future.state === "INTERRUPTED";
  }

  // Waiting for sources.

  /** Calls `next`, which must not throw, when every one of `sources` is done. */
  afterAll(sources: readonly Stage[], next: () => void): void {
    this.#waitFor(sources, () => {
      if (this.#sources.size > 0) return;
      this.#onSourceDone = undefined;
      next();
    });
  }

  /**
   * Calls `next`, which must not throw, with the first of `sources` to be done. If a source is done
   * already, `next` is called before this method returns.
   */
  afterAny(sources: readonly Stage[], next: (first: Stage) => void): void {
    const endRace = (first: Stage) => {
      this.#leaveSources();
      for (const source of sources) {
        source.#wasInRace = true;
        markRead(source.future);
      }
      next(first);
    };
    const done = sources.find((source) => !source.isPending);
    if (done) endRace(done);
    else this.#waitFor(sources, endRace);
  }

  #waitFor(sources: readonly Stage[], onDone: (source: Stage) => void): void {
    this.isManual = false;
    this.#onSourceDone = onDone;
    for (const source of sources) {
      if (!source.isPending || this.#sources.has(source)) continue;
      this.#sources.add(source);
      source.#dependents ??= new Set();
      source.#dependents.add(this);
      if (this.#demand > 0) source.#addDemand(1);
    }
    if (!this.isPending) {
      // A user's function has ended this stage, and has then returned a future to wait for.
      this.#giveUpSources();
    } else if (this.#sources.size === 0) {
      // All were done already, so none will call. Only `afterAll` gets here, and it ignores the
      // argument.
      trampoline(() => this.#sourceDone(this));
    }
  }

  #tellDependents(): void {
    const dependents = this.#dependents ?? NONE;
    this.#dependents = undefined;
    for (const dependent of dependents) {
      // The function of an earlier dependent may have cancelled or completed this dependent.
      const isStillWaiting = dependent.#sources.delete(this);
      if (isStillWaiting) dependent.#sourceDone(this);
    }
  }

  #sourceDone(source: Stage): void {
    if (this.isPending) this.#onSourceDone?.(source);
  }

  /** Stops waiting, and returns the sources that were still pending. */
  #leaveSources(): Stage[] {
    this.#onSourceDone = undefined;
    if (this.#sources.size === 0) return [];
    const sources = [...this.#sources];
    this.#sources.clear();
    for (const source of sources) {
      source.#dependents?.delete(this);
      if (this.#demand > 0) source.#addDemand(-1);
    }
    return sources;
  }

  /** The future is done. If it was cancelled, this cancels each source that nothing else needs. */
  #giveUpSources(): void {
    const sources = this.#leaveSources();
    if (!this.future.isCancelled() || !this.cancelsSources) return;
    const interrupt = this.#wasInterrupted;
    // The sources are cancelled in reverse order, which is usually newest first. Otherwise
    // cancelling an older task would free its thread for a newer task, which is about to be
    // cancelled too.
    trampoline(() => {
      for (const source of sources.reverse()) {
        const isNeeded = source.#demand > 0 || source.#dependents?.size;
        if (!isNeeded && !source.isManual) source.future.cancel(interrupt);
      }
    });
  }

  // Work outside the graph.

  /**
   * Notes work whose end will settle the stage. If the future is done already, the work is stopped.
   */
  workOn(work: Work): void {
    this.isManual = false;
    if (!this.isPending) return this.#stopWork([work], this.#wasInterrupted);
    this.#work = [...this.#work, work];
    this.#updateHolds();
  }

  /**
   * Keeps the stage's job from counting as stopped until `task` has stopped. A
   * `StructuredTaskScope` waits for its jobs to stop, because a cancelled task may run on.
   */
  stopsWith(task: FutureTask<unknown>): void {
    const job = this.future[JOB];
    if (!job) return;
    this.#runningTaskCount++;
    whenStopped(task, () => {
      this.#runningTaskCount--;
      // The job is abandoned if its future ended while a task was running, because `withdraw` had
      // to refuse then. Such a job is left for the last task to finish.
      if (this.#runningTaskCount > 0 || !job.isAbandoned) return;
      job.endRun();
      job.finish("returned", undefined);
    });
  }

  #takeWork(): readonly Work[] {
    const work = this.#work;
    this.#work = NONE;
    return work;
  }

  #stopWork(work: readonly Work[], interrupt: boolean): void {
    for (const piece of work) {
      // The work may be a user's own future, whose `cancel` may throw.
      this.guard(() => piece.stop(interrupt), this.future);
    }
  }

  // Demand.

  /** A stage passes a change on to its sources only when its demand begins or ends. */
  #addDemand(change: 1 | -1): void {
    // Recursion would overflow the stack on a long chain.
    const stages: Stage[] = [this];
    for (let stage = stages.pop(); stage; stage = stages.pop()) {
      const hadDemand = stage.#demand > 0;
      stage.#demand += change;
      const hasDemand = stage.#demand > 0;
      if (hasDemand === hadDemand) continue;
      stage.#updateHolds();
      for (const source of stage.#sources) stages.push(source);
    }
  }

  /** The stage's work keeps the program alive for exactly as long as the stage has demand. */
  #updateHolds(): void {
    for (const release of this.#releaseHolds) release?.();
    this.#releaseHolds = this.#demand > 0
      ? this.#work.map((piece) => piece.hold?.())
      : NONE;
  }

  // What the future asks of its executor.

  override report(error: unknown, future?: Future<unknown>): void {
    this.#lastOwner.report(error, future);
  }

  override awaited(): () => void {
    this.#addDemand(1);
    let isWaiting = true;
    return () => {
      if (isWaiting) this.#addDemand(-1);
      isWaiting = false;
    };
  }

  /**
   * The stage gives up its job only once the future is done and none of its tasks can be running.
   */
  withdraw(job: Job): boolean {
    if (this.isPending || this.#runningTaskCount > 0) return false;
    job.leaveHolder();
    return true;
  }

  /**
   * A runner refuses if its task has ended first on another thread. A stage has no such race, so it
   * never refuses.
   */
  abandon(): boolean {
    return true;
  }

  /** A stage runs no code that could be interrupted. `#futureEnded` stops its work. */
  interrupt(): void {}
}
