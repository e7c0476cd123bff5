// A subprocess has to hand each report to the system before it goes on, because its task may
// then spin or crash. On Windows a pipe can be written only from an event loop. So there the
// thread passes its reports to the watcher through shared memory, and blocks until they are written.

import { load, notify, store, wait } from "../../../base/atomics.ts";
import { workerSnippets } from "../../../platform/own_process.ts";
import { FILLER, REPORTS_FD, toFrame } from "../pipes.ts";

const { min } = Math;

/** How many bytes wait to be written, or 0. The subprocess's thread sets it, and the watcher clears it. */
const LENGTH = 0;
/** 1 if those bytes end a frame. */
const IS_LAST = 1;
const HEADER_WORDS = 2;
const PIECE_BYTES = 256 * 1024;

/**
 * The watcher's half, which declares `relayReports(memory)`. Deno calls a write done while its
 * bytes are still queued, but takes no further write until they have gone. So a filler follows each frame.
 */
export function relaySource(): string {
  const { socket, killSelf } = workerSnippets(REPORTS_FD);
  return `
async function relayReports(memory) {
  const words = new Int32Array(memory, 0, ${HEADER_WORDS});
  const bytes = new Uint8Array(memory, words.byteLength);
  const filler = new Uint8Array([${toFrame(FILLER)[0]}]);
  const pipe = ${socket};
  pipe.on("error", () => ${killSelf});
  const write = (chunk) => new Promise((resolve) => pipe.write(chunk, resolve));
  while (true) {
    await Atomics.waitAsync(words, ${LENGTH}, 0).value;
    const length = Atomics.load(words, ${LENGTH});
    if (length === 0) continue;
    await write(bytes.slice(0, length));
    if (words[${IS_LAST}]) await write(filler);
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

  /** Returns once the system has all the chunks of this frame. */
  writeFrame(chunks: readonly Uint8Array[]): void {
    for (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        const end = min(start + PIECE_BYTES, chunk.length);
        const isLast = chunk === chunks.at(-1) && end === chunk.length;
        this.#writePiece(chunk.subarray(start, end), isLast);
      }
    }
  }

  #writePiece(piece: Uint8Array, isLast: boolean): void {
    const words = this.#words;
    this.#bytes.set(piece);
    words[IS_LAST] = Number(isLast);
    store(words, LENGTH, piece.length);
    notify(words, LENGTH);
    while (load(words, LENGTH) !== 0) {
      wait(words, LENGTH, piece.length, Infinity);
    }
  }
}
