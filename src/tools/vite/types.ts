// The parts of Vite's and Rollup's interfaces that the plugin uses. The package depends on neither.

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

/** What else a context has, where Vite calls the plugin. */
export interface FullContext extends PluginContext {
  parse(code: string): object;
  warn(message: string): void;
  addWatchFile(path: string): void;
}

/** One file of a build. */
export type OutputFile =
  | { type: "asset"; fileName: string; source: string }
  | OutputChunk;

export interface OutputChunk {
  type: "chunk";
  fileName: string;
  code: string;
  facadeModuleId: string | null;
  moduleIds: string[];
  imports: string[];
  dynamicImports: string[];
}

/** Vite's options, as a user gives them or as Vite has resolved them. */
export interface ViteConfig {
  readonly [option: string]: unknown;
  readonly root?: string;
  readonly base?: string;
  readonly command?: "build" | "serve";
  readonly plugins?: unknown;
  readonly worker?: { readonly plugins?: unknown };
  readonly build?: {
    readonly [option: string]: unknown;
    readonly rollupOptions?: { readonly external?: unknown };
    readonly rolldownOptions?: { readonly external?: unknown };
  };
}
