// What a work-stealing pool runs in each worker or subprocess, as the thread's
// setup and teardown. It is a task module within the thread's own program.

import { realm } from "../base/realm.ts";
import { revivers } from "../codec/shareable.ts";
import { JobOwner } from "../future/job_owner.ts";
import { canReceiveNow } from "../platform/mod.ts";
import { runtime } from "../platform/mod.ts";
// A stolen fork's arguments may hold locks. Loading this module teaches the codec to rebuild them.
export { SHAREABLES } from "../sync/shareables.ts";
import type { Definition } from "../task/code.ts";
import { compile, explainCapture } from "../task/compile.ts";
import type { Context } from "../task/context.ts";
import { currentTask } from "../task/current_task.ts";
import { loadExport } from "../task/load_export.ts";
import { realClock } from "../time/clock.ts";
import { trackCurrentFork } from "./inside/fork_function.ts";
import { withoutStealing } from "./inside/root.ts";
import type { StealingBoot } from "./stealing/layout.ts";
import { StealingQueue } from "./stealing/stealing_queue.ts";

export { runChecked } from "./parallel/checked_chunk.ts";

/** The thread factory's own `setup` or `teardown`. */
export interface OwnLifecycleTask {
  readonly definition: Definition;
  readonly args: readonly unknown[];
}

let queue: StealingQueue | undefined;

// A shared object, such as a lock, needs to know which fork is calling it, so its arrival turns the
// tracking of forks on. This is arranged at load, because the arguments of `setup` may already hold
// a lock.
for (const [kind, revive] of revivers) {
  revivers.set(kind, (state) => {
    trackCurrentFork();
    return revive(state);
  });
}

/** Lets the thread's tasks fork. With a `boot`, the thread also starts to steal. */
export async function setup(
  own?: OwnLifecycleTask,
  boot?: StealingBoot,
): Promise<void> {
  await run(own);
  // The first call may load a built-in module, which must not happen in the middle of the
  // scheduler's bookkeeping.
  if (boot) canReceiveNow();
  // The thread passes an uncaught error on to its pool's `onError`.
  const owner = new JobOwner(realClock, (error) => runtime.reportError(error));
  queue = boot && new StealingQueue(boot, currentTask().threadName, owner);
  realm.wrapper = queue?.wrapper ?? withoutStealing(owner, false);
}

/** Finishes the forks that the thread has stolen, and then runs the factory's own `teardown`. */
export async function teardown(own?: OwnLifecycleTask): Promise<void> {
  realm.wrapper = undefined;
  await queue?.leave();
  await run(own);
}

async function run(lifecycleTask: OwnLifecycleTask | undefined): Promise<void> {
  if (!lifecycleTask) return;
  const { definition, args } = lifecycleTask;
  try {
    const context = currentTask() as Context;
    const target = compile(definition);
    if (typeof target === "function") await target(...args, context);
    else await (await loadExport(target, { context }))(...args);
  } catch (error) {
    throw typeof definition === "string" ? explainCapture(error) : error;
  }
}
