// A task borrows its submitter's callbacks, and the signals of its requests. The loan
// lasts until the task ends or, if the task returns streams, until those have ended.
// This is the task's side of it, and `future/loan.ts` is the host's.
//
// While the task runs, its calls are `CALL` messages. For the time after that, it makes
// up a key and writes that on the ticket of each stream that it sends. Its calls are
// then `HOST_CALL` messages with that key, and the last of them is `END_LOAN`.

import { realm } from "../base/realm.ts";
import type { CallbackMaker } from "../codec/callback.ts";
import type { Handover } from "../codec/handover.ts";
import { streamsIn } from "../codec/stream/find_streams.ts";
import { realClock, startTimer } from "../time/clock.ts";
import { afterTurn } from "../time/event_loop.ts";
import type { AnyFunction, CopiedArguments } from "./call.ts";
import { callAndWait, callback } from "./callback.ts";
import type { Context } from "./context.ts";
import {
  type Aborts,
  END_LOAN,
  NO_ANSWER,
  WATCH_REQUESTS,
} from "./messages.ts";

const { AbortController, AbortSignal, Error, Map } = globalThis;

/**
 * A server aborts a request's signal at about the time that it cancels or finishes the response's
 * body. The abort and the body's end reach this thread by different ways, so the loan waits this
 * long for the abort, and for the calls with which the signal's listeners clean up.
 */
const LATE_ABORT_MS = 100;

/** The two ways in which a task can call its host. */
export interface Lender {
  call(callId: number, call: unknown[]): void;
  callAfterEnd(callId: number, call: unknown[]): void;
}

let lastKey = 0;

/** The borrowings that have requests, and have yet to ask the host whether those have aborted. */
const unwatched: Borrowing[] = [];

/** What one run of a task has borrowed. */
export class Borrowing implements CallbackMaker {
  readonly #context: Context;
  readonly #lender: Lender;
  /** Set if the arguments were copied in this realm, and so still have the originals. */
  readonly #originals: CopiedArguments | undefined;
  /** By position, for the requests whose originals have not aborted. */
  #controllers: Map<number, AbortController> | undefined;
  readonly #aborted: number[] = [];
  #isWatching = false;
  /** Counts the task, until it ends, and each of its open streams. */
  #userCount = 1;
  /** Set from the task's first stream until the loan ends. */
  #key: string | undefined;
  #outlastsHere = false;

  constructor(
    context: Context,
    lender: Lender,
    originals: CopiedArguments | undefined,
  ) {
    this.#context = context;
    this.#lender = lender;
    this.#originals = originals;
  }

  makeCallback(index: number): AnyFunction {
    // A callback again, so that the task can hand it on to a pool of its own.
    return callback((...args: unknown[]) => {
      const { ended } = this.#context;
      if (ended && this.#outlastsHere) {
        return this.#originals!.callbacks![index]!(...args);
      }
      if (this.#isOver) {
        throw new Error(
          "Cannot call back: the task that was given this callback has ended, and so have any streams that it returned. Await the call before that",
        );
      }
      return this.#call(index, args, ended ? undefined : this.#context);
    });
  }

  /** The signal aborts with the original request's, and when the task is interrupted. */
  makeSignal(index: number): AbortSignal {
    const controller = new AbortController();
    this.#context.onInterrupt((error) => controller.abort(error));
    const original = this.#originals?.handover?.requests[index];
    if (original) return AbortSignal.any([original.signal, controller.signal]);
    if (!this.#controllers) {
      this.#controllers = new Map();
      // A task that ends within this turn could not have heard of an abort, and is spared the call.
      if (unwatched.push(this) === 1) afterTurn(Borrowing.#watchAll);
    }
    this.#controllers.set(index, controller);
    return controller.signal;
  }

  /**
   * For a task that has to start with a request's signal already aborted. Returns a promise if
   * the host has to be asked which requests have aborted.
   */
  learnOfAborts(): Promise<unknown> | undefined {
    return this.#controllers && this.#awaitAborts();
  }

  /**
   * Notes a value that the task passes on without a copy. Nothing tells when the streams in such
   * a value end, so if it has any, the callbacks go on working after the task.
   */
  passedOn(value: unknown): void {
    if (this.#outlastsHere || !this.#originals?.callbacks) return;
    this.#outlastsHere = streamsIn(value).length > 0;
  }

  /**
   * Extends the loan until the end of the streams that the task returns, yields or reports. Call
   * it before their tickets are sent.
   */
  outlast(handover: Handover | undefined): void {
    for (const stream of handover?.sources ?? []) {
      this.#key ??= `${realm.threadId}.${++lastKey}`;
      stream.ticket.loanKey = this.#key;
      this.#userCount++;
      stream.onEnd(() => this.#release());
    }
  }

  /** Call after the outcome has been sent. */
  taskEnded(): void {
    this.#release();
  }

  #release(): void {
    const key = this.#key;
    if (--this.#userCount > 0 || key === undefined) return;
    const endLoan = () => {
      this.#key = undefined;
      this.#lender.callAfterEnd(NO_ANSWER, [key, END_LOAN]);
    };
    if (!this.#controllers) return endLoan();
    // A stream may end before the host has been asked about the requests.
    this.#watch();
    startTimer(realClock, LATE_ABORT_MS, endLoan);
  }

  get #isOver(): boolean {
    return this.#context.ended && this.#key === undefined;
  }

  #call(
    index: number,
    args: unknown[],
    waiter: Context | undefined,
  ): Promise<unknown> {
    const key = this.#context.ended ? this.#key : undefined;
    // Last in the list, so that an error names each argument by its own position.
    return callAndWait(waiter, (callId) => {
      if (key === undefined) this.#lender.call(callId, [...args, index]);
      else this.#lender.callAfterEnd(callId, [...args, key, index]);
    });
  }

  static #watchAll(): void {
    for (const borrowing of unwatched.splice(0)) borrowing.#watch();
  }

  async #watch(): Promise<void> {
    if (this.#isWatching) return;
    this.#isWatching = true;
    let hasNews = true;
    while (hasNews && this.#controllers?.size && !this.#isOver) {
      hasNews = await this.#awaitAborts();
    }
  }

  /** Resolves to whether any request has aborted, or else when the loan ends. It never rejects. */
  async #awaitAborts(): Promise<boolean> {
    const aborts = await this.#call(WATCH_REQUESTS, [this.#aborted], undefined)
      .catch(() => []) as Aborts;
    for (const [index, reason] of aborts) {
      this.#aborted.push(index);
      this.#controllers!.get(index)?.abort(reason);
      this.#controllers!.delete(index);
    }
    return aborts.length > 0;
  }
}
