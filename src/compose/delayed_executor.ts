import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import type { JobHolder } from "../future/job_holder.ts";
import { JobOwner } from "../future/job_owner.ts";
import { finishSubmission, prepareExecution } from "../submit/prepare_job.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import { holdEventLoop, startTimer } from "../time/clock.ts";
import { pacingOf } from "./abstract_executor_service.ts";
import type { Executor, ExecutorOptions } from "./executor_service.ts";

/** An executor that passes each task to another one, `ms` after it was given it. */
export function delayedExecutor(
  ms: number,
  executor: Executor,
  options: Pick<ExecutorOptions, "onError" | "clock"> | undefined,
): Executor {
  const delays = new Delays(ms, executor, options);
  return {
    execute(
      task: Task<unknown> | FutureTask<unknown>,
      options?: SubmitOptions,
    ) {
      const job = prepareExecution(task, options, delays, undefined);
      if (!job) return;
      delays.add(job);
      finishSubmission(job);
    },
  };
}

/** The owner and holder of the jobs whose delay has not passed. */
class Delays extends JobOwner implements JobHolder {
  readonly #ms: number;
  readonly #executor: Executor;
  /** What stops the timer of each job, oldest first. */
  readonly #timers = new Map<Job, () => void>();

  constructor(
    ms: number,
    executor: Executor,
    { clock, onError }: Pick<ExecutorOptions, "onError" | "clock"> = {},
  ) {
    const engine = pacingOf(executor).owner;
    super(
      clock ?? pacingOf(executor).clock,
      onError ?? engine?.report.bind(engine),
    );
    this.observer = pacingOf(executor).observer;
    this.#ms = ms;
    this.#executor = executor;
  }

  override get daemon(): boolean {
    return pacingOf(this.#executor).owner?.daemon === true;
  }

  override awaited(): () => void {
    return holdEventLoop();
  }

  add(job: Job): void {
    const pass = () => this.#passUpTo(job);
    job.waitIn(this);
    this.#timers.set(job, startTimer(this.clock, this.#ms, pass, this.daemon));
  }

  withdraw(job: Job): boolean {
    this.#timers.get(job)!();
    job.takeBack();
    return this.#timers.delete(job);
  }

  /** A timer that woke early and was set again must not let a later job overtake. */
  #passUpTo(last: Job): void {
    for (const job of this.#timers.keys()) {
      if (!this.#timers.has(last)) return;
      this.withdraw(job);
      try {
        this.#executor.execute(job.future as FutureTask<unknown>);
      } catch (error) {
        job.finish("refused", error);
      }
    }
  }
}
