import { wrongType } from "../base/check.ts";
import { DelegatedExecutorService } from "../compose/delegated_executor_service.ts";
import type { Instant } from "../platform/types.ts";
import type { SubmitOptions, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import type {
  FixedRateOptions,
  PeriodicOptions,
  ScheduledExecutorService,
  ScheduledFuture,
  ScheduledJob,
  Trigger,
} from "./types.ts";

/** Shows an executor's `ScheduledExecutorService` methods, and nothing else of it. */
export class DelegatedScheduledExecutorService extends DelegatedExecutorService
  implements ScheduledExecutorService {
  readonly #executor: ScheduledExecutorService;

  constructor(executor: ScheduledExecutorService) {
    if (typeof executor?.schedule !== "function") {
      const requirement = "executor must be a ScheduledExecutorService";
      throw wrongType("wrap executor", requirement, executor);
    }
    super(executor);
    this.#executor = executor;
  }

  schedule<T, F extends ScheduledJob<T> = ScheduledJob<T>>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): NoInfer<F>;
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T>;
  schedule<T>(
    task: Task<T>,
    delay: Duration | Date | Instant,
    options?: SubmitOptions,
  ): ScheduledFuture<T> {
    return this.#executor.schedule(task, delay, options);
  }

  scheduleAtFixedRate<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): NoInfer<F>;
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void>;
  scheduleAtFixedRate(
    task: Task<unknown>,
    initialDelay: Duration,
    period: Duration,
    options?: FixedRateOptions,
  ): ScheduledFuture<void> {
    return this.#executor
      .scheduleAtFixedRate(task, initialDelay, period, options);
  }

  scheduleWithFixedDelay<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  scheduleWithFixedDelay(
    task: Task<unknown>,
    initialDelay: Duration,
    delay: Duration,
    options?: PeriodicOptions,
  ): ScheduledFuture<void> {
    return this.#executor
      .scheduleWithFixedDelay(task, initialDelay, delay, options);
  }

  scheduleOn<F extends ScheduledJob<void> = ScheduledJob<void>>(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): NoInfer<F>;
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void>;
  scheduleOn(
    task: Task<unknown>,
    trigger: Trigger,
    options?: PeriodicOptions,
  ): ScheduledFuture<void> {
    return this.#executor.scheduleOn(task, trigger, options);
  }
}
