// The web's own classes, which `structuredClone` refuses. Each is sent as its name
// and plain data, and a body as a stream that is transferred.

import { runningTask } from "../base/realm.ts";

const { Object, TypeError } = globalThis;

/** How one class is taken apart and rebuilt. */
interface WebClass<Value, Data> {
  toData(value: Value): Data;
  fromData(data: Data): Value;
}

type Pairs = [string, string][];
type Body = ReadableStream<Uint8Array> | null;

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

const request: WebClass<Request, [string, RequestInit]> = {
  toData: (request) => [request.url, {
    method: request.method,
    headers: [...request.headers],
    redirect: request.redirect,
    body: bodyOf(request),
  }],
  fromData: ([url, init]) =>
    new Request(url, {
      ...init,
      // The submitter passes the request's own signal as the task's.
      signal: runningTask()?.signal ?? null,
      ...{ duplex: "half" },
    }),
};

type ResponseData = [Body, ResponseInit, url: string, redirected: boolean];

const response: WebClass<Response, ResponseData> = {
  toData(response) {
    const { status, statusText, url, redirected } = response;
    if (status === 101) {
      throw new TypeError(
        "a response that upgrades its connection cannot leave its thread",
      );
    }
    const init = { status, statusText, headers: [...response.headers] };
    return [bodyOf(response), init, url, redirected];
  },
  fromData([body, init, url, redirected]) {
    if (init.status === 0) return Response.error();
    const response = new Response(body, init);
    if (!url) return response;
    // No constructor sets these two.
    return Object.defineProperties(response, {
      url: { value: url },
      redirected: { value: redirected },
    });
  },
};

const CLASSES: Record<string, WebClass<never, never> | undefined> = {
  __proto__: null,
  URL: url,
  URLSearchParams: searchParams,
  Headers: headers,
  Request: request,
  Response: response,
} as never;

function bodyOf({ body, bodyUsed }: Request | Response): Body {
  if (!bodyUsed && !body?.locked) return body;
  throw new TypeError(
    "its body has been read already. Pass a clone() that was made before",
  );
}

/** The name of the web class that `value` is an instance of, if any. */
export function webClassOf(value: object): string | undefined {
  // Deno loads a class when its global is first read, so the tag is asked first.
  const name = Reflect.get(value, Symbol.toStringTag);
  const isWeb = typeof name === "string" && name in CLASSES &&
    value instanceof Reflect.get(globalThis, name);
  return isWeb ? name : undefined;
}

/** Whether instances of this class have a body, which only a thread of this process can take. */
export function hasBody(name: string): boolean {
  return name === "Request" || name === "Response";
}

export function toWebData(name: string, value: object): unknown {
  return CLASSES[name]!.toData(value as never);
}

export function fromWebData(name: string, data: unknown): object | undefined {
  return CLASSES[name]?.fromData(data as never);
}
