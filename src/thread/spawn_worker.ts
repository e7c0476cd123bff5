import { Worker as NodeWorker } from "node:worker_threads";
import type { Boot } from "../transport/layout.ts";
import { WORKER_MAIN_URL } from "./inside/worker_main.ts";
import type { ThreadSpec } from "./thread.ts";

/** Ends a worker. Deno cannot end one that is in a synchronous loop. */
export type Terminate = () => void;

/**
 * Starts a worker that serves `boot`. `onFailure` is told if it cannot load, or
 * is ended by the runtime.
 */
export function spawnWorker(
  boot: Boot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
  preload: string | undefined,
): Terminate {
  // A Web Worker has no `unref` and no limit on its heap.
  const needsNode = spec.daemon || spec.memoryLimitMb !== undefined;
  const spawn = needsNode ? spawnNodeWorker : spawnWebWorker;
  return spawn(boot, spec, onFailure, preload);
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}

/** A `data:` entry needs no permission, and may import from wherever the package is. */
function entry(preload: string | undefined, code: string): URL {
  if (preload) code += `import ${JSON.stringify(preload)};`;
  const source = `import { serve } from ${
    JSON.stringify(WORKER_MAIN_URL)
  };${code}`;
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

const spawnWebWorker: typeof spawnWorker = (boot, spec, onFailure, preload) => {
  const { permissions } = spec;
  const worker = new Worker(
    entry(
      preload,
      `addEventListener("message", (e) => serve(e.data), { once: true });`,
    ),
    {
      type: "module",
      name: boot.threadName,
      ...spec.restricted && { deno: { permissions } },
    },
  );
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onFailure(new Error(event.message));
  });
  worker.postMessage(boot, [boot.port]);
  return () => worker.terminate();
};

const spawnNodeWorker: typeof spawnWorker = (
  boot,
  spec,
  onFailure,
  preload,
) => {
  const { daemon, memoryLimitMb } = spec;
  const worker = new NodeWorker(
    entry(
      preload,
      `import { parentPort } from "node:worker_threads"; parentPort.once("message", serve);`,
    ),
    {
      name: boot.threadName,
      resourceLimits: memoryLimitMb === undefined
        ? undefined
        : { maxOldGenerationSizeMb: memoryLimitMb },
    },
  );
  worker.on("error", (error: Error & { code?: string }) => {
    onFailure(
      error.code === "ERR_WORKER_OUT_OF_MEMORY"
        ? new RangeError(outOfMemory(spec), { cause: error })
        : error,
    );
  });
  worker.on(
    "exit",
    (code) => onFailure(new Error(`it exited with code ${code}`)),
  );
  worker.postMessage(boot, [boot.port as never]);
  if (daemon) worker.unref();
  return () => void worker.terminate();
};
