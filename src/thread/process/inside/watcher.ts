// A task in a synchronous loop keeps its thread from reading any pipe. So a
// small worker reads the interrupts, and notices when the host is gone.

import { ownProcess, workerSnippets } from "../../../platform/own_process.ts";
import { startServerWorker } from "../../../platform/worker/server_worker.ts";
import type { Signals } from "../../channel/inside/channel_link.ts";
import { ALLOW_EXIT, INTERRUPT, INTERRUPTS_FD, RECALL } from "../pipes.ts";
import { relaySource, type ReportRelay } from "./report_relay.ts";

const { imports, socket, killSelf } = workerSnippets(INTERRUPTS_FD);

/** The word that has the serial of the job that was announced last. */
const ANNOUNCED = 3;
/**
 * A recall covers this many serials before its own, which is more than can ever be ahead. The bound
 * keeps an old recall from seeming to cover a new serial after the count has wrapped around.
 */
const MAX_RECALLED = 2 ** 16;

const SOURCE = `${imports}
function serve({ words, relayMemory }) {
  if (relayMemory) relayReports(relayMemory);
  const pipe = ${socket};
  pipe.on("readable", () => {
    for (let bytes = pipe.read(8); bytes?.length === 8; bytes = pipe.read(8)) {
      const order = bytes.readInt32LE();
      Atomics.store(words, order, bytes.readInt32LE(4));
      if (order === ${INTERRUPT}) tellParent("interrupt");
      else if (order === ${ALLOW_EXIT}) Atomics.notify(words, order);
      else {
        const answer = new DataView(new ArrayBuffer(4));
        answer.setInt32(0, Atomics.load(words, ${ANNOUNCED}), true);
        pipe.write(new Uint8Array(answer.buffer));
      }
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => ${killSelf});
  tellParent("ready");
}`;

const { load, store, wait } = Atomics;

/** Knows which task the host has interrupted or recalled, and ends the process with the host. */
export class Watcher implements Signals {
  readonly #words = new Int32Array(new SharedArrayBuffer(16));

  /**
   * `listener.interrupt` reaches a task that awaits. A task in a synchronous loop has to ask
   * `isInterrupted` instead.
   */
  constructor(
    listener: { ready(): void; interrupt(): void },
    relay: ReportRelay | undefined,
  ) {
    const { killSelf } = ownProcess();
    const printError = console.error;
    const worker = startServerWorker({
      name: "watcher",
      source: relay ? SOURCE + relaySource() : SOURCE,
      inheritsFlags: false,
      // Without its watcher, the process could outlive its host.
      onFailure(cause) {
        printError("A subprocess has lost its watcher:", cause);
        killSelf();
      },
      onMessage(message: unknown) {
        // The runtime, or a module that it preloads, may post messages of its own.
        if (message === "ready" || message === "interrupt") listener[message]();
      },
    });
    worker.postMessage({ words: this.#words, relayMemory: relay?.memory }, []);
  }

  isInterrupted(serial: number): boolean {
    return load(this.#words, INTERRUPT) === serial;
  }

  /** Blocks until the host expects this process to exit. */
  waitToExit(): void {
    wait(this.#words, ALLOW_EXIT, 0);
  }

  announce(serial: number): boolean {
    store(this.#words, ANNOUNCED, serial);
    return load(this.#words, RECALL) - serial >>> 0 >= MAX_RECALLED;
  }
}
