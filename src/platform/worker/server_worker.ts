// Starts a worker on Deno, Node.js or Bun.

import { builtIn, runtime } from "../mod.ts";
import type { StartedWorker, WorkerPlan } from "./plan.ts";
import { watchWebWorker, webWorkerScript } from "./web_worker.ts";
import type { Worker as NodeWorker } from "node:worker_threads";

export function isWebWorker(
  { daemon, memoryLimitMb }: Pick<WorkerPlan, "daemon" | "memoryLimitMb">,
): boolean {
  // A Web Worker has no `unref` and no limit on its heap.
  const needsNode = daemon || memoryLimitMb !== undefined;
  return runtime.prefersWebWorkers && !needsNode;
}

export function startServerWorker(plan: WorkerPlan): StartedWorker {
  return isWebWorker(plan) ? startWebWorker(plan) : startNodeWorker(plan);
}

export function toDataUrl(source: string): URL {
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

function startWebWorker(plan: WorkerPlan): StartedWorker {
  const { name, permissions, source } = plan;
  const worker = new Worker(plan.url ?? toDataUrl(webWorkerScript(source)), {
    type: "module",
    name,
    ...permissions && { deno: { permissions } },
  });
  return watchWebWorker(worker, plan, "its script could not be loaded");
}

function startNodeWorker(plan: WorkerPlan): StartedWorker {
  const { name, memoryLimitMb } = plan;
  const threads = builtIn("worker_threads");
  const prelude = runtime.prefersWebWorkers ? webWorkerLook(name) : "";
  const worker = new threads.Worker(
    toDataUrl(`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      const tellParent = (message) => parentPort.postMessage(message);
      ${prelude}${plan.source}
      parentPort.once("message", serve);`),
    {
      name,
      env: threads.SHARE_ENV,
      // The environment is emptied too, because `NODE_OPTIONS` can carry flags.
      ...plan.inheritsFlags === false && { execArgv: [], env: {} },
      resourceLimits: memoryLimitMb === undefined
        ? undefined
        : { maxOldGenerationSizeMb: memoryLimitMb },
    },
  );
  return watchNodeWorker(worker, plan);
}

export function watchNodeWorker(
  worker: NodeWorker,
  plan: WorkerPlan,
): StartedWorker {
  worker.on("error", (error: Error & { code?: string }) => {
    const isOutOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    plan.onFailure(error, isOutOfMemory ? "out of memory" : undefined);
  });
  worker.on("exit", (code) => {
    const cause = new Error(`it exited with code ${code}`);
    plan.onFailure(cause, code === 0 ? "clean exit" : undefined);
  });
  if (plan.onMessage) worker.on("message", plan.onMessage as () => void);
  if (plan.daemon) worker.unref();
  return worker as StartedWorker;
}

/**
 * Makes Deno's `node:worker_threads` worker look to a task like a Web Worker. The `write` methods
 * of such a worker's streams are removed, because they copy all output to the host, which would
 * never free it.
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
