// The Fetch standard gives no way to tell a body that is complete, such as a string,
// from one that is still arriving. Deno and Bun each show it by other means.

import { runtime } from "./mod.ts";

const { Object, Reflect, Uint8Array } = globalThis;

/** What a complete body is made from. */
export type BodyContent = string | Uint8Array<ArrayBuffer> | Blob;

/** A body that is complete. */
export interface CompleteBody {
  readonly content: BodyContent;
  /** Whether its stream has been asked for, after which Deno serves it without a length. */
  readonly isOpened?: boolean;
}

type Message = Request | Response;

/**
 * Whether `completeBodyOf` finds every response's body that was made from a string or from bytes.
 */
export const SEES_COMPLETE_BODIES: boolean = runtime.name === "Deno";

/**
 * Whether the runtime keeps the standard's rule that a request of the mode "no-cors" cannot have a
 * stream for a body.
 */
export const REFUSES_NO_CORS_STREAMS: boolean = runtime.isBrowser ||
  runtime.name === "Node.js";

/** Whether every body that is complete is a byte stream. */
export const HAS_BYTE_BODIES: boolean = runtime.name !== "Bun";

/**
 * The body if it is known to be complete, or `null` if it is known to be absent. It
 * leaves the message as it is. The body must be unread.
 */
export function completeBodyOf(
  message: Message,
): CompleteBody | null | undefined {
  if (runtime.name === "Deno") return completeBodyOnDeno(message);
  return runtime.name === "Bun" ? completeBodyOnBun(message) : undefined;
}

/** An internal of Deno's. */
interface InnerBody {
  readonly streamOrStatic?: { readonly body?: unknown; locked?: boolean };
  readonly source?: unknown;
}

/** By class and description. */
const denoKeys: Record<string, symbol | undefined> = {};

/**
 * The value of an internal field of Deno's. Its key is the symbol with this description, on the
 * message or on its class's prototype.
 */
function denoField(message: Message, description: string): unknown {
  const Class = message instanceof Response ? Response : Request;
  const key = denoKeys[Class.name + description] ??= [message, Class.prototype]
    .flatMap(Object.getOwnPropertySymbols)
    .find((key) => key.description === description);
  return key && Reflect.get(message, key);
}

function completeBodyOnDeno(message: Message): CompleteBody | null | undefined {
  const inner = denoField(message, "body") as InnerBody | null | undefined;
  if (!inner?.streamOrStatic) return inner === null ? null : undefined;
  const { body, locked } = inner.streamOrStatic;
  const content = body ?? inner.source;
  const isContent = typeof content === "string" ||
    content instanceof Uint8Array ||
    content instanceof Blob && canBeCloned(content);
  if (!isContent || locked) return undefined;
  return { content: content as BodyContent, isOpened: body === undefined };
}

/** Deno cannot clone a blob that stands for a file. */
function canBeCloned(blob: Blob): boolean {
  try {
    return structuredClone(blob) instanceof Blob;
  } catch {
    return false;
  }
}

/** The part of Bun's namespace that is used here. */
interface Bun {
  inspect(value: unknown): string;
  /** The value of a promise that is fulfilled, or else the promise. */
  peek(promise: Promise<unknown>): unknown;
}

function completeBodyOnBun(message: Message): CompleteBody | undefined {
  const { inspect, peek }: Bun = Reflect.get(globalThis, "Bun");
  // No header can hold a line break, so none can pose as this line.
  const [, kind] = /\n {2}(Blob|FileRef) \(/.exec(inspect(message)) ?? [];
  if (!kind) return undefined;
  const copy = message.clone();
  const content = peek(kind === "Blob" ? copy.bytes() : copy.blob());
  if (content instanceof Blob) return { content };
  if (!(content instanceof Uint8Array)) return undefined;
  return { content: contentOf(content as Uint8Array<ArrayBuffer>, message) };
}

/**
 * What to make a copy of the message from, given its bytes. Bun adds the content type
 * of a string only as it serves it, and does not show whether it had a string.
 */
export function contentOf(
  bytes: Uint8Array<ArrayBuffer>,
  { headers }: Message,
): BodyContent {
  if (runtime.name !== "Bun" || headers.has("content-type")) return bytes;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })
      .decode(bytes);
  } catch {
    return bytes;
  }
}

const DECODED_ENCODINGS = /^((x-)?gzip|deflate|br|zstd)(, *|$)/i;

/**
 * Whether `fetch` has decompressed the response's body, although its headers still describe what
 * came.
 */
export function wasDecoded(response: Response): boolean {
  if (runtime.name === "Deno") {
    const inner = denoField(response, "response") as
      | { bodyDecoded?: boolean }
      | undefined;
    if (inner?.bodyDecoded !== undefined) return inner.bodyDecoded;
  }
  return response.url !== "" &&
    DECODED_ENCODINGS.test(response.headers.get("content-encoding") ?? "");
}

/**
 * For a request that `Deno.serve` is answering, a promise for when the answer has been sent
 * or given up. With `--unstable-no-legacy-abort`, nothing public on the request tells that.
 */
export function whenAnswered(request: Request): Promise<void> | undefined {
  if (runtime.name !== "Deno") return undefined;
  const inner = denoField(request, "request") as
    | { completed?: Promise<void> }
    | undefined;
  return inner?.completed?.catch(() => {});
}
