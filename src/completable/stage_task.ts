// The futures that stages hand to executors.

import { FutureTask } from "../future/future_task.ts";
import { BY_REFERENCE, JOB } from "../future/internal_future.ts";
import type { JobOwner } from "../future/job_owner.ts";
import { LocalRun } from "../future/local_run.ts";
import { type AnyFunction, Call } from "../task/call.ts";
import type { Task } from "../task/types.ts";
import { VirtualThread } from "../thread/virtual/virtual_thread.ts";

/** Remembers its executor, which a future otherwise forgets as it ends. */
export class StageTask extends FutureTask<unknown> {
  readonly [BY_REFERENCE]: boolean;
  owner: JobOwner | undefined;
  /** The future that the task has left its stage to wait for. */
  composed: FutureTask<unknown> | undefined;

  /** `isByReference` is for a task that is given the values of earlier stages. */
  constructor(task: Task<unknown>, isByReference = false) {
    super(task);
    this[BY_REFERENCE] = isByReference;
  }

  protected override set(value: unknown): void {
    this.owner = this[JOB]?.owner;
    super.set(value);
  }

  protected override setException(error: unknown): void {
    this.owner = this[JOB]?.owner;
    super.setException(error);
  }
}

/**
 * A task that returns a future waits for it, on a thread which that future may
 * need. In this realm the stage can wait instead, and cancel it too. Any other
 * realm has to be sent the user's own function.
 */
export class ComposeTask extends StageTask {
  override get task(): Task<unknown> {
    const call = super.task as Call;
    const holder = this[JOB]?.holder;
    const isHere = holder instanceof LocalRun ||
      holder instanceof VirtualThread;
    if (!isHere) return call;
    return new Call((...args) => {
      const next = (call.target as AnyFunction)(...args);
      if (!(next instanceof FutureTask)) return next;
      this.composed = next;
    }, call.args);
  }
}
