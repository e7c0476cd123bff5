// Builds a page's task modules apart from the page. As chunks of the page, they would load
// whatever shares a chunk with their imports, and import through helpers that need a `document`.
//
// They are the entries of one build, so that a module that two of them import exists once on a
// thread, as it does on the dev server. Vite's own builds of workers would give each a copy.

import { builtIn } from "../../platform/mod.ts";
import type { OutputFile, ViteConfig } from "./types.ts";

/** The options that decide what a module means. Those for the page's entries and chunks are left out. */
const MODULE_OPTIONS = [
  "assetsInclude",
  "css",
  "define",
  "envPrefix",
  "esbuild",
  "experimental",
  "json",
  "oxc",
  "resolve",
  "worker",
];
const PLACE_OPTIONS = [
  "base",
  "cacheDir",
  "envDir",
  "mode",
  "publicDir",
  "root",
];
const BUILD_OPTIONS = [
  "assetsDir",
  "assetsInlineLimit",
  "commonjsOptions",
  "minify",
  "sourcemap",
  "target",
  "terserOptions",
];
/**
 * The members through which a plugin affects a module. A plugin's other hooks concern the page, and
 * have already run in the page's build.
 */
const MODULE_HOOKS = [
  "name",
  "apply",
  "enforce",
  "resolveId",
  "load",
  "transform",
];

const PRELOAD_HELPER = "\0vite/preload-helper.js";

/** Vite preloads with elements of the document, which a worker lacks. */
const withoutPreloading = {
  name: "concurrent-executors:no-preloading",
  enforce: "pre",
  load: (id: string) =>
    id === PRELOAD_HELPER
      ? "export const __vitePreload = (load) => load();"
      : null,
};

/** The page's configuration, before and after Vite has resolved it. */
export interface PageConfig {
  readonly given: ViteConfig;
  readonly resolved: ViteConfig;
}

/** Returns the files of the build. `own` takes the place of the page's plugin of that name. */
export async function buildWorkerGraph(
  entries: readonly string[],
  { given, resolved }: PageConfig,
  own: { readonly name: string },
): Promise<OutputFile[]> {
  const { build } = await importVite(resolved.root!);
  const { external } = given.build?.rolldownOptions ??
    given.build?.rollupOptions ?? {};
  const others = (await pluginsFor(given)).filter(({ name }) =>
    name !== own.name
  );
  const { output } = await build({
    ...pick(given, MODULE_OPTIONS),
    ...pick(resolved, PLACE_OPTIONS),
    configFile: false,
    logLevel: resolved["logLevel"] === "info"
      ? "warn"
      : resolved["logLevel"] ?? "warn",
    customLogger: given["customLogger"],
    plugins: [withoutPreloading, ...others, own],
    build: {
      ...pick(resolved.build!, BUILD_OPTIONS),
      write: false,
      copyPublicDir: false,
      modulePreload: false,
      rollupOptions: {
        input: entries,
        external,
        preserveEntrySignatures: "strict",
      },
    },
  });
  return output;
}

interface Vite {
  build(config: object): Promise<{ output: OutputFile[] }>;
}

/** The project's own Vite, which is not always within reach of this package's files. */
function importVite(root: string): Promise<Vite> {
  let specifier = "vite";
  try {
    const require = builtIn("module").createRequire(
      builtIn("path").join(root, "_"),
    );
    specifier = builtIn("url").pathToFileURL(require.resolve("vite")).href;
  } catch {
    // Deno has no `node_modules` unless it is asked to, and finds the name in its import map.
  }
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}

/** The user's plugins for workers, and of the page's others the hooks that transform modules. */
async function pluginsFor(
  { plugins, worker }: ViteConfig,
): Promise<{ name?: unknown }[]> {
  const make = worker?.plugins;
  const forWorkers = await flatten(typeof make === "function" ? make() : make);
  const forPage = (await flatten(plugins))
    .filter(({ name }) => forWorkers.every((other) => other["name"] !== name))
    .map((plugin) => pick(plugin, MODULE_HOOKS));
  return [...forPage, ...forWorkers];
}

/** A list of plugins may have lists, promises and gaps. */
async function flatten(plugins: unknown): Promise<Record<string, unknown>[]> {
  const value = await plugins;
  if (!Array.isArray(value)) {
    return value ? [value as Record<string, unknown>] : [];
  }
  return (await Promise.all(value.map(flatten))).flat();
}

function pick(
  source: Readonly<Record<string, unknown>>,
  names: string[],
): Record<string, unknown> {
  const present = names.filter((name) => source[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, source[name]]));
}
