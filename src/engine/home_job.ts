import { FutureTask } from "../future/future_task.ts";
import { OF_CHECKED } from "../future/internal_future.ts";
import { PinnedJob } from "../future/pinned_job.ts";
import { prepareJob } from "../submit/prepare_job.ts";
import { Call, type ModuleExport } from "../task/call.ts";
import { REF_VALUES_URL, tasks } from "../task/ref_values.ts";
import type { ThreadTraits } from "../thread/thread.ts";
import type { Engine } from "./engine.ts";

type TaskName = keyof typeof tasks;

/** A job that the pool runs in a home for its own needs, such as disposing a kept value. */
export class HomeJob extends PinnedJob {
  override get isInternal(): boolean {
    return true;
  }

  /** A disposal has no refs, so the id of its first value serves as its key. */
  override get callerKey(): number | undefined {
    const [ids] = (this.future.task as Call).args;
    return Array.isArray(ids) ? ids[0] : undefined;
  }

  override noteFailure(error: unknown): unknown {
    return error;
  }
}

const targets = new Map<TaskName, ModuleExport>();

/** A call of one of the tasks that every thread has. */
export function homeTask<T>(name: TaskName, args: unknown[]): Call<T> {
  const target = targets.get(name) ??
    { url: REF_VALUES_URL, name, namespace: tasks };
  targets.set(name, target);
  return new Call(target, args);
}

/**
 * Gives the function that makes tasks for a kept object's method, which go by that method's name.
 */
export function methodTask(
  name: string,
): (ref: unknown, args: unknown[]) => Call {
  const target = {
    url: REF_VALUES_URL,
    name: "callMethod",
    label: name,
    namespace: tasks,
  };
  return (ref, args) => new Call(target, [ref, name, ...args]);
}

export function newHomeJob(
  engine: Engine,
  traits: ThreadTraits,
  name: TaskName,
  args: unknown[],
): HomeJob {
  const future = FutureTask[OF_CHECKED](homeTask(name, args));
  const job = prepareJob(future, undefined, engine, traits, false, HomeJob);
  job.listen();
  return job as HomeJob;
}
