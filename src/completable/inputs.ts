// A stage can wait for another chain, a plain future or a promise. This file turns each of these
// into a stage, so that the rest of the code has only stages to deal with.

import { wrongType } from "../base/check.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB, WHEN_DONE } from "../future/internal_future.ts";
import { NO_OWNER } from "../future/job_owner.ts";
import { ownerOfUnread } from "../future/unread_failures.ts";
import { isThenable } from "../task/task_runner.ts";
import type { Future } from "../task/types.ts";
import { failure, outcomeOf, success } from "./outcome.ts";
import { Stage } from "./stage.ts";

/** The results of a list of futures or promises, in its order. */
export type ResultsOf<Inputs extends readonly unknown[]> = {
  -readonly [K in keyof Inputs]: Awaited<Inputs[K]>;
};

/** @ignore */
export const STAGE: unique symbol = Symbol("stage");

/** Stands in as the `task` of a future that has no task to run. */
export function stage(): never {
  throw new Error(
    "Cannot run a stage as a task: only the futures of supplyAsync() and runAsync() have a task to submit again",
  );
}

/**
 * The stage that stands for each plain future. All chains share that stage, so the future is
 * cancelled only when no chain needs it any more.
 */
const adapters = new WeakMap<FutureTask<unknown>, Stage>();

export function checkInput(action: string, name: string, input: unknown): void {
  if (isThenable(input)) return;
  throw wrongType(action, `${name} must be a future or a promise`, input);
}

/** A stage cannot have a promise as its result, because `await` would unwrap the promise. */
export function checkResult(action: string, value: unknown): void {
  if (!isThenable(value)) return;
  throw wrongType(
    action,
    "value must not be a future or a promise (await it, or return it from thenCompose)",
    value,
  );
}

/** The stages for the arguments of `allOf` or `anyOf`: futures, or one list of them. */
export function stagesOf(action: string, args: readonly unknown[]): Stage[] {
  const list = args[0] as Iterable<unknown> | undefined;
  const isList = args.length === 1 && typeof list === "object" &&
    typeof list?.[Symbol.iterator] === "function";
  const inputs = isList ? [...list] : args;
  inputs.forEach((input, i) => checkInput(action, `futures[${i}]`, input));
  return inputs.map((input) => stageOf(input as PromiseLike<unknown>));
}

export function stageOf(input: PromiseLike<unknown>): Stage {
  if (STAGE in input) return input[STAGE] as Stage;
  return input instanceof FutureTask ? followFuture(input) : follow(input);
}

function followFuture(future: FutureTask<unknown>): Stage {
  const known = adapters.get(future);
  if (known && !known.future.isCancelled()) return known;
  const job = future[JOB];
  const owner = job?.owner ?? ownerOfUnread(future) ?? NO_OWNER;
  const adapter = new Stage(new FutureTask(stage), owner);
  adapters.set(future, adapter);
  future[WHEN_DONE](() => {
    if (!adapter.isPending) return;
    // The job may have been forwarded to another executor since the adapter was made.
    if (job) adapter.lastOwner = job.owner;
    adapter.settleAs(future, outcomeOf(future));
  });
  adapter.workOn({
    stop: (interrupt) => void future.cancel(interrupt),
    hold: () => future[WHEN_DONE](() => {}, true),
  });
  return adapter;
}

function follow(promise: PromiseLike<unknown>): Stage {
  const adapter = new Stage(new FutureTask(stage), NO_OWNER);
  Promise.resolve(promise).then(
    (value) => adapter.settle(success(value)),
    (error) => adapter.settle(failure(error)),
  );
  adapter.workOn({
    stop(interrupt) {
      if (adapter.future.isCancelled() && isFuture(promise)) {
        promise.cancel(interrupt);
      }
    },
  });
  return adapter;
}

function isFuture(value: object): value is Future<unknown> {
  const { cancel, isCancelled } = value as Partial<Future<unknown>>;
  return typeof cancel === "function" && typeof isCancelled === "function";
}
