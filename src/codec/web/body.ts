// How the body of a request or a response crosses: whole if it is complete, and
// otherwise as a stream that is transferred like any other.

import {
  type BodyContent,
  type CompleteBody,
  completeBodyOf,
  contentOf,
  HAS_BYTE_BODIES,
  SEES_COMPLETE_BODIES,
} from "../../platform/bodies.ts";
import { is } from "../../platform/mod.ts";
import { isByteStream } from "../stream/source_end.ts";

const { Promise, TypeError, Uint8Array, WeakMap } = globalThis;

export type Message = Request | Response;

/** What a copy's body is made from. */
export type BodyData = BodyContent | ReadableStream | null;

/** What stands in for the bodies that `lookAhead` has begun to read. */
const lookedAt = new WeakMap<Message, CompleteBody | ReadableStream>();

/** A stream that has not ended within so many reads is not complete. */
const MAX_READS = 4;

/**
 * The message's body, which is left unread. The result is `undefined` for a request in Firefox,
 * which has no `body`. Throws if the body has been read.
 */
export function bodyOf(
  message: Message,
): CompleteBody | ReadableStream | null | undefined {
  const known = SEES_COMPLETE_BODIES ? undefined : lookedAt.get(message);
  if (known) return known;
  if (!message.bodyUsed) {
    const complete = completeBodyOf(message);
    if (complete !== undefined) return complete;
    const { body } = message;
    if (!body?.locked) return body;
  }
  throw new TypeError(
    "its body has been read already. Pass a clone() that was made before",
  );
}

/** Whether the message's owner has read its body. */
export function isUsed(message: Message): boolean {
  return message.bodyUsed && !lookedAt.has(message);
}

/** The stream that stands for a response's body now, if any. */
export function streamOfBody(response: Response): ReadableStream | null {
  const known = lookedAt.get(response);
  return known instanceof ReadableStream ? known : response.body;
}

/** What to send for a complete body. A view would bring the rest of its buffer along. */
export function contentToSend({ content }: CompleteBody): BodyContent {
  const isPart = content instanceof Uint8Array &&
    content.length < content.buffer.byteLength;
  return isPart ? new Uint8Array(content) : content;
}

/** Makes a message whose complete body has been copied behave as if the body had been read. */
export function useUp(message: Message, body: CompleteBody): void {
  if (lookedAt.delete(message)) return;
  const used = body.isOpened || body.content instanceof Blob
    ? message.body?.cancel()
    : typeof body.content === "string"
    ? message.text()
    : message.bytes();
  used?.catch(() => {});
}

/** Whether `value` is a response whose body may turn out to be complete, on a runtime that does not show that. */
export function needsLookAhead(value: unknown): value is Response {
  if (SEES_COMPLETE_BODIES || !isResponse(value)) return false;
  // A fetched response has its length in its headers.
  if (value.url !== "" || value.bodyUsed || lookedAt.has(value)) return false;
  if (completeBodyOf(value)) return false;
  const { body } = value;
  return !!body && !body.locked && (!HAS_BYTE_BODIES || isByteStream(body));
}

/**
 * Reads the start of a body that `needsLookAhead`, until the body ends or `deadline` resolves. It
 * never rejects.
 */
export async function lookAhead(
  response: Response,
  deadline: Promise<void>,
): Promise<void> {
  const reader = response.body!.getReader();
  const reads: Promise<ReadableStreamReadResult<Uint8Array>>[] = [];
  const chunks: Uint8Array[] = [];
  while (reads.length < MAX_READS) {
    reads.push(reader.read());
    const read = await Promise.race([reads.at(-1), deadline]).catch(() => {}) as
      | ReadableStreamReadResult<Uint8Array>
      | undefined;
    if (read?.done) {
      const content = contentOf(joined(chunks), response);
      return void lookedAt.set(response, { content });
    }
    if (!(read?.value instanceof Uint8Array)) break;
    chunks.push(read.value);
  }
  const rest = new ReadableStream({
    async pull(controller) {
      const { done, value } = await (reads.shift() ?? reader.read());
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  }, { highWaterMark: 0 });
  lookedAt.set(response, rest);
}

function joined(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

export function isResponse(value: unknown): value is Response {
  if (typeof value !== "object" || !value || is.isProxy(value)) return false;
  // A runtime loads its `fetch` when the global is first read, so the tag is asked first.
  return Reflect.get(value, Symbol.toStringTag) === "Response" &&
    value instanceof Response;
}
