import { onAbort, reasonOf } from "../base/abort.ts";
import { appended } from "../base/appended.ts";
import type { JobSpan } from "./observer.ts";
import type { Retry } from "./retry.ts";
import type { Route } from "./route.ts";
import type { TransferredArguments } from "./transferred_arguments.ts";

/**
 * What can be waited for, in the order in which they come. See the methods of `Job` that take a
 * listener.
 */
export type JobEvent = "runEnded" | "straysEnded" | "stopped";

/** What only some jobs need to remember. A job makes this on first use, and no one else has it. */
export class JobExtras {
  transferred: TransferredArguments | undefined = undefined;
  span: JobSpan | undefined = undefined;
  /** Present from the first failure of a task that has further attempts. */
  retry: Retry | undefined = undefined;
  route: Route | undefined = undefined;
  /** Whether the task is to start with its signal aborted. */
  startsInterrupted = false;
  isDiscarded = false;
  /** Whether the last executor that was offered the job has refused it. */
  wasRefused = false;
  /** Whether a user's executor has the job, and may hold it even if a pool refuses it. */
  isWithUser = false;
  strayCount = 0;

  // These are about the present run.
  isAbandoned = false;
  isInterrupted = false;
  hasNoticedInterrupt = false;
  hasTimedOut = false;
  wasCompleting = false;
  stopTimer: (() => void) | undefined = undefined;

  #stopListening: (() => void)[] | undefined = undefined;
  #listeners:
    | Partial<Record<JobEvent, (() => void)[] | undefined>>
    | undefined = undefined;

  resetRun(): void {
    this.stopTimer?.();
    this.stopTimer = undefined;
    this.isAbandoned = false;
    this.isInterrupted = false;
    this.hasNoticedInterrupt = false;
    this.hasTimedOut = false;
    this.wasCompleting = false;
  }

  /**
   * Calls `abort` with the reason of a signal that aborts: at once, if one has. The call does
   * nothing if the job is listening already.
   */
  listenTo(
    signals: readonly AbortSignal[],
    abort: (reason: unknown) => void,
  ): void {
    if (this.#stopListening) return;
    const aborted = signals.find((signal) => signal.aborted);
    if (aborted) return abort(reasonOf(aborted));
    this.#stopListening = signals.map((signal) =>
      onAbort(signal, () => abort(reasonOf(signal)))
    );
  }

  stopListening(): void {
    const stops = this.#stopListening;
    if (!stops) return;
    this.#stopListening = undefined;
    for (const stop of stops) stop();
  }

  /** Calls `listener` the next time that the event is told. */
  once(event: JobEvent, listener: () => void): void {
    const listeners = this.#listeners ??= {};
    listeners[event] = appended(listeners[event], listener);
  }

  tell(event: JobEvent): void {
    const listeners = this.#listeners?.[event];
    if (!listeners) return;
    this.#listeners![event] = undefined;
    for (const listener of listeners) listener();
  }
}
