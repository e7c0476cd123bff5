// The host's wait for a worker from `newWorker` to call `exposeTasks`. See `protocol/first_message.ts`.

import { LOAD_LIMIT_MS } from "../../task/load_export.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import type { ThreadSpec } from "../thread.ts";

const MUST_EXPOSE =
  "The entry that newWorker starts has to call exposeTasks(). If it does, look in the console for an error before that call";

export class Handshake {
  #stopTimer: (() => void) | undefined;

  get isWaiting(): boolean {
    return this.#stopTimer !== undefined;
  }

  /** `onFailure` is told if the worker takes too long. The pool enforces a shorter `setupTimeout`. */
  begin(
    { setupTimeout, daemon }: ThreadSpec,
    onFailure: (cause: Error) => void,
  ): void {
    const limit = setupTimeout === Infinity
      ? LOAD_LIMIT_MS
      : Math.max(LOAD_LIMIT_MS, setupTimeout);
    const reason = `it is not listening after ${limit} ms`;
    const giveUp = () => onFailure(new Error(`${reason}. ${MUST_EXPOSE}`));
    this.#stopTimer = startTimer(realClock, limit, giveUp, daemon);
  }

  /** Returns whether the host was still waiting. */
  end(): boolean {
    const wasWaiting = this.isWaiting;
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    return wasWaiting;
  }
}

/** The cause for a worker whose entry has run to its end during the wait. */
export function endedWithoutExposing(): Error {
  return new Error(`it has ended by itself. ${MUST_EXPOSE}`);
}
