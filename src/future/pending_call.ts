// A task that awaits a callback also waits for whatever the callback submits. So the callback runs
// in an async context that tells which task has called it.

import {
  type AsyncStorage,
  newAsyncStorage,
} from "../platform/async_context.ts";
import { isThenable } from "../task/task_runner.ts";
import type { Job } from "./job.ts";

/** A job, or the key of its refs. */
export type Caller = Job | number;

/** A call of the user's code on this thread, for whose answer a job may be waiting. */
export interface PendingCall {
  readonly caller: Caller;
  readonly isAnswered: boolean;
}

/**
 * What the async context holds. The context may last long, so the cell is emptied once the call is
 * answered.
 */
interface Cell {
  call: PendingCall | undefined;
}

let storage: AsyncStorage<Cell> | undefined;

/** Calls `body` on behalf of `caller`, and returns what `body` returns, or a promise of it. */
export function callFor(caller: Caller, body: () => unknown): unknown {
  const call = { caller, isAnswered: false };
  const cell: Cell = { call };
  const end = () => {
    call.isAnswered = true;
    cell.call = undefined;
  };
  let answer: unknown;
  try {
    storage ??= newAsyncStorage();
    answer = storage.run(cell, body);
    return isThenable(answer) ? Promise.resolve(answer).finally(end) : answer;
  } finally {
    if (!isThenable(answer)) end();
  }
}

/**
 * The unanswered call that the running code belongs to. In a browser that is known only until the
 * first `await`.
 */
export function pendingCall(): PendingCall | undefined {
  return storage?.getStore()?.call;
}

/** The forms in which the job can be a caller. */
export function callersOf(job: Job): Caller[] {
  const key = job.callerKey;
  return key === undefined ? [job] : [job, key];
}
