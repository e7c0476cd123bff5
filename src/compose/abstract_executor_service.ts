import { wrongType } from "../base/check.ts";
import { keep } from "../engine/ref/ref.ts";
import { FutureTask } from "../future/future_task.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import {
  finishSubmission,
  listening,
  prepareJob,
} from "../submit/prepare_job.ts";
import { checkTask } from "../task/call.ts";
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
import type { WaitOptions } from "../time/wait.ts";
import { bind } from "./bind.ts";
import { close } from "./close.ts";
import type {
  CloseOptions,
  MapOptions,
  PoolExecutorService,
  SettledItem,
  StreamOptions,
} from "./executor_service.ts";
import { invokeAll, invokeAny } from "./invoke.ts";
import { map } from "./map.ts";
import { defaultPacing, PACING, type Pacing } from "./pacing.ts";
import { ServiceAttempts } from "./service_attempts.ts";
import { streamTask } from "./task_stream.ts";

/**
 * The base of an executor service. Write `execute` and the five methods of the
 * life cycle, and it supplies the rest.
 *
 * @example A service that counts its tasks
 * ```ts
 * import { AbstractExecutorService, type Duration, Executors, type FutureTask } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * class Counting extends AbstractExecutorService {
 *   #pool = Executors.newFixedThreadPool(2);
 *   count = 0;
 *   execute(future: FutureTask<unknown>) {
 *     this.#pool.execute(future);
 *     this.count++;
 *   }
 *   shutdown() { this.#pool.shutdown(); }
 *   shutdownNow() { return this.#pool.shutdownNow(); }
 *   awaitTermination(timeout?: Duration) { return this.#pool.awaitTermination(timeout); }
 *   isShutdown() { return this.#pool.isShutdown(); }
 *   isTerminated() { return this.#pool.isTerminated(); }
 * }
 *
 * await using service = new Counting();
 * await service.invokeAll([() => 1, () => 2]);
 * assert.equal(service.count, 2);
 * ```
 */
export abstract class AbstractExecutorService implements PoolExecutorService {
  #attempts: ServiceAttempts | undefined;

  /**
   * Runs a future, as `future.run()` or another executor's `execute(future)`
   * does, now or later, or throws to refuse it. One that comes from `submit`
   * carries its `options` with it, and any that you pass on are merged into those.
   * It is called again for each further attempt of such a task. Only a direct call can
   * pass a plain task.
   */
  abstract execute(
    task: Task<unknown> | FutureTask<unknown>,
    options?: SubmitOptions,
  ): void;
  /**
   * Takes no more tasks, and lets the accepted ones finish. It does not wait for
   * them.
   */
  abstract shutdown(): void;
  /**
   * Takes no more tasks, and interrupts the running ones.
   *
   * @returns The futures of the tasks that never started, cancelled.
   */
  abstract shutdownNow(): Future<unknown>[];
  /**
   * Waits until every task and thread has ended after a shutdown.
   *
   * @param timeout How long to wait. Defaults to no limit.
   * @returns `true` at termination, or `false` at the timeout.
   */
  abstract awaitTermination(timeout?: Duration): Promise<boolean>;
  /**
   * Tells whether the executor has stopped taking tasks.
   *
   * @returns `true` after `shutdown`, `shutdownNow` or `close`.
   */
  abstract isShutdown(): boolean;
  /**
   * Tells whether the executor has ended.
   *
   * @returns `true` once it is shut down, and every task and thread has ended.
   */
  abstract isTerminated(): boolean;

  /** @ignore */
  [PACING](): Pacing {
    return { ...defaultPacing(), attempts: this.#ownAttempts() };
  }

  /**
   * Runs a task. Its arguments are copied now, so later changes do not reach it.
   *
   * @example
   * ```ts
   * import { Executors, task } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * const future = pool.submit(task((a, b) => a + b, 1, 2), { timeout: 5000 });
   * assert.equal(await future, 3);
   * ```
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If an option is wrong, or an argument cannot be copied.
   */
  submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /** The same, with the type of future that an override has to return. */
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    checkTask("submit task", task);
    const future = this.newTaskFor(task);
    if (!(future instanceof FutureTask)) {
      const requirement = "newTaskFor() must return a FutureTask";
      throw wrongType("submit task", requirement, future);
    }
    const job = listening(
      prepareJob(future, options, NO_OWNER, undefined, true),
    );
    if (!job) return future;
    try {
      this.#ownAttempts().accept(job, options);
    } catch (error) {
      job.refused();
      throw error;
    }
    finishSubmission(job);
    return future;
  }

  /**
   * Runs all the tasks, and waits until each is done, whatever fails.
   *
   * @param tasks The tasks, which are all submitted at once.
   * @param options At the `timeout`, the unfinished tasks are cancelled and the
   * call resolves. A `signal` cancels them and makes it reject.
   * @returns Their futures, in the same order.
   * @throws {RejectedExecutionError} If the executor refuses a task. The others
   * are then cancelled.
   */
  invokeAll<T>(
    tasks: Iterable<Task<T>>,
    options?: WaitOptions,
  ): Promise<Future<T>[]> {
    const { clock } = this[PACING]();
    return invokeAll((task) => this.submit(task), clock, tasks, options);
  }

  /**
   * Runs all the tasks, and cancels the rest as soon as one succeeds.
   *
   * @param tasks The tasks, which are all submitted at once.
   * @param options A timeout and a signal, each of which cancels every task.
   * @returns The first result.
   * @throws {ExecutionError} If every task fails.
   * @throws {TimeoutError} If none has succeeded by the timeout.
   */
  invokeAny<T>(tasks: Iterable<Task<T>>, options?: WaitOptions): Promise<T> {
    const { clock } = this[PACING]();
    return invokeAny((task) => this.submit(task), clock, tasks, options);
  }

  /**
   * Runs a task for each item, and yields how each one ended, so that a failure
   * does not end the loop.
   *
   * @example
   * ```ts
   * import { Executors, task } from "@concurrent/executors";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * const parse = (text: string) => task((text) => JSON.parse(text), text);
   * for await (const result of pool.map(["1", "?"], parse, { settled: true })) {
   *   if (result.status === "rejected") console.log(`Skipped ${result.item}`);
   * }
   * ```
   *
   * @param items The source, which may be async or endless. It is read with backpressure.
   * @param toTask Makes the task for one item.
   * @param options The options of `map`, with `settled: true`.
   * @returns Each item with its position, and its task's value or error.
   * @throws {TypeError} If `items` is not iterable, or an option is wrong.
   */
  map<I, T>(
    items: Iterable<I> | AsyncIterable<I>,
    toTask: (item: I) => Task<T>,
    options: MapOptions<I> & { settled: true },
  ): AsyncIterableIterator<SettledItem<I, T>>;
  /**
   * Runs a task for each item, and yields the results. It reads only a little ahead
   * of the loop, so a slow loop gives the source backpressure. The first failure
   * ends the loop and cancels the tasks under way, and so does leaving it.
   *
   * @example
   * ```ts
   * import { Executors, task } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * const squares = pool.map([1, 2, 3], (n) => task((n) => n * n, n));
   * assert.deepEqual(await Array.fromAsync(squares), [1, 4, 9]);
   * ```
   *
   * @param items The source, which may be async or endless.
   * @param toTask Makes the task for one item. A task module's function will do.
   * @param options The order of results, how far to read ahead, and options for each task.
   * @returns The results, in the order of their items unless `ordered` is false.
   * @throws {TypeError} If `items` is not iterable, or an option is wrong.
   */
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
    const submit = <R>(task: Task<R>, options?: SubmitOptions) =>
      options ? this.submit(task, options) : this.submit(task);
    return map({ ...this[PACING](), submit }, items, toTask, options);
  }

  /**
   * Gives a kept object's methods as functions that run on its thread, one call at a
   * time and in order.
   *
   * @example
   * ```ts
   * import { Executors } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * using kept = pool.keep(() => new Map<string, number>());
   * const scores = pool.bind(kept);
   * scores.set("ada", 3);
   * assert.equal(await scores.get("ada"), 3);
   * ```
   *
   * @param ref What `keep` returned.
   * @param options The options of every call.
   * @returns An object whose methods submit a call and return its future.
   * @throws {TypeError} If an option is unknown.
   */
  bind<R extends Ref<unknown>>(
    ref: R,
    options?: SubmitOptions,
  ): BoundObject<R extends Ref<infer T> ? T : never>;
  /**
   * Gives a module's functions as functions that run on this executor.
   *
   * @example
   * ```ts
   * import { Executors, taskModule } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * const path = pool.bind(taskModule<typeof import("node:path")>("node:path"));
   * assert.equal(await path.extname("photo.png"), ".png");
   * ```
   *
   * @param tasks What `taskModule` returned.
   * @param options The options of every call.
   * @returns An object whose functions submit a call and return its future.
   * @throws {TypeError} If `tasks` is no task module, or an option is unknown.
   */
  bind<M>(tasks: TaskModule<M>, options?: SubmitOptions): BoundModule<M>;
  bind<M>(tasks: TaskModule<M> | Ref<M>, options?: SubmitOptions): object {
    return bind(this, tasks, options);
  }

  /**
   * Runs a task, and leaves its result on the thread that made it. A later task that
   * has the `Ref` among its arguments runs on that thread, and gets the object itself.
   * Such tasks run one at a time, in order. If the thread dies, they fail with a
   * `ThreadDeathError`.
   *
   * @example
   * ```ts
   * import { Executors, task } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(2);
   * using words = pool.keep(task((text) => text.split(" "), "to be or not"));
   * assert.equal(await pool.submit(task((words) => words.length, words)), 4);
   * ```
   *
   * @param task The task that makes the value. A module's class is constructed.
   * @param options As for `submit`.
   * @returns The `Ref`, at once. Dispose it to free the value.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the executor has no threads that could keep the value.
   */
  keep<T>(task: Task<T>, options?: SubmitOptions): Ref<T> {
    return keep((task, options) => this.submit(task, options), task, options);
  }

  /**
   * Runs a generator, or a task that returns any iterable, and yields its values
   * as they are made. The task has backpressure, and keeps its thread until you
   * have read or left the stream.
   *
   * @example
   * ```ts
   * import { Executors } from "@concurrent/executors";
   * import assert from "node:assert/strict";
   *
   * await using pool = Executors.newFixedThreadPool(1);
   * const letters = pool.stream(function* () {
   *   yield* "ab";
   * });
   * assert.deepEqual(await Array.fromAsync(letters), ["a", "b"]);
   * ```
   *
   * @param task The task, which is submitted at once.
   * @param options As for `submit`, with a `highWaterMark` that defaults to 16
   * values.
   * @returns The values. Leaving the loop cancels the task.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   */
  stream<T>(
    task: Task<Iterable<T> | AsyncIterable<T>>,
    options?: StreamOptions,
  ): AsyncIterableIterator<T> {
    return streamTask<T>(
      (task, options) => this.submit(task, options),
      task,
      options,
    );
  }

  /** See {@linkcode LocalExecutorService.record}. It throws, unless a subclass has threads to record. */
  record(_options?: RecordOptions): Recording {
    throw new TypeError(
      "Cannot record pool: this executor has no threads of its own. Record the pool that runs its tasks",
    );
  }

  /**
   * Shuts down gracefully, and waits for termination. `await using` calls this.
   *
   * @param options With a `timeout`, tasks that have not ended by then are stopped as by `shutdownNow()`, and so is a teardown or a disposal.
   * @returns A promise that resolves when every thread has ended.
   */
  close(options?: CloseOptions): Promise<void> {
    return close(this, options);
  }

  /** Calls {@linkcode AbstractExecutorService.close}, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Makes the future for this class's `submit`. Override it to use your own subclass. */
  protected newTaskFor<T>(task: Task<T>): FutureTask<T> {
    return new FutureTask(task);
  }

  #ownAttempts(): ServiceAttempts {
    return this.#attempts ??= new ServiceAttempts(this);
  }
}
