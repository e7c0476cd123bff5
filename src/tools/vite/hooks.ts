// The state and the hooks of one `vitePlugin()`.

import { builtIn } from "../../platform/mod.ts";
import { PAGE_COPIES } from "../../task/page_copies.ts";
import { ownFileText } from "../../thread/worker/worker_script.ts";
import { DevModules } from "./dev_server.ts";
import {
  allParts,
  hasOnlyOwnCode,
  isOwnFile,
  keepWorkersApart,
  replacementFor,
} from "./own_files.ts";
import { findTaskUrls } from "./task_urls.ts";
import type {
  FullContext,
  OutputChunk,
  OutputFile,
  ViteConfig,
} from "./types.ts";
import { buildWorkerGraph } from "./worker_graph.ts";

const NAME = "concurrent-executors";
const WORKER_FILE = "executors-worker.js";

/** Stands for the path of a file until the build has named it. */
const PLACEHOLDER = /__EXECUTORS_FILE_(\d+)__/g;
/** Where Vite will list what to preload for an `import()`. */
const PRELOAD_LIST = /__VITE_PRELOAD__\w*/g;

/** A chunk of this build, or the entry of a task module in the workers' own build. */
type BuiltFile = { reference: string } | { taskModule: string };

/** `isWorkerGraph` holds in the build of a page's task modules, whose own task modules are plain chunks. */
export function newHooks(isWorkerGraph: boolean): object & { name: string } {
  const devModules = new DevModules();
  const files: BuiltFile[] = [];
  let given: ViteConfig = {};
  let resolved: ViteConfig | undefined;
  let needsWorkerFile = false;
  /** The reference of the chunk that workers start with. */
  let workerEntry: string | undefined;
  let workerGraph: OutputFile[] = [];

  /** Before Vite 6, no build is known to be a page's. */
  function isPage({ environment }: FullContext): boolean {
    const config = environment?.config;
    return config?.consumer === "client" && !config.build.lib;
  }

  /**
   * Whether the file is in Vite's public folder. Such a file is served as it is, so its URL holds
   * in a build too.
   */
  function isPublic(specifier: string): boolean {
    const folder = resolved?.["publicDir"];
    return specifier.startsWith("/") && !!folder &&
      builtIn("fs").existsSync(`${folder}${specifier}`);
  }

  function urlOf(file: BuiltFile): string {
    return `new URL(__EXECUTORS_FILE_${
      files.push(file) - 1
    }__, import.meta.url).href`;
  }

  function emitChunk(context: FullContext, id: string): string {
    return context.emitFile({ type: "chunk", id, preserveSignature: "strict" });
  }

  function taskModuleUrl(context: FullContext, id: string): string {
    if (resolved?.command === "serve") {
      return devModules.toUrl(id, resolved.base!);
    }
    const asChunk = urlOf({ reference: emitChunk(context, id) });
    if (!isPage(context) || !resolved || isWorkerGraph) return asChunk;
    const copies = `(globalThis[Symbol.for("${PAGE_COPIES}")] ??= new Map())`;
    const forWorkers = urlOf({ taskModule: id });
    return `((url) => (${copies}.set(url, ${asChunk}), url))(${forWorkers})`;
  }

  function fileNameOf(context: FullContext, file: BuiltFile): string {
    if ("reference" in file) return context.getFileName(file.reference);
    return workerGraph.find((output) =>
      output.type === "chunk" && output.facadeModuleId === file.taskModule
    )!.fileName;
  }

  async function transformOwn(
    context: FullContext,
    original: string,
    id: string,
  ): Promise<object> {
    const toWorkerUrl = (id: string) => {
      workerEntry = emitChunk(context, id);
      return urlOf({ reference: workerEntry });
    };
    const code = await replacementFor(
      context,
      original,
      id,
      isPage(context) ? toWorkerUrl : undefined,
    );
    // The `package.json` that JSR or plain `deno pack` writes does not say that the package has no
    // side effects.
    return { moduleSideEffects: false, ...code && { code, map: null } };
  }

  async function transformUsers(
    context: FullContext,
    code: string,
    id: string,
  ): Promise<object | null> {
    let tree: object;
    try {
      tree = context.parse(code);
    } catch {
      // The file is no script, or has a fault that Vite will report.
      return null;
    }
    const { urls, unknown } = findTaskUrls(
      code,
      tree,
      isPage(context) ? id : undefined,
    );
    if (resolved?.command !== "serve") {
      for (const text of unknown) context.warn(cannotFollow(id, text));
    }
    let result = "";
    let at = 0;
    for (const { start, end, specifier } of urls) {
      if (isPublic(specifier)) continue;
      const module = await context.resolve(specifier, id);
      if (!module) throw new Error(doesNotExist(id, specifier));
      const original = code.slice(start, end);
      const url = taskModuleUrl(context, module.id);
      result += code.slice(at, start) +
        (original.startsWith("new") ? `new URL(${url})` : url);
      // The replaced expression's line breaks stay, so that the source map's lines still hold.
      result += original.replace(/[^\n]/g, "");
      at = end;
    }
    return urls.length === 0
      ? null
      : { code: result + code.slice(at), map: null };
  }

  return {
    name: NAME,
    // Vitest runs a dev server too, but its threads load files.
    apply: (config: ViteConfig, { command }: { command: string }) =>
      command === "build" ||
      !(globalThis.process?.env["VITEST"] || config["mode"] === "test"),
    api: { workerScript: () => ownFileText(allParts()) },

    config: {
      order: "post",
      handler: (config: ViteConfig) => void (given = config),
    },
    configResolved: (config: ViteConfig) => void (resolved = config),
    resolveId: (id: string) => devModules.has(id) ? id : null,
    load: (id: string) => devModules.load(id),

    async transform(this: FullContext, code: string, id: string) {
      const isServing = resolved?.command === "serve";
      if (isServing && (!isPage(this) || isOwnFile(id))) return null;
      if (isOwnFile(id)) return await transformOwn(this, code, id);
      needsWorkerFile ||= code.includes("workerUrl");
      return code.includes("taskModule")
        ? await transformUsers(this, code, id)
        : null;
    },

    async buildEnd(this: FullContext, error?: unknown) {
      const entries = new Set(
        files.flatMap((file) => "taskModule" in file ? file.taskModule : []),
      );
      if (error || entries.size === 0 || !isPage(this)) return;
      const config = { given, resolved: resolved! };
      workerGraph = await buildWorkerGraph(
        [...entries],
        config,
        newHooks(true),
      );
      for (const file of workerGraph) {
        const ids = file.type === "chunk" ? file.moduleIds : [];
        for (const id of ids) if (!id.startsWith("\0")) this.addWatchFile(id);
      }
    },

    // Vite's own placeholder gives a path from the site's root, which a server cannot use.
    renderChunk(this: FullContext, code: string, chunk: OutputChunk) {
      const toRoot = "../".repeat(chunk.fileName.split("/").length - 1) || "./";
      let replaced = code.replace(
        PLACEHOLDER,
        (_, index) =>
          JSON.stringify(toRoot + fileNameOf(this, files[Number(index)]!)),
      );
      // A worker may load this chunk, and has no document to preload with.
      if (chunk.moduleIds && hasOnlyOwnCode(chunk)) {
        replaced = replaced.replace(PRELOAD_LIST, "void 0");
      }
      return replaced === code ? null : { code: replaced, map: null };
    },

    generateBundle(
      this: FullContext,
      _options: unknown,
      bundle: Record<string, OutputFile> = {},
    ) {
      const emit = (fileName: string, source: string) => {
        // The page may have the same asset.
        if (!(fileName in bundle)) {
          this.emitFile({ type: "asset", fileName, source });
        }
      };
      if (needsWorkerFile) emit(WORKER_FILE, ownFileText(allParts()));
      if (!isPage(this)) return;
      for (const file of workerGraph) {
        emit(file.fileName, file.type === "chunk" ? file.code : file.source);
      }
      const entry = workerEntry && bundle[this.getFileName(workerEntry)];
      if (entry) keepWorkersApart(entry as OutputChunk, bundle);
    },
  } as { name: string };
}

function cannotFollow(id: string, text: string): string {
  return `Cannot build task module: ${id} calls taskModule(${text}), and the build cannot tell which module that is. ` +
    'Write taskModule(import.meta.resolve("./tasks.ts")) in one file, or use newWorker with exposeTasks()';
}

function doesNotExist(id: string, specifier: string): string {
  return `Cannot build task module: ${id} names "${specifier}", which does not exist. Correct the path`;
}
