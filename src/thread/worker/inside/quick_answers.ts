// When a task calls a callback, its worker waits a moment for the answer in the mailbox. The wait
// blocks the worker's event loop, so the worker waits only while answers have been coming fast.

import { Backoff } from "../../../base/backoff.ts";
import type { Packet } from "../../../codec/packet.ts";
import { answered, hasUnansweredCalls } from "../../../task/callback.ts";
import { monotonicNow } from "../../../time/clock.ts";
import { soon, TIME_SLICE_MS } from "../../../time/event_loop.ts";
import type { Mailbox } from "../protocol/mailbox.ts";
import type { IdleStrategy } from "./idle_strategy.ts";

/** Longer than a sleeping host takes to wake up and answer. */
const WAIT_MS = 0.25;

export class QuickAnswers {
  readonly #mailbox: Mailbox;
  readonly #idle: IdleStrategy;
  readonly #waiting = new Backoff();
  /** The call that the mailbox is open for. */
  #callId: number | undefined;
  #hasLaterCalls = false;
  /** When the event loop last had a turn, as far as this knows. */
  #sliceStart = -Infinity;

  constructor(mailbox: Mailbox, idle: IdleStrategy) {
    this.#mailbox = mailbox;
    this.#idle = idle;
  }

  /** Call before a call is sent. */
  expect(callId: number): void {
    // An answer must not overtake an earlier one.
    const isAlone = this.#callId === undefined && !hasUnansweredCalls();
    this.#hasLaterCalls = !isAlone;
    if (!isAlone || !this.#waiting.allows()) return;
    this.#callId = callId;
    this.#mailbox.open(callId);
    // By then the task is awaiting the answer, if it is going to.
    soon(this.#collect);
  }

  readonly #collect = (): void => {
    const mailbox = this.#mailbox;
    const callId = this.#callId!;
    if (!this.#idle.spin(mailbox.isOver)) mailbox.wait(callId, WAIT_MS);
    const answer = mailbox.close(callId);
    this.#callId = undefined;
    this.#waiting.note(!!answer);
    if (!answer) return;
    // The event loop gets no turn while later calls are pending, because their answers could arrive
    // during the turn and overtake this answer.
    const isDue = monotonicNow() - this.#sliceStart > TIME_SLICE_MS;
    if (isDue && !this.#hasLaterCalls) this.#deliverAfterTurn(callId, answer);
    else deliver(callId, answer);
  };

  /** The worker's timers and messages, such as an interrupt, must not starve. */
  async #deliverAfterTurn(callId: number, answer: Packet): Promise<void> {
    await this.#idle.turn();
    this.#sliceStart = monotonicNow();
    deliver(callId, answer);
  }
}

function deliver(callId: number, answer: Packet): void {
  answered(callId, false, () => answer.open(), () => {});
}
