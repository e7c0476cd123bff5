import { ThreadDeathError } from "../base/errors.ts";
import type { Job } from "../future/job.ts";
import type { Ending } from "../future/job_holder.ts";
import type { LifecycleTask } from "./lifecycle_task.ts";
import type { PermissionOptionsObject } from "./permissions.ts";

/** What a kind of thread can do. An executor checks tasks against it at `submit`. */
export interface ThreadTraits {
  /** Whether tasks run as they are, rather than as source text. */
  readonly takesClosures: boolean;
  /** Whether values may include shared memory, ports and the like. */
  readonly sharesMemory: boolean;
  /** Whether the thread is a slot on an event loop, and so costs next to nothing. */
  readonly isVirtual: boolean;
  readonly daemon: boolean;
  /** Whether the thread has fewer permissions than its creator. */
  readonly restricted: boolean;
}

/** A factory's options, checked. */
export interface ThreadSpec extends ThreadTraits {
  readonly permissions: PermissionOptionsObject | undefined;
  readonly memoryLimitMb: number | undefined;
  /**
   * The system's priority for the thread, from -20 to 19, or `undefined` for the priority of its
   * creator.
   */
  readonly niceness: number | undefined;
  readonly setup: LifecycleTask | undefined;
  readonly teardown: LifecycleTask | undefined;
  /** `Infinity` for no limit. */
  readonly maxTasks: number;
  /** In milliseconds. `Infinity` for no limit. */
  readonly setupTimeout: number;
  /**
   * In a browser, the page's URL when the factory was made, so that all its threads resolve a path
   * alike.
   */
  readonly pageUrl: string | undefined;
  readonly workerUrl: string | undefined;
  readonly newWorker: (() => unknown) | undefined;
  readonly recycleAboveMb: number | undefined;
  /** Milliseconds from an interrupt until the thread is killed. `Infinity` for never. */
  readonly killAfterCancel: number;
  readonly killAfterTimeout: number;
}

/** What a thread tells its pool. None of these throws. */
export interface ThreadHost {
  /** Whether a job is the thread's setup or teardown, which no other thread will run. */
  isLifecycleJob(job: Job): boolean;
  /** The job from `run` was withdrawn before it started. */
  withdrawn(job: Job): void;
  /** The thread has handed back jobs from `runNext`, which can be withdrawn now. */
  handedBack(): void;
  /** A running job was interrupted. The host may call `kill` later. */
  interrupted(job: Job, timedOut: boolean): void;
  /**
   * The thread is done with a job that had started. Times are on `monotonicNow`, and `startedAt` is
   * `NaN` if the thread died under the job. The host passes the outcome on to the job.
   */
  finished(
    job: Job,
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void;
  /**
   * The code of a job that was `finished` as killed has ended after all. A thread that exits need
   * not say so.
   */
  strayEnded(job: Job, ending: Ending, value: unknown): void;
  /** Whether anyone would hear which job an uncaught error is from. Knowing costs 0.2 µs a task. */
  readonly namesUncaught: boolean;
  /**
   * An error that no task caught, with the running job if the error is from a callback of that job.
   */
  uncaught(error: unknown, job?: Job): void;
  /**
   * The thread has died, or could not start, and takes no more jobs. The host withdraws a job that
   * has not started. The thread then calls `finished` for a job that has started, and then
   * `exited`.
   */
  died(error: Error, hadStartedJob: boolean): void;
  /**
   * A module has failed to load in the thread, and only another thread could load the module again.
   */
  cannotReload(): void;
  /** The thread was told to end, and runs on. It may still call `exited`. */
  stuck(): void;
  /** The thread is gone. Its last call. */
  exited(): void;
}

/** What a built-in factory makes. */
export class ThreadHandle {
  readonly name: string;
  readonly spec: ThreadSpec;
  /** Set by the pool that takes the thread. */
  isTaken = false;

  constructor(name: string, spec: ThreadSpec) {
    this.name = name;
    this.spec = spec;
  }

  get daemon(): boolean {
    return this.spec.daemon;
  }
}

/**
 * The host's handle on a thread of any kind: a worker, a subprocess, or a place on its own event
 * loop.
 */
export abstract class BaseThread extends ThreadHandle {
  host: ThreadHost | undefined;
  /**
   * For a worker, its id in `thread_table.ts`. It is given by `open`, because a thread that is
   * never used must not hold an id.
   */
  id = 0;
  /** The size of the outcome that it is delivering, or `Infinity` if that is unknown. */
  lastOutcomeBytes = Infinity;

  /** Makes the handle ready for every call below, after `host` is set. It runs no other code. */
  open(): void {}

  /** Starts the thread, unless it has been stopped meanwhile. A failure goes to `died`. */
  abstract start(): void;

  /**
   * Gives an idle thread a job, possibly before it is up, and sets `job.holder`.
   * The task must not start before this returns. Throws, holding nothing, if the
   * job cannot be sent.
   */
  abstract run(job: Job): void;

  /**
   * Kills the thread because `job` ignores its interrupt. Returns false, having done nothing, if
   * the job has just ended. Otherwise the thread makes the calls that `ThreadHost.died` describes,
   * and may call `stuck` in place of `exited`. A worker can also be killed without a job, and is
   * then written off whatever it is doing, such as running a stolen fork.
   */
  abstract kill(job?: Job): boolean;

  /** Ends an idle thread. It calls `exited` or `stuck`, now or later. */
  abstract stop(): void;

  /** Whether the thread can take jobs from the pool's shared ring by itself. */
  get canClaim(): boolean {
    return false;
  }

  /**
   * Gives a busy thread a job to start as soon as its earlier jobs have ended. Returns false,
   * having done nothing, if the thread cannot take this job now.
   */
  runNext(_job: Job): boolean {
    return false;
  }

  /** Whether `wantsJobsAhead` can ever be true. */
  get takesJobsAhead(): boolean {
    return false;
  }

  /**
   * Whether it would gain from being given jobs of the pool's queue by `runNext`, and then `flush`.
   */
  get wantsJobsAhead(): boolean {
    return false;
  }

  /** Called after a burst of jobs. */
  flush(): void {}

  /** Lets a thread that can claim do so, or forbids it. */
  setClaiming(_allowed: boolean): void {}

  /** Tells a thread that counts its own tasks to stop doing so. */
  ignoreMaxTasks(): void {}

  /** Asks the host for another thread, because a module cannot be loaded again in this one. */
  renew(): void {
    this.host!.cannotReload();
  }

  /** Says that the thread gets no more jobs, other than its teardown. */
  retire(): void {}

  /** Whether the thread has claimed a job by itself whose outcome the host has yet to read. */
  get hasUnreadOutcomes(): boolean {
    return false;
  }

  /** The job from the shared ring that the thread is running right now. */
  claimedJob(): Job | undefined {
    return undefined;
  }
}

/** The error of a thread that was killed. */
export function killedError(threadName: string): ThreadDeathError {
  return new ThreadDeathError(
    `Thread ${threadName} was killed, because its task ran on after an interrupt. ` +
      "Have the task watch its signal, or raise killAfter",
  );
}

/** Spreads the keys of `affinity` over the unsigned 32-bit numbers (FNV-1a). */
export function hashKey(key: string | number): number {
  const text = `${key}`;
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return (hash ^ hash >>> 15) >>> 0;
}
