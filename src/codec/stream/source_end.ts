import { realm } from "../../base/realm.ts";
import {
  type End,
  type ProxyWord,
  type SourceWord,
  StreamPort,
  type StreamTicket,
  unwatchPeer,
  watchPeer,
} from "./protocol.ts";
import { openSource } from "./stream_source.ts";

/** What can be transferred as a stream. */
export type Streamable =
  | ReadableStream
  | WritableStream
  | AsyncIterable<unknown>;

/** The owner's end of a transferred stream. It locks the stream for good, and serves it to whoever gets the ticket. */
export class SourceEnd implements End {
  readonly ticket: StreamTicket;
  /** Known once the ticket has been opened. */
  peerId = 0;
  /** Whether the receiver has ever asked for a chunk. */
  wasRead = false;

  readonly #port: StreamPort<SourceWord, ProxyWord>;
  readonly #reader: ReadableStreamDefaultReader | undefined;
  readonly #writer: WritableStreamDefaultWriter | undefined;
  /** open → stopping (the stream is cleaning up) → ended, or open → ended. */
  #state: "open" | "stopping" | "ended" = "open";
  /** The answer to the last request. The stream's own end must not overtake it. */
  #answering: Promise<void> | undefined;
  readonly #endListeners: (() => void)[] = [];

  constructor(stream: Streamable) {
    const { port1, port2 } = new MessageChannel();
    const kind = kindOf(stream);
    this.ticket = { kind, port: port2, ownerId: realm.threadId };
    this.#port = new StreamPort(port1, (word, open) => this.#hear(word, open));
    if (kind === "writable") this.#writer = writerOf(stream as WritableStream);
    else this.#reader = readerOf(stream as AsyncIterable<unknown>);
    (this.#reader ?? this.#writer)!.closed.then(
      () => this.#endByItself(() => this.#port.say("end")),
      (error) => this.#endByItself(() => this.#port.sayWhy("error", error)),
    );
  }

  get isOpen(): boolean {
    return this.#state === "open";
  }

  /** From now on, the stream is cancelled when the thread `id` ends. */
  servesThread(id: number): void {
    if (!this.isOpen) return;
    this.peerId = id;
    watchPeer(this);
  }

  /** Calls `listener` once the stream has ended and cleaned up. Only for a stream that is open. */
  onEnd(listener: () => void): void {
    this.#endListeners.push(listener);
  }

  /** Cancels the stream from this side. It rejects if the clean-up of an iterator fails. */
  async cancel(reason: unknown): Promise<void> {
    if (!this.isOpen) return;
    this.#port.sayWhy("error", reason);
    const stopped = this.#stop(reason);
    this.#end();
    // A stream that has failed earlier rejects with that error, which is no news.
    await (this.ticket.kind === "iterator" ? stopped : stopped.catch(() => {}));
  }

  drop(error: Error): void {
    this.cancel(error).catch(() => {});
  }

  /** Fails the receiver's stream, and gives the reader of the source back. Only for a readable stream that is open. */
  detach(error: Error): ReadableStreamDefaultReader {
    this.#port.sayWhy("error", error);
    this.#end();
    return this.#reader!;
  }

  #hear(word: ProxyWord, open: () => unknown): void {
    if (!this.isOpen) return;
    if (word === "open") this.servesThread(open() as number);
    else if (word === "cancel") this.#cancelForPeer(open);
    else this.#answering = this.#answer(word, open);
  }

  /** Never rejects. */
  async #answer(word: ProxyWord, open: () => unknown): Promise<void> {
    try {
      if (word === "close") return await this.#writer!.close();
      if (word === "write") {
        await this.#writer!.write(open());
        if (this.isOpen) this.#port.say("written");
        return;
      }
      this.wasRead = true;
      const { done, value } = await this.#reader!.read();
      if (!done && this.isOpen) this.#port.say("chunk", value);
    } catch (error) {
      // The stream has failed, or a chunk cannot be copied.
      this.drop(error as Error);
    }
  }

  async #cancelForPeer(open: () => unknown): Promise<void> {
    try {
      await this.#stop(reasonFrom(open));
      this.#port.say("end");
    } catch (error) {
      this.#port.sayWhy("error", error);
    }
    this.#end();
  }

  #stop(reason: unknown): Promise<void> {
    this.#state = "stopping";
    return this.#reader?.cancel(reason) ?? this.#writer!.abort(reason);
  }

  async #endByItself(tell: () => void): Promise<void> {
    // The request that has ended the stream may still be starting.
    await undefined;
    await this.#answering;
    if (!this.isOpen) return;
    tell();
    this.#end();
  }

  #end(): void {
    this.#state = "ended";
    unwatchPeer(this);
    this.#port.close();
    for (const listener of this.#endListeners.splice(0)) listener();
  }
}

function reasonFrom(open: () => unknown): unknown {
  try {
    return open();
  } catch (error) {
    return error;
  }
}

function kindOf(stream: Streamable): StreamTicket["kind"] {
  if (stream instanceof WritableStream) return "writable";
  if (!(stream instanceof ReadableStream)) return "iterator";
  return isByteStream(stream) ? "bytes" : "readable";
}

/** No property marks a byte stream, so this tries to get a BYOB reader. */
export function isByteStream(stream: ReadableStream): boolean {
  try {
    stream.getReader({ mode: "byob" }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

// A hook of the user's may have locked a stream between its check and its transfer.
// The receiver then gets a stream that fails.

function writerOf(stream: WritableStream): WritableStreamDefaultWriter {
  try {
    return stream.getWriter();
  } catch (error) {
    return new WritableStream({ start: (sink) => sink.error(error) })
      .getWriter();
  }
}

function readerOf(items: AsyncIterable<unknown>): ReadableStreamDefaultReader {
  try {
    return (items instanceof ReadableStream ? items : streamOf(items))
      .getReader();
  } catch (error) {
    return new ReadableStream({ start: (source) => source.error(error) })
      .getReader();
  }
}

function streamOf(items: AsyncIterable<unknown>): ReadableStream {
  const source = openSource("pass on a stream", items);
  // A Node.js stream throws its error if nothing listens for it. An empty listener loses nothing,
  // because a later read gives the same error.
  (items as { on?(event: string, listener: () => void): void })
    .on?.("error", () => {});
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async (reason) => void await source.close(reason),
  }, { highWaterMark: 0 });
}
