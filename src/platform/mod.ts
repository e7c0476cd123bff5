// This folder holds every difference between runtimes, and every use of their
// internals. `Runtime` has what is needed everywhere. A capability that only the
// host or only a thread needs has a file of its own, so that the other never loads it.

import { browserRuntime } from "./browser.ts";
import { builtIn, isLoaded, nodeProcess } from "./built_in.ts";
import { bunRuntime } from "./bun.ts";
import { denoRuntime } from "./deno.ts";
import { nodeRuntime } from "./node.ts";
import type { Runtime, TypeTests } from "./runtime.ts";

export { builtIn, lazyGlobal, nodeProcess } from "./built_in.ts";

/** `navigator` cannot tell, because jsdom and its like replace it. */
function detect(): Runtime {
  if ("Bun" in globalThis) return bunRuntime();
  if (isDeno()) return denoRuntime();
  if (isNode()) return nodeRuntime();
  if ("Worker" in globalThis && "navigator" in globalThis) {
    return browserRuntime();
  }
  throw new Error(
    "Cannot load @concurrent/executors: it needs Deno, Node.js, Bun or a browser, and this is none of them",
  );
}

/** A program on Node.js may have a shim of the `Deno` namespace. */
function isDeno(): boolean {
  if (!("Deno" in globalThis)) return false;
  // Loading `process` takes Deno milliseconds, so it is asked last.
  return globalThis.navigator?.userAgent?.startsWith("Deno") ||
    nodeProcess()?.versions?.["deno"] !== undefined;
}

/** A page may have a bundler's stand-in for `process`, or Electron's. */
function isNode(): boolean {
  const process = nodeProcess();
  if (process?.release?.name !== "node") return false;
  const { type } = process as { type?: string };
  return type !== "renderer" && type !== "worker";
}

export const runtime: Runtime = detect();

/** The key of the method that says how the console shows an object. @ignore */
export const INSPECT: unique symbol = Symbol.for(runtime.inspectKey);

export const is: TypeTests = runtime.types;

/**
 * Returns true if `receiveNow` has nothing to load. Otherwise it loads `node:worker_threads`, and
 * returns false.
 */
export function canReceiveNow(): boolean {
  return runtime.isBrowser || isLoaded("worker_threads") ||
    !builtIn("worker_threads");
}

/**
 * In a browser, the messages that have come to each port of `hasMessage`, and who waits for the
 * next.
 */
const inboxes = new WeakMap<
  MessagePort,
  { messages: unknown[]; onMessage?: (() => void) | undefined }
>();

/**
 * Whether a message that has been posted to this port can be received now. If not,
 * `onMessage` is called when it can. Only a browser has no way to fetch it at once.
 */
export function hasMessage(port: MessagePort, onMessage: () => void): boolean {
  if (!runtime.isBrowser) return true;
  const inbox = inboxes.get(port) ?? { messages: [] };
  inboxes.set(port, inbox);
  if (inbox.messages.length > 0) return true;
  inbox.onMessage = onMessage;
  port.onmessage ??= ({ data }) => {
    const { messages, onMessage } = inbox;
    inbox.onMessage = undefined;
    messages.push(data);
    onMessage?.();
  };
  return false;
}

/** A port's next message, if a message has come. The first call loads `worker_threads`. */
export function receiveNow<T>(port: MessagePort): T | undefined {
  if (runtime.isBrowser) return inboxes.get(port)?.messages.shift() as T;
  return builtIn("worker_threads").receiveMessageOnPort(port as never)?.message;
}
