import { runtime } from "../../platform/mod.ts";
import { LOADER } from "../../platform/program_loader.ts";
import { startWorker } from "../../platform/start_worker.ts";
import { threadProgram } from "../../program/program.ts";
import type { ThreadSpec } from "../thread.ts";
import type { Boot } from "./protocol/layout.ts";
import { planOutput, relayOutput } from "./protocol/output.ts";

/** Ends a worker. Deno cannot end one that is in a synchronous loop. */
export type Terminate = () => void;

const SERVE = `${LOADER}
const serve = ({ program, boot }) => start(program).serveWorker(boot, program.parts);`;

/**
 * Starts a worker that serves `boot`. `onFailure` is told if it cannot load, or
 * is ended by the runtime.
 */
export function spawnWorker(
  boot: Boot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
): Terminate {
  const output = runtime.prefersWebWorkers ? undefined : planOutput();
  const worker = startWorker({
    name: boot.threadName,
    source: SERVE,
    daemon: spec.daemon,
    memoryLimitMb: spec.memoryLimitMb,
    permissions: spec.permissions,
    onFailure: (cause, isOutOfMemory) =>
      onFailure(
        isOutOfMemory ? new RangeError(outOfMemory(spec), { cause }) : cause,
      ),
    onMessage: output?.isRelayed ? relayOutput : undefined,
  });
  worker.postMessage(
    { program: threadProgram(), boot: { ...boot, output } },
    [boot.port],
  );
  return () => void worker.terminate();
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}
