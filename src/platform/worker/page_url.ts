// A page's workers start from `blob:` URLs. Those need no file, and unlike `data:` URLs they can
// import the page's own modules. But no path can be resolved against a `blob:` URL, so a worker is
// told the URL of its page.

import { runtime } from "../mod.ts";

const PAGE_URL_KEY = "@concurrent/executors page URL";

/**
 * What a path is resolved against now, in a browser. A worker that starts workers has been told its
 * page's URL.
 */
export function pageUrl(): string | undefined {
  if (!runtime.isBrowser) return undefined;
  return Reflect.get(globalThis, "document")?.baseURI ??
    Reflect.get(globalThis, Symbol.for(PAGE_URL_KEY)) ??
    globalThis.location?.href;
}

/**
 * Declares `resolvePathsFrom(base)`, which makes a request's path mean in a worker what it means at
 * that URL.
 */
export const PATH_RESOLVER = `
function resolvePathsFrom(base) {
  if (base === undefined) return;
  globalThis[Symbol.for("${PAGE_URL_KEY}")] = base;
  const resolve = (url) => url !== undefined && !(url instanceof Request) && URL.canParse(url, base) ? new URL(url, base).href : url;
  const urlFirst = {
    apply: (target, self, [url, ...rest]) => Reflect.apply(target, self, [resolve(url), ...rest]),
    construct: (target, [url, ...rest], Class) => Reflect.construct(target, [resolve(url), ...rest], Class),
  };
  const wrap = (owner, names) => {
    for (const name of names) if (owner?.[name]) owner[name] = new Proxy(owner[name], urlFirst);
  };
  wrap(globalThis, ["fetch", "Request", "WebSocket", "EventSource", "Worker"]);
  wrap(Response, ["redirect"]);
  wrap(globalThis.Cache?.prototype, ["add", "delete", "match", "put"]);
  wrap(globalThis.CacheStorage?.prototype, ["match"]);
  Request.prototype.constructor = Request;
  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method, url, ...rest) {
    return open.call(this, method, resolve(url), ...rest);
  };
}
`;
