import { toBlobUrl } from "./blob_script.ts";
import { builtIn, runtime } from "./mod.ts";
import type { Transferable } from "./types.ts";
import type { Worker as NodeWorker } from "node:worker_threads";

/** What a worker is to be. */
export interface WorkerPlan {
  readonly name: string;
  /** The text of a module that declares `serve`, which is called with the first message. It can call `tellParent`. */
  readonly source: string;
  /** For a Web Worker: the URL of a file that stands in for the source. */
  readonly url?: string | undefined;
  /** The user's own way to start it, which stands in for the source and the URL. */
  readonly newWorker?: (() => unknown) | undefined;
  readonly daemon?: boolean;
  readonly memoryLimitMb?: number | undefined;
  readonly permissions?: object | undefined;
  /** Whether it gets the process's command-line flags, such as its loaders. Defaults to true. */
  readonly inheritsFlags?: boolean;
  /** Told if the worker cannot load, or is ended by the runtime. */
  onFailure(cause: Error, isOutOfMemory: boolean): void;
  /** Told of what the worker posts to its parent. */
  readonly onMessage: ((message: never) => void) | undefined;
}

/** A worker of either kind. */
export interface StartedWorker {
  postMessage(message: unknown, transfer: Transferable[]): void;
  /** See {@linkcode Runtime.canStopLoops}. */
  terminate(): void;
}

export function isWebWorker(
  { daemon, memoryLimitMb }: Pick<WorkerPlan, "daemon" | "memoryLimitMb">,
): boolean {
  // A Web Worker has no `unref` and no limit on its heap.
  const needsNode = daemon || memoryLimitMb !== undefined;
  return runtime.isBrowser || runtime.prefersWebWorkers && !needsNode;
}

export function startWorker(plan: WorkerPlan): StartedWorker {
  if (plan.newWorker) return adoptWorker(plan.newWorker, plan);
  return isWebWorker(plan) ? startWebWorker(plan) : startNodeWorker(plan);
}

function adoptWorker(
  newWorker: () => unknown,
  plan: WorkerPlan,
): StartedWorker {
  const worker = Object(
    runtime.prefersWebWorkers ? newWorker() : withWorkerGlobal(newWorker, plan),
  );
  if (typeof worker.terminate !== "function" || adopted.has(worker)) {
    throw new TypeError(
      "newWorker must return a new Worker each time, as () => new Worker(new URL(…)) does",
    );
  }
  adopted.add(worker);
  return typeof worker.on === "function"
    ? watchNodeWorker(worker, plan)
    : watchWebWorker(worker, plan, OWN_LOAD_FAILURE);
}

const adopted = /* @__PURE__ */ new WeakSet<object>();

/**
 * Node.js has no global `Worker`, and Bun's is not the kind that the package uses there. So that one
 * `newWorker` serves a page and a server, the name stands for the right kind while that is called.
 */
function withWorkerGlobal(
  newWorker: () => unknown,
  { name }: WorkerPlan,
): unknown {
  const threads = builtIn("worker_threads");
  const before = Object.getOwnPropertyDescriptor(globalThis, "Worker");
  const value = function (url: string | URL, options?: object) {
    const entry = /^(?:file|data):/.test(`${url}`) ? new URL(url) : url;
    return new threads.Worker(entry, {
      name,
      env: threads.SHARE_ENV,
      ...options,
    });
  };
  Object.defineProperty(globalThis, "Worker", { value, configurable: true });
  try {
    return newWorker();
  } finally {
    if (before) Object.defineProperty(globalThis, "Worker", before);
    else Reflect.deleteProperty(globalThis, "Worker");
  }
}

export function toModuleUrl(source: string): URL {
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

/** A whole module for a Web Worker, from the source of a {@linkcode WorkerPlan}. */
export function webWorkerScript(source: string): string {
  return `const tellParent = postMessage.bind(globalThis);
${source}
addEventListener("message", (event) => serve(event.data), { once: true });`;
}

/** Chromium lets a loop run on for two seconds after `terminate()`, and no browser says when a worker has ended. */
const BROWSER_END_MS = 2500;

const LOAD_FAILURE =
  "its script could not be loaded. If the page has a content security policy, allow worker-src blob:, or give the thread factory a newWorker or a workerUrl";
const OWN_LOAD_FAILURE =
  "the script that newWorker names, or one that it imports, could not be loaded. Check that the build has it: esbuild and deno bundle need it as a second entry";

function startWebWorker(plan: WorkerPlan): StartedWorker {
  const { name, permissions, source } = plan;
  const script = webWorkerScript(source);
  const url = plan.url ??
    (runtime.isBrowser ? toBlobUrl(script) : toModuleUrl(script));
  try {
    const worker = new Worker(url, {
      type: "module",
      name,
      ...permissions && { deno: { permissions } },
    });
    return watchWebWorker(worker, plan, LOAD_FAILURE);
  } catch (cause) {
    // Where the others send an error event, WebKit throws.
    if ((cause as Error).name === "SecurityError") {
      throw new Error(LOAD_FAILURE, { cause });
    }
    if (!/Trusted|Sink type/.test(`${cause}`)) throw cause;
    throw new TypeError(
      "the page requires Trusted Types. Give the thread factory a newWorker that makes its URL with your own policy",
      { cause },
    );
  }
}

/** `loadFailure` is the reason for an error of which a browser says nothing. */
function watchWebWorker(
  worker: Worker,
  plan: WorkerPlan,
  loadFailure: string,
): StartedWorker {
  const { onMessage } = plan;
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    plan.onFailure(new Error(event.message || loadFailure), false);
  });
  if (onMessage) {
    worker.addEventListener("message", ({ data }) => onMessage(data as never));
  }
  if (!runtime.isBrowser) return worker;
  return {
    postMessage: (message, transfer) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
      setTimeout(
        () => plan.onFailure(new Error("it was terminated"), false),
        BROWSER_END_MS,
      );
    },
  };
}

function startNodeWorker(plan: WorkerPlan): StartedWorker {
  const { name, memoryLimitMb } = plan;
  const threads = builtIn("worker_threads");
  const prelude = runtime.prefersWebWorkers ? webWorkerLook(name) : "";
  const worker = new threads.Worker(
    toModuleUrl(`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      ${prelude}${plan.source}
      parentPort.once("message", serve);`),
    {
      name,
      env: threads.SHARE_ENV,
      // `NODE_OPTIONS` has flags too.
      ...plan.inheritsFlags === false && { execArgv: [], env: {} },
      resourceLimits: memoryLimitMb === undefined
        ? undefined
        : { maxOldGenerationSizeMb: memoryLimitMb },
    },
  );
  return watchNodeWorker(worker, plan);
}

function watchNodeWorker(worker: NodeWorker, plan: WorkerPlan): StartedWorker {
  worker.on("error", (error: Error & { code?: string }) => {
    plan.onFailure(error, error.code === "ERR_WORKER_OUT_OF_MEMORY");
  });
  worker.on("exit", (code) => {
    plan.onFailure(new Error(`it exited with code ${code}`), false);
  });
  if (plan.onMessage) worker.on("message", plan.onMessage as () => void);
  if (plan.daemon) worker.unref();
  return worker as StartedWorker;
}

/**
 * Makes Deno's `node:worker_threads` worker look to a task like a Web Worker.
 * Its own `write` methods copy all output to the host, which would keep it.
 */
function webWorkerLook(name: string): string {
  return `
    globalThis.self = globalThis;
    globalThis.name = ${JSON.stringify(name)};
    Object.defineProperty(globalThis, "WorkerGlobalScope", {
      value: Object.getPrototypeOf(DedicatedWorkerGlobalScope),
      writable: true,
      configurable: true,
    });
    delete globalThis.require;
    const main = process.getBuiltinModule("node:path").join(Deno.cwd(), "$deno$node.mjs");
    process.argv = [process.execPath, main, ...Deno.args];
    delete process.stdout.write;
    delete process.stderr.write;`;
}
