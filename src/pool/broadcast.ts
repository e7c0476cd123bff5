import { checkOptions } from "../base/check.ts";
import { describeError } from "../base/describe.ts";
import type { BroadcastOptions } from "../compose/executor_service.ts";
import type { Engine } from "../engine/engine.ts";
import { watchBroadcast } from "../engine/ref/endless_waits.ts";
import { FutureTask } from "../future/future_task.ts";
import { OF_CHECKED } from "../future/internal_future.ts";
import {
  reportIfFailedCleanUp,
  reportUnclaimed,
} from "../future/late_failure.ts";
import { BroadcastJob } from "../future/pinned_job.ts";
import { discardAll } from "../future/when_done.ts";
import { listening, prepareJob } from "../submit/prepare_job.ts";
import { RETRY_OPTIONS, SUBMIT_OPTIONS } from "../submit/submit_options.ts";
import { checkTask } from "../task/call.ts";
import type { Task } from "../task/types.ts";
import { waitInterruptibly } from "../time/wait.ts";
import { rejectionError } from "./rejection.ts";

const ACTION = "broadcast task";
const OPTIONS = SUBMIT_OPTIONS.filter((name) =>
  name !== "affinity" && name !== "transfer" && !RETRY_OPTIONS.includes(name)
);

/** See `ThreadPoolExecutor.broadcast`. */
export async function broadcast<T>(
  engine: Engine,
  task: Task<T>,
  options: BroadcastOptions | undefined,
  startThreads: () => void,
): Promise<T[]> {
  checkTask(ACTION, task);
  checkOptions(ACTION, options, OPTIONS);
  if (engine.state === "RUNNING") startThreads();
  const threads = engine.threads.homeSlots(engine.state === "RUNNING");
  const jobs = threads.map(({ thread }) =>
    prepareJob(
      FutureTask[OF_CHECKED](task),
      options,
      engine,
      thread.spec,
      false,
      BroadcastJob,
    ) as BroadcastJob
  );
  if (engine.state !== "RUNNING") throw rejectionError(engine, task);
  jobs.forEach((job, i) => {
    job.startSpan();
    if (engine.state === "STOP") job.future.cancel(false);
    else if (listening(job)) {
      watchBroadcast(job, threads[i]!.home!);
      engine.pin(job, threads[i]!);
    }
  });

  const futures = jobs.map((job) => job.future as FutureTask<T>);
  try {
    // Wait for every run first, so that a failure on one thread does not keep the task from running
    // on another.
    await waitInterruptibly(ACTION, engine.clock, undefined, (resolve) => {
      Promise.allSettled(futures).then(resolve);
    });
  } catch (error) {
    discardAll(futures);
    throw error;
  }
  const ran = futures.filter((_, i) => !jobs[i]!.isSkipped);
  reportOtherFailures(ran.filter(({ state }) => state !== "NORMAL"), engine);
  return Promise.all(ran);
}

/**
 * Reports the failures after the first, which the caller gets. A task often fails in the same way
 * on every thread, so repeats of an error are left out.
 */
function reportOtherFailures(
  unsuccessful: FutureTask<unknown>[],
  engine: Engine,
): void {
  const heard = new Set<string>();
  for (const [i, future] of unsuccessful.entries()) {
    if (future.state !== "EXCEPTIONAL") continue;
    const error = future.exceptionNow();
    const text = describeError(error);
    if (heard.has(text)) reportIfFailedCleanUp(future, error);
    else if (i > 0) reportUnclaimed(future, engine);
    heard.add(text);
  }
}
