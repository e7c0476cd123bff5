import { wrongType } from "../base/check.ts";
import { keep } from "../engine/ref/ref.ts";
import { closeForDisposal } from "../engine/shutdown_cause.ts";
import { FutureTask } from "../future/future_task.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import type { Recording, RecordOptions } from "../observe/recording.ts";
import { prepareJob } from "../submit/prepare_job.ts";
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
import { submitJob } from "./submit_future.ts";
import { streamTask } from "./task_stream.ts";

/**
 * The base of an executor service. Write `execute`, `shutdown`, `shutdownNow`, `isShutdown`,
 * `isTerminated` and `awaitTermination`, and the class supplies the rest.
 *
 * An executor in front of your service cannot see the pool behind it. So that executor uses the
 * system's clock and its own `onError`, and its `map` does not wait for the pool's room.
 *
 * If you add `attempts` to a task, the executor that you pass the task to makes them. If a task
 * came with its `attempts`, from `submit` or from another executor, these rules apply:
 *
 * - `execute` gets the same future again for each further attempt, and `close()` waits for those
 *   attempts. A service that queues tasks until an earlier future is done must therefore pass on at
 *   once a future that it has seen before, or that future would wait for itself.
 * - If `execute` refuses an attempt, the task fails with its last error. The exception is after a
 *   graceful shutdown, when the attempt runs where the last one did.
 * - Your `shutdownNow()` cannot know of a task that is between attempts. So this class cancels
 *   those tasks, and adds their futures to what you return.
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
   * Runs a future now or later, by calling `future.run()` or another executor's `execute(future)`.
   * It is called again for each further attempt of a task that came with `attempts`.
   *
   * If a pool refuses the future, you may give it to another executor or call its `run()`. Do so
   * before that pool terminates, because the pool then takes the future for dropped, and cancels it
   * for whoever awaits it. Give the next executor your own options again, because those of a call
   * that has thrown may not stay with the future.
   *
   * @param task The future that `submit` has made, which carries its options with it. It is a plain
   * task only if someone calls `execute` directly.
   * @param options The options that the caller gave. You need not pass them on with a future from
   * `submit`. Any that you do pass on replace the future's options of the same name, except that a
   * `signal` is added.
   * @throws {RejectedExecutionError} If your service refuses the task. `submit` then throws the
   * same error.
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
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  submit<T, F extends StoppableFuture<T> = StoppableFuture<T>>(
    task: Task<T>,
    options?: SubmitOptions,
  ): NoInfer<F>;
  /**
   * Runs a task. This overload has the plain `Future` type, which is all that an override has to
   * return.
   *
   * @param task A function of the task's context, or a call made by `task()` or a task module.
   * @param options A signal, a timeout that counts from the task's start, retries and more.
   * @returns The task's future, which can be awaited and cancelled.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, or an argument cannot be copied.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T>;
  submit<T>(task: Task<T>, options?: SubmitOptions): Future<T> {
    checkTask("submit task", task);
    const future = this.newTaskFor(task);
    if (!(future instanceof FutureTask)) {
      const requirement = "newTaskFor() must return a FutureTask";
      throw wrongType("submit task", requirement, future);
    }
    const job = prepareJob(future, options, NO_OWNER, undefined, true);
    submitJob(job, () => this.#ownAttempts().accept(job, options));
    return future;
  }

  /**
   * Runs all the tasks, and waits until each is done, whatever fails.
   *
   * If the call is aborted, the failures that had come by then go to `onError`, because the caller
   * cannot get them.
   *
   * @param tasks The tasks, which are all submitted at once, or as many as the timeout leaves time
   * for.
   * @param options At the `timeout`, the unfinished tasks are cancelled and the call still
   * resolves. A `signal` cancels them, and makes the call reject with its reason.
   * @returns A promise of the futures, which are all done, in the order of `tasks`.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses a task. The other
   * tasks are then cancelled.
   * @throws {TypeError} As a rejection, if a task or an option is invalid, or an argument cannot be
   * copied.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`, or a task's arguments are too
   * large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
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
   * The failure of a task that was no longer needed goes to `onError` only if the task could have
   * noticed its interrupt. If the call is aborted or times out, the failures that had come by then
   * go to `onError`, because the caller cannot get them.
   *
   * @param tasks At least one task. They are all submitted at once, or as many as the timeout
   * leaves time for.
   * @param options A `timeout` and a `signal`, each of which cancels every task. After the signal,
   * the call rejects with its reason.
   * @returns A promise of the result of the first task to succeed.
   * @throws {ExecutionError} As a rejection, if every task fails. Its cause is the last failure.
   * @throws {TimeoutError} As a rejection, if no task has succeeded by the timeout.
   * @throws {RejectedExecutionError} As a rejection, if the executor refuses a task. The other
   * tasks are then cancelled.
   * @throws {TypeError} As a rejection, if a task or an option is invalid, or an argument cannot be
   * copied.
   * @throws {RangeError} As a rejection, if `tasks` is empty, the timeout is `NaN`, or a task's
   * arguments are too large.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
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
   * @throws {RangeError} If `concurrency`, `timeout`, `attempts` or `backoff` is out of range.
   * @throws {RejectedExecutionError} As a rejection of `next()`, if the executor refuses an item's
   * task, as it does after a shutdown.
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
   * @throws {RangeError} If `concurrency`, `timeout`, `attempts` or `backoff` is out of range.
   * @throws {RejectedExecutionError} As a rejection of `next()`, if the executor refuses an item's
   * task, as it does after a shutdown.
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
   * A call can be overtaken only between two of its `attempts`, or while another executor, such as
   * a limited executor, holds it back and a later call bypasses that executor.
   *
   * Do not await a call of an object inside a callback that this object is awaiting, or inside a
   * loop over its stream, because each would wait for the other. The same deadlock catches whatever
   * else has to wait for the busy object: a call of another object on its thread, a `broadcast`, a
   * call that is behind a task which uses both objects, and every task behind a broadcast that uses
   * the busy object.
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
   * @throws {TypeError} If `tasks` is not a task module, or an option is unknown.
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
   * A task with several kept values runs on the thread of the first, and gets copies of those on
   * other threads. The pool spreads values over its threads, so if a task has to change two of
   * them, make both with the same `affinity`. If that thread has left the pool before the second
   * value is made, a task with both fails, because its changes would be lost. To be safe from that,
   * pass the first value to the task that makes the second.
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
   * @throws {TypeError} If the task or an option is invalid, an argument cannot be copied, or the
   * executor has no threads that could keep the value. For an executor of your own, that shows only
   * later, when the `Ref` is used.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
   */
  keep<T>(task: Task<T>, options?: SubmitOptions): Ref<T> {
    return keep((task, options) => this.submit(task, options), task, options);
  }

  /**
   * Runs a generator, or a task that returns any iterable, and yields its values
   * as they are made. The task has backpressure, and keeps its thread until you
   * have read or left the stream.
   *
   * {@linkcode StreamOptions} has the rules for failures, for leaving the loop and for copying.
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
   * @param task A generator function, or any task that returns an iterable. It is submitted at
   * once.
   * @param options As for `submit`, with a `highWaterMark` that defaults to 16 values. A `timeout`
   * covers the whole stream.
   * @returns The values. A failure is thrown after the values that came before it. Leaving the loop
   * cancels the task.
   * @throws {RejectedExecutionError} If the executor is shut down or full.
   * @throws {TypeError} If the task or an option is invalid, an argument cannot be copied, or
   * `attempts` is above 1.
   * @throws {RangeError} If an option is out of range, or the arguments are too large or nest too
   * deeply.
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

  /**
   * Always throws, unless a subclass that has threads overrides it. See
   * {@linkcode LocalExecutorService.record}.
   *
   * @param _options How many tasks an override is to hold in its recording.
   * @returns The recording, in an override.
   * @throws {TypeError} If it is not overridden, because this class has no threads to record.
   */
  record(_options?: RecordOptions): Recording {
    throw new TypeError(
      "Cannot record pool: this executor has no threads of its own. Record the pool that runs its tasks",
    );
  }

  /**
   * Shuts down gracefully, and waits for termination. `await using` calls this.
   *
   * {@linkcode CloseOptions} says how long this waits for open streams and for the threads'
   * clean-up.
   *
   * @param options With a `timeout`, tasks that have not ended by then are stopped as by
   * `shutdownNow()`, and so is a teardown or a disposal.
   * @returns A promise that resolves when the executor has terminated.
   * @throws {TypeError} As a rejection, if an option is unknown, or the timeout is not a duration.
   * @throws {RangeError} As a rejection, if the timeout is `NaN`.
   */
  close(options?: CloseOptions): Promise<void> {
    return close(this, options);
  }

  /**
   * Calls {@linkcode AbstractExecutorService.close}, for `await using`.
   *
   * @returns A promise that resolves when the executor has terminated, however long its tasks take.
   */
  [Symbol.asyncDispose](): Promise<void> {
    return closeForDisposal(this);
  }

  /**
   * Makes the future for this class's `submit`. Override it to use your own subclass.
   *
   * @param task The task that `submit` was given.
   * @returns A new future for `task`. If it is not a `FutureTask`, `submit` throws a `TypeError`.
   */
  protected newTaskFor<T>(task: Task<T>): FutureTask<T> {
    return new FutureTask(task);
  }

  #ownAttempts(): ServiceAttempts {
    return this.#attempts ??= new ServiceAttempts(this);
  }
}
