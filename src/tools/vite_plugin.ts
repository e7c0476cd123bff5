import { webWorkerScript } from "../platform/start_worker.ts";
import { PARTS as CORE } from "../program/core.generated.js";
import { PARTS as FORK_JOIN } from "../program/fork_join.generated.js";
import { PARTS as SYNC } from "../program/sync.generated.js";
import { browserSource } from "../thread/worker/spawn_worker.ts";

const WORKER_FILE = "executors-worker.js";

/** `import.meta.resolve` of a script, by a relative path that is written out. */
const RESOLVE_CALL =
  /\bimport\.meta\.resolve\(\s*(["'`])(\.\.?\/[^"'`$\n]+\.[cm]?[jt]sx?)\1\s*,?\s*\)/g;

const BUNDLE_ENTRY = /\/src\/bundle\/mod\.js$/;
const CORE_FILE = /\/src\/program\/core\.[jt]s$/;
/** Takes that file's place in the build of a page. */
const FETCHED_CORE =
  'export const CORE = async () => (await import("./core.generated.js")).PARTS;';

/** Stands for the path of a task module until the build has named its file. */
const PLACEHOLDER = /__EXECUTORS_FILE_(\d+)__/g;

/**
 * The part of Rollup's plugin context that is used.
 *
 * @internal
 */
export interface PluginContext {
  /** Absent before Vite 6. */
  readonly environment?: {
    readonly config: { consumer: string; build: { lib?: unknown } };
  };
  resolve(source: string, importer: string): Promise<{ id: string } | null>;
  getFileName(reference: string): string;
  emitFile(
    file:
      | { type: "chunk"; id: string; preserveSignature: "strict" }
      | { type: "asset"; fileName: string; source: string },
  ): string;
}

/** What {@linkcode vitePlugin} returns. Vite calls its members. */
export interface VitePlugin {
  /** The plugin's name. */
  readonly name: string;
  /** The dev server needs no help. */
  readonly apply: "build";
  /** For other bundlers: `workerScript()` gives the text of the file that `workerUrl` is to name. */
  readonly api: { workerScript(): string };
  /** Makes each task module an entry of its own. */
  transform(
    this: PluginContext,
    code: string,
    id: string,
  ): Promise<{ code?: string; map?: null; moduleSideEffects?: false } | null>;
  /** Writes the path of each task module. */
  renderChunk(
    this: PluginContext,
    code: string,
    chunk: { fileName: string },
  ): { code: string; map: null } | null;
  /** Writes `executors-worker.js`, if the program mentions `workerUrl`. */
  generateBundle(this: PluginContext): void;
}

/**
 * Makes `taskModule(import.meta.resolve("./tasks.ts"))` survive `vite build`, for a
 * page or for a server. Without it, the build leaves the module out. It also lets the
 * build drop the parts of this package that the program does not use, and has a
 * page fetch the code of its workers only when it starts the first.
 *
 * @example The `plugins` of vite.config.ts
 * ```ts
 * import { vitePlugin } from "@concurrent/executors";
 *
 * export default { plugins: [vitePlugin()] };
 * ```
 *
 * @returns The plugin.
 */
export function vitePlugin(): VitePlugin {
  const ownFolder = decodeURIComponent(
    new URL(/* @vite-ignore */ "../..", import.meta.url).pathname,
  );
  const isOwn = (id: string) => {
    const path = id.startsWith("/") ? id : `/${id}`;
    return path.startsWith(`${ownFolder}src/`) ||
      path.startsWith(`${ownFolder}mod.`);
  };
  const emitted: string[] = [];
  let needsWorkerFile = false;
  return {
    name: "concurrent-executors",
    apply: "build",
    api: { workerScript },

    async transform(code, id) {
      if (isOwn(id) && BUNDLE_ENTRY.test(id)) return toSource(this, id);
      if (isOwn(id) && CORE_FILE.test(id) && isPageBuild(this)) {
        return { code: FETCHED_CORE, map: null, moduleSideEffects: false };
      }
      // The `package.json` that JSR or plain `deno pack` writes does not say this.
      if (isOwn(id)) return { moduleSideEffects: false };
      needsWorkerFile ||= code.includes("workerUrl");
      if (!code.includes("taskModule")) return null;
      const references = new Map<string, number>();
      for (const [, , path] of code.matchAll(RESOLVE_CALL)) {
        const module = await this.resolve(path!, id);
        if (!module) {
          throw new Error(
            `Cannot build task module: ${id} names "${path}", which does not exist. Correct the path`,
          );
        }
        const reference = this.emitFile({
          type: "chunk",
          id: module.id,
          preserveSignature: "strict",
        });
        references.set(path!, emitted.push(reference) - 1);
      }
      if (references.size === 0) return null;
      // Each call keeps its line breaks, so that the source map's lines still hold.
      const toUrl = (call: string, _quote: string, path: string) =>
        `new URL(__EXECUTORS_FILE_${
          references.get(path)
        }__, import.meta.url).href${call.replace(/[^\n]/g, "")}`;
      return { code: code.replace(RESOLVE_CALL, toUrl), map: null };
    },

    // Vite's own placeholder gives a path from the site's root, which a server cannot use.
    renderChunk(code, { fileName }) {
      const toRoot = "../".repeat(fileName.split("/").length - 1) || "./";
      const toPath = (_: string, index: string) =>
        JSON.stringify(toRoot + this.getFileName(emitted[Number(index)]!));
      const replaced = code.replace(PLACEHOLDER, toPath);
      return replaced === code ? null : { code: replaced, map: null };
    },

    generateBundle() {
      if (!needsWorkerFile) return;
      this.emitFile({
        type: "asset",
        fileName: WORKER_FILE,
        source: workerScript(),
      });
    },
  };
}

/** A package from JSR leads to its bundle. Its source lies beside that, and lets a build drop more. */
async function toSource(
  context: PluginContext,
  id: string,
): Promise<{ code: string; map: null } | null> {
  for (const entry of ["../mod.js", "../mod.ts"]) {
    if (!await context.resolve(entry, id)) continue;
    return { code: `export * from "${entry}";`, map: null };
  }
  return null;
}

/** A library or a server may block its thread until a task has run, and so cannot wait for a fetch. */
function isPageBuild({ environment }: PluginContext): boolean {
  const config = environment?.config;
  return config?.consumer === "client" && !config.build.lib;
}

function workerScript(): string {
  return webWorkerScript(browserSource({ ...CORE, ...SYNC, ...FORK_JOIN }));
}
