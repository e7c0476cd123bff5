/**
 * Thread pools and scheduled jobs for Deno, Node.js, Bun and browsers.
 *
 * JavaScript runs your code on one event loop, so a function that needs the CPU
 * for a second holds up every request and timer for that second. This package
 * runs such work on other threads. It follows Java's executor framework, and it
 * has no dependencies. Every future settles, even if its thread dies.
 *
 * ## Run a function on a pool
 *
 * An inline function is serialized, so it takes its data as arguments and cannot
 * capture variables. `await using` waits for the pool's tasks, and then ends its threads.
 *
 * ```ts
 * import { Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(4);
 * assert.equal(await pool.submit(task((n) => n * 2, 21)), 42);
 * ```
 *
 * ## Call a module
 *
 * Real work usually has imports, so it lives in a module. Name your own with
 * `import.meta.resolve("./work.ts")`. `bind` gives its functions with their
 * types, and `map` runs one over many items, in order and with backpressure.
 *
 * ```ts
 * import { Executors, taskModule } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const path = taskModule<typeof import("node:path/posix")>("node:path/posix");
 * await using pool = Executors.newFixedThreadPool(2);
 *
 * assert.equal(await pool.bind(path).join("a", "b"), "a/b");
 * const extensions = pool.map(["a.ts", "b.md"], (name) => path.extname(name));
 * assert.deepEqual(await Array.fromAsync(extensions), [".ts", ".md"]);
 * ```
 *
 * ## Stop a task
 *
 * A cancel or a timeout aborts the task's `signal`, which even a synchronous
 * loop can see. The thread then takes the next task.
 *
 * ```ts
 * import { Executors, TimeoutError } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * const search = pool.submit(({ signal }) => {
 *   while (true) signal.throwIfAborted();
 * }, { timeout: 50 });
 * assert(await search.catch((error) => error) instanceof TimeoutError);
 * ```
 *
 * ## Run a job periodically
 *
 * ```ts
 * import { Executors } from "@concurrent/executors";
 *
 * await using scheduler = Executors.newScheduledThreadPool(1);
 * const job = scheduler.scheduleAtFixedRate(() => console.log("tick"), 0, { minutes: 5 });
 * job.cancel();
 * ```
 *
 * ## Where to look next
 *
 * | To | Start at |
 * | --- | --- |
 * | Choose a pool, or run tasks in subprocesses | {@linkcode Executors} |
 * | Set a queue's bound, and a policy for overload | {@linkcode ThreadPoolExecutor} |
 * | Retry, time out or prioritize a task | {@linkcode SubmitOptions} |
 * | Keep a database or an index on a thread | {@linkcode PoolExecutorService}, {@linkcode reserve} |
 * | Run tasks that succeed or fail together | {@linkcode StructuredTaskScope} |
 * | Split one computation | {@linkcode ForkJoinPool}, {@linkcode parallel} |
 * | Share state between threads | {@linkcode ReentrantLock}, {@linkcode ConcurrentHashMap} |
 * | Spread tasks over machines with Redis | {@linkcode serveTasks} |
 * | Test without sleeping | {@linkcode ManualClock} |
 *
 * On Deno, inline tasks need no permission, and a local task module needs
 * `--allow-read`. Do not use a pool for work that only waits for I/O, or whose
 * data takes longer to copy than to process.
 *
 * @module
 */

/** The factories for executors and threads. */
export * as Executors from "./src/executors.ts";

export {
  CancellationError,
  ExecutionError,
  InterruptedError,
  RejectedExecutionError,
  ThreadDeathError,
  TimeoutError,
} from "./src/base/errors.ts";

export {
  registerClass,
  type RegisterClassOptions,
} from "./src/codec/class_registry.ts";

export { CompletableFuture } from "./src/completable/completable_future.ts";
export type { ResultsOf } from "./src/completable/inputs.ts";

export type {
  BullMQModule,
  ClusterOptions,
} from "./src/distributed/cluster_options.ts";
export {
  serveTasks,
  type ServeTasksOptions,
  type TaskNode,
} from "./src/distributed/serve_tasks.ts";
export type {
  DistributedExecutor,
  DistributedExecutorOptions,
  DistributedSubmitOptions,
  RetryOptions,
} from "./src/distributed/types.ts";

export { exposeTasks } from "./src/expose_tasks.ts";

export {
  ForkJoinPool,
  type ForkJoinPoolOptions,
  type ForkJoinStats,
} from "./src/fork_join/fork_join_pool.ts";
export {
  parallelPrefix,
  parallelSetAll,
} from "./src/fork_join/parallel/arrays.ts";
export type { ParallelOptions } from "./src/fork_join/parallel/operation.ts";
export {
  parallelSort,
  type ParallelSortOptions,
} from "./src/fork_join/parallel/parallel_sort.ts";
export {
  parallel,
  type ParallelPipeline,
  type ParallelStream,
} from "./src/fork_join/parallel/pipeline.ts";
export type {
  ElementOf,
  NumberArray,
  TypedArray,
} from "./src/fork_join/parallel/typed_array.ts";

export { FutureTask } from "./src/future/future_task.ts";

export type { ObserveOptions } from "./src/observe/executor_observer.ts";
export type { Recording, RecordOptions } from "./src/observe/recording.ts";
export type { TelemetryModule } from "./src/observe/telemetry_api.ts";

export { AbstractExecutorService } from "./src/compose/abstract_executor_service.ts";
export {
  type Completion,
  ExecutorCompletionService,
} from "./src/compose/completion_service.ts";
export { DirectExecutor } from "./src/pool/direct_executor.ts";
export type { RunState } from "./src/engine/engine.ts";
export type { Percentiles } from "./src/engine/metrics.ts";
export type {
  BroadcastingExecutorService,
  BroadcastOptions,
  CloseOptions,
  Executor,
  ExecutorOptions,
  ExecutorService,
  LocalExecutorService,
  MapOptions,
  PoolExecutorService,
  SettledItem,
  StreamOptions,
} from "./src/compose/executor_service.ts";
export type { GrowingExecutorOptions } from "./src/pool/factories.ts";
export {
  ArrayBlockingQueue,
  type BlockingQueue,
  LinkedBlockingQueue,
  PriorityBlockingQueue,
  SynchronousQueue,
} from "./src/engine/queue/blocking_queue.ts";
export type { FutureComparator } from "./src/engine/queue/priority_backlog.ts";
export { reserve, share } from "./src/engine/ref/ref.ts";
export type {
  LimitedExecutorService,
  LimitOptions,
  LimitStats,
} from "./src/compose/limit/limited_executor.ts";
export {
  type Joiner,
  type ScopeOptions,
  StructuredTaskScope,
} from "./src/compose/structured_task_scope.ts";
export { SerialExecutor } from "./src/compose/serial_executor.ts";
export {
  type StandaloneThread,
  Thread,
  type ThreadOptions,
} from "./src/pool/standalone_thread.ts";
export type { PoolStats, ThreadStats } from "./src/pool/stats.ts";
export {
  type RejectionPolicy,
  ThreadPoolExecutor,
  type ThreadPoolExecutorOptions,
} from "./src/pool/thread_pool_executor.ts";

export {
  ScheduledThreadPoolExecutor,
  type ScheduledThreadPoolExecutorOptions,
} from "./src/schedule/scheduled_thread_pool_executor.ts";
export type {
  FixedRateOptions,
  PeriodicOptions,
  ScheduledExecutorService,
  ScheduledFuture,
  ScheduledJob,
  SchedulingPool,
  Trigger,
} from "./src/schedule/types.ts";

export { AtomicBoolean } from "./src/sync/atomic/atomic_boolean.ts";
export { AtomicInteger } from "./src/sync/atomic/atomic_integer.ts";
export { AtomicLong } from "./src/sync/atomic/atomic_long.ts";
export type { AtomicNumber } from "./src/sync/atomic/atomic_number.ts";
export { LongAdder } from "./src/sync/atomic/long_adder.ts";
export {
  ConcurrentHashMap,
  type ConcurrentHashMapOptions,
} from "./src/sync/collection/concurrent_hash_map.ts";
export { CopyOnWriteArrayList } from "./src/sync/collection/copy_on_write_array_list.ts";
export { CopyOnWriteArraySet } from "./src/sync/collection/copy_on_write_array_set.ts";
export type {
  CopyOnWriteCollection,
  CopyOnWriteOptions,
} from "./src/sync/collection/copy_on_write_collection.ts";
export {
  SharedBlockingQueue,
  type SharedBlockingQueueOptions,
} from "./src/sync/collection/shared_blocking_queue.ts";
export { CountDownLatch } from "./src/sync/count_down_latch.ts";
export { CyclicBarrier } from "./src/sync/cyclic_barrier.ts";
export {
  AbandonedLockError,
  BrokenBarrierError,
  IllegalMonitorStateError,
  QueueClosedError,
} from "./src/sync/errors.ts";
export { Exchanger, type ExchangerOptions } from "./src/sync/exchanger.ts";
export type { Condition } from "./src/sync/lock/condition.ts";
export { ReentrantLock } from "./src/sync/lock/reentrant_lock.ts";
export { Semaphore } from "./src/sync/semaphore.ts";

export { callback } from "./src/task/callback.ts";
export { currentTask } from "./src/task/current_task.ts";
export { task } from "./src/task/task.ts";
export {
  type BoundModule,
  type BoundObject,
  type TaskModule,
  taskModule,
} from "./src/task/task_module.ts";
export type {
  Callable,
  Future,
  FutureState,
  Ref,
  StoppableFuture,
  SubmitOptions,
  Task,
  TaskContext,
  WithContext,
} from "./src/task/types.ts";

export type {
  ThreadFactory,
  ThreadFactoryOptions,
} from "./src/thread/thread_factory.ts";

export type { Clock } from "./src/time/clock.ts";
export type { Duration } from "./src/time/duration.ts";
export {
  ManualClock,
  type ManualClockOptions,
} from "./src/time/manual_clock.ts";
export { TimeUnit } from "./src/time/time_unit.ts";
export type { WaitOptions } from "./src/time/wait.ts";
export { type VitePlugin, vitePlugin } from "./src/tools/vite_plugin.ts";
