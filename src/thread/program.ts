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
