// Every kind of stage is a trigger and an action. The trigger says when the stage's function is
// called, and with what. The action says where the function runs, and what becomes of its result.

import { checkType, wrongType } from "../base/check.ts";
import { checkExecutor, type Executor } from "../compose/executor_service.ts";
import { pacingOf } from "../compose/pacing.ts";
import { ForkJoinPool } from "../fork_join/fork_join_pool.ts";
import { callable } from "../pool/factories.ts";
import { type InternalOptions, SUBMITTER } from "../submit/submit_options.ts";
import { type AnyFunction, Call, checkTask } from "../task/call.ts";
import { takeSnapshot } from "../task/current_task.ts";
import type { Task } from "../task/types.ts";
import { checkInput } from "./inputs.ts";
import { failure, type Outcome, success } from "./outcome.ts";
import type { Stage } from "./stage.ts";
import { ComposeTask, StageTask } from "./stage_task.ts";
import { gather, inherit, runHere, runOn } from "./steps.ts";
import { trampoline } from "./trampoline.ts";

export const ADD = "add stage";

/** Calls a stage's function with `args`, and sees to it that the stage ends. Never throws. */
export type Action = (stage: Stage, args: unknown[]) => void;

type Trigger = (stage: Stage, sources: Stage[], action: Action) => void;

/** The arguments for a stage's function, or `undefined` if the function is to be skipped. */
type ToArgs = (outcome: Outcome) => unknown[] | undefined;

const ofResult: ToArgs = ({ failed, value }) => failed ? undefined : [value];
const ofResults: ToArgs = ({ failed, value }) =>
  failed ? undefined : value as unknown[];
const ofFailure: ToArgs = ({ failed, value }) => failed ? [value] : undefined;
export const ofOutcome = ({ failed, value }: Outcome): unknown[] =>
  failed ? [undefined, value] : [value, undefined];

function fire(stage: Stage, outcome: Outcome, toArgs: ToArgs, action: Action) {
  const args = toArgs(outcome);
  if (args) action(stage, args);
  else stage.settle(outcome);
}

function afterOne(toArgs: ToArgs): Trigger {
  return (stage, sources, action) =>
    stage.afterAll(sources, () => {
      fire(stage, inherit(stage, sources[0]!), toArgs, action);
    });
}

export const TRIGGERS = {
  result: afterOne(ofResult),
  failure: afterOne(ofFailure),
  outcome: afterOne(ofOutcome),
  both: (stage, sources, action) =>
    stage.afterAll(sources, () => {
      inherit(stage, sources[0]!);
      fire(stage, gather(stage, sources), ofResults, action);
    }),
  // If a source is already done, `afterAny` calls back at once. Without the trampoline, a recursion
  // through such stages would overflow the stack.
  either: (stage, sources, action) =>
    trampoline(() =>
      stage.afterAny(sources, (first) => {
        if (!stage.isPending) return;
        fire(stage, inherit(stage, first), ofResult, action);
      })
    ),
} satisfies Record<string, Trigger>;

/**
 * The stage has the function's result (`apply`), none (`accept`, and `run`,
 * which passes no arguments either), or the outcome of the future that it
 * returns (`compose`).
 */
type Use = "apply" | "accept" | "run" | "compose";

/** The action of a plain stage. */
export function here(use: Use, fn: unknown): Action {
  const call = bind(fn as AnyFunction);
  const hasResult = use === "apply" || use === "compose";
  return (stage, args) =>
    runHere(stage, () => {
      const result = use === "run" ? call() : call(...args);
      return use === "compose" ? checkComposed(result) : result;
    }, (outcome) => {
      stage.settle(hasResult || outcome.failed ? outcome : success(undefined));
    });
}

const TASKS: Record<Use, (fn: AnyFunction, args: unknown[]) => StageTask> = {
  apply: (fn, args) => new StageTask(new Call(fn, args), true),
  accept: (fn, args) => new StageTask(callable(new Call(fn, args)), true),
  run: (task) => new StageTask(callable(task as Task<unknown>)),
  compose: (fn, args) => new ComposeTask(new Call(fn, args), true),
};

/** The action of an `…Async` stage. `surplus` is the argument after the executor. */
export function asTask(
  use: Use,
  fn: unknown,
  executor: Executor | undefined,
  surplus: unknown,
): Action {
  if (surplus !== undefined) {
    const requirement =
      "it takes only a function and an executor. For a timeout, add .orTimeout(duration)";
    throw wrongType(ADD, requirement, surplus);
  }
  if (use === "run") checkTask(ADD, fn);
  else checkType(ADD, "fn", fn, "function");
  const target = executor === undefined ? ForkJoinPool.commonPool() : executor;
  checkExecutor(ADD, target);
  // Note the submitter now, because the task will be submitted later, from whatever code completes
  // the source.
  const submitter = pacingOf(target).observer?.submitter();
  const options: InternalOptions | undefined = submitter &&
    { [SUBMITTER]: submitter };
  return bind((stage: Stage, args: unknown[]) => {
    try {
      runOn(stage, target, TASKS[use](fn as AnyFunction, args), options);
    } catch (error) {
      stage.settle(failure(error));
    }
  });
}

/**
 * Returns what a composing stage's function has returned. Throws unless it is a future or a
 * promise.
 */
export function checkComposed<T>(next: T): T {
  checkInput("compose stage", "what fn returns", next);
  return next;
}

/** Checks a stage's function, and ties it to its caller's `AsyncLocalStorage` values. */
export function bind<Args extends unknown[]>(fn: (...args: Args) => unknown) {
  checkType(ADD, "fn", fn, "function");
  const snapshot = takeSnapshot();
  return (...args: Args) => snapshot(() => fn(...args));
}
