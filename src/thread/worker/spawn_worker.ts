import { runtime } from "../../platform/mod.ts";
import { startWorker } from "../../platform/worker/start_worker.ts";
import { BUILD_ID } from "../../program/build_id.generated.js";
import { fetchCore } from "../../program/program.ts";
import type { MessageBoot } from "../message/messages.ts";
import type { ThreadSpec } from "../thread.ts";
import { endedWithoutExposing, Handshake } from "./handshake.ts";
import {
  ENDING,
  type FirstMessage,
  LISTENING,
} from "./protocol/first_message.ts";
import type { Boot } from "./protocol/layout.ts";
import { planOutput, relayOutput } from "./protocol/output.ts";
import { closeUnread } from "./sent_arguments.ts";
import { needsCore, scriptFor } from "./worker_script.ts";

/** If `runsOn` is true, the cause is an uncaught error that the worker has survived. */
type FailureListener = (cause: Error, runsOn?: boolean) => void;

export interface SpawnedWorker {
  /**
   * Whether the worker is from `newWorker` and has yet to call `exposeTasks`. Until that call, the
   * worker reads no message.
   */
  readonly isInEntry: boolean;
  /** Kills the worker, except that Deno cannot kill a worker that is in a synchronous loop. */
  terminate(): void;
}

/**
 * Starts a worker that serves `boot`. `onFailure` is told if it cannot load, or
 * is ended by the runtime. In a browser, `onMessage` is told what it posts to its parent.
 */
export function spawnWorker(
  boot: Boot | MessageBoot,
  spec: ThreadSpec,
  onFailure: FailureListener,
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
  onFailure: FailureListener,
  onMessage?: (message: unknown) => void,
): SpawnedWorker {
  const output = runtime.prefersWebWorkers ? undefined : planOutput();
  const listener = output?.isRelayed ? relayOutput : onMessage;
  const { source, url, program } = scriptFor(spec);
  const firstMessage: FirstMessage = {
    buildId: BUILD_ID,
    threadProgram: program,
    pageUrl: spec.pageUrl,
    boot: { ...boot, output } as Boot,
  };
  const handshake = new Handshake();
  const sendFirstMessage = () => worker.postMessage(firstMessage, [boot.port]);

  const worker = startWorker({
    name: boot.threadName,
    source,
    url,
    newWorker: spec.newWorker,
    daemon: spec.daemon,
    memoryLimitMb: spec.memoryLimitMb,
    permissions: spec.permissions,
    onFailure(cause, kind) {
      if (kind === "out of memory" && !spec.newWorker) {
        onFailure(new RangeError(outOfMemory(spec), { cause }));
      } else if (kind === "clean exit" && handshake.isWaiting) {
        onFailure(endedWithoutExposing());
      } else onFailure(cause, kind === "uncaught error");
    },
    onMessage: spec.newWorker ? receive : listener,
  });

  function receive(message: unknown): void {
    if (message === ENDING) onFailure(new Error("its entry has ended it"));
    else if (message !== LISTENING) listener?.(message);
    else if (handshake.end()) sendFirstMessage();
  }

  if (spec.newWorker) handshake.begin(spec, onFailure);
  else sendFirstMessage();

  return {
    get isInEntry() {
      return handshake.isWaiting;
    },
    terminate() {
      if (handshake.end()) closeUnread(boot.port);
      worker.terminate();
    },
  };
}

/** Completes "Thread … died: ". */
export function outOfMemory({ memoryLimitMb }: ThreadSpec): string {
  return `it ran out of memory. Raise memoryLimitMb, which is ${memoryLimitMb}`;
}
