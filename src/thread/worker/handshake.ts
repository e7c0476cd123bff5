// The host's wait for a worker from `newWorker` to call `exposeTasks`. See `protocol/first_message.ts`.

import { LOAD_LIMIT_MS } from "../../task/load_export.ts";
import { realClock, startTimer } from "../../time/clock.ts";

const MUST_EXPOSE =
  "The entry that newWorker starts has to call exposeTasks(). If it does, look in the console for an error before that call";

export class Handshake {
  #stopTimer: (() => void) | undefined;

  get isWaiting(): boolean {
    return this.#stopTimer !== undefined;
  }

  /** `onFailure` is told if the worker takes too long. */
  begin(
    onFailure: (cause: Error) => void,
    isDaemon: boolean | undefined,
  ): void {
    const reason = `it is not listening after ${LOAD_LIMIT_MS} ms`;
    const giveUp = () => onFailure(new Error(`${reason}. ${MUST_EXPOSE}`));
    this.#stopTimer = startTimer(realClock, LOAD_LIMIT_MS, giveUp, isDaemon);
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
