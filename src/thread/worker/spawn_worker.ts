import { receiveNow, runtime } from "../../platform/mod.ts";
import { startWorker } from "../../platform/start_worker.ts";
import { BUILD_ID } from "../../program/build_id.generated.js";
import { fetchCore } from "../../program/program.ts";
import { LOAD_LIMIT_MS } from "../../task/load_export.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import type { MessageBoot } from "../message/messages.ts";
import type { ThreadSpec } from "../thread.ts";
import { type FirstMessage, LISTENING } from "./protocol/first_message.ts";
import type { Boot } from "./protocol/layout.ts";
import { planOutput, relayOutput } from "./protocol/output.ts";
import { needsCore, scriptFor } from "./worker_script.ts";

export interface SpawnedWorker {
  /** Whether it is from `newWorker`, and has yet to call `exposeTasks`. It reads nothing until then. */
  readonly isInEntry: boolean;
  /** Deno cannot end one that is in a synchronous loop. */
  terminate(): void;
}

const MUST_EXPOSE =
  "The entry that newWorker starts has to call exposeTasks(). If it does, look in the console for an error before that call";

/**
 * Starts a worker that serves `boot`. `onFailure` is told if it cannot load, or
 * is ended by the runtime. In a browser, `onMessage` is told what it posts to its parent.
 */
export function spawnWorker(
  boot: Boot | MessageBoot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
  onMessage?: (message: unknown) => void,
): SpawnedWorker {
  const fetching = needsCore(spec) ? fetchCore() : undefined;
  if (!fetching) return spawnNow(boot, spec, onFailure, onMessage);
  const spawning = fetching.then(() =>
    spawnNow(boot, spec, onFailure, onMessage)
  );
  spawning.catch(onFailure);
  return {
    isInEntry: false,
    terminate: () =>
      void spawning.then((worker) => worker.terminate(), () => {}),
  };
}

function spawnNow(
  boot: Boot | MessageBoot,
  spec: ThreadSpec,
  onFailure: (cause: Error) => void,
  onMessage?: (message: unknown) => void,
): SpawnedWorker {
  const output = runtime.prefersWebWorkers ? undefined : planOutput();
  const listener = output?.isRelayed ? relayOutput : onMessage;
  const { source, url, program } = scriptFor(spec);
  const firstMessage: FirstMessage = {
    buildId: BUILD_ID,
    threadProgram: program,
    boot: { ...boot, output } as Boot,
  };
  /** Present until a worker from `newWorker` says that it is listening. */
  let stopWaiting: (() => void) | undefined;

  const worker = startWorker({
    name: boot.threadName,
    source,
    url,
    newWorker: spec.newWorker,
    daemon: spec.daemon,
    memoryLimitMb: spec.memoryLimitMb,
    permissions: spec.permissions,
    onFailure(cause, isOutOfMemory) {
      if (isOutOfMemory && !spec.newWorker) {
        onFailure(new RangeError(outOfMemory(spec), { cause }));
      } else if (stopWaiting && cause.message === "it exited with code 0") {
        onFailure(new Error(`it has ended by itself. ${MUST_EXPOSE}`));
      } else onFailure(cause);
    },
    onMessage: spec.newWorker ? receive : listener,
  });

  function receive(message: unknown): void {
    if (message !== LISTENING) return listener?.(message);
    if (!stopWaiting) return;
    stopWaiting();
    stopWaiting = undefined;
    worker.postMessage(firstMessage, [boot.port]);
  }

  if (spec.newWorker) {
    const giveUp = () =>
      onFailure(
        new Error(
          `it is not listening after ${LOAD_LIMIT_MS} ms. ${MUST_EXPOSE}`,
        ),
      );
    stopWaiting = startTimer(realClock, LOAD_LIMIT_MS, giveUp, spec.daemon);
  } else worker.postMessage(firstMessage, [boot.port]);

  return {
    get isInEntry() {
      return stopWaiting !== undefined;
    },
    terminate() {
      if (stopWaiting) {
        stopWaiting();
        stopWaiting = undefined;
        // A shared buffer in a message that is never received is never freed.
        while (receiveNow(boot.port));
        boot.port.close();
      }
      worker.terminate();
    },
  };
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}
