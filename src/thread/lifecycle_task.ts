import { FutureTask } from "../future/future_task.ts";
import { Job } from "../future/job.ts";
import type { JobOwner } from "../future/job_owner.ts";
import {
  argsOf,
  checkTask,
  type CopiedArguments,
  copyArguments,
  targetOf,
} from "../task/call.ts";
import { type Code, codeOf } from "../task/code.ts";
import { LEAVES_RESULT } from "../task/messages.ts";
import type { Task } from "../task/types.ts";

class LifecycleJob extends Job {
  override get wantsResult(): boolean {
    return false;
  }

  override get flags(): number {
    return super.flags | LEAVES_RESULT;
  }
}

/** A factory's `setup` or `teardown`: a task that each of its threads runs once. */
export class LifecycleTask {
  readonly #task: Task<unknown>;
  readonly #code: Code | undefined;
  readonly #args: CopiedArguments | undefined;

  /** Throws if such threads could not run `task`. */
  constructor(
    action: string,
    task: Task<unknown>,
    threads: { takesClosures: boolean; sharesMemory: boolean },
  ) {
    checkTask(action, task);
    this.#task = task;
    this.#code = threads.takesClosures ? undefined : codeOf(targetOf(task));
    this.#args = copyArguments(action, argsOf(task), threads, undefined, {
      isRepeatable: true,
    });
  }

  /** A job for one thread. Its outcome is for the pool, and never reaches its future. */
  newJob(owner: JobOwner): Job {
    const future = new FutureTask(this.#task);
    return new LifecycleJob(future, owner, this.#code, this.#args?.copy());
  }
}
