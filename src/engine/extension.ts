import type { TaskWrapper } from "../base/realm.ts";
import type { Job } from "../future/job.ts";
import type { JobOptions } from "../future/job_options.ts";
import type { BaseThread, ThreadTraits } from "../thread/thread.ts";

/**
 * What a kind of pool adds to the engine. Scheduling and fork/join each override
 * some of these members, and a plain pool uses this class as it is.
 */
export class PoolExtension {
  /**
   * How much work the pool has that is in no queue, such as jobs that are not yet due. The pool
   * keeps its threads while this is above zero. Call `Engine.changed` when the count falls.
   */
  get unqueuedCount(): number {
    return 0;
  }

  /** The jobs among that work, for `shutdownNow` to cancel. */
  unqueuedJobs(): Job[] {
    return [];
  }

  /** Is put around each of the pool's tasks that runs on the host's event loop. */
  get wrapper(): TaskWrapper | undefined {
    return undefined;
  }

  /** The pool has left RUNNING for SHUTDOWN. */
  shutdown(): void {}

  /** Throws if the pool cannot honour one of a job's options. */
  checkOptions(_options: JobOptions): void {}

  /** Throws if the pool must not use such a thread. */
  checkThread(_traits: ThreadTraits): void {}

  /** A job to run in place of the thread's own setup or teardown, if any. */
  lifecycleJob(
    _thread: BaseThread,
    _name: "setup" | "teardown",
  ): Job | undefined {
    return undefined;
  }

  /**
   * The thread is to do no work for other threads' jobs, because it has yet to see a broadcast or
   * has old code. May return a function, which ends the exclusion.
   */
  exclude(_thread: BaseThread): (() => void) | undefined {
    return undefined;
  }

  /** A job that is running on the thread has been interrupted. */
  interrupted(_thread: BaseThread, _job: Job, _timedOut: boolean): void {}

  /**
   * The thread has died, or been killed, while it ran this job. The job is finished after this
   * call.
   */
  lostRun(_thread: BaseThread, _job: Job): void {}

  /**
   * The thread has died with `error`, or has exited. Returns whether it had work other than a job.
   */
  ended(_thread: BaseThread, _error: Error | undefined): boolean {
    return false;
  }
}
