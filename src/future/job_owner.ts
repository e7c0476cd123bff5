import { describeError } from "../base/describe.ts";
import type { TaskWrapper } from "../base/realm.ts";
import { withoutAsyncContext } from "../platform/async_context.ts";
import type { Future, SubmitOptions } from "../task/types.ts";
import { type Clock, systemClock } from "../time/clock.ts";
import type { Job } from "./job.ts";
import type { JobOptions } from "./job_options.ts";
import type { Observer } from "./observer.ts";
import type { Station } from "./route.ts";

/** Told of a failure that would otherwise reach no one. */
export type ErrorHandler = (error: unknown, future?: Future<unknown>) => void;

/**
 * What a job needs from its executor. This base class serves a future that
 * runs outside any pool.
 */
export class JobOwner implements Station {
  readonly clock: Clock;
  failedCount = 0;
  cancelledCount = 0;
  /** Put around each of the executor's tasks that runs in this realm. */
  wrapper: TaskWrapper | undefined;
  observer: Observer | undefined;
  readonly #onError: ErrorHandler | undefined;

  constructor(clock: Clock = systemClock, onError?: ErrorHandler) {
    this.clock = clock;
    this.#onError = onError;
  }

  /** Whether failures go to a handler, which is told their futures. */
  get hasOnError(): boolean {
    return !!this.#onError;
  }

  /** Whether the executor's work must not keep the program alive. */
  get daemon(): boolean {
    return false;
  }

  /** Whether some of the executor's work may be on daemon threads, now or later. */
  get mayHaveDaemons(): boolean {
    return false;
  }

  /**
   * Throws if the executor cannot honour one of these options. It is asked before it takes a job.
   */
  checkOptions(_options: JobOptions): void {}

  /** Tells `onError`, or the console. Never throws. */
  report(error: unknown, future?: Future<unknown>): void {
    try {
      // `onError` gets no async context, because the running code may serve an unrelated request.
      if (this.#onError) {
        return withoutAsyncContext(() => this.#onError!(error, future));
      }
    } catch (handlerError) {
      print("An executor's onError threw:", handlerError);
    }
    print(error);
  }

  /** Calls user code. If it throws, or is async and rejects, that is reported. */
  guard(callback: () => unknown, future?: Future<unknown>): void {
    try {
      const result = callback();
      if (result instanceof Promise) {
        result.catch((error) => this.report(error, future));
      }
    } catch (error) {
      this.report(error, future);
    }
  }

  get takesRetries(): boolean {
    return true;
  }

  get keepsOrder(): boolean {
    return false;
  }

  get limitsPlaces(): boolean {
    return false;
  }

  get countsStarts(): boolean {
    return false;
  }

  started(_job: Job): void {}

  paused(_job: Job): void {}

  left(_job: Job): void {}

  /** Outside a pool, a job runs on the caller's own thread. */
  runAgain(job: Job, _options: SubmitOptions | undefined): void {
    job.owner = this;
    (job.future as Future<unknown> as Future<unknown> & { run(): void }).run();
  }

  countFailure(): void {
    this.failedCount++;
  }

  /** A future of this executor was cancelled, and has told its waiters. */
  cancelled(): void {
    this.cancelledCount++;
  }

  /** A job that was queued has left without a run. */
  dropped(_job: object): void {}

  /**
   * Counts the steps that keep the host from its event loop. Now and then it
   * delivers the outcomes that are in.
   */
  noteBusySteps(_count: number): void {}

  /**
   * Someone is waiting for this job's future. May return a function, which is called once: when no
   * one is waiting any more, or the job goes to another executor.
   */
  awaited(_job: object): (() => void) | undefined {
    return undefined;
  }
}

/** Printing runs getters, which may throw. */
function print(...values: unknown[]): void {
  try {
    console.error(...values);
  } catch {
    console.error(...values.map(describeError));
  }
}

/** The owner of a future that no executor has seen. */
export const NO_OWNER: JobOwner = new JobOwner();
