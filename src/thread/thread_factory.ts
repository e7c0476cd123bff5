import type { Task } from "../task/types.ts";
import type { Duration } from "../time/duration.ts";
import type { PermissionOptions } from "./permissions.ts";

/**
 * What every thread has. The public `Thread` type extends this.
 *
 * @internal
 */
export interface NamedThread {
  /** The name that tasks see as `threadName`. */
  readonly name: string;
  /** Whether the program may end while this thread lives. */
  readonly daemon: boolean;
}

/**
 * Decides where an executor's tasks run. A custom factory gets its threads from
 * a built-in one.
 *
 * @example A factory that makes at most two threads
 * ```ts
 * import { Executors, type ThreadFactory } from "@concurrent/executors";
 *
 * const workers = Executors.defaultThreadFactory();
 * let made = 0;
 * const threadFactory: ThreadFactory = {
 *   newThread: () => made++ < 2 ? workers.newThread() : null,
 * };
 * await using pool = Executors.newCachedThreadPool({ threadFactory });
 * ```
 */
export interface ThreadFactory {
  /** A new thread, or `null` to decline. */
  newThread(): NamedThread | null;
}

/** The options of the built-in factories. One that a kind of thread cannot honour is refused. */
export interface ThreadFactoryOptions {
  /** Threads are named `<name>-1`, `<name>-2` and so on. Defaults to `pool-N-thread`. */
  name?: string | undefined;
  /** The threads keep the program alive only while someone awaits one of their futures. */
  daemon?: boolean | undefined;
  /** What the threads may do. Whatever is not listed is denied. */
  permissions?: PermissionOptions | undefined;
  /** A limit on each thread's heap, which does not include the bytes of buffers. A task that exceeds it fails with a `ThreadDeathError`. */
  memoryLimitMb?: number | undefined;
  /**
   * From 1 to 10. A thread below 5, the default, yields the CPU to the
   * program's other threads. Deno needs `--allow-sys=getPriority,setPriority`.
   */
  priority?: number | undefined;
  /**
   * For a page whose content security policy forbids `blob:` workers: the URL of the
   * file `executors-worker.js`, which `vitePlugin` writes. Outside browsers it has no effect.
   */
  workerUrl?: string | URL | undefined;
  /**
   * Starts each worker from an entry of your own, which calls {@linkcode exposeTasks}. Write it as
   * `() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })`, which bundlers follow.
   * That spelling works on Node.js too, because `Worker` is defined there while this is called.
   * Give permissions or a limit on memory to that constructor, and not to the factory.
   */
  newWorker?: (() => { terminate(): unknown }) | undefined;
  /** Runs once in each thread, before its first task. */
  setup?: Task<unknown> | undefined;
  /**
   * How long a thread may take to start and run its `setup`. After that it counts as
   * having failed to start, with a `TimeoutError` as the cause. Defaults to no limit.
   */
  setupTimeout?: Duration | undefined;
  /**
   * A thread whose heap and buffers take more megabytes than this after a task is
   * replaced before its next. Unlike `memoryLimitMb`, this fails no task. The pool
   * then hands out each task itself, which makes tiny tasks slower.
   */
  recycleAboveMb?: number | undefined;
  /** Runs once in each thread that ends in good order. */
  teardown?: Task<unknown> | undefined;
  /** A thread is replaced after this many tasks. */
  maxTasks?: number | undefined;
  /**
   * How long an interrupted task may carry on before its thread is killed. Defaults to
   * one second, but to never for a worker's task that was cancelled.
   */
  killAfter?: Duration | undefined;
}
