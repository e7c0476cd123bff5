import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import type { Station } from "../future/route.ts";
import { optionsToPassOn } from "../submit/submit_options.ts";
import type { SubmitOptions } from "../task/types.ts";
import { startTimer, systemClock } from "../time/clock.ts";
import type { ExecutorService } from "./executor_service.ts";

/**
 * Stands for a user's service on the routes of its tasks that may be retried. Each
 * attempt goes through the service's `execute`, so that its own rules apply. The
 * service cannot know of a task that is between attempts, so `close` asks here.
 */
export class ServiceAttempts implements Station {
  takesRetries = true;
  /** Set by a `close` that found the service running. Nothing else tells its `shutdown` from its `shutdownNow`. */
  isClosingGracefully = false;
  readonly keepsOrder = false;
  readonly countsStarts = false;

  readonly #service: ExecutorService;
  readonly #jobs = new Set<Job>();
  readonly #listeners = new Set<() => void>();

  constructor(service: ExecutorService) {
    this.#service = service;
  }

  /** Whether an attempt is under way or is to come, other than those that the service itself is keeping. */
  get isBusy(): boolean {
    return this.#jobs.values().some((job) => job.holder);
  }

  /** Gives the service a job that it is not expecting. Throws if the service refuses it. */
  accept(job: Job, options: SubmitOptions | undefined): void {
    const future = job.future as FutureTask<unknown>;
    if (!job.mayRetry) return this.#service.execute(future, options);
    job.makeRoute().enter(this, optionsToPassOn(options));
    this.#jobs.add(job);
    try {
      this.#service.execute(future, options);
    } catch (refusal) {
      if (!job.holder) job.route!.leave(this);
      throw refusal;
    }
  }

  /** Resolves when `isBusy` may have changed, or after `ms`. */
  whenChanged(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const listener = () => {
        this.#listeners.delete(listener);
        stopTimer();
        resolve();
      };
      // Even one without end keeps the program alive, as the tasks may be on daemon threads.
      const delay = Math.min(ms, Number.MAX_VALUE);
      const stopTimer = startTimer(systemClock, delay, listener);
      this.#listeners.add(listener);
    });
  }

  /** Does for the attempts what the service's own `shutdownNow()` cannot. */
  stop(): void {
    this.takesRetries = false;
    const jobs = [...this.#jobs].filter((job) => job.holder);
    const unstarted = jobs.filter((job) => job.withdraw());
    for (const job of jobs) {
      if (!job.isInterrupted) job.interrupt("cancel");
    }
    for (const job of unstarted) job.future.cancel(false);
  }

  started(): void {}

  paused(): void {}

  runAgain(job: Job, options: SubmitOptions | undefined): void {
    const route = job.route!;
    const future = job.future as FutureTask<unknown>;
    route.enter(this, options);
    try {
      job.options.scope!(() =>
        this.#service.execute(future, route.optionsToPass())
      );
    } catch (refusal) {
      if (!this.isClosingGracefully || job.holder) throw refusal;
      // The shutdown is for new tasks. This one was accepted, so it goes where its last attempt went.
      if (route.isReturning) route.resume();
      else future.run();
    } finally {
      this.#changed();
    }
  }

  left(job: Job): void {
    this.#jobs.delete(job);
    this.#changed();
  }

  #changed(): void {
    for (const listener of this.#listeners) listener();
  }
}
