// A worker's line to the thread that has started it.

import { builtIn, runtime } from "./mod.ts";

export interface Parent {
  tell(message: unknown): void;
  /** Calls `listener` with each message, until that returns true. */
  listen(listener: (message: unknown) => boolean): void;
  /** Has the parent told of an error, as if the worker had thrown it. */
  fail(error: unknown): void;
}

/** It is `undefined` unless this code runs on a worker. */
export function findParent(): Parent | undefined {
  return runtime.prefersWebWorkers ? webParent() : nodeParent();
}

function webParent(): Parent | undefined {
  const post = Reflect.get(globalThis, "postMessage");
  if (typeof post !== "function" || "document" in globalThis) return undefined;
  return {
    tell: (message) => post.call(globalThis, message),
    listen(listener) {
      const onMessage = (event: Event) => {
        const isDone = listener((event as MessageEvent).data);
        if (isDone) removeEventListener("message", onMessage);
      };
      addEventListener("message", onMessage);
    },
    fail: (error) => reportError(error),
  };
}

function nodeParent(): Parent | undefined {
  const { parentPort } = builtIn("worker_threads");
  if (!parentPort) return undefined;
  return {
    tell: (message) => parentPort.postMessage(message),
    listen(listener) {
      const onMessage = (message: unknown) => {
        if (listener(message)) parentPort.off("message", onMessage);
      };
      parentPort.on("message", onMessage);
    },
    fail: (error) =>
      queueMicrotask(() => {
        throw error;
      }),
  };
}
