import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import { checkExecutor, type Executor } from "./executor_service.ts";
import { Forwarder } from "./forwarder.ts";
import { PACING, type Pacing } from "./pacing.ts";

/** Has one place, which a job keeps through all its attempts. */
class Turns extends Forwarder {
  override get keepsOrder(): boolean {
    return true;
  }

  protected override get promisesOrder(): boolean {
    return true;
  }

  protected override mayPass(job: Job | undefined): boolean {
    return this.placeCount === 0 || this.holdsPlace(job);
  }

  protected override keepsPlace(): boolean {
    return true;
  }
}

/**
 * Passes tasks to another executor one at a time, in order. Several can share a
 * pool, such as one for each account.
 *
 * @example
 * ```ts
 * import { Executors, FutureTask, SerialExecutor } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newVirtualThreadPerTaskExecutor();
 * const serial = new SerialExecutor(pool);
 * const log: string[] = [];
 * serial.execute(({ sleep }) => sleep(5).then(() => log.push("first")));
 * const last = new FutureTask(() => log.push("second"));
 * serial.execute(last);
 * await last;
 * assert.deepEqual(log, ["first", "second"]);
 * ```
 */
export class SerialExecutor implements Executor {
  readonly #turns: Turns;

  /**
   * Makes a serial executor, which needs no closing.
   *
   * @param executor What runs the tasks. Its clock and its `onError` apply to them.
   * @throws {TypeError} If `executor` has no `execute` method.
   */
  constructor(executor: Executor) {
    checkExecutor("create serial executor", executor);
    this.#turns = new Turns(executor);
  }

  /** @ignore */
  [PACING](): Pacing {
    return this.#turns.pacing();
  }

  /**
   * Runs a task once every earlier task has ended, even a task that was cancelled and still runs. A
   * task keeps its turn through all its attempts.
   *
   * @param task A plain task, whose failure goes to `onError`, or a `FutureTask` that is to get the
   * outcome.
   * @param options As for `submit`. Each replaces the option of the same name that a future already
   * carries, except that a `signal` is added to the future's signals.
   * @throws {RejectedExecutionError} If the task has its turn at once, and the other executor
   * refuses it. A task that is refused after it has waited fails with that error instead.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#turns.execute(task, options);
  }
}
