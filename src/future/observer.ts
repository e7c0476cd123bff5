// What a job knows of those who observe it. They are in `observe/`.

import type { Job } from "./job.ts";

/** An executor's `telemetry` and `captureStacks`. The executor has no observer if both are off. */
export interface Observer {
  readonly hasTelemetry: boolean;
  /** Notes the code that is submitting a task right now. */
  submitter(): Submitter;
  /** `undefined` if there is no `telemetry`. */
  startSpan(job: Job, submitter: Submitter): JobSpan | undefined;
}

/** Who submitted a job. */
export interface Submitter {
  /** The header of its span, if that is not the active span of this realm. */
  readonly traceparent: string | undefined;
  /** Its OpenTelemetry context. */
  readonly context: unknown;
  /** Observes the job if the job's executor does not. */
  readonly observer: Observer | undefined;
  /** Whether it is a client on another machine. */
  readonly isRemote?: boolean;
  /** The error that the job is to fail with: this one, or a copy, with the frames of the submit. */
  addFrames?: ((error: unknown) => unknown) | undefined;
}

/** One run of a job, from when it is queued. */
export interface JobSpan {
  readonly traceparent: string | undefined;
  /** Calls `body` with the span active. */
  enter<T>(body: () => T): T;
  /** The times are on `monotonicNow`. */
  ran(threadName: string, startedAt: number, endedAt: number): void;
  failed(error: unknown): void;
  /** No thread has the job, or will get it for this run. */
  end(job: Job): void;
}
