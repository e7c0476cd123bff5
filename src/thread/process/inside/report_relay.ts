// A subprocess has to hand each report to the system before it goes on, because its task may
// then spin or crash. Deno on Windows can write to a pipe only from an event loop. So there the
// thread passes its reports to the watcher through shared memory, and blocks until they are written.

import { load, notify, store, wait } from "../../../base/atomics.ts";
import { workerSnippets } from "../../../platform/own_process.ts";
import { FILLER, REPORTS_FD, toFrame } from "../pipes.ts";

/** How many bytes wait to be written, or 0. The subprocess's thread sets it, and the watcher clears it. */
const LENGTH = 0;
const HEADER_WORDS = 1;
const PIECE_BYTES = 256 * 1024;

/** The watcher's half, which declares `relayReports(memory)`. */
export function relaySource(): string {
  const { socket, killSelf } = workerSnippets(REPORTS_FD);
  return `
async function relayReports(memory) {
  const words = new Int32Array(memory, 0, ${HEADER_WORDS});
  const bytes = new Uint8Array(memory, words.byteLength);
  const pipe = ${socket};
  pipe.on("error", () => ${killSelf});
  const write = (chunk) => new Promise((resolve) => pipe.write(chunk, resolve));
  while (true) {
    await Atomics.waitAsync(words, ${LENGTH}, 0).value;
    const length = Atomics.load(words, ${LENGTH});
    if (length === 0) continue;
    await write(bytes.slice(0, length));
    Atomics.store(words, ${LENGTH}, 0);
    Atomics.notify(words, ${LENGTH});
  }
}`;
}

/** The half of the subprocess's own thread. */
export class ReportRelay {
  readonly memory: SharedArrayBuffer = new SharedArrayBuffer(
    4 * HEADER_WORDS + PIECE_BYTES,
  );
  readonly #words = new Int32Array(this.memory, 0, HEADER_WORDS);
  readonly #bytes = new Uint8Array(this.memory, this.#words.byteLength);

  readonly write = (chunk: Uint8Array): void => {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      this.#writePiece(chunk.subarray(start, start + PIECE_BYTES));
    }
  };

  /**
   * Makes sure that the frames so far would outlast a crash. If the pipe is full, Deno reports a
   * write as done although its bytes are still waiting, but starts no further write until they have
   * gone. So once a filler frame has been written, every frame before it is with the system.
   */
  flush(): void {
    this.write(toFrame(FILLER)[0]!);
  }

  #writePiece(piece: Uint8Array): void {
    const words = this.#words;
    this.#bytes.set(piece);
    store(words, LENGTH, piece.length);
    notify(words, LENGTH);
    while (load(words, LENGTH) !== 0) {
      wait(words, LENGTH, piece.length, Infinity);
    }
  }
}
