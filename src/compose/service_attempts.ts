import type { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import type { Station } from "../future/route.ts";
import { optionsToPassOn } from "../submit/submit_options.ts";
import type { Future, SubmitOptions } from "../task/types.ts";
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
  readonly limitsPlaces = false;
  readonly countsStarts = false;

  readonly #service: ExecutorService;
  readonly #jobs = new Set<Job>();
  readonly #listeners = new Set<() => void>();
  /**
   * Whether the service's `shutdownNow` also calls `stop`. Unset until the service has a task with
   * attempts.
   */
  #hearsOfStop: boolean | undefined;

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
    this.#hearsOfStop ??= this.#joinShutdownNow();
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
      // Even a wait without a limit needs a timer to keep the program alive, because the tasks may
      // be on daemon threads.
      const delay = Math.min(ms, Number.MAX_VALUE);
      const stopTimer = startTimer(systemClock, delay, listener);
      this.#listeners.add(listener);
    });
  }

  /** Does for the attempts what the service's own `shutdownNow()` cannot. Returns the futures that it has cancelled. */
  stop(): Future<unknown>[] {
    this.takesRetries = false;
    const jobs = [...this.#jobs].filter((job) => job.holder);
    const unstarted = jobs.filter((job) => job.withdraw());
    for (const job of jobs) {
      if (!job.isInterrupted) job.interrupt("cancel");
    }
    for (const job of unstarted) job.future.cancel(false);
    return unstarted.map((job) => job.future);
  }

  started(): void {}

  paused(): void {}

  runAgain(job: Job, options: SubmitOptions | undefined): void {
    const route = job.route!;
    const future = job.future as FutureTask<unknown>;
    // No executor expects the job if the service called its `run()`.
    const wasRunHere = !route.isReturning;
    route.enter(this, options);
    try {
      job.options.snapshot!(() =>
        this.#service.execute(future, route.optionsToPass())
      );
    } catch (refusal) {
      const isGraceful = this.#hearsOfStop && this.takesRetries &&
        this.#service.isShutdown();
      if (!isGraceful || job.holder) throw refusal;
      // A graceful shutdown refuses only new tasks. This task was accepted before, so the attempt
      // runs where the last attempt ran.
      if (route.isReturning) route.resume();
      else if (wasRunHere) future.run();
      else throw refusal;
    } finally {
      this.#changed();
    }
  }

  left(job: Job): void {
    this.#jobs.delete(job);
    this.#changed();
  }

  /**
   * Wraps the service's `shutdownNow`, so that it calls `stop` too. The method is abstract, so
   * there is no `super` call to hook into, and nothing else tells it from a `shutdown`, after which
   * attempts go on. Returns false if the service is frozen.
   */
  #joinShutdownNow(): boolean {
    const service = this.#service;
    const { shutdownNow } = service;
    const value = (...args: []) => {
      this.takesRetries = false;
      const own = shutdownNow.apply(service, args);
      const ours = this.stop();
      return Array.isArray(own) && ours.length > 0 ? [...own, ...ours] : own;
    };
    const property = { value, writable: true, configurable: true };
    return Reflect.defineProperty(service, "shutdownNow", property);
  }

  #changed(): void {
    for (const listener of this.#listeners) listener();
  }
}
