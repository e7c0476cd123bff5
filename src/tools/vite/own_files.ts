// What the plugin does to this package's own files in a build.
//
// A page and its workers both need the codec and the task runner. So in a page's build the workers
// run `serve_worker.ts` as a chunk of that build, and find most of its imports in the browser's cache.

import { CORE, type Parts } from "../../program/core.ts";
import { PARTS as FORK_JOIN } from "../../program/fork_join.generated.js";
import { PARTS as SYNC } from "../../program/sync.generated.js";
import { serveWorkerText } from "../../thread/worker/worker_script.ts";
import type { OutputChunk, OutputFile, PluginContext } from "./types.ts";

const BUNDLE_ENTRY = /\/src\/bundle\/mod\.js$/;
const CORE_FILE = /\/src\/program\/(?:fetched_)?core\.[jt]s$/;
const WORKER_ENTRY = /\/src\/serve_worker\.[jt]s$/;
const AWAITED_IMPORT = /await import\(("[^"]+")\)/g;
const OTHER_TEXT = /\/src\/program\/(?:sync|fork_join)\.generated\.js$/;
/** The bundler's and Vite's own helpers, which touch no DOM as they load. */
const HELPER = /^\0?(?:vite\/preload-helper|rolldown[/:]runtime)/;

/** The whole of a worker's program, as text. */
export function allParts(): Parts {
  return { ...CORE as Parts, ...SYNC, ...FORK_JOIN };
}

export function isOwnFile(id: string): boolean {
  // This file lies two folders below `src`, and the bundle one.
  const folder = decodeURIComponent(new URL(import.meta.url).pathname)
    .replace(/src\/(?:tools\/vite|bundle)\/[^/]+$/, "");
  const path = id.startsWith("/") ? id : `/${id}`;
  return path.startsWith(`${folder}src/`) || path.startsWith(`${folder}mod.`);
}

/**
 * The code that takes the place of one of the package's files, if any does. `toWorkerUrl` is given
 * in the build of a page. It makes a module a chunk, and returns the expression for that chunk's URL.
 */
export async function replacementFor(
  context: PluginContext,
  code: string,
  id: string,
  toWorkerUrl: ((id: string) => string) | undefined,
): Promise<string | undefined> {
  if (BUNDLE_ENTRY.test(id)) {
    // The entry of a package from JSR is its bundle. The source lies beside the bundle, and lets a
    // build drop more.
    const source = await findSource(context, "../mod", id);
    return source && `export * from ${JSON.stringify(source)};`;
  }
  if (WORKER_ENTRY.test(id) && toWorkerUrl) return withStaticImports(code);
  if (OTHER_TEXT.test(id) && toWorkerUrl) return "export const PARTS = {};";
  if (!CORE_FILE.test(id)) return undefined;
  // A library or a server may block its thread until a task has run, and so cannot wait for a fetch.
  if (!toWorkerUrl) {
    return 'export { PARTS as CORE } from "./core.generated.js";';
  }
  const entry = await findSource(context, "../serve_worker", id);
  return `export const CORE = ${toWorkerUrl(entry!)};`;
}

/** Each `import()` would be another round trip before a worker's first task, and would cut the shared code into more chunks. */
function withStaticImports(code: string): string {
  const imports: string[] = [];
  const body = code.replace(AWAITED_IMPORT, (_, specifier) => {
    const name = `imported${imports.length}`;
    imports.push(`import * as ${name} from ${specifier};`);
    return name;
  });
  return `${body}\n${imports.join("\n")}`;
}

async function findSource(
  context: PluginContext,
  path: string,
  importer: string,
): Promise<string | undefined> {
  const module = await context.resolve(`${path}.js`, importer) ??
    await context.resolve(`${path}.ts`, importer);
  return module?.id;
}

export function hasOnlyOwnCode(
  { moduleIds }: Pick<OutputChunk, "moduleIds">,
): boolean {
  return moduleIds.every((id) => isOwnFile(id) || HELPER.test(id));
}

/**
 * The page's configuration may have put code of the page into a chunk that workers import,
 * as a "vendor" chunk does. The workers' entry then becomes a file that imports nothing.
 */
export function keepWorkersApart(
  entry: OutputChunk,
  bundle: Record<string, OutputFile>,
): void {
  // A set's iterator reaches what is added meanwhile.
  const loaded = new Set([entry]);
  for (const { imports, dynamicImports } of loaded) {
    for (const name of [...imports, ...dynamicImports]) {
      if (bundle[name]?.type === "chunk") loaded.add(bundle[name]);
    }
  }
  if (![...loaded].every(hasOnlyOwnCode)) {
    entry.code = serveWorkerText(allParts());
  }
}
