// This folder holds every difference between runtimes, and every use of their
// internals. `Runtime` has what is needed everywhere. A capability that only the
// host or only a thread needs has a file of its own, so that the other never loads it.

import { builtIn, isLoaded, nodeProcess } from "./built_in.ts";
import { bunRuntime } from "./bun.ts";
import { denoRuntime } from "./deno.ts";
import { nodeRuntime } from "./node.ts";
import type { Runtime, TypeTests } from "./runtime.ts";

export { builtIn, lazyGlobal, nodeProcess } from "./built_in.ts";

function detect(): Runtime {
  if ("Bun" in globalThis) return bunRuntime();
  // A program on Node.js may have a shim of the `Deno` namespace.
  const isNode = globalThis.navigator?.userAgent.startsWith("Node.js");
  if ("Deno" in globalThis && !isNode) return denoRuntime();
  if (isNode && nodeProcess().getBuiltinModule !== undefined) {
    return nodeRuntime();
  }
  throw new Error(
    "Cannot load @concurrent/executors: it needs Deno, Node.js 24 or Bun, and this is a browser or an older Node.js",
  );
}

export const runtime: Runtime = detect();

/** The key of the method that says how the console shows an object. @ignore */
export const INSPECT: unique symbol = Symbol.for(runtime.inspectKey);

export const is: TypeTests = runtime.types;

/** Loads what `receiveNow` needs, and returns false, unless that had been done. */
export function canReceiveNow(): boolean {
  return isLoaded("worker_threads") || !builtIn("worker_threads");
}

/** A port's next message, if that has come. The first call loads `worker_threads`. */
export function receiveNow<T>(port: MessagePort): T | undefined {
  return builtIn("worker_threads").receiveMessageOnPort(port as never)?.message;
}
