import { builtIn } from "./built_in.ts";
import { compileAsCommonJs } from "./node.ts";
import type { Runtime, TypeTests } from "./runtime.ts";

/** What Deno's own `node:util` and `node:async_hooks` are made of. Any part may be missing. */
interface DenoCore extends Partial<TypeTests> {
  AsyncVariable?: new <T>() => { get(): T; enter(value: T): unknown };
  serialize?(value: unknown, options?: object): Uint8Array;
  deserialize?(bytes: Uint8Array, options: object): unknown;
  evalContext?(
    text: string,
    url: string,
  ): [unknown, { thrown: unknown } | null];
  getAsyncContext?(): unknown;
  setAsyncContext?(context: unknown): void;
}

interface DenoInternals {
  readonly core?: DenoCore;
  /** Deno sets this while `process` has a listener for stray errors, and calls it last. */
  nodeProcessUnhandledRejectionCallback?(event: Event): void;
}

/**
 * The only door to Deno's internals. Each use is faster than a public way that it falls back on.
 */
export const denoInternals: DenoInternals | undefined = "Deno" in globalThis
  ? Reflect.get(Deno, Reflect.get(Deno, "internal"))
  : undefined;

export const denoCore: DenoCore | undefined = denoInternals?.core;

export function denoRuntime(): Runtime {
  const { inspect } = Deno;
  return {
    name: "Deno",
    isBrowser: false,
    system: Deno.build.os,
    inspectKey: "Deno.customInspect",
    canStopLoops: false,
    canLimitHeap: true,
    canMeasureHeap: true,
    hasSubprocesses: true,
    hasAsyncContext: true,
    hasScriptPolicy: false,
    canTransferGraphics: false,
    canYieldByWaking: true,
    forgetsUnref: true,
    readsEnvFile: false,
    hasPermissions: true,
    prefersWebWorkers: true,
    errorClasses: { prefix: "Deno.", classes: Deno.errors },
    types: (denoCore?.isProxy ? denoCore : builtIn("util").types) as TypeTests,
    inspect: (value, limits) =>
      inspect(value, {
        breakLength: Infinity,
        ...limits && {
          compact: true,
          depth: limits.depth,
          iterableLimit: limits.items,
          strAbbreviateSize: limits.characters,
        },
      }),
    isUntransferable: (object) =>
      Object.getOwnPropertySymbols(object).some((key) =>
        key.description === "nodejs.worker_threads.untransferable"
      ),
    maySys: (kind) =>
      Deno.permissions.querySync({ name: "sys", kind }).state === "granted",
    isModuleNotFound: (error) => error instanceof TypeError,
    compileScript(expression, url) {
      if (!denoCore?.evalContext) return compileAsCommonJs(expression, url);
      const [value, error] = denoCore.evalContext(expression, url);
      if (error) throw error.thrown;
      return value;
    },
    onUnload: (listener) => addEventListener("unload", listener),
    reportError: (error) => reportError(error),
  };
}
