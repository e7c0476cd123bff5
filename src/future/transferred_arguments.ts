import type { Transferable } from "../platform/types.ts";
import {
  argsOf,
  Call,
  type CopiedArguments,
  copyArguments,
} from "../task/call.ts";
import type { Task } from "../task/types.ts";

/**
 * Who owns the buffers that a submit transfers.
 *
 * | Owner | From | Until |
 * | --- | --- | --- |
 * | the caller | `deferred`, while the submit may yet be refused | `commit` |
 * | the job | `commit`, or `committed` | a thread takes them, or `returnTo` |
 * | `future.task` | `returnTo`, if the task never started | it is submitted again |
 */
export class TransferredArguments {
  #take: (() => CopiedArguments) | undefined;
  #copy: CopiedArguments | undefined;

  /** Leaves the buffers with the caller for now. */
  static deferred(
    task: Task<unknown>,
    transfer: readonly Transferable[],
  ): TransferredArguments {
    const transferred = new TransferredArguments();
    transferred.#take = () =>
      copyArguments("submit task", argsOf(task), undefined, transfer, {
        allowsCallbacks: true,
      })!;
    return transferred;
  }

  /** For arguments that have their buffers already. */
  static committed(copy: CopiedArguments): TransferredArguments {
    const transferred = new TransferredArguments();
    transferred.#copy = copy;
    return transferred;
  }

  /** Whether the caller still has the buffers. */
  get isDeferred(): boolean {
    return !this.#copy;
  }

  /**
   * Takes the buffers from the caller, unless that has been done. Throws if the arguments cannot be
   * copied.
   */
  commit(): CopiedArguments {
    this.#copy ??= this.#take!();
    this.#take = undefined;
    return this.#copy;
  }

  /**
   * The task to leave in a future that ends unrun: a task that has the buffers, if no thread has
   * taken them.
   */
  returnTo<T>(task: Task<T>): Task<T> {
    const copy = this.#copy;
    return copy?.isWhole && task instanceof Call ? task.keeping(copy) : task;
  }
}
