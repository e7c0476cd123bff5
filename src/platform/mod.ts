// What differs between Deno, Node.js and Bun.
//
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
  module: Pick<typeof module, "Module">;
  net: typeof net;
  os: typeof os;
  path: typeof path;
  tty: typeof tty;
  url: typeof url;
  util: typeof util;
  v8: typeof v8;
  vm: typeof vm;
  worker_threads: typeof workerThreads;
}

/** What Deno's own `node:util` and `node:async_hooks` are made of. It is always loaded. */
type DenoCore = typeof util.types & {
  AsyncVariable?: new <T>() => { get(): T; enter(value: T): unknown };
  serialize(value: unknown, options?: object): Uint8Array;
  deserialize(bytes: Uint8Array, options: object): unknown;
  evalContext(text: string, url: string): [unknown, { thrown: unknown } | null];
  getAsyncContext(): unknown;
  setAsyncContext(context: unknown): void;
};

/** The runtime's name, for messages too. */
export const RUNTIME: "Deno" | "Bun" | "Node.js" = "Bun" in globalThis
  ? "Bun"
  : !("Deno" in globalThis) ||
      globalThis.navigator?.userAgent.startsWith("Node.js")
  ? "Node.js"
  : "Deno";

export const IS_DENO: boolean = RUNTIME === "Deno";

/** The key of the method that says how the console shows an object. @ignore */
export const INSPECT: unique symbol = Symbol.for(
  IS_DENO ? "Deno.customInspect" : "nodejs.util.inspect.custom",
);

/** Whether terminating a worker stops it even in a synchronous loop. */
export const CAN_STOP_LOOPS: boolean = !IS_DENO;

/** A global as it is now, whatever replaces it later. It is loaded by the first call. */
export function lazyGlobal<T>(name: string): () => T {
  let { get, value } = Object.getOwnPropertyDescriptor(globalThis, name) ?? {};
  get = get?.bind(globalThis);
  return () => value ??= get?.();
}

export const nodeProcess: () => NodeJS.Process = lazyGlobal("process");

if (!IS_DENO && !(globalThis.navigator && nodeProcess()?.getBuiltinModule)) {
  throw new Error(
    "Cannot load @concurrent/executors: it needs Deno, Node.js 24 or Bun, and this is a browser or an older Node.js",
  );
}

const builtIns: BuiltIns = Object.create(null);

/** The module `node:name`, which is loaded by the first call. */
export function builtIn<Name extends keyof BuiltIns>(
  name: Name,
): BuiltIns[Name] {
  return builtIns[name] ??= nodeProcess()
    .getBuiltinModule(`node:${name}`) as BuiltIns[Name];
}

export const denoCore: DenoCore | undefined = IS_DENO
  ? Reflect.get(Deno, Reflect.get(Deno, "internal"))?.core
  : undefined;

/** The tests of `node:util/types`, which no prototype or proxy can mislead. */
export const is: typeof util.types = denoCore?.isProxy
  ? denoCore
  : builtIn("util").types;

/** Loads what `receiveNow` needs, and returns false, unless that had been done. */
export function canReceiveNow(): boolean {
  return "worker_threads" in builtIns || !builtIn("worker_threads");
}

/** A port's next message, if that has come. The first call loads `worker_threads`. */
export function receiveNow<T>(port: MessagePort): T | undefined {
  return builtIn("worker_threads").receiveMessageOnPort(port as never)?.message;
}

/** Whether `markAsUntransferable` has been called for `object`, as it is for the pool of `Buffer` and for an add-on's memory. */
export function isUntransferable(object: object): boolean {
  return IS_DENO
    ? Object.getOwnPropertySymbols(object).some((key) =>
      key.description === "nodejs.worker_threads.untransferable"
    )
    : builtIn("worker_threads").isMarkedAsUntransferable(object);
}

/** The value of `expression`, as a script at the `file:` URL `url`, from where its `import()` looks for packages. */
export function compileScript(expression: string, url: string): unknown {
  if (denoCore) {
    const [value, error] = denoCore.evalContext(expression, url);
    if (error) throw error.thrown;
    return value;
  }
  const file = builtIn("url").fileURLToPath(url);
  const script = new (builtIn("module").Module)(file);
  Reflect.get(script, "_compile")
    .call(script, `module.exports = ${expression}`, file);
  return script.exports;
}

const show = (IS_DENO ? Deno : builtIn("util")).inspect;

/** How the console shows `value`, on one line, and with `limits` only its start. */
export function inspect(
  value: unknown,
  limits?: { depth: number; items: number; characters: number },
): string {
  // The others would put it in single quotes.
  if (!IS_DENO && typeof value === "string") {
    return JSON.stringify(value.slice(0, limits?.characters));
  }
  return show(value, {
    breakLength: Infinity,
    ...limits && {
      compact: true,
      depth: limits.depth,
      [IS_DENO ? "iterableLimit" : "maxArrayLength"]: limits.items,
      [IS_DENO ? "strAbbreviateSize" : "maxStringLength"]: limits.characters,
    },
  });
}

/** The web's function, for the one event that every runtime has in some form. */
export function addEventListener(type: "unload", listener: () => void): void {
  if (IS_DENO) globalThis.addEventListener(type, listener);
  else nodeProcess().on("exit", listener);
}

/** The web's function, which Node.js lacks. */
export function reportError(error: unknown): void {
  if (IS_DENO) globalThis.reportError(error);
  else nodeProcess().emit("uncaughtException", error as Error);
}
