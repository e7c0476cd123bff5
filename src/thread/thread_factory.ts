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
  /**
   * Called on the pool's own thread whenever the pool needs another thread. If this throws, the
   * pool treats that as declining.
   *
   * @returns A thread from a built-in factory that no pool has been given yet, or `null` to
   * decline, in which case the pool tries again later.
   */
  newThread(): NamedThread | null;
}

/**
 * The options of the built-in factories. An option that the kind of thread cannot honour is refused
 * with a `TypeError`.
 *
 * A virtual thread without carriers is the caller's own event loop, so it refuses `daemon`,
 * `permissions`, `memoryLimitMb`, `recycleAboveMb`, `newWorker`, `killAfter` and any `priority` but
 * 5. A worker cannot have `permissions` together with `daemon` or `memoryLimitMb`, but a subprocess
 * can.
 */
export interface ThreadFactoryOptions {
  /** Threads are named `<name>-1`, `<name>-2` and so on. Defaults to `pool-N-thread`. */
  name?: string | undefined;
  /**
   * If true, the threads keep the program alive only while someone awaits one of their futures, or
   * while a wait such as `whenReady()` or `reserve` has not ended.
   *
   * On Deno, a worker with this option or with `memoryLimitMb` is a worker of
   * `node:worker_threads`, because a Web Worker can have neither. A task sees the same
   * `process.env`, `process.argv`, `self` and `name` on both kinds, but three things differ.
   * `isMainThread`, `parentPort` and `threadId` are those of a worker, whereas a Web Worker has
   * those of the main thread. `MessageChannel` is that of Node.js and not that of the web. And
   * `process.umask(mask)` throws.
   */
  daemon?: boolean | undefined;
  /**
   * What the threads may do, on Deno. Whatever is not listed is denied, and a relative path is
   * resolved when the factory is made. A worker needs `--unstable-worker-options` for this.
   *
   * A subprocess cannot be given the program's `--deny-net` or `--deny-import`, because Deno cannot
   * list denials. Deno checks them again after it has resolved a name, so a host name could lead a
   * subprocess to a denied address. A host name in `net` or `import` is therefore refused if the
   * package can detect a denial. Name an IP address with its port instead.
   *
   * Beside a whole `--allow-net`, a denial is always detected. Beside a list of hosts, it is
   * detected only if it covers the start of a loopback, private or link-local range, as
   * `127.0.0.1`, `10.0.0.0/8` and `169.254.0.0/16` do. A subprocess can reach any other denied
   * address through a listed name that resolves to it. The same goes for `import`, whose default
   * hosts count as a list.
   */
  permissions?: PermissionOptions | undefined;
  /**
   * A limit on each thread's heap in megabytes, at least 16, which does not include the bytes of
   * buffers. A task that exceeds it fails with a `ThreadDeathError`. See `daemon` for how this
   * changes a worker on Deno.
   *
   * On Deno, a worker's limit is not certain, so use subprocesses for a hard limit. One huge
   * allocation can still end the whole program, and V8 fails to stop some optimised loops, such as
   * one that only pushes `new Array(n).fill(x)`. If the program has `--max-old-space-size`, V8
   * ignores a worker's own limit, so the worker measures its heap four times a second, whenever its
   * task awaits.
   */
  memoryLimitMb?: number | undefined;
  /**
   * From 1 to 10. A thread below 5, the default, yields the CPU to the program's other threads.
   *
   * | Priority | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 |
   * | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |
   * | Added to your niceness | 19 | 14 | 10 | 5 | 0 | -4 | -8 | -12 | -16 | -20 |
   *
   * On Deno, a priority other than 5 needs `--allow-sys=getPriority,setPriority`. A priority above
   * 5 also needs `CAP_SYS_NICE`. Workers have a priority on Linux only. Making the factory throws
   * if the priority cannot be had.
   */
  priority?: number | undefined;
  /**
   * For a page whose content security policy forbids `blob:` workers: the URL of the file
   * `executors-worker.js`, which `vitePlugin` writes. For other bundlers,
   * `vitePlugin().api.workerScript()` gives the file's text. Outside browsers this has no effect.
   *
   * The file's name has no hash, so a cache may serve an old copy. A worker from an old copy
   * refuses to start, and says why.
   */
  workerUrl?: string | URL | undefined;
  /**
   * Starts each worker from an entry of your own, which calls {@linkcode exposeTasks}. Write it as
   * `() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })`, which bundlers
   * follow. That spelling works on Node.js too, because `Worker` is defined there while this is
   * called. Give permissions or a limit on memory to that constructor, and not to the factory. Deno
   * refuses `daemon` together with this option.
   *
   * A worker that has not called `exposeTasks` after 30 seconds, or after `setupTimeout` if that is
   * given, counts as having failed to start.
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
   * A thread whose heap and buffers take more megabytes than this after a task is replaced before
   * its next task. Unlike `memoryLimitMb`, this fails no task. The pool then hands out each task
   * itself, which makes tiny tasks slower.
   */
  recycleAboveMb?: number | undefined;
  /** Runs once in each thread that ends in good order. */
  teardown?: Task<unknown> | undefined;
  /** A thread is replaced after this many tasks. */
  maxTasks?: number | undefined;
  /**
   * How long an interrupted task may carry on before its thread is killed. Defaults to one second,
   * except that by default a worker is never killed for a task that was cancelled.
   *
   * A virtual thread without carriers cannot be killed, so a second after a timeout the pool only
   * stops waiting for its task. A task that runs on its caller's thread, through `FutureTask.run`,
   * a `DirectExecutor` or `"caller-runs"`, is given up in the same way.
   */
  killAfter?: Duration | undefined;
}
