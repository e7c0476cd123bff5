import { realm } from "../../base/realm.ts";
import { type Hold, type Holder, holders } from "./holds.ts";
import { StreamIterator } from "./iterables.ts";
import {
  type End,
  type ProxyWord,
  type SourceWord,
  StreamPort,
  type StreamTicket,
  unwatchPeer,
  watchPeer,
} from "./protocol.ts";
import { discardValue } from "./received.ts";

// Tasks share this realm, and may replace any global.
const { Error, Promise, WeakMap, WeakRef } = globalThis;

type Controller =
  | ReadableStreamDefaultController
  | ReadableByteStreamController
  | WritableStreamDefaultController;

/** A request that the source has yet to answer. It keeps the stream from being collected. */
interface Pending extends PromiseWithResolvers<void> {
  readonly controller: Controller | undefined;
}

const endsOfTickets = new WeakMap<StreamTicket, ProxyEnd>();

const lostStreams = new FinalizationRegistry<ProxyEnd>((end) =>
  end.cut(new Error("The stream's reader was garbage collected"))
);

/**
 * The receiver's end of a transferred stream. It refers only weakly to the stream that
 * it makes, so that it can cancel the source once no one can read that. It keeps the
 * program alive only while a request is pending.
 */
export class ProxyEnd implements End, Hold {
  readonly ticket: StreamTicket;
  readonly #port: StreamPort<ProxyWord, SourceWord>;
  readonly #holder: Holder | undefined;
  #stream: WeakRef<ReadableStream | WritableStream> | undefined;
  #controller: WeakRef<Controller> | undefined;
  /** open → cancelling (until the source has cleaned up) → ended, or open → ended. */
  #state: "open" | "cancelling" | "ended" = "open";
  #pending: Pending | undefined;

  private constructor(ticket: StreamTicket) {
    this.ticket = ticket;
    this.#port = new StreamPort(
      ticket.port,
      (word, open) => this.#hear(word, open),
    );
    this.#port.say("open", realm.threadId);
    this.#holder = holders.get(ticket.ownerId);
    this.#holder?.add(this);
  }

  /** The end for a ticket. The first call opens the ticket. */
  static of(ticket: StreamTicket): ProxyEnd {
    const end = endsOfTickets.get(ticket) ?? new ProxyEnd(ticket);
    endsOfTickets.set(ticket, end);
    return end;
  }

  get peerId(): number {
    return this.ticket.ownerId;
  }

  get use(): Hold["use"] {
    if (this.#pending) return "reading";
    return this.#stream?.deref()?.locked ? "locked" : "unlocked";
  }

  /** Stands for the request that is pending, if any. It differs for each request. */
  get request(): object | undefined {
    return this.#pending;
  }

  /** Makes what the receiver gets. Call it once. */
  open(): object {
    const { kind } = this.ticket;
    const stream = kind === "writable" ? this.#writable() : this.#readable();
    this.#stream = new WeakRef(stream);
    lostStreams.register(stream, this, this);
    watchPeer(this);
    return kind === "iterator"
      ? new StreamIterator(stream as ReadableStream)
      : stream;
  }

  cut(error: Error): void {
    if (this.#state !== "open") return;
    this.#fail(error);
    this.#state = "cancelling";
    this.#port.sayWhy("cancel", error);
    watchPeer(this);
  }

  drop(error: Error): void {
    if (this.#state === "open") this.#fail(error);
    this.#end();
  }

  #readable(): ReadableStream {
    return new ReadableStream({
      ...this.ticket.kind === "bytes" && { type: "bytes" } as object,
      start: (controller) => this.#started(controller),
      pull: () => this.#ask("read"),
      cancel: (reason) => this.#cancel(reason),
    }, { highWaterMark: 0 });
  }

  #writable(): WritableStream {
    return new WritableStream({
      start: (controller) => this.#started(controller),
      write: (chunk) => this.#ask("write", chunk),
      close: () => this.#ask("close"),
      abort: (reason) => this.#cancel(reason),
    });
  }

  #started(controller: Controller): void {
    this.#controller = new WeakRef(controller);
  }

  #ask(word: ProxyWord, value?: unknown): Promise<void> {
    try {
      this.#port.say(word, value);
    } catch (error) {
      this.cut(error as Error);
      return Promise.reject(error);
    }
    return this.#awaitAnswer();
  }

  #cancel(reason: unknown): Promise<void> | undefined {
    if (this.#state !== "open") return undefined;
    this.#takePending()?.resolve();
    this.#state = "cancelling";
    this.#port.sayWhy("cancel", reason);
    return this.#awaitAnswer();
  }

  #awaitAnswer(): Promise<void> {
    const controller = this.#controller!.deref();
    this.#pending = { ...Promise.withResolvers<void>(), controller };
    this.#port.keepsAlive = true;
    this.#holder?.moved();
    return this.#pending.promise;
  }

  #takePending(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    if (pending) this.#port.keepsAlive = false;
    return pending;
  }

  #hear(word: SourceWord, open: () => unknown): void {
    this.#holder?.moved();
    const isLast = word === "end" || word === "error";
    try {
      const value = open();
      if (word === "error") this.#fail(value);
      else if (this.#state === "open") this.#advance(word, value);
      else discardValue(value);
    } catch (error) {
      if (isLast) this.#fail(error);
      else this.cut(error as Error);
    }
    if (isLast) this.#end();
  }

  #advance(word: SourceWord, chunk: unknown): void {
    const controller = this.#controller?.deref();
    if (controller && "enqueue" in controller) {
      if (word === "chunk") controller.enqueue(chunk as never);
      else close(controller);
    }
    this.#takePending()?.resolve();
  }

  #fail(error: unknown): void {
    this.#controller?.deref()?.error(error);
    this.#takePending()?.reject(error);
  }

  #end(): void {
    if (this.#state === "ended") return;
    this.#state = "ended";
    this.#takePending()?.resolve();
    lostStreams.unregister(this);
    unwatchPeer(this);
    this.#port.close();
    this.#holder?.delete(this);
  }
}

function close(
  controller: ReadableStreamDefaultController | ReadableByteStreamController,
): void {
  controller.close();
  // A reader that has brought its own buffer waits for this.
  if ("byobRequest" in controller) controller.byobRequest?.respond(0);
}
