import { wrongType } from "../base/check.ts";
import { keep } from "../engine/ref/ref.ts";
import { closeForDisposal } from "../engine/shutdown_cause.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import { INSPECT } from "../platform/mod.ts";
import type {
  BoundModule,
  BoundObject,
  TaskModule,
} from "../task/task_module.ts";
import type {
  Future,
  Ref,
  StoppableFuture,
  SubmitOptions,
  Task,
} from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import type { WaitOptions } from "../time/wait.ts";
import { bind } from "./bind.ts";
import { close, closeTimeoutOf } from "./close.ts";
import type {
  CloseOptions,
  ExecutorService,
  LocalExecutorService,
  MapOptions,
  PoolExecutorService,
  SettledItem,
  StreamOptions,
} from "./executor_service.ts";
import { PACING, type Pacing, pacingOf } from "./pacing.ts";

/** Shows an executor's `ExecutorService` methods, and nothing else of it. */
export class DelegatedExecutorService implements PoolExecutorService {
  readonly #executor: ExecutorService;

  constructor(executor: ExecutorService) {
    if (typeof executor?.submit !== "function") {
      const requirement = "executor must be an ExecutorService";
      throw wrongType("wrap executor", requirement, executor);
    }
    this.#executor = executor;
  }

  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void {
    this.#executor.execute(task, options);
  }

  submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    return this.#executor.submit(task, options);
  }

  invokeAll<T>(
    tasks: Iterable<Task<T>>,
    options?: WaitOptions,
  ): Promise<Future<T>[]> {
    return this.#executor.invokeAll(tasks, options);
  }

  invokeAny<T>(tasks: Iterable<Task<T>>, options?: WaitOptions): Promise<T> {
    return this.#executor.invokeAny(tasks, options);
  }

  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options: MapOptions<I> & { settled: true },
  ): AsyncIterableIterator<SettledItem<I, T>>;
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options?: MapOptions<I>,
  ): AsyncIterableIterator<T>;
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options?: MapOptions<I>,
  ): AsyncIterableIterator<unknown> {
    return this.#executor.map(items, toTask, options);
  }

  bind<R extends Ref<unknown>>(
    ref: R,
    options?: SubmitOptions,
  ): BoundObject<R extends Ref<infer T> ? T : never>;
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  bind<M>(tasks: TaskModule<M> | Ref<M>, options?: SubmitOptions): object {
    return bind(this, tasks, options);
  }

  keep<T>(task: Task<T>, options?: SubmitOptions): Ref<T> {
    return keep((task, options) => this.submit(task, options), task, options);
  }

  stream<T>(
    task: Task<Iterable<T> | AsyncIterable<T>>,
    options?: StreamOptions,
  ): AsyncIterableIterator<T> {
    const executor = this.#executor as Partial<LocalExecutorService>;
    if (executor.stream) return executor.stream(task, options);
    throw wrongType(
      "stream task",
      "the wrapped executor must have a stream() method",
      executor,
    );
  }

  record(options?: RecordOptions): Recording {
    const executor = this.#executor as Partial<LocalExecutorService>;
    if (executor.record) return executor.record(options);
    throw wrongType(
      "record pool",
      "the wrapped executor must have a record() method",
      executor,
    );
  }

  shutdown(): void {
    this.#executor.shutdown();
  }

  shutdownNow(): Future<unknown>[] {
    return this.#executor.shutdownNow();
  }

  async close(options?: CloseOptions): Promise<void> {
    // A user's own executor may know of no timeout.
    if (closeTimeoutOf(options) !== Infinity) await close(this, options);
    await this.#executor.close();
  }

  awaitTermination(timeout?: Duration): Promise<boolean> {
    refuseUnit("await termination", arguments[1]);
    return this.#executor.awaitTermination(timeout);
  }

  isShutdown(): boolean {
    return this.#executor.isShutdown();
  }

  isTerminated(): boolean {
    return this.#executor.isTerminated();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return closeForDisposal(this);
  }

  toString(): string {
    return String(this.#executor);
  }

  [PACING](): Pacing {
    return pacingOf(this.#executor);
  }

  [INSPECT](): string {
    return this.toString();
  }
}
