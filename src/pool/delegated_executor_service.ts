import { wrongType } from "../base/check.ts";
import { INSPECT } from "../platform/mod.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import type { BoundModule, TaskModule } from "../task/task_module.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import { refuseUnit } from "../time/time_unit.ts";
import type { WaitOptions } from "../time/wait.ts";
import { PACING, type Pacing, pacingOf } from "./abstract_executor_service.ts";
import { bind } from "./bind.ts";
import type {
  ExecutorService,
  LocalExecutorService,
  MapOptions,
  StreamOptions,
} from "./executor_service.ts";

/** Shows an executor's `ExecutorService` methods, and nothing else of it. */
export class DelegatedExecutorService implements LocalExecutorService {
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
    options?: MapOptions<I>,
  ): AsyncIterableIterator<T> {
    return this.#executor.map(items, toTask, options);
  }

  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M> {
    return bind(this, tasks, options);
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

  close(): Promise<void> {
    return this.#executor.close();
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
    return this.close();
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
