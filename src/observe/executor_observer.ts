import { checkOptional } from "../base/check.ts";
import { runningTask } from "../base/realm.ts";
import type { Job } from "../future/job.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { JobSpan, Observer, Submitter } from "../future/observer.ts";
import {
  activeIds,
  type TraceContext,
  withTraceparent,
} from "../task/trace_context.ts";
import { Instruments, type Levels, type Measured } from "./instruments.ts";
import { captureSubmit } from "./submit_stack.ts";
import { TaskSpan } from "./task_span.ts";
import {
  type Api,
  checkTelemetry,
  SPAN_KIND,
  type TelemetryModule,
} from "./telemetry_api.ts";

/** The options that show what an executor does. Each costs nothing while it is off. */
export interface ObserveOptions {
  /**
   * OpenTelemetry's API module. The executor then reports metrics, and each task gets a span with
   * these attributes:
   *
   * - `code.function.name` and `thread.name`: what ran, and where.
   * - `executor.name`: the thread factory's `name`, or the name of the Redis queue.
   * - `executor.task.outcome`: `completed`, `failed`, `timeout`, `cancelled` or `rejected`.
   * - `executor.task.wait.duration`: the seconds that the task spent in the queue.
   * - `error.type`: the name of the error, if there was one.
   */
  telemetry?: TelemetryModule | undefined;
  /** Whether the stack of a task's failure goes on with the frames of its `submit`. */
  captureStacks?: boolean | undefined;
}

export const OBSERVE_OPTIONS: readonly string[] = [
  "telemetry",
  "captureStacks",
];

export function checkObserveOptions(
  action: string,
  options: ObserveOptions | undefined,
): void {
  checkTelemetry(action, options?.telemetry);
  checkOptional(action, "captureStacks", options?.captureStacks, "boolean");
}

/** The executor, as it is reported. */
export interface Observed {
  readonly name: string;
  /** Whether its tasks run on other machines. */
  readonly isClient?: boolean;
  /** Only a pool has these. */
  levels?(): Levels | undefined;
}

/** The observer that checked options ask for, if any. `owner` is told what the API throws. */
export function observerFor(
  options: ObserveOptions | undefined,
  owner: JobOwner,
  executor: Observed,
): Observer | undefined {
  if (!options?.telemetry && !options?.captureStacks) return undefined;
  return new ExecutorObserver(options, owner, executor);
}

class ExecutorObserver implements Observer, Measured {
  readonly #api: Api | undefined;
  readonly #capturesStacks: boolean;
  readonly #owner: JobOwner;
  readonly #executor: Observed;
  #instruments: Instruments | undefined;

  constructor(options: ObserveOptions, owner: JobOwner, executor: Observed) {
    const api = options.telemetry as unknown as Api | undefined;
    this.#api = api;
    this.#capturesStacks = options.captureStacks === true;
    this.#owner = owner;
    this.#executor = executor;
    if (api) owner.guard(() => this.#currentInstruments(api));
  }

  get hasTelemetry(): boolean {
    return !!this.#api;
  }

  get name(): string {
    return this.#executor.name;
  }

  levels(): Levels | undefined {
    return this.#executor.levels?.();
  }

  submitter(): Submitter {
    const context = this.#api?.context.active();
    return {
      context,
      // A thread may have no context manager, and so no active span.
      traceparent: context && !activeIds(context)
        ? runningTask()?.traceparent
        : undefined,
      observer: this,
      addFrames: this.#capturesStacks ? captureSubmit() : undefined,
    };
  }

  startSpan(job: Job, submitter: Submitter): JobSpan | undefined {
    const api = this.#api;
    if (!api) return undefined;
    const { traceparent, isRemote } = submitter;
    let span: JobSpan | undefined;
    this.#owner.guard(() => {
      // On a node, the active context is whichever was active when the node started, and has
      // nothing to do with this job.
      const context = isRemote && api.ROOT_CONTEXT ||
        (submitter.context as TraceContext ?? api.context.active());
      const kind = this.#executor.isClient ? "producer" : "internal";
      span = new TaskSpan(job, {
        api,
        instruments: this.#currentInstruments(api),
        executorName: this.name,
        kind: SPAN_KIND[isRemote ? "consumer" : kind],
        parent: traceparent ? withTraceparent(context, traceparent) : context,
      });
    }, job.future);
    return span;
  }

  /** The program may register its provider after it has made the executor. */
  #currentInstruments(api: Api): Instruments {
    const instruments = Instruments.of(api.metrics.getMeterProvider());
    if (instruments !== this.#instruments) instruments.add(this);
    this.#instruments = instruments;
    return this.#instruments;
  }
}
