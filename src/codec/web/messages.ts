// Takes a `Request` or a `Response` apart, and builds its copy. Their bodies and a
// request's signal are not data, so the encoder and the decoder deal with those.

import { wasDecoded } from "../../platform/bodies.ts";
import type { BodyData, Message } from "./body.ts";

const { Object, Reflect, TypeError } = globalThis;

/** Names and values by turns. Each Set-Cookie header is listed by itself. */
type HeaderList = string[];
type Fields = Record<string, unknown>;

/** `fields` has only those that differ from the runtime's defaults. */
export type RequestHead = [
  url: string,
  method: string,
  headers: HeaderList,
  fields: Fields | undefined,
];

/** `fields` has only those that no constructor can set. */
export type ResponseHead = [
  status: number,
  statusText: string,
  headers: HeaderList,
  fields: Fields | undefined,
];

const REQUEST_FIELDS = [
  "cache",
  "credentials",
  "destination",
  "integrity",
  "keepalive",
  "mode",
  "redirect",
  "referrer",
  "referrerPolicy",
];
/** These are false unless the mode is "navigate". */
const NAVIGATION_FIELDS = ["isHistoryNavigation", "isReloadNavigation"];

/** A server can receive these, but no constructor takes them. */
const FORBIDDEN_METHODS = ["CONNECT", "TRACE", "TRACK"];
const NULL_BODY_STATUSES = [0, 204, 205, 304];
/** Stands in for a URL that a server has received, and that no constructor takes. */
const INVALID_URL = "http://invalid.invalid/";
const BAD_GATEWAY = 502;

/** The default of each field that a request has on this runtime. */
let requestDefaults: [name: string, value: unknown][] | undefined;

export function requestHeadOf(request: Request): RequestHead {
  requestDefaults ??= defaultsOf(new Request(INVALID_URL));
  let fields: Fields | undefined;
  for (const [name, usual] of requestDefaults) {
    const value = fieldOf(request, name);
    if (value !== usual && value !== undefined) (fields ??= {})[name] = value;
  }
  if (fields?.["mode"] === "navigate") {
    for (const name of NAVIGATION_FIELDS) fields[name] = fieldOf(request, name);
  }
  return [request.url, request.method, listOf(request.headers), fields];
}

/** An adapter for Node.js gives its handlers a stand-in for a request, whose rarer getters may throw. */
function fieldOf(request: Request, name: string): unknown {
  try {
    return Reflect.get(request, name);
  } catch {
    return undefined;
  }
}

function defaultsOf(sample: Request): [string, unknown][] {
  return REQUEST_FIELDS.filter((name) => name in sample)
    .map((name) => [name, Reflect.get(sample, name)]);
}

export function newRequest(
  [url, method, headers, fields]: RequestHead,
  body: BodyData,
  signal: AbortSignal | undefined,
): Request {
  const init: RequestInit & Fields = {
    ...fields,
    method,
    headers: pairsOf(headers),
    body,
    signal: signal ?? null,
    duplex: "half",
  };
  if (FORBIDDEN_METHODS.includes(method)) init.method = body ? "POST" : "GET";
  if (init.mode === "navigate") init.mode = "same-origin";
  if (init.keepalive && body instanceof ReadableStream) init.keepalive = false;
  let request: Request;
  try {
    request = new Request(url, init);
  } catch {
    request = new Request(INVALID_URL, init);
  }
  dropAddedType(request, headers, body);
  // On Node.js, a request's own signal stops following once the request is collected.
  if (signal) Object.defineProperty(request, "signal", { value: signal });
  const isExact = !fields && request.url === url && init.method === method;
  return isExact ? request : withFields(request, { ...fields, url, method });
}

/** Whether the response can have a body. Browsers give an empty stream to one that cannot. */
export function mayHaveBody({ status }: Response): boolean {
  return !NULL_BODY_STATUSES.includes(status);
}

export function responseHeadOf(response: Response): ResponseHead {
  const { status, statusText, type, url, redirected } = response;
  if (status === 101) {
    throw new TypeError(
      "a response that upgrades its connection cannot leave its thread",
    );
  }
  if (url === "" && type === "default") {
    return [status, statusText, listOf(response.headers), undefined];
  }
  const headers = new Headers(response.headers);
  if (wasDecoded(response)) {
    // A server would send these with the decoded bytes, which no client could then read.
    headers.delete("content-encoding");
    headers.delete("content-length");
  }
  return [status, statusText, listOf(headers), { type, url, redirected }];
}

export function newResponse(
  [status, statusText, headers, fields]: ResponseHead,
  body: BodyData,
): Response {
  if (status === 0) return withFields(Response.error(), { ...fields });
  // `fetch` takes a status of up to 999.
  const isValid = status >= 200 && status <= 599;
  const response = new Response(body, {
    status: isValid ? status : BAD_GATEWAY,
    statusText,
    headers: pairsOf(headers),
  });
  dropAddedType(response, headers, body);
  return fields ? withFields(response, { ...fields, status }) : response;
}

function listOf(headers: Headers): HeaderList {
  const list: HeaderList = [];
  for (const [name, value] of headers) list.push(name, value);
  return list;
}

function pairsOf(list: HeaderList): [string, string][] {
  const pairs: [string, string][] = [];
  for (let i = 0; i < list.length; i += 2) pairs.push([list[i]!, list[i + 1]!]);
  return pairs;
}

/** A constructor gives a string or a blob a content type, which the original may have had deleted. */
function dropAddedType(
  copy: Message,
  headers: HeaderList,
  body: BodyData,
): void {
  if (typeof body !== "string" && !(body instanceof Blob)) return;
  const hadType = headers.some((text, i) =>
    i % 2 === 0 && text === "content-type"
  );
  if (!hadType) copy.headers.delete("content-type");
}

/** Gives a message, and its clones, the fields that its constructor has not set as they were. */
function withFields<M extends Message>(message: M, fields: Fields): M {
  const differing = Object.entries(fields)
    .filter(([name, value]) => Reflect.get(message, name) !== value);
  if (differing.length === 0) return message;
  for (const [name, value] of differing) {
    Object.defineProperty(message, name, { value, configurable: true });
  }
  const clone: () => Message = message.clone;
  return Object.defineProperty(message, "clone", {
    value: () => withFields(clone.call(message), fields),
    configurable: true,
    writable: true,
  });
}
