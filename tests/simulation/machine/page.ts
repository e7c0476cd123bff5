// The globals of a page that is not cross-origin isolated, and of its workers.

const MISSING = new Set(["Deno", "process", "SharedArrayBuffer"]);

/** A real `Blob` gives its text only asynchronously. */
class TextBlob extends Blob {
  constructor(parts, options) {
    super(parts, options);
    this.source = parts.join("");
  }
}

class PageUrl extends URL {
  static createObjectURL({ source }) {
    return `data:text/javascript,${encodeURIComponent(source)}`;
  }
}

/** Turns a realm's globals into a browser's. The bare name `process` stays, for the journal. */
export function makePage(globals) {
  const visible = (trap) => (target, key) =>
    MISSING.has(key) ? undefined : trap(target, key);
  const view = new Proxy(globals, {
    has: visible(Reflect.has),
    get: visible(Reflect.get),
    getOwnPropertyDescriptor: visible(Reflect.getOwnPropertyDescriptor),
  });
  const overrides = {
    globalThis: view,
    self: view,
    Deno: undefined,
    navigator: { ...globals.navigator, userAgent: "Mozilla/5.0" },
    Blob: TextBlob,
    URL: PageUrl,
  };
  Object.defineProperties(globals, Object.getOwnPropertyDescriptors(overrides));
}
