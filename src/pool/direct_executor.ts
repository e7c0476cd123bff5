import { checkOptions } from "../base/check.ts";
import type { Executor, ExecutorOptions } from "../compose/executor_service.ts";
import { defaultPacing, PACING, type Pacing } from "../compose/pacing.ts";
import type { FutureTask } from "../future/future_task.ts";
import { JobOwner } from "../future/job_owner.ts";
import { OBSERVE_OPTIONS, observerFor } from "../observe/executor_observer.ts";
import { prepareExecution } from "../submit/prepare_job.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import { checkExecutorOptions } from "./executor_options.ts";

const HERE = { takesClosures: true, sharesMemory: true };

/**
 * Runs each task on the caller's thread, starting before `execute` returns.
 *
 * @example
 * ```ts
 * import { DirectExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * let ran = false;
 * new DirectExecutor().execute(() => ran = true);
 * assert(ran);
 * ```
 */
export class DirectExecutor implements Executor {
  readonly #owner: JobOwner;

  /**
   * Makes the executor. It holds nothing, and needs no closing.
   *
   * @param options `onError`, the clock and telemetry. There is no `threadFactory`, because tasks
   * run on the caller's thread.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   */
  constructor(options?: Omit<ExecutorOptions, "threadFactory">) {
    checkOptions("create executor", options, [
      "onError",
      "clock",
      ...OBSERVE_OPTIONS,
    ]);
    checkExecutorOptions("create executor", options);
    this.#owner = new JobOwner(options?.clock, options?.onError);
    this.#owner.observer = observerFor(options, this.#owner, {
      name: "direct",
    });
  }

  /** @ignore */
  [PACING](): Pacing {
    const owner = this.#owner;
    const { clock, observer } = owner;
    return { ...defaultPacing(), clock, owner, observer };
  }

  /**
   * Starts a task on the caller's thread before it returns. It does not wait for an async task to
   * end.
   *
   * @param task A plain task, whose failure goes to `onError`, or a `FutureTask` that is to get the
   * outcome.
   * @param options As for `submit`. Each replaces the option of the same name that a future already
   * carries, except that a `signal` is added to the future's signals.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    const job = prepareExecution(task, options, this.#owner, HERE);
    (job?.future as FutureTask<unknown> | undefined)?.run();
  }
}
