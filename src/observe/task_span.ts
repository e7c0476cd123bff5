import { describeError } from "../base/describe.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { JobSpan } from "../future/observer.ts";
import { taskName } from "../task/call.ts";
import {
  toTraceparent,
  type TraceContext,
  withSpan,
} from "../task/trace_context.ts";
import { monotonicNow, monotonicOrigin } from "../time/clock.ts";
import { type Instruments, SCOPE, seriesName } from "./instruments.ts";
import {
  type Api,
  type Attributes,
  type Span,
  STATUS_ERROR,
} from "./telemetry_api.ts";

/** What a span is started with. */
export interface SpanStart {
  readonly api: Api;
  readonly instruments: Instruments;
  readonly executorName: string;
  readonly kind: number;
  readonly parent: TraceContext;
}

/** The span and the measurements of one run. It lasts from the queue until the task's code has ended. */
export class TaskSpan implements JobSpan {
  readonly traceparent: string | undefined;
  readonly #start: SpanStart;
  readonly #span: Span;
  readonly #origin = monotonicOrigin();
  readonly #queuedAt = monotonicNow();
  #run: { threadName: string; startedAt: number; endedAt: number } | undefined;
  #failure: { error: unknown } | undefined;

  constructor(job: Job, start: SpanStart) {
    const { api, executorName, kind, parent } = start;
    const name = taskName(job.future.task);
    this.#start = start;
    this.#span = api.trace.getTracer(...SCOPE).startSpan(name, {
      kind,
      startTime: this.#origin + this.#queuedAt,
      attributes: { "code.function.name": name, "executor.name": executorName },
    }, parent);
    this.traceparent = toTraceparent(this.#span.spanContext());
  }

  enter<T>(body: () => T): T {
    const { api, parent } = this.#start;
    return api.context.with(withSpan(parent, this.#span), body);
  }

  ran(threadName: string, startedAt: number, endedAt: number): void {
    // Two threads' clocks can differ by some microseconds.
    const early = Math.max(0, this.#queuedAt - startedAt);
    startedAt += early;
    this.#run = { threadName, startedAt, endedAt: endedAt + early };
  }

  failed(error: unknown): void {
    this.#failure ??= { error };
  }

  end(job: Job): void {
    job.owner.guard(() => this.#report(job), job.future);
  }

  #report(job: Job): void {
    const { instruments, executorName } = this.#start;
    const [span, run, failure] = [this.#span, this.#run, this.#failure];
    const endedAt = run?.endedAt ?? monotonicNow();
    const isRejected = !run && !failure && job.future[IS_PENDING]();
    const outcome = isRejected
      ? "rejected"
      : job.status(!!failure || job.future.state === "EXCEPTIONAL");
    const series = { "executor.name": seriesName(executorName) };
    const labels = { ...series, "executor.task.outcome": outcome };
    instruments.ended.add(1, labels);
    span.setAttributes({ "executor.task.outcome": outcome });
    if (run) {
      const wait = (run.startedAt - this.#queuedAt) / 1000;
      instruments.wait.record(wait, series);
      instruments.run.record((endedAt - run.startedAt) / 1000, labels);
      span.setAttributes({
        "thread.name": run.threadName,
        "executor.task.wait.duration": wait,
      });
      span.addEvent("started", {}, this.#origin + run.startedAt);
    }
    if (failure) {
      const exception = exceptionAttributes(failure.error);
      span.addEvent("exception", exception, this.#origin + endedAt);
      span.setAttributes({ "error.type": exception["exception.type"]! });
    } else if (isRejected) {
      span.setAttributes({ "error.type": "RejectedExecutionError" });
    }
    if (outcome !== "completed" && outcome !== "cancelled") {
      const message = failure ? describeError(failure.error) : outcome;
      span.setStatus({ code: STATUS_ERROR, message });
    }
    span.end(this.#origin + endedAt);
  }
}

/** The attributes that OpenTelemetry's `recordException` would set, but for any thrown value. */
function exceptionAttributes(error: unknown): Attributes {
  const text = (key: string) => {
    try {
      const value = (error as Record<string, unknown>)[key];
      return typeof value === "string" ? value : undefined;
    } catch {
      return undefined;
    }
  };
  const stack = text("stack");
  return {
    "exception.type": text("name") ?? "_OTHER",
    "exception.message": text("message") ?? describeError(error),
    ...stack && { "exception.stacktrace": stack },
  };
}
