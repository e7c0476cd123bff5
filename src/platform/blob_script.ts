// A page's workers start from `blob:` URLs. Those need no file, and unlike `data:` URLs they
// can import the page's own modules. But no path can be resolved against one.

/** The last script that a worker was given. */
let last: { script: string; url: string } | undefined;

/** A URL for a worker's script. In that worker, a request's path means what it does on the page. */
export function toBlobUrl(workerScript: string): string {
  const script = resolvingPaths(pageUrl()) + workerScript;
  if (last?.script !== script) {
    const blob = new Blob([script], { type: "text/javascript" });
    last = { script, url: URL.createObjectURL(blob) };
  }
  return last.url;
}

const PAGE_URL_KEY = "@concurrent/executors page URL";

/** A worker that starts workers has been told it. */
function pageUrl(): string | undefined {
  return Reflect.get(globalThis, "document")?.baseURI ??
    Reflect.get(globalThis, Symbol.for(PAGE_URL_KEY)) ??
    globalThis.location?.href;
}

function resolvingPaths(base: string | undefined): string {
  if (base === undefined) return "";
  return `{
  const base = globalThis[Symbol.for("${PAGE_URL_KEY}")] = ${
    JSON.stringify(base)
  };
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
}
