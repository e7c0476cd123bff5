// The web's own classes, which `structuredClone` refuses. Each is sent as its name
// and a list of parts.

import { runningTask } from "../../base/realm.ts";
import type { CallbackMaker } from "../callback.ts";
import type { Handover } from "../handover.ts";
import {
  type BodyData,
  bodyOf,
  contentToSend,
  isUsed,
  type Message,
} from "./body.ts";
import {
  mayHaveBody,
  newRequest,
  newResponse,
  type RequestHead,
  requestHeadOf,
  type ResponseHead,
  responseHeadOf,
} from "./messages.ts";

const { Object, Reflect } = globalThis;

/** What taking a value apart needs from the encoder. */
export interface Sender {
  /** Whether a body that has been read is left out, and not refused. */
  readonly isLenient: boolean;
  /** Whether the value is among the arguments of a submitted task. */
  readonly isArgument: boolean;
  /** Throws if nothing may be taken from `owner`. */
  takeFrom(owner: object): Handover;
  lendSignal(request: Request): number;
}

/** How one class is taken apart and rebuilt. */
interface WebClass<Value, Data> {
  toData(value: Value, sender: Sender): Data;
  fromData(data: Data, maker: CallbackMaker | undefined): Value;
}

type Pairs = [string, string][];

const url: WebClass<URL, string> = {
  toData: ({ href }) => href,
  fromData: (href) => new URL(href),
};

const searchParams: WebClass<URLSearchParams, Pairs> = {
  toData: (params) => [...params],
  fromData: (pairs) => new URLSearchParams(pairs),
};

// Iterating gives each Set-Cookie header a pair of its own.
const headers: WebClass<Headers, Pairs> = {
  toData: (headers) => [...headers],
  fromData: (pairs) => new Headers(pairs),
};

const transform: WebClass<TransformStream, [ReadableStream, WritableStream]> = {
  toData: ({ readable, writable }) => [readable, writable],
  fromData: ([readable, writable]) =>
    Object.create(TransformStream.prototype, {
      readable: { value: readable },
      writable: { value: writable },
    }),
};

/**
 * `signal` is the position of the request's signal among those that the task can follow. If the
 * signal cannot be followed, it is whether the signal has aborted.
 */
type RequestData = [RequestHead, BodyData, signal: number | boolean];

const request: WebClass<Request, RequestData> = {
  toData(request, sender) {
    const head = requestHeadOf(request);
    const mayHaveBody = head[1] !== "GET" && head[1] !== "HEAD";
    const [body] = mayHaveBody ? bodyDataOf(request, sender) : [null];
    const signal = sender.isArgument
      ? sender.lendSignal(request)
      : request.signal.aborted;
    return [head, body, signal];
  },
  fromData: ([head, body, signal], maker) =>
    newRequest(
      head,
      body,
      typeof signal === "number"
        ? maker?.makeSignal(signal)
        : signal
        ? AbortSignal.abort()
        : runningTask()?.signal,
    ),
};

type ResponseData = [ResponseHead, BodyData, isOpened: boolean];

const response: WebClass<Response, ResponseData> = {
  toData: (response, sender) => [
    responseHeadOf(response),
    ...mayHaveBody(response) ? bodyDataOf(response, sender) : NO_BODY,
  ],
  fromData([head, body, isOpened]) {
    const response = newResponse(head, body);
    // Reading `body` makes a server treat the copy as it would have treated the original.
    if (isOpened) void response.body;
    return response;
  },
};

const NO_BODY: [BodyData, boolean] = [null, false];

function bodyDataOf(
  message: Message,
  sender: Sender,
): [BodyData, isOpened: boolean] {
  if (sender.isLenient && isUsed(message)) return NO_BODY;
  const body = bodyOf(message);
  if (body === null) return NO_BODY;
  const handover = sender.takeFrom(message);
  if (body && "content" in body) {
    handover.addCopiedBody(message, body);
    return [contentToSend(body), body.isOpened === true];
  }
  const stream = body as ReadableStream | undefined;
  const isArgument = sender.isArgument && message instanceof Request;
  if (isArgument) return [handover.bodyOfArgument(message, stream), false];
  if (stream) return [stream, false];
  throw new TypeError(
    "this browser shows no stream for a request's body, so the request can only be a task's argument. Pass its bytes instead",
  );
}

const CLASSES: Record<string, WebClass<never, never> | undefined> = {
  __proto__: null,
  URL: url,
  URLSearchParams: searchParams,
  Headers: headers,
  Request: request,
  Response: response,
  TransformStream: transform,
} as never;

/** The name of the web class that `value` is an instance of, if any. */
export function webClassOf(value: object): string | undefined {
  // Deno loads a class when its global is first read, so the tag is asked first.
  const name = Reflect.get(value, Symbol.toStringTag);
  const isWeb = typeof name === "string" && name in CLASSES &&
    value instanceof Reflect.get(globalThis, name);
  return isWeb ? name : undefined;
}

/** Whether instances of this class have streams, which only a thread of this process can take. */
export function hasStreams(name: string): boolean {
  return name === "Request" || name === "Response" ||
    name === "TransformStream";
}

export function toWebData(
  name: string,
  value: object,
  sender: Sender,
): unknown {
  return CLASSES[name]!.toData(value as never, sender);
}

export function fromWebData(
  name: string,
  data: unknown,
  maker: CallbackMaker | undefined,
): object | undefined {
  return CLASSES[name]?.fromData(data as never, maker);
}
