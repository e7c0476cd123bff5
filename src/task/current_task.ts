import { knownTask, realm } from "../base/realm.ts";
import { newAsyncStorage } from "../platform/async_context.ts";
import type { Context } from "./context.ts";
import type { TaskContext } from "./types.ts";

export { takeSnapshot } from "../platform/async_context.ts";

/** Makes `runningTask()` tell apart the tasks that share this event loop, across their awaits. */
export function trackTasks(): void {
  realm.storage ??= newAsyncStorage();
}

// A task module that imports `currentTask` needs this before its task starts.
trackTasks();

/**
 * Finds the task that is running, before or after an `await`. A module's function is not passed a
 * context, so this is how it gets its signal.
 *
 * @example
 * ```ts
 * import { currentTask, FutureTask } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * function isInterrupted() {
 *   return currentTask().signal.aborted;
 * }
 *
 * const future = new FutureTask(isInterrupted);
 * future.run();
 * assert.equal(await future, false);
 * ```
 *
 * @returns The same context that an inline function gets as its last argument.
 * @throws {Error} If no task is running here, or a browser cannot tell which task is.
 */
export function currentTask(): TaskContext {
  const task = knownTask("get the current task");
  if (task) return task as Context;
  throw new Error(
    "Cannot get the current task: no task is running here. Call currentTask() inside a function that an executor runs",
  );
}
