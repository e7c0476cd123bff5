import { isInstance } from "../base/describe.ts";
import { CancellationError } from "../base/errors.ts";
import type { FutureTask } from "../future/future_task.ts";
import {
  ABORT,
  COMPLETE,
  FAIL,
  IS_PENDING,
  JOB,
  READ_ERROR,
  WHEN_DONE,
} from "../future/internal_future.ts";
import { Job } from "../future/job.ts";
import type { JobRunner } from "../future/job_holder.ts";
import { JobOwner } from "../future/job_owner.ts";
import { markRead } from "../future/unread_failures.ts";
import { whenStopped } from "../future/when_done.ts";
import type { Future } from "../task/types.ts";
import type { Clock } from "../time/clock.ts";
import { trampoline } from "./trampoline.ts";

/** How a future ended. A cancelled one has failed, with its `CancellationError`. */
export interface Outcome {
  readonly failed: boolean;
  readonly value: unknown;
}

export const success = (value: unknown): Outcome => ({ failed: false, value });
export const failure = (value: unknown): Outcome => ({ failed: true, value });

/** The outcome of a future that is done. A failure then counts as read. */
export function outcomeOf(future: FutureTask<unknown>): Outcome {
  return future.state === "NORMAL"
    ? success(future.resultNow())
    : failure(future[READ_ERROR]());
}

/** What a stage is waiting for outside its chain: a task, or a promise. */
export interface Work {
  /** The stage has ended first. */
  stop(interrupt: boolean): void;
  /** Keeps the program alive for the work, until the returned function is called. */
  hold?(): () => void;
}

const NONE: never[] = [];

/**
 * A future's place in a chain. Outcomes travel down the chain. Two things
 * travel up: cancellation, and the news that someone is waiting, without which
 * a daemon pool would let the program end.
 *
 * To its future, the stage is the executor that has the job. That is how it
 * hears of waiters, and why no real executor can run the future.
 */
export class Stage extends JobOwner implements JobRunner {
  readonly future: FutureTask<unknown>;
  declare clock: Clock;
  /** Whether only `complete()` can end it. Then a later stage never cancels it. */
  isManual = true;
  /** Whether cancelling it also cancels what only it is waiting for. */
  cancelsSources = true;
  /** Called if the future ends while the stage is still waiting for a source. */
  onSkipped: (() => void) | undefined;

  /** The executor that last had a part in the chain, for its `onError` and clock. */
  #lastOwner: JobOwner;
  /** The stages that this one is waiting for. It is among the dependents of each. */
  readonly #sources = new Set<Stage>();
  #dependents: Set<Stage> | undefined;
  #onSource: ((source: Stage) => void) | undefined;
  /** More than one only if `completeAsync` has added a rival. */
  #work: readonly Work[] = NONE;
  #releaseHolds: readonly ((() => void) | undefined)[] = NONE;
  /** Those who await the future, plus the dependents that have demand themselves. */
  #demand = 0;
  #isAnyOfInput = false;
  /** How many of the stage's tasks have yet to stop. */
  #taskCount = 0;

  constructor(future: FutureTask<unknown>, lastOwner: JobOwner) {
    super(lastOwner.clock);
    this.future = future;
    this.#lastOwner = lastOwner;
    future[JOB] = new Job(future, this);
    future[JOB].sendTo(this);
    future[WHEN_DONE](() => this.#ended());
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

  /** Ends the future, and returns `false` if it had ended already. */
  settle({ failed, value }: Outcome): boolean {
    if (!this.isPending) return false;
    // An unread failure holds on to its owner, which must not keep the future.
    this.future[JOB]!.owner = this.#lastOwner;
    this.future[failed ? FAIL : COMPLETE](value);
    // Cancelling is no failure, however far down the chain it is felt.
    if (failed && isInstance(value, CancellationError)) markRead(this.future);
    return true;
  }

  /** Ends the future as `other` has ended, and cancels it if that was cancelled. */
  settleAs(other: Future<unknown>, outcome: Outcome): void {
    if (!other.isCancelled()) return void this.settle(outcome);
    const error = outcome.value;
    if (other.state === "CANCELLED") this.future.cancel(false);
    else if (error instanceof Error && "cause" in error) {
      this.future[ABORT](error.cause);
    } else this.future.cancel(true);
  }

  /** Calls `next`, which must not throw, when every one of `sources` is done. */
  afterAll(sources: readonly Stage[], next: () => void): void {
    this.#waitFor(sources, () => {
      if (this.#sources.size > 0) return;
      this.#onSource = undefined;
      next();
    });
  }

  /** Calls `next`, which must not throw, with the first of `sources` to be done. */
  afterAny(sources: readonly Stage[], next: (first: Stage) => void): void {
    const finish = (first: Stage) => {
      this.#leaveSources();
      for (const source of sources) {
        source.#isAnyOfInput = true;
        markRead(source.future);
      }
      next(first);
    };
    const done = sources.find((source) => !source.isPending);
    if (done) finish(done);
    else this.#waitFor(sources, finish);
  }

  /** Notes the work whose end will settle the stage. */
  workOn(work: Work): void {
    this.isManual = false;
    if (!this.isPending) return this.#stop([work]);
    this.#work = [...this.#work, work];
    this.#updateHold();
  }

  /** Keeps the stage's future from counting as stopped until `task` has stopped. */
  stopsWith(task: FutureTask<unknown>): void {
    const job = this.future[JOB];
    if (!job) return;
    this.#taskCount++;
    whenStopped(task, () => {
      if (--this.#taskCount > 0 || !job.isAbandoned) return;
      job.endRun();
      job.finish("returned", undefined);
    });
  }

  /** Interrupts the stage's own task, if it has one, and ends the future. */
  timeOut(outcome: Outcome): void {
    const work = this.#work;
    this.#work = NONE;
    this.settle(outcome);
    this.#stop(work, true);
  }

  override report(error: unknown, future?: Future<unknown>): void {
    this.#lastOwner.report(error, future);
  }

  override awaited(): () => void {
    let change = -1;
    this.#addDemand(1);
    return () => {
      if (change) this.#addDemand(change);
      change = 0;
    };
  }

  /** The stage gives up its job only once the future is done, and no task is left that could run on. */
  withdraw(job: Job): boolean {
    if (this.isPending || this.#taskCount > 0) return false;
    job.leaveHolder();
    return true;
  }

  abandon(): boolean {
    return true;
  }

  /** A stage runs nothing itself. Its work is stopped when its future ends. */
  interrupt(): void {}

  #waitFor(sources: readonly Stage[], onSource: (source: Stage) => void): void {
    this.isManual = false;
    this.#onSource = onSource;
    for (const source of sources) {
      if (!source.isPending || this.#sources.has(source)) continue;
      this.#sources.add(source);
      source.#dependents ??= new Set();
      source.#dependents.add(this);
      if (this.#demand > 0) source.#addDemand(1);
    }
    if (!this.isPending) this.#giveUpSources();
    else if (this.#sources.size === 0) trampoline(() => this.#sourceDone(this));
  }

  #sourceDone(source: Stage): void {
    if (this.isPending) this.#onSource?.(source);
  }

  #leaveSources(): Stage[] {
    this.#onSource = undefined;
    if (this.#sources.size === 0) return [];
    const sources = [...this.#sources];
    this.#sources.clear();
    for (const source of sources) {
      source.#dependents?.delete(this);
      if (this.#demand > 0) source.#addDemand(-1);
    }
    return sources;
  }

  /** The future is done. If it was cancelled, so is what only it was waiting for. */
  #giveUpSources(): void {
    const sources = this.#leaveSources();
    if (!this.future.isCancelled() || !this.cancelsSources) return;
    const interrupt = this.future.state === "INTERRUPTED";
    // The last go first, so that no thread is freed for a task that is next to go.
    trampoline(() => {
      for (const source of sources.reverse()) {
        const isNeeded = source.#demand > 0 || source.#dependents?.size;
        if (!isNeeded && !source.isManual) source.future.cancel(interrupt);
      }
    });
  }

  #addDemand(change: number): void {
    const stages: Stage[] = [this];
    for (let stage = stages.pop(); stage; stage = stages.pop()) {
      const hadDemand = stage.#demand > 0;
      stage.#demand += change;
      if (hadDemand === stage.#demand > 0) continue;
      stage.#updateHold();
      for (const source of stage.#sources) stages.push(source);
    }
  }

  /** Someone else's future may throw from `cancel`, and the chain has to go on. */
  #stop(
    work: readonly Work[],
    interrupt = this.future.state === "INTERRUPTED",
  ): void {
    for (const one of work) this.guard(() => one.stop(interrupt), this.future);
  }

  #updateHold(): void {
    for (const release of this.#releaseHolds) release?.();
    this.#releaseHolds = this.#demand > 0
      ? this.#work.map((one) => one.hold?.())
      : NONE;
  }

  #ended(): void {
    const [work, onSkipped] = [this.#work, this.#onSource && this.onSkipped];
    this.#work = NONE;
    this.onSkipped = undefined;
    this.#updateHold();
    if (this.#isAnyOfInput) markRead(this.future);
    trampoline(() => {
      this.#giveUpSources();
      this.#stop(work);
      onSkipped?.();
      const dependents = this.#dependents ?? [];
      this.#dependents = undefined;
      for (const dependent of dependents) {
        if (dependent.#sources.delete(this)) dependent.#sourceDone(this);
      }
    });
  }
}
