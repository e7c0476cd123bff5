// A task in a synchronous loop keeps its thread from reading any pipe. So a
// small worker reads the interrupts, and notices when the host is gone.

import { ownProcess, workerSnippets } from "../../../platform/own_process.ts";
import { startWorker } from "../../../platform/start_worker.ts";
import { INTERRUPTS_FD } from "../pipes.ts";

const { imports, socket, killSelf } = workerSnippets(INTERRUPTS_FD);

const SOURCE = `${imports}
function serve(word) {
  const pipe = ${socket};
  pipe.on("readable", () => {
    for (let serial = pipe.read(4); serial; serial = pipe.read(4)) {
      Atomics.store(word, 0, serial.readInt32LE());
      tellParent("interrupt");
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => ${killSelf});
  tellParent("ready");
}`;

const { load } = Atomics;

/** Knows which task the host has interrupted, and ends the process with the host. */
export class Watcher {
  /** The serial of the task that was interrupted last. */
  readonly #word = new Int32Array(new SharedArrayBuffer(4));

  /** `interrupt` is for a task that awaits. One that spins has to ask. */
  constructor(listener: { ready(): void; interrupt(): void }) {
    const worker = startWorker({
      name: "watcher",
      source: SOURCE,
      inheritsFlags: false,
      // Without it, the process could outlive its host.
      onFailure: ownProcess().killSelf,
      onMessage: (name: keyof typeof listener) => listener[name](),
    });
    worker.postMessage(this.#word, []);
  }

  isInterrupted(serial: number): boolean {
    return load(this.#word, 0) === serial;
  }
}
