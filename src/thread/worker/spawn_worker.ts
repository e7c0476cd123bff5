import { builtIn, IS_DENO } from "../../platform/mod.ts";
import { LOADER, threadProgram, toModuleUrl } from "../program.ts";
import type { ThreadSpec } from "../thread.ts";
import type { Boot } from "./protocol/layout.ts";
import { planOutput, relayOutput } from "./protocol/output.ts";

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
): Terminate {
  // A Web Worker has no `unref` and no limit on its heap.
  const needsNode = !IS_DENO || spec.daemon || spec.memoryLimitMb !== undefined;
  const spawn = needsNode ? spawnNodeWorker : spawnWebWorker;
  return spawn(boot, spec, onFailure);
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}

const SERVE = `${LOADER}
const serve = ({ program, boot }) => start(program).serveWorker(boot);`;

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

const spawnWebWorker: typeof spawnWorker = (boot, spec, onFailure) => {
  const { permissions } = spec;
  const worker = new Worker(
    toModuleUrl(
      `${SERVE} addEventListener("message", (e) => serve(e.data), { once: true });`,
    ),
    {
      type: "module",
      name: boot.threadName,
      ...permissions && { deno: { permissions } },
    },
  );
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onFailure(new Error(event.message));
  });
  worker.postMessage({ program: threadProgram(), boot }, [boot.port]);
  return () => worker.terminate();
};

const spawnNodeWorker: typeof spawnWorker = (boot, spec, onFailure) => {
  const { daemon, memoryLimitMb } = spec;
  const threads = builtIn("worker_threads");
  const prelude = IS_DENO ? webWorkerLook(boot.threadName) : "";
  const output = IS_DENO ? undefined : planOutput();
  const worker = new threads.Worker(
    toModuleUrl(`
      import process from "node:process";
      import { parentPort } from "node:worker_threads";
      ${prelude}${SERVE}
      parentPort.once("message", serve);`),
    {
      name: boot.threadName,
      env: threads.SHARE_ENV,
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
  if (output?.isRelayed) worker.on("message", relayOutput);
  worker.postMessage(
    { program: threadProgram(), boot: { ...boot, output } },
    [boot.port as never],
  );
  if (daemon) worker.unref();
  return () => void worker.terminate();
};
