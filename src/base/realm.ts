// Which task is running, and on which thread. Every layer may ask, so this
// sits below all of them.

import type { AsyncStorage } from "../platform/async_context.ts";
import { oncePerRealm } from "./copies.ts";

/** The running task, as code below the task layer sees it. */
export interface RunningTask {
  readonly signal: AbortSignal;
  /**
   * The signal that ends a wait which begins now. That is `signal` until the task's first interrupt
   * has been delivered, and from then on a signal for a later interrupt.
   */
  readonly waitSignal: AbortSignal;
  readonly threadName: string;
  readonly clock: { now(): number };
  readonly traceparent: string | undefined;
  /**
   * Whether the task's promise has settled. Timers that the task left behind still find it as their
   * running task.
   */
  readonly ended: boolean;
  /**
   * Whether the task has been handed its `InterruptedError`: by a wait, by a
   * check that threw, or as `signal.reason`. In Java that clears the flag.
   */
  readonly interruptDelivered: boolean;
  /** Calls `callback`, which must not throw, when the task or its thread ends. */
  onEnd(callback: () => void): void;
}

/**
 * Is called in place of a task's function, which it runs through `body`. A work-stealing pool sets
 * up `fork` this way.
 */
export type TaskWrapper = (task: RunningTask, body: () => unknown) => unknown;

/** How a run ended. */
export type RunStatus = "completed" | "failed" | "timeout" | "cancelled";

/** A stolen fork that has just ended. */
export type StolenRun = readonly [name: string, ms: number, status: RunStatus];

/** What this JavaScript realm knows about itself. */
export const realm: {
  /**
   * Set by `current_task.ts`. A worker whose tasks never import the package
   * does without it, and saves 0.2 µs a task.
   */
  storage?: AsyncStorage<RunningTask>;
  /** The task of a pool thread, which has one at a time. */
  task?: RunningTask | undefined;
  /** In a browser: how many running tasks share this event loop, and so cannot be told apart after an `await`. */
  untrackedCount?: number;
  /**
   * On a thread of a work-stealing pool: the wrapper through which each task's function is called.
   */
  wrapper?: TaskWrapper | undefined;
  /** On a worker: tells its host of a fork that it has stolen and run. */
  reportStolen?: (run: StolenRun) => void;
  /** On a pool's thread: asks its host for another thread, because a module cannot be loaded again in this one. */
  askForRenewal?: () => void;
  /** Set once a pool's thread has told its host that it has ended. */
  exited?: boolean;
  /** 0 on the main thread. Unique among the workers of a process. */
  threadId: number;
  /** Counts the ids given out, for every realm of the process. */
  threadIds?: Int32Array<SharedArrayBuffer>;
  /** How many pools' threads lie between this realm and the main thread. */
  depth: number;
  /** What a pool's thread does before it ends, for the pools that its own tasks have made. */
  readonly beforeExit: Set<() => void>;
  /** The URLs of the task modules that are being imported right now. */
  readonly loading: Set<string>;
  /** The URLs in `loading` whose modules have failed to load before. */
  reloading?: Set<string>;
} = oncePerRealm("realm", {
  threadId: 0,
  depth: 0,
  beforeExit: new Set(),
  loading: new Set(),
});

/** The task that the calling code belongs to, if any. */
export function runningTask(): RunningTask | undefined {
  return realm.storage?.getStore() ?? realm.task;
}

/** As `runningTask`, for a caller that must not guess. `action` completes "Cannot …". */
export function knownTask(action: string): RunningTask | undefined {
  if (!realm.untrackedCount || realm.storage?.getStore()) return runningTask();
  throw new Error(
    `Cannot ${action}: several tasks may share this event loop, and a browser cannot tell which one is running after an await. ` +
      "Use the task's context argument, do this before the task's first await, or run the task on a worker of its own",
  );
}

/** A thread's id has to fit into the state word of a ring's entry, above five other bits. */
export const THREAD_ID_BITS = 26;
