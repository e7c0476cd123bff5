import { builtIn, runtime } from "./mod.ts";
import type { Transferable } from "./types.ts";

/** What a worker is to be. */
export interface WorkerPlan {
  readonly name: string;
  /** The text of a module that declares `serve`, which is called with the first message. It can call `tellParent`. */
  readonly source: string;
  /** For a Web Worker: the URL of a file that stands in for the source. */
  readonly url?: string | undefined;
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
  return isWebWorker(plan) ? startWebWorker(plan) : startNodeWorker(plan);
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
  "its script could not be loaded. If the page has a content security policy, allow worker-src blob:, or give the thread factory a workerUrl";

/** The last script that a browser's workers were given. A `data:` worker could not import the page's own modules. */
let blob: { source: string; url: string } | undefined;

function urlOf({ source, url }: WorkerPlan): string | URL {
  if (url !== undefined) return url;
  if (!runtime.isBrowser) return toModuleUrl(webWorkerScript(source));
  if (blob?.source !== source) {
    const script = new Blob([webWorkerScript(source)], {
      type: "text/javascript",
    });
    blob = { source, url: URL.createObjectURL(script) };
  }
  return blob.url;
}

function startWebWorker(plan: WorkerPlan): StartedWorker {
  const { name, permissions, onMessage } = plan;
  const worker = new Worker(urlOf(plan), {
    type: "module",
    name,
    ...permissions && { deno: { permissions } },
  });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    plan.onFailure(new Error(event.message || LOAD_FAILURE), false);
  });
  if (onMessage) worker.onmessage = ({ data }) => onMessage(data as never);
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
