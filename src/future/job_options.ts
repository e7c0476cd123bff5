import type { SubmitOptions } from "../task/types.ts";
import type { Job } from "./job.ts";
import type { Submitter } from "./observer.ts";

/** Runs code with the `AsyncLocalStorage` values that someone once had. */
export type AsyncSnapshot = <T>(body: () => T) => T;

/**
 * What was asked for a job, checked: by its submitter, and by each executor that has
 * passed it on. Every executor reads these, and not the options of the call.
 */
export interface JobOptions {
  /** Each of them cancels the job. */
  readonly signals: readonly AbortSignal[] | undefined;
  /** In milliseconds. `Infinity` for none. */
  readonly timeout: number;
  readonly priority: number;
  readonly affinity: string | number | undefined;
  readonly onProgress: ((progress: unknown) => void) | undefined;
  readonly stream: StreamSink | undefined;
  /**
   * The submitter's async context, if any of the submitter's code may run on this thread for the
   * job.
   */
  readonly snapshot: AsyncSnapshot | undefined;
  /** Present if the job is observed. */
  readonly submitter: Submitter | undefined;
  readonly retry: RetryPolicy | undefined;
  /** Present if the arguments include refs. */
  readonly placement: JobRefs | undefined;
}

/** The options of retrying that were given. An executor may have defaults for the others. */
export interface RetryPolicy {
  readonly attempts: number | undefined;
  /** In milliseconds. */
  readonly backoff: number | undefined;
  readonly retryIf: SubmitOptions["retryIf"];
  readonly retryAfter: SubmitOptions["retryAfter"];
}

/** How many times a task may run under this policy. */
export function attemptsOf(retry: RetryPolicy | undefined): number {
  return retry?.attempts ?? 1;
}

/** The refs among a job's arguments. A pool knows them as a `Placement`. */
export interface JobRefs {
  /**
   * Whether the task makes or uses a kept value, so that the host has to know which home runs it.
   */
  readonly needsHome: boolean;
  /** Whether it uses a reservation. */
  readonly isReserved: boolean;
  /** Says which of two such tasks was submitted first. */
  readonly order: number;
  /**
   * Whether the task may be given a place. A task that is not admitted waits for another task,
   * which might need that very place. Read this after `hold`.
   */
  readonly isAdmitted: boolean;
  /** Whether its next attempt has to wait until the code of the last one has ended. */
  readonly waitsForStrays: boolean;
  /**
   * Whether it keeps its turn, and so its places, between attempts. It does if later tasks need
   * its value, or if a reservation or a serial executor promises their order.
   */
  keepsTurn(job: Job): boolean;
  /**
   * A limited or a serial executor has taken the job. An executor that runs its jobs in order
   * passes itself as `strictQueue`.
   */
  hold(job: Job, strictQueue?: object): void;
  /** For a job that is not admitted. The listener replaces any earlier one. */
  whenAdmitted(listener: () => void): void;
  /**
   * Prevents the job's kept values from being disposed, until the returned function is called.
   * Other tasks may use the values meanwhile.
   */
  holdValues(): () => void;
  /** The present run has timed out. */
  timedOut(): void;
  /**
   * For each ref, a copy of its shared value, even if the `Ref` has been disposed since the submit.
   */
  copyValues(): unknown[];
  /** The future is done, or was refused. */
  release(): void;
}

/** The options of most jobs. The hot paths test for this very object. */
export const NO_OPTIONS: JobOptions = Object.freeze({
  signals: undefined,
  timeout: Infinity,
  priority: 0,
  affinity: undefined,
  onProgress: undefined,
  stream: undefined,
  snapshot: undefined,
  submitter: undefined,
  retry: undefined,
  placement: undefined,
});

/** The reader's end of a task that is streamed. Counts wrap at 32 bits. */
export interface StreamSink {
  /** How many values the task may have produced by now. */
  readonly allowed: number;
  /** How many values the reader has asked for. */
  readonly requested: number;
  /** Whether the reader is waiting for a value now. */
  readonly isAwaited: boolean;
  /** Whether the task has produced as many values as it may. */
  readonly isFull: boolean;
  push(value: unknown): void;
  /** The task was cancelled, and has begun to clean up. */
  closing(): void;
  /** Returns whether the reader takes the error of that clean-up. */
  closeFailed(error: unknown): boolean;
}
