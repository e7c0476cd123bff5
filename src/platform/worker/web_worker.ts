// What Deno's Web Workers and a page's have in common.

import { runtime } from "../mod.ts";
import type { WorkerPlan } from "./plan.ts";

/** A whole module for a Web Worker, from the source of a {@linkcode WorkerPlan}. */
export function webWorkerScript(source: string): string {
  return `const tellParent = postMessage.bind(globalThis);
${source}
addEventListener("message", (event) => serve(event.data), { once: true });`;
}

/** `loadFailure` is the reason to give for an error that has no message, as in a browser. */
export function watchWebWorker(
  worker: Worker,
  { onFailure, onMessage }: WorkerPlan,
  loadFailure: string,
): Worker {
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    const kind = runtime.isBrowser ? "uncaught error" : undefined;
    onFailure(new Error(event.message || loadFailure), kind);
  });
  if (onMessage) {
    worker.addEventListener("message", ({ data }) => onMessage(data as never));
  }
  return worker;
}
