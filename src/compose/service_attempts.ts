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

  /** The service is about to be given the job. */
  follow(job: Job, options: SubmitOptions | undefined): void {
    job.makeRoute().enter(this, optionsToPassOn(options));
    this.#jobs.add(job);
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
    route.enter(this, options);
    try {
      this.#service.execute(
        job.future as FutureTask<unknown>,
        route.optionsToPass(),
      );
    } catch (refusal) {
      // A shutdown refuses new tasks. This one was accepted, so it goes where its last attempt went.
      const isStillWanted = this.#service.isShutdown() && route.isReturning &&
        !job.holder;
      if (!isStillWanted) throw refusal;
      route.resume();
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
