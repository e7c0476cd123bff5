/** The type tests that the package needs. No prototype can mislead them. */
export interface TypeTests {
  isAnyArrayBuffer(value: unknown): value is ArrayBufferLike;
  isArrayBuffer(value: unknown): value is ArrayBuffer;
  isSharedArrayBuffer(value: unknown): value is SharedArrayBuffer;
  isBoxedPrimitive(value: unknown): boolean;
  isDate(value: unknown): value is Date;
  isGeneratorObject(value: unknown): value is Generator;
  isMap(value: unknown): value is Map<unknown, unknown>;
  isModuleNamespaceObject(value: unknown): boolean;
  isNativeError(value: unknown): value is Error;
  isProxy(value: unknown): boolean;
  isRegExp(value: unknown): value is RegExp;
  isSet(value: unknown): value is Set<unknown>;
}

/** How much of a value `inspect` shows. */
export interface InspectLimits {
  readonly depth: number;
  readonly items: number;
  readonly characters: number;
}

/**
 * What differs between runtimes, by capability. Code outside this folder asks for
 * a capability, and uses `name` only in messages. `.ci/layers.ts` checks that.
 */
export interface Runtime {
  readonly name: "Deno" | "Node.js" | "Bun" | "a browser";
  /** For this folder alone. A browser has no `node:` modules. */
  readonly isBrowser: boolean;
  /** Such as "linux", "darwin" or "windows". A browser does not tell. */
  readonly system: string | undefined;
  /** The description of the symbol whose method says how the console shows an object. */
  readonly inspectKey: string;
  /** Whether terminating a worker stops it even in a synchronous loop. */
  readonly canStopLoops: boolean;
  readonly canLimitHeap: boolean;
  readonly canMeasureHeap: boolean;
  readonly hasSubprocesses: boolean;
  /** Whether a value can follow code across an `await`, as with `AsyncLocalStorage`. */
  readonly hasAsyncContext: boolean;
  /** Whether a content security policy may forbid `eval`, or the URL that a worker starts from. */
  readonly hasScriptPolicy: boolean;
  /** Whether an `ImageBitmap`, an `OffscreenCanvas` and the like can be transferred. */
  readonly canTransferGraphics: boolean;
  /**
   * Whether a thread that wakes its own `Atomics.waitAsync` gives its timers a turn. In Firefox it
   * does not.
   */
  readonly canYieldByWaking: boolean;
  /** Whether a port keeps the program alive again after each message, despite `unref()`. */
  readonly forgetsUnref: boolean;
  /** Whether a process reads `.env` by itself, unless it is given `--no-env-file`. */
  readonly readsEnvFile: boolean;
  /** Whether a thread can be given fewer permissions than its creator. */
  readonly hasPermissions: boolean;
  /** Whether `Worker` is the runtime's own kind of thread, in place of `node:worker_threads`. */
  readonly prefersWebWorkers: boolean;
  /** The runtime's own classes of error, and the prefix of their names. */
  readonly errorClasses?: { prefix: string; classes: object };
  readonly types: TypeTests;
  /** How the console shows `value`, on one line, and with `limits` only its start. */
  inspect(value: unknown, limits?: InspectLimits): string;
  /**
   * Whether `markAsUntransferable` has been called for `object`, as it is for the pool of `Buffer`
   * and for an add-on's memory.
   */
  isUntransferable(object: object): boolean;
  /** Whether the program may use this part of `node:os`. */
  maySys(kind: "getPriority" | "setPriority"): boolean;
  /** Whether `import()` throws errors like this for a module that does not exist. */
  isModuleNotFound(error: unknown): boolean;
  /**
   * The value of `expression`, as a script at `url`, from where its `import()` looks for packages.
   */
  compileScript(expression: string, url: string): unknown;
  /** Calls `listener` when the program ends. */
  onUnload(listener: () => void): void;
  /** Treats `error` as uncaught. */
  reportError(error: unknown): void;
}
