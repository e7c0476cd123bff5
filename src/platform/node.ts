import { builtIn, nodeProcess } from "./built_in.ts";
import type { Runtime } from "./runtime.ts";
import { checkVersion } from "./version.ts";

/** Compiles through a CommonJS module, which Deno and Bun can do too. `_compile` is an internal. */
export function compileAsCommonJs(expression: string, url: string): unknown {
  // From a registry there is no file, and no `node_modules` beside it to search.
  if (!url.startsWith("file:")) return (0, eval)(expression);
  const file = builtIn("url").fileURLToPath(url);
  const script = new (builtIn("module").Module)(file);
  const compile = Reflect.get(script, "_compile");
  // Then a task's `import()` of a package may fail, but everything else works.
  if (!compile) return (0, eval)(expression);
  compile.call(script, `module.exports = ${expression}`, file);
  return script.exports;
}

/** The first release of Node.js 22 with long-term support. */
export const OLDEST_NODE = "22.11.0";

export function nodeRuntime(): Runtime {
  checkVersion("Node.js", nodeProcess().versions.node, OLDEST_NODE);
  return nodeLikeRuntime();
}

/** What Node.js and Bun have in common. */
export function nodeLikeRuntime(): Runtime {
  const { types, inspect } = builtIn("util");
  const { platform } = nodeProcess();
  return {
    name: "Node.js",
    isBrowser: false,
    system: platform === "win32" ? "windows" : platform,
    inspectKey: "nodejs.util.inspect.custom",
    canStopLoops: true,
    canLimitHeap: true,
    canMeasureHeap: true,
    hasSubprocesses: true,
    hasAsyncContext: true,
    hasScriptPolicy: false,
    canTransferGraphics: false,
    canYieldByWaking: true,
    forgetsUnref: false,
    readsEnvFile: false,
    hasPermissions: false,
    prefersWebWorkers: false,
    types: types as Runtime["types"],
    inspect(value, limits) {
      // `inspect` would put it in single quotes.
      if (typeof value === "string") {
        return JSON.stringify(value.slice(0, limits?.characters));
      }
      return inspect(value, {
        breakLength: Infinity,
        ...limits && {
          compact: true,
          depth: limits.depth,
          maxArrayLength: limits.items,
          maxStringLength: limits.characters,
        },
      });
    },
    isUntransferable: (object) =>
      builtIn("worker_threads").isMarkedAsUntransferable(object),
    maySys: () => true,
    isModuleNotFound: (error) =>
      (error as { code?: unknown }).code === "ERR_MODULE_NOT_FOUND",
    compileScript: compileAsCommonJs,
    onUnload: (listener) => void nodeProcess().on("exit", listener),
    reportError: (error) =>
      void nodeProcess().emit("uncaughtException", error as Error),
  };
}
