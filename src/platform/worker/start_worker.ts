// Starts a worker of the package's own, or adopts the one that a user's `newWorker` starts.

import { builtIn, runtime } from "../mod.ts";
import { startPageWorker, watchPageWorker } from "./page_worker.ts";
import type { StartedWorker, WorkerPlan } from "./plan.ts";
import { startServerWorker, watchNodeWorker } from "./server_worker.ts";
import { watchWebWorker } from "./web_worker.ts";

const OWN_LOAD_FAILURE =
  "the script that newWorker names, or one that it imports, could not be loaded. Check that the build has it: esbuild and deno bundle need it as a second entry";

export function startWorker(plan: WorkerPlan): StartedWorker {
  if (plan.newWorker) return adoptWorker(plan.newWorker, plan);
  return runtime.isBrowser ? startPageWorker(plan) : startServerWorker(plan);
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
  if (typeof worker.on === "function") return watchNodeWorker(worker, plan);
  const watch = runtime.isBrowser ? watchPageWorker : watchWebWorker;
  return watch(worker, plan, OWN_LOAD_FAILURE);
}

const adopted = /* @__PURE__ */ new WeakSet<object>();

/**
 * Node.js has no global `Worker`, and Bun's is not the kind that the package uses there. So that
 * one `newWorker` serves a page and a server, the name stands for the right kind while `newWorker`
 * is called.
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
