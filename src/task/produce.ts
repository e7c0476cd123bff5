// The task's half of `executor.stream()`.

import { onAbort } from "../base/abort.ts";
import { wrongType } from "../base/check.ts";
import { monotonicNow } from "../time/clock.ts";
import { afterTurn, soon, TIME_SLICE_MS } from "../time/event_loop.ts";
import { wait } from "../time/wait.ts";
import type { Context } from "./context.ts";
import type { Link, StreamCredit } from "./link.ts";
import {
  CLOSE_FAILED,
  CLOSING,
  type MessageKind,
  YIELDED,
} from "./messages.ts";
import {
  isPrematureClose,
  openSource,
  type StreamSource,
} from "../codec/stream/stream_source.ts";

const { Object, Promise } = globalThis;

const ACTION = "stream task";

/** Encodes a value as the task's link needs it, and sends it. */
export type Send = (kind: MessageKind, value?: unknown) => void;

/** Runs what a task has returned to its end, never further ahead than its credit allows. */
export async function produce(
  returned: unknown,
  context: Context,
  link: Link,
  send: Send,
): Promise<void> {
  // The `await` also ends the synchronous step to which the time limit of the task's own call
  // applies.
  const items = await returned;
  if (Object(items) !== items) {
    const requirement = "the task must be a generator, or return an iterable";
    throw wrongType(ACTION, requirement, items);
  }
  await new Producer(openSource(ACTION, items), context, link, send).run();
}

class Producer {
  readonly #source: StreamSource;
  readonly #context: Context;
  readonly #credit: StreamCredit;
  readonly #send: Send;
  readonly #limit: <T>(step: () => T) => T;
  #count = 0;
  #sliceStart = monotonicNow();
  /** The source's answer that is being waited for. */
  #pendingRead: Promise<unknown> | undefined;
  #giveUpRead: ((reason: unknown) => void) | undefined;
  /** Whether the source has ended, or failed, and so needs no closing. */
  #isSourceDone = false;

  constructor(source: StreamSource, context: Context, link: Link, send: Send) {
    this.#source = source;
    this.#context = context;
    this.#credit = link.credit!();
    this.#send = send;
    this.#limit = link.limit ?? ((step) => step());
  }

  async run(): Promise<void> {
    const { signal } = this.#context;
    // The read is given up a microtask later, so that a source that watches the signal fails its
    // read by itself.
    const stopListening = onAbort(
      signal,
      () => soon(() => this.#giveUpRead?.(this.#context.interruptError)),
    );
    try {
      await this.#emitAll();
    } catch (error) {
      if (!this.#isSourceDone) await this.#close(error);
      const context = this.#context;
      const wasCutShort = context.poll() && this.#isFromInterrupt(error);
      throw wasCutShort ? context.interruptError : error;
    } finally {
      stopListening();
    }
  }

  async #emitAll(): Promise<void> {
    const next = () => this.#source.next();
    while (true) {
      this.#isSourceDone = true;
      let result = this.#limit(next);
      if (this.#source.isAsync) result = await this.#read(result);
      const { done, value } = result as IteratorResult<unknown>;
      if (done) return;
      this.#isSourceDone = false;
      const isPromised = !this.#source.isAsync && value instanceof Promise;
      this.#send(YIELDED, isPromised ? await value : value);
      this.#count = this.#count + 1 | 0;
      if (!this.#mayGoOn()) await this.#pause();
    }
  }

  /** Waits for the source's answer, or until the task is interrupted. */
  #read<T>(answer: T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const read = Promise.resolve(answer);
      this.#giveUpRead = (reason) => {
        this.#pendingRead = read;
        this.#isSourceDone = false;
        reject(reason);
      };
      const settle = <V>(end: (value: V) => void) => (value: V) => {
        this.#giveUpRead = undefined;
        end(value);
      };
      read.then(settle(resolve), settle(reject));
      if (this.#context.poll()) this.#giveUpRead(this.#context.interruptError);
    });
  }

  #hasCredit(): boolean {
    return (this.#credit.allowed() - this.#count | 0) > 0;
  }

  #mayGoOn(): boolean {
    const hasCredit = this.#hasCredit() || this.#credit.spin?.(this.#count);
    return hasCredit === true && !this.#context.poll() &&
      monotonicNow() - this.#sliceStart <= TIME_SLICE_MS;
  }

  async #pause(): Promise<void> {
    const context = this.#context;
    while (!this.#hasCredit()) {
      await wait<void>(ACTION, context.clock, undefined, (resume) => {
        this.#credit.whenRaised(this.#count, resume);
      }, context.signal);
    }
    if (monotonicNow() - this.#sliceStart > TIME_SLICE_MS) {
      await new Promise<void>(afterTurn);
      this.#sliceStart = monotonicNow();
    }
    context.throwIfInterrupted();
  }

  /**
   * Lets the source clean up. The task's own outcome may be unwanted by now, so a failure of the
   * clean-up is sent in a message of its own.
   */
  async #close(reason: unknown): Promise<void> {
    const context = this.#context;
    // A generator in a wait that no interrupt ends may never reach its `finally`.
    const read = this.#pendingRead;
    if (!read || context.interruptDelivered) this.#send(CLOSING);
    // A generator that fails with the interrupt runs its `finally` within that read.
    read?.then(
      () => this.#send(CLOSING),
      (error) => this.#noteFailure(error),
    );
    try {
      await this.#limit(() => this.#source.close(reason));
    } catch (error) {
      this.#noteFailure(error);
    }
  }

  #noteFailure(error: unknown): void {
    if (!this.#isFromInterrupt(error)) this.#send(CLOSE_FAILED, error);
  }

  /** Whether the source has failed only because it was interrupted or closed. */
  #isFromInterrupt(error: unknown): boolean {
    const { interruptError } = this.#context;
    if (isPrematureClose(error)) return true;
    return !!interruptError &&
      (error === interruptError || Object(error).cause === interruptError);
  }
}
