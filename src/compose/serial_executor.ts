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

  /** Makes an executor that runs its tasks on `executor`. */
  constructor(executor: Executor) {
    checkExecutor("create serial executor", executor);
    this.#turns = new Turns(executor);
  }

  /** @ignore */
  [PACING](): Pacing {
    return this.#turns.pacing();
  }

  /**
   * Runs a task once every earlier one has ended, even one that was cancelled
   * and runs on. A task keeps its turn through all its attempts. If the other executor refuses it when its turn comes, the
   * task fails with that error.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#turns.execute(task, options);
  }
}
