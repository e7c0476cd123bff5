// A worker's line to the thread that has started it.

import { builtIn, runtime } from "./mod.ts";

export interface Parent {
  tell(message: unknown): void;
  /** Calls `listener` with each message, until the listener returns true. */
  listen(listener: (message: unknown) => boolean): void;
  /** Has the parent told of an error, as if the worker had thrown it. */
  fail(error: unknown): void;
  /**
   * Calls `listener` before the worker ends itself in a way of which its parent would hear nothing.
   */
  beforeSilentEnd(listener: () => void): void;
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
    beforeSilentEnd(listener) {
      callFirst(globalThis, "close", listener);
      if (!runtime.isBrowser) callFirst(Deno, "exit", listener);
    },
  };
}

/** Has a method call `listener` before it does its own work. */
function callFirst(owner: object, name: string, listener: () => void): void {
  const original = Reflect.get(owner, name);
  Reflect.set(owner, name, (...args: unknown[]) => {
    listener();
    return original.apply(owner, args);
  });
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
    // Every end of such a worker is an event for its parent.
    beforeSilentEnd() {},
  };
}
