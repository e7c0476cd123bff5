// A page's workers start from `blob:` URLs. Those need no file, and unlike `data:` URLs they
// can import the page's own modules. But no path can be resolved against one.

const PAGE_URL_KEY = "@concurrent/executors page URL";

/**
 * Makes a request's path mean in the worker what it means on the page. The page's URL comes as the
 * first message, because a script that held it would need a new blob after each navigation.
 */
const RESOLVING_PATHS = `{
  let base;
  addEventListener("message", (event) => {
    event.stopImmediatePropagation();
    base = globalThis[Symbol.for("${PAGE_URL_KEY}")] = event.data;
  }, { once: true });
  const resolve = (url) => typeof url === "string" && URL.canParse(url, base) ? new URL(url, base).href : url;
  const urlFirst = {
    apply: (target, self, [url, ...rest]) => Reflect.apply(target, self, [resolve(url), ...rest]),
    construct: (target, [url, ...rest], Class) => Reflect.construct(target, [resolve(url), ...rest], Class),
  };
  for (const name of ["fetch", "Request", "WebSocket", "EventSource", "Worker"]) {
    globalThis[name] &&= new Proxy(globalThis[name], urlFirst);
  }
  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method, url, ...rest) {
    return open.call(this, method, resolve(url), ...rest);
  };
}
`;

/**
 * The last script that a worker was given. It changes only when the thread's program gains a group
 * of parts. No URL is revoked, because a worker may have yet to fetch it.
 */
let last: { script: string; url: string } | undefined;

export function startFromBlob(script: string, options: WorkerOptions): Worker {
  if (last?.script !== script) {
    const type = "text/javascript";
    const blob = new Blob([RESOLVING_PATHS, script], { type });
    last = { script, url: URL.createObjectURL(blob) };
  }
  const worker = new Worker(last.url, options);
  worker.postMessage(pageUrl());
  return worker;
}

/** A worker that starts workers has been told it. */
function pageUrl(): string | undefined {
  return Reflect.get(globalThis, "document")?.baseURI ??
    Reflect.get(globalThis, Symbol.for(PAGE_URL_KEY)) ??
    globalThis.location?.href;
}
