import { wrongType } from "../base/check.ts";
import type { ExecutorOptions } from "../compose/executor_service.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB, WHEN_DONE } from "../future/internal_future.ts";
import { isInterruption } from "../base/interruption.ts";
import { INSPECT } from "../platform/mod.ts";
import { prepareJob } from "../submit/prepare_job.ts";
import { checkTask } from "../task/call.ts";
import type { Task } from "../task/types.ts";
import { BuiltInFactory, FACTORY_OPTIONS } from "../thread/built_in_factory.ts";
import { ThreadHandle } from "../thread/thread.ts";
import type {
  NamedThread,
  ThreadFactory,
  ThreadFactoryOptions,
} from "../thread/thread_factory.ts";
import { WORKER } from "../thread/worker/factory.ts";
import { startTimer } from "../time/clock.ts";
import {
  checkWaitOptions,
  waitInterruptibly,
  type WaitOptions,
} from "../time/wait.ts";
import { checkExecutorOptions } from "./executor_options.ts";
import { ENGINE, ThreadPoolExecutor } from "./thread_pool_executor.ts";

const CREATE = "create thread";

/**
 * A thread, as a factory makes it and as hooks receive it. `new Thread()` gives
 * a {@linkcode StandaloneThread}, which has these members too.
 */
export interface Thread extends NamedThread {}

/** The options of `new Thread()`. */
export interface ThreadOptions extends ThreadFactoryOptions, ExecutorOptions {
  /** Used as it is. Defaults to `Thread-0`, `Thread-1` and so on. */
  name?: string | undefined;
  /**
   * Makes the thread, in place of a Web Worker. Options such as `name` and `daemon` must then be
   * given to that factory, and not here.
   */
  threadFactory?: ThreadFactory | undefined;
}

let threadCount = 0;

/** What `new Thread()` gives: a thread that runs one task, and ends with it. */
export class StandaloneThread implements Thread {
  readonly #task: Task<unknown>;
  readonly #thread: ThreadHandle;
  /** A pool of that one thread. It is shut down when the task has ended. */
  readonly #pool: ThreadPoolExecutor;
  readonly #joiners = new Set<() => void>();
  /** Only moves forward. */
  #state: "new" | "alive" | "ended" = "new";
  #isInterrupted = false;
  /** Set by `start`. */
  #future: FutureTask<void> | undefined;

  /**
   * Makes a thread, without starting it.
   *
   * @param task What the thread runs. Its result is dropped, and its failure goes to `onError`.
   * @param options The options of a thread factory, or else a `threadFactory`, and those of an
   * executor, such as `onError`.
   * @throws {TypeError} If the task or an option is invalid, if a factory's option is given
   * together with `threadFactory`, or if that factory gives no new thread.
   * @throws {RangeError} If an option is out of range.
   */
  constructor(task: Task<unknown>, options: ThreadOptions = {}) {
    checkTask(CREATE, task);
    checkExecutorOptions(CREATE, options, FACTORY_OPTIONS);
    const [ofFactory, ofPool] = splitOptions(options);
    this.#task = task;
    this.#thread = options.threadFactory
      ? threadFrom(options.threadFactory, ofFactory)
      : newWorker(ofFactory);
    this.#pool = new ThreadPoolExecutor({
      ...ofPool,
      corePoolSize: 1,
      threadFactory: {
        newThread: () => this.#thread.isTaken ? null : this.#thread,
      },
    });
    this.#pool[ENGINE].terminationListeners.add(() => {
      const [stuck] = this.#pool[ENGINE].threads.stuckThreads;
      if (stuck) stuck.home!.onExit(() => this.#end());
      else this.#end();
    });
  }

  /** The name that the task sees as `threadName`. */
  get name(): string {
    return this.#thread.name;
  }

  /** Whether the program may end while this thread lives and no one joins it. */
  get daemon(): boolean {
    return this.#thread.daemon;
  }

  /**
   * Copies the task's arguments, and runs the task on this thread.
   *
   * @throws {Error} If the thread has been started before.
   * @throws {TypeError} If the task cannot be serialized, or an argument cannot be copied.
   * @throws {RangeError} If the arguments are too large or nest too deeply.
   */
  start(): void {
    if (this.#state !== "new") {
      throw new Error(
        `Cannot start thread: ${this.name} has been started already, and a thread runs once. Make a new Thread`,
      );
    }
    const future = new FutureTask<void>(this.#task, undefined);
    const job = prepareJob(future, {}, this.#pool[ENGINE], this.#thread.spec);
    this.#state = "alive";
    this.#future = future;
    if (this.#isInterrupted) job.interruptAtStart();
    future[WHEN_DONE](() => this.#taskEnded(future));
    this.#pool.execute(future);
  }

  /**
   * Aborts the task's signal. Each call ends the task's present wait, or else its next, though two
   * calls that come before the same wait may count as one. A task that has yet to start runs all
   * the same, with its signal aborted.
   */
  interrupt(): void {
    this.#isInterrupted = true;
    const job = this.#future?.[JOB];
    if (!job) return;
    // A job that has not started is withdrawn and submitted again, so that the thread gets it
    // together with the interrupt.
    const isUnstarted = job.withdraw();
    if (!isUnstarted) job.interrupt("cancel");
    job.interruptAtStart();
    if (isUnstarted) this.#pool.execute(this.#future!);
  }

  /**
   * Tells whether the thread is running.
   *
   * @returns `true` from `start()` until the thread has ended, which is a little after its task
   * has.
   */
  isAlive(): boolean {
    return this.#state === "alive";
  }

  /**
   * Waits for the thread to end. The task's failure does not make it reject.
   *
   * @param options A timeout and a signal for the wait. Neither interrupts the thread. After the
   * signal, the promise rejects with its reason.
   * @returns A promise of `true` once the thread has ended, or of `false` at the timeout. It is
   * `true` at once for a thread that has not been started.
   * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
   * @throws {TypeError} If an option is unknown, or has the wrong type.
   * @throws {RangeError} If the timeout is `NaN`.
   */
  join(options?: WaitOptions): Promise<boolean> {
    const action = "join thread";
    const engine = this.#pool[ENGINE];
    const timeout = checkWaitOptions(action, options);
    const limits = { signal: options?.signal };
    return waitInterruptibly(action, engine.clock, limits, (resolve) => {
      if (!this.isAlive() || timeout <= 0) return resolve(!this.isAlive());
      const joiner = () => resolve(true);
      const stopTimer = startTimer(engine.clock, timeout, () => resolve(false));
      const release = engine.holdOpen();
      this.#joiners.add(joiner);
      return () => {
        this.#joiners.delete(joiner);
        stopTimer();
        release();
      };
    });
  }

  /**
   * Describes the thread for a log.
   *
   * @returns The name and the state (new, alive or ended), such as `Thread[Thread-0, alive]`.
   */
  toString(): string {
    return `Thread[${this.name}, ${this.#state}]`;
  }

  /** @ignore */
  [INSPECT](): string {
    return this.toString();
  }

  #taskEnded(future: FutureTask<void>): void {
    if (future.state === "EXCEPTIONAL") {
      const error = future.exceptionNow();
      const wasAsked = this.#isInterrupted &&
        isInterruption(error);
      if (!wasAsked) this.#pool[ENGINE].report(error, future);
    }
    this.#pool.shutdown();
  }

  #end(): void {
    this.#state = "ended";
    for (const joiner of this.#joiners) joiner();
  }
}

/**
 * A thread that runs one task: a Web Worker, unless you give a `threadFactory`.
 * What the task returns is dropped, and a failure goes to `onError`.
 *
 * @example
 * ```ts
 * import { AtomicInteger, task, Thread } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const answer = new AtomicInteger();
 * const thread = new Thread(task((answer) => answer.set(42), answer));
 * thread.start();
 * await thread.join();
 * assert.equal(answer.get(), 42);
 * ```
 */
export const Thread: typeof StandaloneThread = StandaloneThread;

/**
 * Separates a factory's options from the pool's. It reads them by name, because a rest pattern
 * would drop inherited properties.
 */
function splitOptions(
  options: ThreadOptions,
): [ThreadFactoryOptions, ExecutorOptions] {
  const [ofFactory, ofPool] = [{}, {}];
  for (const key in options) {
    const value = Reflect.get(options, key);
    if (value === undefined) continue;
    Reflect.set(FACTORY_OPTIONS.includes(key) ? ofFactory : ofPool, key, value);
  }
  return [ofFactory, ofPool];
}

function newWorker(options: ThreadFactoryOptions): ThreadHandle {
  const { name = `Thread-${threadCount}` } = options;
  const create: typeof WORKER.create = (_numbered, factory) =>
    WORKER.create(name, factory);
  const factory = new BuiltInFactory(
    { ...WORKER, create },
    { ...options, name },
    CREATE,
  );
  if (options.name === undefined) threadCount++;
  return factory.newThread();
}

function threadFrom(
  factory: ThreadFactory,
  options: ThreadFactoryOptions,
): ThreadHandle {
  for (const [name, value] of Object.entries(options)) {
    const requirement =
      `with a threadFactory, ${name} must be given to that factory`;
    throw wrongType(CREATE, requirement, value);
  }
  const thread = factory.newThread();
  if (thread instanceof ThreadHandle && !thread.isTaken) return thread;
  const requirement =
    "newThread() must return a new thread from a built-in factory";
  throw wrongType(CREATE, requirement, thread);
}
