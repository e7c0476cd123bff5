// What a stage can do when its turn comes.

import type { Executor } from "../compose/executor_service.ts";
import { executeFuture } from "../compose/submit_future.ts";
import { JOB, WHEN_DONE } from "../future/internal_future.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import { isInterruption } from "../base/interruption.ts";
import { isThenable } from "../task/task_runner.ts";
import type { SubmitOptions } from "../task/types.ts";
import { stageOf } from "./inputs.ts";
import { failure, type Outcome, outcomeOf, success } from "./outcome.ts";
import type { Stage } from "./stage.ts";
import type { StageTask } from "./stage_task.ts";
import { callUserCode, trampoline } from "./trampoline.ts";

/** Reads the outcome of `source`, and gives `stage` the `onError` and the clock of `source`. */
export function inherit(stage: Stage, source: Stage): Outcome {
  if (source.lastOwner !== NO_OWNER) stage.lastOwner = source.lastOwner;
  return outcomeOf(source.future);
}

/** The results of all `sources` as an array, or the failure of the leftmost. */
export function gather(stage: Stage, sources: readonly Stage[]): Outcome {
  const outcomes = sources.map((source) => outcomeOf(source.future));
  const failed = sources[outcomes.findIndex(({ failed }) => failed)];
  return failed
    ? inherit(stage, failed)
    : success(outcomes.map(({ value }) => value));
}

/**
 * Calls a user's function on this thread, and passes its outcome to `next`. If the function returns
 * a future or a promise, `next` gets the outcome of that future or promise instead.
 */
export function runHere(
  stage: Stage,
  body: () => unknown,
  next: (outcome: Outcome) => void = (outcome) => stage.settle(outcome),
): void {
  let value: unknown;
  let inner: Stage | undefined;
  try {
    value = callUserCode(body);
    if (isThenable(value)) inner = stageOf(value);
    if (inner === stage) {
      throw new TypeError(
        "Cannot complete stage: its function returned the stage itself, which would wait for ever",
      );
    }
  } catch (error) {
    return next(failure(error));
  }
  if (inner) stage.afterAll([inner], () => next(inherit(stage, inner)));
  else next(success(value));
}

/**
 * Shows `action` the outcome of `source`, even if `stage` has been cancelled or completed by then.
 */
export function observe(
  stage: Stage,
  source: Stage,
  action: (outcome: Outcome) => unknown,
): void {
  stage.onSkipped = () =>
    source.future[WHEN_DONE](() =>
      trampoline(() =>
        callUserCode(() =>
          stage.guard(() => action(outcomeOf(source.future)), stage.future)
        )
      )
    );
  stage.afterAll([source], () => {
    stage.onSkipped = undefined;
    const outcome = inherit(stage, source);
    runHere(stage, () => action(outcome), (own) => {
      const bothFailed = own.failed && outcome.failed;
      if (bothFailed && own.value !== outcome.value) {
        stage.report(own.value, stage.future);
      }
      stage.settle(own.failed && !bothFailed ? own : outcome);
    });
  });
}

/** Hands the stage's task to an executor. Throws if the executor refuses the task. */
export function runOn(
  stage: Stage,
  executor: Executor,
  future: StageTask,
  options?: SubmitOptions,
): void {
  callUserCode(() => executeFuture(executor, future, options));
  stage.lastOwner = future[JOB]?.owner ?? stage.lastOwner;
  stage.stopsWith(future);
  future[WHEN_DONE](() => {
    stage.lastOwner = future.owner ?? stage.lastOwner;
    if (!stage.isPending) return reportLate(stage, future);
    const { composed } = future;
    if (composed && future.state === "NORMAL") runHere(stage, () => composed);
    else stage.settleAs(future, outcomeOf(future));
  });
  stage.workOn({
    stop: (interrupt) => void future.cancel(interrupt),
    hold: () => future[WHEN_DONE](() => {}, true),
  });
}

/**
 * Reports the failure of a task whose stage has ended in another way. The task failed before the
 * stage could cancel it, and no future is left to carry the error.
 */
function reportLate(stage: Stage, task: StageTask): void {
  if (task.state !== "EXCEPTIONAL") return;
  const error = task.exceptionNow();
  if (!isInterruption(error)) stage.report(error, stage.future);
}
