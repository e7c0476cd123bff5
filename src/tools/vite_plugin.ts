import { newHooks } from "./vite/hooks.ts";
import type { PluginContext } from "./vite/types.ts";

/** What {@linkcode vitePlugin} returns. Vite calls its members. */
export interface VitePlugin {
  /** The plugin's name. */
  readonly name: string;
  /** Says when the plugin is used: in builds and on the dev server, but not under Vitest. */
  readonly apply:
    | "build"
    | ((config: object, env: { command: string }) => boolean);
  /** For other bundlers: `workerScript()` gives the text of the file that `workerUrl` is to name. */
  readonly api: { workerScript(): string };
  /**
   * Makes each task module that a file names an entry of its own, and adapts this package's own
   * files to the build.
   *
   * @param code The file's source, as earlier plugins have left it.
   * @param id Vite's id of the file, against which the paths of task modules are resolved.
   * @returns The rewritten source, or `null` if the file needs no change. A file of this package is
   * also marked as having no side effects.
   * @throws {Error} As a rejection, if the file names a task module that does not exist.
   */
  transform(
    this: PluginContext,
    code: string,
    id: string,
  ): Promise<{ code?: string; map?: null; moduleSideEffects?: false } | null>;
  /**
   * Writes the path of each task module, once the build has named its files.
   *
   * @param code The chunk's text, which has a placeholder for each such path.
   * @param chunk The chunk, from whose `fileName` the relative paths start.
   * @returns The text with the paths filled in, or `null` if the chunk needs no change.
   */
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
 * page or for a server. Without it, the build leaves the module out. A page's task modules
 * are built apart from the page, and a URL that the build cannot follow gives a warning.
 * On the dev server, an edit of a task module reloads the page.
 *
 * It also lets the build drop the parts of this package that the program does not use, and lets
 * a page and its workers share the rest.
 *
 * @example The `plugins` of vite.config.ts
 * ```ts
 * import { vitePlugin } from "@concurrent/executors";
 *
 * export default { plugins: [vitePlugin()] };
 * ```
 *
 * @returns A plugin for Vite's `plugins` list. It leaves itself out under Vitest, whose threads
 * load the source files.
 */
export function vitePlugin(): VitePlugin {
  return newHooks(false) as VitePlugin;
}
