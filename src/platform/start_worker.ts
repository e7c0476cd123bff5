import { builtIn, runtime } from "./mod.ts";
import type { Transferable } from "./types.ts";

/** What a worker is to be. */
export interface WorkerPlan {
  readonly name: string;
  /** The text of a module that declares `serve`, which is called with the first message. */
  readonly source: string;
  readonly daemon: boolean;
  readonly memoryLimitMb: number | undefined;
  readonly permissions: object | undefined;
  /** Told if the worker cannot load, or is ended by the runtime. */
  onFailure(cause: Error, isOutOfMemory: boolean): void;
  /** Told of what a `node:worker_threads` worker posts to its parent. */
  readonly onMessage: ((message: never) => void) | undefined;
}

/** A worker of either kind. */
export interface StartedWorker {
  postMessage(message: unknown, transfer: Transferable[]): void;
  /** See {@linkcode Runtime.canStopLoops}. */
  terminate(): void;
}

export function startWorker(plan: WorkerPlan): StartedWorker {
  // A Web Worker has no `unref` and no limit on its heap.
  const needsNode = plan.daemon || plan.memoryLimitMb !== undefined;
  return runtime.prefersWebWorkers && !needsNode
    ? startWebWorker(plan)
    : startNodeWorker(plan);
}

export function toModuleUrl(source: string): URL {
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

function startWebWorker(plan: WorkerPlan): StartedWorker {
  const { name, source, permissions } = plan;
  const worker = new Worker(
    toModuleUrl(
      `${source} addEventListener("message", (e) => serve(e.data), { once: true });`,
    ),
    { type: "module", name, ...permissions && { deno: { permissions } } },
  );
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    plan.onFailure(new Error(event.message), false);
  });
  return worker;
}

function startNodeWorker(plan: WorkerPlan): StartedWorker {
  const { name, memoryLimitMb } = plan;
  const threads = builtIn("worker_threads");
  const prelude = runtime.prefersWebWorkers ? webWorkerLook(name) : "";
  const worker = new threads.Worker(
    toModuleUrl(`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      ${prelude}${plan.source}
      parentPort.once("message", serve);`),
    {
      name,
      env: threads.SHARE_ENV,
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
    process.argv = [process.execPath, Deno.cwd() + "/$deno$node.mjs", ...Deno.args];
    delete process.stdout.write;
    delete process.stderr.write;`;
}
