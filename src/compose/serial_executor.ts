import { FifoBacklog } from "../engine/queue/backlog.ts";
import { KeyedQueue } from "../engine/queue/keyed_queue.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import { JobOwner } from "../future/job_owner.ts";
import { whenDone } from "../future/when_done.ts";
import { finishSubmission, prepareExecution } from "../submit/prepare_job.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import { holdEventLoop } from "../time/clock.ts";
import { soon } from "../time/event_loop.ts";
import { PACING, type Pacing, pacingOf } from "./abstract_executor_service.ts";
import { checkExecutor, type Executor } from "./executor_service.ts";

/** The owner of the jobs that wait for their turn. */
class SerialOwner extends JobOwner {
  /** The task ahead may be on a daemon thread, and awaited by no one. */
  override awaited(job: Job): (() => void) | undefined {
    return job.holder instanceof FifoBacklog ? holdEventLoop() : undefined;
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
  readonly #executor: Executor;
  readonly #waiting = new KeyedQueue<this>();
  readonly #owner = new SerialOwner();

  /** Makes an executor that runs its tasks on `executor`. */
  constructor(executor: Executor) {
    checkExecutor("create serial executor", executor);
    this.#executor = executor;
    this.#owner.observer = pacingOf(executor).observer;
  }

  /** @ignore */
  [PACING](): Pacing {
    return pacingOf(this.#executor);
  }

  /**
   * Runs a task once every earlier one has ended, even one that was cancelled
   * and runs on. If the other executor refuses it when its turn comes, the
   * task fails with that error.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    const job = prepareExecution(
      task,
      options,
      this.#owner,
      undefined,
      !this.#waiting.activeOf(this),
    );
    if (!job) return;
    try {
      if (this.#waiting.add(this, job)) this.#pass(job);
    } catch (error) {
      job.release();
      this.#next();
      throw error;
    }
    finishSubmission(job);
  }

  #pass(job: Job): void {
    this.#executor.execute(job.future as FutureTask<unknown>);
    whenDone(job.future, () => job.whenStopped(() => soon(this.#next)), false);
  }

  readonly #next = (): void => {
    const job = this.#waiting.next(this);
    if (!job) return;
    try {
      this.#pass(job);
    } catch (error) {
      job.finish("refused", error);
      soon(this.#next);
    }
  };
}
