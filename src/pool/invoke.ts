import { wrongType, wrongValue } from "../check.ts";
import { describeError } from "../describe.ts";
import { ExecutionError } from "../errors.ts";
import { checkTask } from "../task/call.ts";
import type { Future, Task } from "../task/types.ts";
import { type Clock, startTimer } from "../time/clock.ts";
import { checkWaitOptions, wait, type WaitOptions } from "../time/wait.ts";
import { discardAll, whenDone } from "./when_done.ts";

type Submit<T> = (task: Task<T>) => Future<T>;

/** See `ExecutorService.invokeAll`. */
export async function invokeAll<T>(
  submit: Submit<T>,
  clock: Clock,
  tasks: Iterable<Task<T>>,
  options: WaitOptions | undefined,
): Promise<Future<T>[]> {
  const action = "invoke all tasks";
  const timeout = checkWaitOptions(action, options);
  const signal = options?.signal;
  const futures = submitAll(submit, toList(action, tasks), signal);
  const stopTimer = startTimer(clock, timeout, () => {
    for (const future of futures.toReversed()) future.cancel(true);
  });
  try {
    await wait<void>(action, clock, { signal }, (resolve) => {
      let left = futures.length;
      if (left === 0) resolve();
      for (const future of futures) {
        whenDone(future, () => --left === 0 && resolve(), true);
      }
    });
    return futures;
  } catch (error) {
    discardAll(futures);
    throw error;
  } finally {
    stopTimer();
  }
}

/** See `ExecutorService.invokeAny`. */
export async function invokeAny<T>(
  submit: Submit<T>,
  clock: Clock,
  tasks: Iterable<Task<T>>,
  options: WaitOptions | undefined,
): Promise<T> {
  const action = "invoke any task";
  checkWaitOptions(action, options);
  const list = toList(action, tasks);
  if (list.length === 0) {
    throw wrongValue(action, "tasks must not be empty", list);
  }
  const futures = submitAll(submit, list, options?.signal);
  try {
    return await wait<T>(action, clock, options, (resolve, reject) => {
      let left = futures.length;
      const fail = (cause: unknown) => {
        if (--left > 0) return;
        const message = `No task succeeded. The last failed with ${
          describeError(cause)
        }`;
        reject(new ExecutionError(message, { cause }));
      };
      for (const future of futures) future.then(resolve, fail);
    });
  } finally {
    discardAll(futures);
  }
}

function toList<T>(action: string, tasks: Iterable<Task<T>>): Task<T>[] {
  if (typeof tasks?.[Symbol.iterator] !== "function") {
    throw wrongType(action, "tasks must be iterable, such as an array", tasks);
  }
  const list = [...tasks];
  for (const task of list) checkTask(action, task);
  return list;
}

/** All or nothing: if one task is refused, the earlier ones are cancelled. */
function submitAll<T>(
  submit: Submit<T>,
  tasks: Task<T>[],
  signal: AbortSignal | undefined,
): Future<T>[] {
  signal?.throwIfAborted();
  const futures: Future<T>[] = [];
  try {
    for (const task of tasks) futures.push(submit(task));
  } catch (error) {
    discardAll(futures);
    throw error;
  }
  return futures;
}
