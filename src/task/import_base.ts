// Where an inline task's `import("pkg")` looks for the package. From the
// package's own folder it might find another version than the program does, so
// the task's text says in a comment which folder it was submitted from.

import { callerFolder } from "../base/call_site.ts";
import { runtime } from "../platform/mod.ts";
import type { Importer } from "./tool_helpers.ts";

const { Function, Map, decodeURIComponent, encodeURIComponent } = globalThis;

const DYNAMIC_IMPORT = /(?:\bimport|__vite_ssr_dynamic_import__)\s*\(/;
const MARK = /\/\*imports from ([^*]+)\*\//;
/** A path at which no file exists, so that a relative import finds nothing by accident. */
const NOWHERE = "$thread/$thread/$thread/$thread/inline-base";

/** Makes functions and imports modules, as a script in some folder would. */
export interface ImportBase {
  makeFunction(...parametersAndBody: string[]): (...args: unknown[]) => unknown;
  readonly importer: Importer;
}

const BASE_SCRIPT = `({
  makeFunction: (...parametersAndBody) => new Function(...parametersAndBody),
  importer: (specifier) => import(specifier),
})`;

const OWN_BASE: ImportBase = {
  makeFunction: (...parametersAndBody) =>
    new Function(...parametersAndBody) as () => unknown,
  importer: (url) => import(/* @vite-ignore */ /* webpackIgnore: true */ url),
};

const bases = new Map<string, ImportBase>();

export function hasDynamicImport(source: string): boolean {
  return DYNAMIC_IMPORT.test(source);
}

/** A function's text, marked with the folder of the code that is submitting it. */
export function markImportBase(source: string): string {
  const folder = callerFolder();
  if (!folder) return source;
  // Escaped, so that no name of a folder can end the comment.
  const text = encodeURIComponent(folder).replaceAll("*", "%2A");
  return `/*imports from ${text}*/${source}`;
}

/** The base that `source` is marked with, or else the package's own. */
export function importBaseOf(source: string): ImportBase {
  const text = MARK.exec(source)?.[1];
  if (!text) return OWN_BASE;
  let base = bases.get(text);
  if (!base) {
    const url = decodeURIComponent(text) + NOWHERE;
    bases.set(
      text,
      base = runtime.compileScript(BASE_SCRIPT, url) as ImportBase,
    );
  }
  return base;
}
