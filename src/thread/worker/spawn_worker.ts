import { runtime } from "../../platform/mod.ts";
import {
  inlineLoader,
  inlineParts,
  LOADER,
} from "../../platform/program_loader.ts";
import {
  isWebWorker,
  startWorker,
  webWorkerScript,
} from "../../platform/start_worker.ts";
import {
  addShareableParts,
  fetchCore,
  threadProgram,
} from "../../program/program.ts";
import { workerFileUrl } from "../../program/worker_file.ts";
import type { MessageBoot } from "../message/messages.ts";
import type { ThreadSpec } from "../thread.ts";
import type { Boot } from "./protocol/layout.ts";
import { planOutput, relayOutput } from "./protocol/output.ts";

/** Ends a worker. Deno cannot end one that is in a synchronous loop. */
export type Terminate = () => void;

const SERVE = `
const serve = ({ program, boot }) => start(program).serveWorker(boot, program.parts);`;

/** The source of a browser's worker. It has these parts as code, because a page's policy may forbid `eval`. */
export function browserSource(parts: Record<string, string>): string {
  return inlineLoader(parts) + SERVE;
}

/** The text of the bundle's file for workers, given the core's parts. */
export function workerFileText(core: Record<string, string>): string {
  const serve = SERVE.replace("start(program)", "start(program, inlined)");
  return webWorkerScript(inlineParts(core) + LOADER + serve);
}

/**
 * Starts a worker that serves `boot`. `onFailure` is told if it cannot load, or
 * is ended by the runtime. In a browser, `onMessage` is told what it posts to its parent.
 */
export function spawnWorker(
  boot: Boot | MessageBoot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
  onMessage?: (message: unknown) => void,
): Terminate {
  // A worker's own file has the program in it.
  const fetching = spec.workerUrl === undefined ? fetchCore() : undefined;
  if (!fetching) return spawnNow(boot, spec, onFailure, onMessage);
  const spawning = fetching.then(() =>
    spawnNow(boot, spec, onFailure, onMessage)
  );
  spawning.catch(onFailure);
  return () => void spawning.then((terminate) => terminate(), () => {});
}

function spawnNow(
  boot: Boot | MessageBoot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
  onMessage?: (message: unknown) => void,
): Terminate {
  const output = runtime.prefersWebWorkers ? undefined : planOutput();
  if (runtime.isBrowser) addShareableParts();
  const file = isWebWorker(spec) && !spec.permissions
    ? workerFileUrl()
    : undefined;
  const { parts, folder } = threadProgram(!file);
  const worker = startWorker({
    name: boot.threadName,
    source: runtime.isBrowser ? browserSource(parts) : LOADER + SERVE,
    url: runtime.isBrowser ? spec.workerUrl : file,
    daemon: spec.daemon,
    memoryLimitMb: spec.memoryLimitMb,
    permissions: spec.permissions,
    onFailure: (cause, isOutOfMemory) =>
      onFailure(
        isOutOfMemory ? new RangeError(outOfMemory(spec), { cause }) : cause,
      ),
    onMessage: output?.isRelayed ? relayOutput : onMessage,
  });
  worker.postMessage(
    {
      program: { parts: runtime.isBrowser ? {} : parts, folder },
      boot: { ...boot, output },
    },
    [boot.port],
  );
  return () => void worker.terminate();
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}
