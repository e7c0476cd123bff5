// The futures that stages hand to executors.

import { FutureTask } from "../future/future_task.ts";
import { BY_REFERENCE, JOB } from "../future/internal_future.ts";
import type { JobOwner } from "../future/job_owner.ts";
import { LocalRun } from "../future/local_run.ts";
import { type AnyFunction, Call } from "../task/call.ts";
import type { Task } from "../task/types.ts";
import { VirtualThread } from "../thread/virtual/virtual_thread.ts";

/**
 * The future of a stage's task. A plain future loses its owner when it ends, but this future
 * remembers the owner, because later stages inherit the owner's `onError` and clock.
 */
export class StageTask extends FutureTask<unknown> {
  readonly [BY_REFERENCE]: boolean;
  owner: JobOwner | undefined;
  /** The future that a composing function returned. The stage waits for it in place of the task. */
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
 * The task of a composing stage. A task that returns a future normally holds its thread until that
 * future is done, although the future may need the same thread. So if the task runs in this realm,
 * the function is wrapped: the task ends at once, and the stage waits for the future and can cancel
 * it. For any other realm, the user's own function is left as it is, because the wrapper cannot be
 * serialized.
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
