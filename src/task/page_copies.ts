// `vitePlugin` builds a page's task module twice: for workers, and as a chunk of the page. A task that
// runs on the page's own thread needs the second, because it has to see the page's state and classes.

const { Reflect, Symbol } = globalThis;

/** Names the global map from the URL for workers to the page's own. */
export const PAGE_COPIES = "@concurrent/executors page copies";

/** The URL from which this thread loads a task module. */
export function ownUrlOf(url: string): string {
  return Reflect.get(globalThis, Symbol.for(PAGE_COPIES))?.get(url) ?? url;
}
