// A task in a synchronous loop keeps its thread from reading any pipe. So a
// small worker reads the interrupts, and notices when the host is gone.

import { INTERRUPTS_FD } from "../frames.ts";

/**
 * The worker's whole program. It is text, and imports no file, so that it needs
 * no permission. A process may always kill itself.
 */
const PROGRAM = `
import { Socket } from "node:net";
onmessage = ({ data: word }) => {
  const pipe = new Socket({ fd: ${INTERRUPTS_FD} });
  pipe.on("readable", () => {
    for (let serial; serial = pipe.read(4);) {
      Atomics.store(word, 0, serial.readInt32LE());
      postMessage("interrupt");
    }
  });
  pipe.on("error", () => {});
  pipe.on("close", () => Deno.kill(Deno.pid, "SIGKILL"));
  postMessage("ready");
};`;

const { load } = Atomics;

/** Knows which task the host has interrupted, and ends the process with the host. */
export class Watcher {
  /** The serial of the task that was interrupted last. */
  readonly #word = new Int32Array(new SharedArrayBuffer(4));

  /** `interrupt` is for a task that awaits. One that spins has to ask. */
  constructor(listener: { ready(): void; interrupt(): void }) {
    const url = `data:text/javascript,${encodeURIComponent(PROGRAM)}`;
    const worker = new Worker(url, { type: "module", name: "watcher" });
    worker.onmessage = ({ data }) => listener[data as keyof typeof listener]();
    worker.postMessage(this.#word);
  }

  isInterrupted(serial: number): boolean {
    return load(this.#word, 0) === serial;
  }
}
