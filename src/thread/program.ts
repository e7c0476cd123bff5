// What a worker or a subprocess is given to run. It is text, so a thread needs
// no permission to load it, and a bundler has no file to find.

import { builtIn } from "../platform/mod.ts";
import { PARTS } from "./program.generated.js";

/** `../thread_main.ts` and all that it imports, as `deno task build` leaves it. */
export interface Program {
  /** By name. Each is a function that is given `load` and its URL, and returns its exports. */
  readonly parts: Record<string, string>;
  /**
   * Where the parts appear to be, though nothing is there. Stacks show it, and
   * an inline task's `import()` looks for packages from there.
   */
  readonly folder: string;
}

let program: Program | undefined;

export function threadProgram(): Program {
  // A bundle in CommonJS has no URL.
  const url = import.meta.url ?? builtIn("url").pathToFileURL("./");
  return program ??= { parts: PARTS, folder: new URL("$thread/", url).href };
}

/**
 * Declares `start(program)`, which returns the exports of `thread_main.ts`. A
 * part is compiled when it is first imported. Plain `eval` would leave it with
 * the `data:` URL of this text, from which no package can be found.
 */
export const LOADER = `
function start({ parts, folder }) {
  const core = globalThis.Deno?.[Deno.internal]?.core;
  const loaded = { __proto__: null };
  const load = (name) =>
    loaded[name] ??= compile(parts[name], folder + name)(load, folder + name);
  function compile(text, url) {
    if (core?.evalContext) {
      const [part, error] = core.evalContext(text, url);
      if (error) throw error.thrown;
      return part;
    }
    const builtIn = process.getBuiltinModule;
    const file = builtIn("node:url").fileURLToPath(url);
    const module = new (builtIn("node:module"))(file);
    module._compile("module.exports = " + text, file);
    return module.exports;
  }
  return load("thread_main.js");
}`;

export function toModuleUrl(source: string): URL {
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}
