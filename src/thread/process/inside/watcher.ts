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
  new Socket({ fd: ${INTERRUPTS_FD} })
    .on("data", (serials) => {
      Atomics.store(word, 0, serials.at(-1));
      postMessage(null);
    })
    .on("error", () => {})
    .on("close", () => Deno.kill(Deno.pid, "SIGKILL"));
};`;

const { compareExchange, load } = Atomics;

/** Knows which task the host has interrupted, and ends the process with the host. */
export class Watcher {
  /** The serial of the task that was interrupted last, or 0. */
  readonly #word = new Int32Array(new SharedArrayBuffer(4));

  /** `onInterrupt` is called from the event loop, for a task that awaits. */
  constructor(onInterrupt: () => void) {
    const url = `data:text/javascript,${encodeURIComponent(PROGRAM)}`;
    const worker = new Worker(url, { type: "module", name: "watcher" });
    worker.onmessage = onInterrupt;
    worker.postMessage(this.#word);
  }

  isInterrupted(serial: number): boolean {
    return load(this.#word, 0) === serial;
  }

  /** Forgets an interrupt of any other task, before its serial comes round again. */
  begin(serial: number): void {
    const last = load(this.#word, 0);
    if (last !== serial) compareExchange(this.#word, 0, last, 0);
  }
}
