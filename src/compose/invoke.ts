import { wrongType, wrongValue } from "../base/check.ts";
import { describeError } from "../base/describe.ts";
import { ExecutionError } from "../base/errors.ts";
import { FutureTask } from "../future/future_task.ts";
import { COLLECT, JOB } from "../future/internal_future.ts";
import { type JobOwner, NO_OWNER } from "../future/job_owner.ts";
import { reportUnclaimed } from "../future/late_failure.ts";
import { ownerOfUnread } from "../future/unread_failures.ts";
import { discardAll, whenDone } from "../future/when_done.ts";
import { checkTask } from "../task/call.ts";
import type { Future, Task } from "../task/types.ts";
import { type Clock, startTimer } from "../time/clock.ts";
import {
  checkWaitOptions,
  interruptSignal,
  timedOut,
  wait,
  type WaitOptions,
} from "../time/wait.ts";

type Submit<T> = (task: Task<T>) => Future<T>;

/** See `ExecutorService.invokeAll`. */
export async function invokeAll<T>(
  submit: Submit<T>,
  clock: Clock,
  tasks: Iterable<Task<T>>,
  options: WaitOptions | undefined,
): Promise<Future<T>[]> {
  const action = "invoke all tasks";
  const deadline = clock.now() + checkWaitOptions(action, options);
  const [signal, interrupt] = [options?.signal, interruptSignal()];
  const list = toList(action, tasks);
  const isLate = () => deadline !== Infinity && clock.now() >= deadline;
  const futures = submitAll(submit, list, [signal, interrupt], isLate);
  for (const task of list.slice(futures.length)) {
    futures.push(new FutureTask(task));
  }
  const cancelAll = () => {
    for (const future of futures.toReversed()) future.cancel(true);
  };
  if (isLate()) cancelAll();
  const stopTimer = startTimer(clock, deadline - clock.now(), cancelAll);
  try {
    await wait<void>(action, clock, { signal }, (resolve) => {
      let left = futures.length;
      if (left === 0) resolve();
      for (const future of futures) {
        whenDone(future, () => --left === 0 && resolve(), true);
      }
    }, interrupt);
    return futures;
  } catch (error) {
    // The caller wanted every outcome, and now gets no future to read one from.
    for (const future of futures) {
      const owner = ownerOfUnread(future);
      if (owner) reportUnclaimed(future, owner);
    }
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
  const timeout = checkWaitOptions(action, options);
  const deadline = clock.now() + timeout;
  const [signal, interrupt] = [options?.signal, interruptSignal()];
  const list = toList(action, tasks);
  if (list.length === 0) {
    throw wrongValue(action, "tasks must not be empty", list);
  }
  // As in Java, the first task is submitted whatever the timeout.
  const isOver = (last: Future<T> | undefined) =>
    !!last && (last.state === "NORMAL" || clock.now() >= deadline);
  const futures = submitAll(submit, list, [signal, interrupt], isOver);
  /** Set once every task has failed. The timeout or a signal may have ended the wait before that. */
  let last: { future: Future<T>; error: ExecutionError } | undefined;
  /** The future whose result or failure the caller gets, if any. */
  let passedOn: Future<T> | undefined;
  const owners = futures.map(followOwner);
  try {
    const [result, winner] = await wait<[T, Future<T>]>(action, clock, {
      signal,
    }, (resolve, reject) => {
      let left = list.length;
      const fail = (future: Future<T>, cause: unknown) => {
        if (--left > 0) return;
        const message = `No task succeeded. The last failed with ${
          describeError(cause)
        }`;
        last = { future, error: new ExecutionError(message, { cause }) };
        reject(last.error);
      };
      for (const future of futures) {
        future.then(
          (value) => resolve([value, future]),
          (cause) => fail(future, cause),
        );
      }
      return startTimer(clock, deadline - clock.now(), () => {
        // A task may have succeeded in time while the host was too busy to hear of it.
        const won = futures.find(hasSucceeded);
        if (won) resolve([won.resultNow(), won]);
        else reject(timedOut(action, timeout));
      });
    }, interrupt);
    passedOn = winner;
    return result;
  } catch (error) {
    if (last && error === last.error) passedOn = last.future;
    else {
      // Only a success would have made up for the failures so far.
      futures.forEach((future, i) => reportUnclaimed(future, owners[i]!()));
    }
    throw error;
  } finally {
    discardAll(futures.filter((future) => future !== passedOn));
  }
}

/** Gives a function for the executor whose `onError` is to hear of the future's failure. Call before the failure is read. */
function followOwner(future: Future<unknown>): () => JobOwner {
  const job = future instanceof FutureTask ? future[JOB] : undefined;
  const known = ownerOfUnread(future) ?? NO_OWNER;
  // A job that a wrapper is holding has yet to reach its pool.
  return () => job?.owner ?? known;
}

function hasSucceeded(future: Future<unknown>): boolean {
  if (future instanceof FutureTask) future[COLLECT]();
  return future.state === "NORMAL";
}

function toList<T>(action: string, tasks: Iterable<Task<T>>): Task<T>[] {
  if (typeof tasks?.[Symbol.iterator] !== "function") {
    throw wrongType(action, "tasks must be iterable, such as an array", tasks);
  }
  const list = [...tasks];
  for (const task of list) checkTask(action, task);
  return list;
}

/**
 * Submits tasks until `isOver` says to stop. It asks before each task, because a submit that runs
 * its task on the caller can take any time. If a task is refused or a signal aborts, the earlier
 * tasks are cancelled.
 */
function submitAll<T>(
  submit: Submit<T>,
  tasks: Task<T>[],
  signals: (AbortSignal | undefined)[],
  isOver: (last: Future<T> | undefined) => boolean,
): Future<T>[] {
  const futures: Future<T>[] = [];
  try {
    for (const task of tasks) {
      for (const signal of signals) signal?.throwIfAborted();
      if (isOver(futures.at(-1))) break;
      futures.push(submit(task));
    }
  } catch (error) {
    discardAll(futures);
    throw error;
  }
  return futures;
}
