// No file imports a `node:` module. On Deno each takes milliseconds to load, in
// every thread, and so do `process`, `Buffer` and the timers. Such a load may
// also run pending microtasks, so it belongs where no state is half updated.

import type * as asyncHooks from "node:async_hooks";
import type * as buffer from "node:buffer";
import type * as childProcess from "node:child_process";
import type * as fs from "node:fs";
import type * as module from "node:module";
import type * as net from "node:net";
import type * as os from "node:os";
import type * as path from "node:path";
import type * as tty from "node:tty";
import type * as url from "node:url";
import type * as util from "node:util";
import type * as v8 from "node:v8";
import type * as vm from "node:vm";
import type * as workerThreads from "node:worker_threads";

interface BuiltIns {
  async_hooks: typeof asyncHooks;
  buffer: typeof buffer;
  child_process: typeof childProcess;
  fs: typeof fs;
  module: Pick<typeof module, "Module" | "createRequire">;
  net: typeof net;
  os: typeof os;
  path: typeof path;
  /** Deno lacks it. */
  sea: { isSea(): boolean };
  tty: typeof tty;
  url: typeof url;
  util: typeof util;
  v8: typeof v8;
  vm: typeof vm;
  worker_threads: typeof workerThreads;
}

/** A global as it is now, whatever replaces it later. It is loaded by the first call. */
export function lazyGlobal<T>(name: string): () => T {
  // In a browser's worker, the timers are on the global object's prototype.
  const { get, value = get ? undefined : Reflect.get(globalThis, name) } =
    Object.getOwnPropertyDescriptor(globalThis, name) ?? {};
  const load = get?.bind(globalThis);
  let loaded: T = value;
  return () => loaded ??= load?.();
}

export const nodeProcess: () => NodeJS.Process = lazyGlobal("process");

const builtIns: BuiltIns = Object.create(null);

/** The module `node:name`, which is loaded by the first call. */
export function builtIn<Name extends keyof BuiltIns>(
  name: Name,
): BuiltIns[Name] {
  return builtIns[name] ??= nodeProcess()
    .getBuiltinModule(`node:${name}`) as BuiltIns[Name];
}

/** Whether `builtIn(name)` would return without loading anything. */
export function isLoaded(name: keyof BuiltIns): boolean {
  return name in builtIns;
}
