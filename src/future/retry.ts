import { wrongType, wrongValue } from "../base/check.ts";
import { isInstance } from "../base/describe.ts";
import { RejectedExecutionError } from "../base/errors.ts";
import { discardError } from "../codec/stream/received.ts";
import { isThenable } from "../task/task_runner.ts";
import { startTimer } from "../time/clock.ts";
import { toNonNegativeMillis } from "../time/duration.ts";
import { runShortly } from "../time/event_loop.ts";
import { IS_PENDING } from "./internal_future.ts";
import type { Job } from "./job.ts";
import type { JobHolder } from "./job_holder.ts";
import { type JobOwner, NO_OWNER } from "./job_owner.ts";
import { callFor } from "./pending_call.ts";

/** What `retryIf` has said. The promise never rejects. */
type Answer = boolean | Promise<boolean>;

/**
 * The attempts of one job, from its first failure. It decides whether another is to
 * follow, holds the job during each pause, and sends it back along its route.
 */
export class Retry implements JobHolder {
  /** The number of the present attempt, or of the one that the job is waiting for. */
  attempt = 1;

  readonly #job: Job;
  /**
   * The failure of the last attempt, until another attempt has run or someone has been told of the
   * failure.
   */
  #failure: { readonly error: unknown; readonly owner: JobOwner } | undefined;
  /** Whether to try again, from when an attempt has failed until its pause is over. */
  #answer: Answer = false;
  #stopTimer: (() => void) | undefined;

  constructor(job: Job) {
    this.#job = job;
  }

  /**
   * The present attempt has failed. Returns true if another may follow, so that the future stays
   * pending.
   */
  catches(error: unknown): boolean {
    const job = this.#job;
    // One run can fail twice, because both the host's timer and the run's measured time can show
    // that it has timed out.
    if (this.#answer) return true;
    if (!job.mayRetry || !this.#isPossible) return false;
    this.#dropFailure();
    // The failure is noted first, because `retryIf` may cancel the job, and `close` must then find
    // the failure.
    this.#failure = { error, owner: job.owner };
    this.#answer = this.#askRetryIf(error);
    if (!job.future[IS_PENDING]()) return this.#answer = true;
    this.#failure = this.#answer
      ? { error: job.noteFailure(error), owner: job.owner }
      : undefined;
    return !!this.#answer;
  }

  /**
   * An attempt has run, so the failure of the attempt before it is dropped. After a cancel that
   * failure stays, because the cancelled attempt may not have reached the task's code.
   */
  attempted(): void {
    if (!this.#answer && !this.#job.future.isCancelled()) this.#dropFailure();
  }

  /**
   * Holds a job whose run has ended, and returns true, if it is to run again. The caller then calls
   * `schedule`. If the future has ended or an executor has been stopped since the failure, no
   * attempt follows.
   */
  hold(): boolean {
    const job = this.#job;
    if (!this.#answer) return false;
    if (!this.#isPossible) {
      const { error } = this.#failure!;
      if (this.takeFailure(error)) job.reject(error);
      return false;
    }
    job.pauseIn(this);
    // A job that no executor has run goes back to whatever called its `run()`.
    const isRunByCaller = job.owner === NO_OWNER && job.route?.isAccepted;
    job.makeRoute().pause(isRunByCaller ? undefined : job.owner);
    return true;
  }

  /**
   * Starts the pause once `retryIf` has answered, unless the job has been cancelled since `hold`.
   */
  schedule(): void {
    const answer = this.#answer;
    if (answer === true) return this.#startPause();
    if (!answer) return;
    const onYes = this.#whilePausing(() => this.#startPause());
    const onNo = this.#whilePausing(() => this.#giveUp());
    answer.then((isWanted) => isWanted ? onYes() : onNo());
  }

  withdraw(job: Job): boolean {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#answer = false;
    this.attempt++;
    job.leaveHolder();
    return true;
  }

  /** The error for a job whose next attempt an executor has refused with `refusal`. */
  errorAfter(refusal: unknown): unknown {
    if (!this.#failure) return refusal;
    const { error } = this.#failure;
    if (!isInstance(refusal, RejectedExecutionError)) {
      this.#job.owner.report(refusal, this.#job.future);
    }
    return error;
  }

  /**
   * Returns whether `error` is the last attempt's failure and the future is still pending. If so,
   * the caller has to fail the future with the error.
   */
  takeFailure(error: unknown): boolean {
    const isLast = !!this.#failure && Object.is(this.#failure.error, error);
    if (!isLast || !this.#job.future[IS_PENDING]()) return false;
    this.#failure = undefined;
    return true;
  }

  /**
   * No attempt follows. A failure that the future has not taken, as after a cancel, goes to
   * `onError`.
   */
  close(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) this.#job.failLate(failure.error, failure.owner);
  }

  #dropFailure(): void {
    discardError(this.#failure?.error);
    this.#failure = undefined;
  }

  /** Whether the future is pending, and no executor on the job's way has been stopped. */
  get #isPossible(): boolean {
    const { future, owner, route } = this.#job;
    return future[IS_PENDING]() && owner.takesRetries &&
      route?.takesRetries !== false;
  }

  /**
   * A `retryIf` that throws counts as a no, so the future still fails with the task's own error.
   */
  #askRetryIf(error: unknown): Answer {
    const { options: { retry, snapshot, placement }, owner, future } =
      this.#job;
    const { retryIf } = retry!;
    if (!retryIf) return true;
    const fail = (thrown: unknown) => {
      owner.report(thrown, future);
      return false;
    };
    try {
      const ask = () => retryIf(error, this.attempt);
      // The job keeps its turn with its kept values meanwhile.
      const answer = snapshot!(placement ? () => callFor(this.#job, ask) : ask);
      if (!isThenable(answer)) return Boolean(answer);
      return Promise.resolve(answer).then(Boolean, fail);
    } catch (thrown) {
      return fail(thrown);
    }
  }

  #startPause(): void {
    const job = this.#job;
    const resume = this.#whilePausing(() => this.#resume());
    const giveUp = this.#whilePausing(() => this.#giveUp());
    let ms: number;
    try {
      ms = this.#pauseLength();
    } catch (thrown) {
      job.owner.report(thrown, job.future);
      return giveUp();
    }
    // `retryAfter` may have cancelled the job.
    if (job.holder !== this) return;
    const { clock, daemon } = job.owner;
    if (ms > 0) this.#stopTimer = startTimer(clock, ms, resume, daemon);
    // Not a plain microtask, because a chain of those would keep timers from running.
    else runShortly(resume);
  }

  /** In milliseconds. Throws if `retryAfter` does, or gives a bad duration. */
  #pauseLength(): number {
    const { retry, snapshot } = this.#job.options;
    const { backoff = 0, retryAfter } = retry!;
    const { attempt } = this;
    const { error } = this.#failure!;
    const chosen = retryAfter && snapshot!(() => retryAfter(error, attempt));
    if (chosen === undefined) return backoff && backoff * 2 ** (attempt - 1);
    const [action, name] = ["retry task", "the result of retryAfter"];
    if (isThenable(chosen)) {
      chosen.then(undefined, () => {});
      throw wrongType(
        action,
        "retryAfter must not be async. Do the waiting in retryIf",
        chosen,
      );
    }
    const ms = toNonNegativeMillis(action, name, chosen);
    if (ms !== Infinity) return ms;
    throw wrongValue(
      action,
      `${name} must be finite. Stop the attempts with retryIf`,
      chosen,
    );
  }

  /**
   * Ends a pause with no further attempt, so that the future fails with the last attempt's error.
   */
  #giveUp(): void {
    const job = this.#job;
    this.withdraw(job);
    job.finish("refused", this.#failure!.error);
  }

  /** Gives a function that calls `step`, unless the present pause has ended by then. */
  #whilePausing(step: () => void): () => void {
    const { attempt } = this;
    return () => {
      if (this.attempt === attempt) step();
    };
  }

  #resume(): void {
    const job = this.#job;
    // The runs of a periodic task never overlap, and nor do the uses of a kept value.
    const isAlone = job.isPeriodic || job.options.placement?.waitsForStrays;
    if (isAlone && job.hasStrays) {
      return job.afterStrays(this.#whilePausing(() => this.#resume()));
    }
    job.resetSignals();
    job.startSpan();
    if (job.holder !== this) return;
    this.withdraw(job);
    try {
      job.route!.resume();
    } catch (refusal) {
      job.failRefused(refusal);
    }
  }
}
