import type { Job } from "../future/job.ts";
import { startTimer } from "../time/clock.ts";
import type { Executor, ExecutorOptions } from "./executor_service.ts";
import { Forwarder } from "./forwarder.ts";
import { PACING, type Pacing } from "./pacing.ts";

type DelayOptions = Pick<ExecutorOptions, "onError" | "clock"> | undefined;

/** An executor that passes each task to another one, `ms` after it was given it. */
export function delayedExecutor(
  ms: number,
  executor: Executor,
  options: DelayOptions,
): Executor {
  const delays = new Delays(ms, executor, options);
  const delayed: Executor & { [PACING](): Pacing } = {
    execute: (task, options) => delays.execute(task, options),
    [PACING]: () => delays.pacing(),
  };
  return delayed;
}

/** Holds each job until its timer has fired. Further attempts are not delayed. */
class Delays extends Forwarder {
  readonly #ms: number;
  /** What stops the timer of each job that is not due, oldest first. */
  readonly #timers = new Map<Job, () => void>();

  constructor(ms: number, executor: Executor, options: DelayOptions) {
    super(executor, options);
    this.#ms = ms;
  }

  override get limitsPlaces(): boolean {
    return false;
  }

  override left(job: Job): void {
    this.#stopTimer(job);
    super.left(job);
  }

  protected override mayPass(job: Job | undefined): boolean {
    return !!job && !this.#timers.has(job);
  }

  protected override keepsPlace(): boolean {
    return true;
  }

  protected override queued(job: Job): void {
    const pass = () => this.#passUpTo(job);
    this.#timers.set(job, startTimer(this.clock, this.#ms, pass, this.daemon));
  }

  /**
   * Passes on `last` and every older job. An older job's timer may have fired early and been set
   * again, and that job must not hold up `last`.
   */
  #passUpTo(last: Job): void {
    for (const job of this.#timers.keys()) {
      if (!this.#timers.has(last)) break;
      this.#stopTimer(job);
    }
    this.advance();
  }

  #stopTimer(job: Job): void {
    this.#timers.get(job)?.();
    this.#timers.delete(job);
  }
}
