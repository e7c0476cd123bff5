import type { FutureTask } from "../future/future_task.ts";
import { READ_ERROR } from "../future/internal_future.ts";

/** How a future ended. A cancelled one has failed, with its `CancellationError`. */
export interface Outcome {
  readonly failed: boolean;
  readonly value: unknown;
}

export const success = (value: unknown): Outcome => ({ failed: false, value });
export const failure = (value: unknown): Outcome => ({ failed: true, value });

/** The outcome of a future that is done. A failure then counts as read. */
export function outcomeOf(future: FutureTask<unknown>): Outcome {
  return future.state === "NORMAL"
    ? success(future.resultNow())
    : failure(future[READ_ERROR]());
}
