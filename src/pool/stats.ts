import type { Engine, RunState } from "../engine/engine.ts";
import type { Percentiles } from "../engine/metrics.ts";
import type { PooledThread } from "../engine/pooled_thread.ts";

/** One thread in {@linkcode PoolStats}. */
export interface ThreadStats {
  /** The name that its tasks see. */
  readonly name: string;
  /**
   * A STARTING thread is in its `setup`. A STOPPING thread may be waiting for its streams to end. A
   * STUCK thread was told to end, but still runs. STOPPING and STUCK threads no longer count
   * towards `poolSize`.
   */
  readonly state: "STARTING" | "IDLE" | "RUNNING" | "STOPPING" | "STUCK";
  /** How many tasks it has run. */
  readonly completedTaskCount: number;
  /** How many values it keeps for `Ref`s, if any. A carrier is listed only while it has these or open streams. */
  readonly keptValueCount?: number;
  /**
   * How many of the streams and bodies that its tasks have returned are open, if any.
   *
   * A thread with an open stream does not time out. If the thread retires, because of `maxTasks`,
   * `recycle()` or a per-task executor, it leaves the pool at once and is replaced, but it runs its
   * `teardown` and ends only after its streams.
   */
  readonly openStreamCount?: number;
}

/** A pool's state at one moment, as plain data. Counts and times cover the pool's whole life. */
export interface PoolStats {
  /** The stage of the pool's life, from `RUNNING` to `TERMINATED`. */
  readonly runState: RunState;
  /** How many threads it has. */
  readonly poolSize: number;
  /** How many of them have a task. */
  readonly activeCount: number;
  /** The most threads that it has had at once. */
  readonly largestPoolSize: number;
  /** How many tasks are waiting. */
  readonly queueSize: number;
  /** Tasks completed, running and waiting. */
  readonly taskCount: number;
  /** Tasks that a thread has run to their end, whatever the outcome. */
  readonly completedTaskCount: number;
  /** Tasks that went to the rejection policy. */
  readonly rejectedCount: number;
  /** Tasks that threw, timed out or lost their thread. */
  readonly failedCount: number;
  /** Futures that were cancelled, discarded ones included. */
  readonly cancelledCount: number;
  /** Every thread that has not exited. */
  readonly threads: ThreadStats[];
  /** The share of the threads' time that went to tasks, from 0 to 1. */
  readonly utilization: number;
  /**
   * From `submit` to the start of a task, in milliseconds. Reading the clock slows small tasks, so
   * among tasks that queue behind 32 or more others, only one in 17 has its wait timed.
   */
  readonly queueWait: Percentiles;
  /** From the start of a task to its end. */
  readonly runTime: Percentiles;
}

/** The counters that a pool also has as properties. */
export function countersOf(engine: Engine) {
  const { threads, dispatcher } = engine;
  const activeCount = threads.size - dispatcher.idleCount;
  const queueSize = dispatcher.queuedCount;
  const completedTaskCount = threads.metrics.completedCount;
  return {
    runState: engine.state,
    poolSize: threads.size,
    activeCount,
    largestPoolSize: threads.largestSize,
    queueSize,
    taskCount: completedTaskCount + activeCount + queueSize,
    completedTaskCount,
  };
}

export function statsOf(engine: Engine, rejectedCount: number): PoolStats {
  const { live, detached, leaving, stuckThreads, metrics } = engine.threads;
  const streamCountOf = ({ home }: PooledThread) =>
    engine.streams.countOf(home);
  const describe = (pooled: PooledThread, state: ThreadStats["state"]) => ({
    name: pooled.thread.name,
    state,
    completedTaskCount: pooled.completedCount,
    ...pooled.keptCount > 0 && { keptValueCount: pooled.keptCount },
    ...streamCountOf(pooled) > 0 && { openStreamCount: streamCountOf(pooled) },
  });
  const keepingCarriers = engine.threads.carriers().map(({ ownSlot }) =>
    ownSlot
  ).filter((slot) => slot.keptCount + streamCountOf(slot) > 0);
  const stateOf = (pooled: PooledThread) =>
    pooled.isStarting ? "STARTING" : pooled.currentJob ? "RUNNING" : "IDLE";
  return {
    ...countersOf(engine),
    rejectedCount,
    failedCount: engine.failedCount,
    cancelledCount: engine.cancelledCount,
    threads: [
      ...[...live, ...detached].map((pooled) =>
        describe(pooled, stateOf(pooled))
      ),
      ...keepingCarriers.map((pooled) => describe(pooled, stateOf(pooled))),
      ...[...leaving].map((pooled) => describe(pooled, "STOPPING")),
      ...[...stuckThreads].map((pooled) => describe(pooled, "STUCK")),
    ],
    utilization: metrics.utilization(live),
    queueWait: metrics.queueWait.percentiles(),
    runTime: metrics.runTime.percentiles(),
  };
}
