import { RejectedExecutionError } from "../base/errors.ts";
import { FutureTask } from "../future/future_task.ts";
import { FAIL } from "../future/internal_future.ts";
import type { Future } from "../task/types.ts";
import type { SettledItem } from "./executor_service.ts";

/** For `map` with `settled`: remembers which item each future is for. */
export class Settler<I, T> {
  readonly #items = new Map<Future<T>, { item: I; index: number }>();
  #count = 0;

  /** An item whose task cannot be made or copied is a failed item too. Only a refusal ends the loop. */
  submit(item: I, submit: (item: I) => Future<T>): Future<T> {
    let future: Future<T>;
    try {
      future = submit(item);
    } catch (error) {
      if (error instanceof RejectedExecutionError) throw error;
      const failed = new FutureTask<T>(() => Promise.reject(error));
      failed[FAIL](error);
      future = failed;
    }
    this.#items.set(future, { item, index: this.#count++ });
    return future;
  }

  /** The future must be done. */
  resultOf(future: Future<T>): SettledItem<I, T> | Promise<SettledItem<I, T>> {
    const which = this.#items.get(future)!;
    this.#items.delete(future);
    const fulfilled = (value: T) => ({
      ...which,
      status: "fulfilled" as const,
      value,
    });
    if (future.state === "NORMAL") return fulfilled(future.resultNow());
    return future.then(
      fulfilled,
      (reason) => ({ ...which, status: "rejected" as const, reason }),
    );
  }
}
