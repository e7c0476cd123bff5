// Encoding a value changes nothing. What the value then takes from its sender, its
// streams and its bodies, is listed here, and is taken only once the value is sure to
// be sent. So a request that a pool refuses keeps its body.

import { onAbort } from "../base/abort.ts";
import {
  type CompleteBody,
  REFUSES_NO_CORS_STREAMS,
  whenAnswered,
} from "../platform/bodies.ts";
import type { Extras } from "./packet.ts";
import { SourceEnd, type Streamable } from "./stream/source_end.ts";
import { type Message, useUp } from "./web/body.ts";

const { Error, Promise, WeakSet } = globalThis;

/** A stream, and the place of its ticket among the attachments. */
interface StreamPart {
  readonly stream: Streamable;
  readonly position: number;
}

/** A body that the packet has a copy of. */
interface BodyPart {
  readonly message: Message;
  readonly body: CompleteBody;
}

/** The streamed body of a request among a task's arguments. */
interface RequestBody {
  readonly source: SourceEnd;
  readonly request: Request;
  readonly answered: Promise<void> | undefined;
}

/** The streams of a packet. The packet is not referred to, so it can be collected. */
interface Streams {
  readonly sources: SourceEnd[];
  /** Whether the tickets have been opened or posted. */
  areGiven: boolean;
}

const lostPackets = new FinalizationRegistry<Streams>((streams) => {
  if (streams.areGiven) return;
  const error = new Error("The stream was transferred, but never received");
  cancelAll(streams, error);
});

function cancelAll(
  { sources, areGiven }: Streams,
  reason: Error,
  onError: (error: unknown) => void = () => {},
): void {
  for (const source of sources) {
    source.cancel(reason).catch(onError);
    if (!areGiven) source.ticket.port.close();
  }
}

/**
 * The iterables that have been transferred. Unlike a stream, an iterator has no lock to show
 * this.
 */
const takenIterables = new WeakSet<object>();

/** Whether the stream has a reader or a writer, or has been transferred. */
export function isLocked(stream: Streamable): boolean {
  return "locked" in stream && stream.locked === true ||
    takenIterables.has(stream);
}

/** What one packet, and each copy of it, takes from its sender. */
export class Handover {
  /** The requests whose signals their copies follow. They stay with the sender. */
  readonly requests: Request[] = [];

  readonly #parts: (StreamPart | BodyPart)[] = [];
  /** The request that each stream is the body of, if that is a task's argument. */
  #requestOfBody: Map<Streamable, Request> | undefined;
  readonly #streams: Streams = { sources: [], areGiven: false };
  readonly #requestBodies: RequestBody[] = [];
  #isTaken = false;

  // For the encoder.

  /** How many parts are listed. */
  get size(): number {
    return this.#parts.length;
  }

  /** Forgets all but the first `size` parts. */
  truncate(size: number): void {
    this.#parts.length = size;
  }

  addStream(stream: Streamable, position: number): void {
    this.#parts.push({ stream, position });
  }

  addCopiedBody(message: Message, body: CompleteBody): void {
    this.#parts.push({ message, body });
  }

  /**
   * The stream to encode for a request's body. In a browser whose requests have no `body`, an
   * empty stream marks the body's place.
   */
  bodyOfArgument(
    request: Request,
    body: ReadableStream = new ReadableStream(),
  ): ReadableStream {
    this.#requestOfBody ??= new Map();
    this.#requestOfBody.set(body, request);
    return body;
  }

  // For the packet.

  get sources(): readonly SourceEnd[] {
    return this.#streams.sources;
  }

  set isGiven(isGiven: boolean) {
    this.#streams.areGiven = isGiven;
  }

  get hasAbortedRequest(): boolean {
    return this.requests.some(({ signal }) => signal.aborted);
  }

  /**
   * Takes the parts, unless that has been done, and puts their tickets among the
   * attachments. It returns a promise if an attachment is still being read.
   */
  take(extras: Extras | undefined): Promise<unknown> | undefined {
    if (this.#isTaken) return undefined;
    this.#isTaken = true;
    const reading: Promise<unknown>[] = [];
    for (const part of this.#parts) {
      if ("body" in part) {
        useUp(part.message, part.body);
        continue;
      }
      const request = this.#requestOfBody?.get(part.stream);
      const blob = request && takeIfComplete(request);
      if (!blob) this.#transfer(part, request, extras!);
      else {
        const attach = (blob: Blob) =>
          extras!.attachments[part.position] = blob;
        reading.push(blob.then(attach));
      }
    }
    if (this.sources.length > 0) lostPackets.register(this, this.#streams);
    return reading.length > 0 ? Promise.all(reading) : undefined;
  }

  #transfer(
    { stream, position }: StreamPart,
    request: Request | undefined,
    extras: Extras,
  ): void {
    const source = new SourceEnd(stream);
    if (source.ticket.kind === "iterator") takenIterables.add(stream);
    if (request) {
      this.#requestBodies.push({
        source,
        request,
        answered: whenAnswered(request),
      });
    }
    this.#streams.sources.push(source);
    extras.attachments[position] = source.ticket;
    extras.transferable.push(source.ticket.port);
  }

  /**
   * Notes the thread that the tickets are sent to, because that thread may end before it opens
   * them.
   */
  sentTo(threadId: number): void {
    for (const source of this.sources) source.servesThread(threadId);
  }

  /** Cancels the streams that have been taken. `onError` hears of an iterator whose clean-up fails. */
  cancel(reason: Error, onError?: (error: unknown) => void): void {
    cancelAll(this.#streams, reason, onError);
  }

  /**
   * Calls `listener` with each request's body that is open when a server is done with
   * the request, or else when the request's signal aborts.
   */
  onRequestOver(
    listener: (body: SourceEnd, isAnswered: boolean) => void,
  ): void {
    for (
      const { source, request: { signal }, answered } of this.#requestBodies
    ) {
      if (!source.isOpen) continue;
      if (answered) {
        answered.then(() => source.isOpen && listener(source, true));
      } else if (signal.aborted) listener(source, false);
      else {source.onEnd(
          onAbort(signal, listener.bind(undefined, source, false)),
        );}
    }
  }
}

/**
 * Takes a request's body if it is complete, on a runtime that tells only by refusing a
 * stream. A stream is left as it is.
 */
function takeIfComplete(request: Request): Promise<Blob> | undefined {
  if (!REFUSES_NO_CORS_STREAMS && "body" in request) return undefined;
  try {
    const init = { method: "POST", mode: "no-cors", cache: "default" } as const;
    return new Request(request, { ...init, signal: null }).blob();
  } catch {
    return undefined;
  }
}
