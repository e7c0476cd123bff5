// The standard output and error of a worker on Node.js and Bun.
//
// These runtimes pass a worker's output to the host a piece at a time, and drop
// what is left when the worker is terminated. So the worker writes it itself.
// Under `node --test` it cannot: the host reports to the test runner through the
// same pipe, and a line in the middle of a report would corrupt it. There the
// worker posts each write whole, and the host makes it.

import { builtIn, nodeProcess } from "../../../platform/mod.ts";
import { blockingWriter } from "../../../platform/own_process.ts";

const STREAMS = ["stdout", "stderr"] as const;

/** What a worker needs to know about its host's two streams. */
export interface OutputPlan {
  readonly isRelayed: boolean;
  /** For each stream, its size if it is a terminal. */
  readonly terminals: readonly (TerminalSize | undefined)[];
}

interface TerminalSize {
  readonly columns: number;
  readonly rows: number;
}

interface RelayedWrite {
  readonly executorsOutput: typeof STREAMS[number];
  readonly bytes: Uint8Array;
}

/** Called by the host. */
export function planOutput(): OutputPlan {
  const process = nodeProcess();
  return {
    isRelayed: process.env["NODE_TEST_CONTEXT"] !== undefined,
    terminals: STREAMS.map((name) => {
      const { isTTY, columns, rows } = process[name];
      return isTTY ? { columns, rows } : undefined;
    }),
  };
}

/** Called by the host with each message of a worker, which may also be a task's own. */
export function relayOutput(message: unknown): void {
  const write = message as Partial<RelayedWrite> | undefined;
  const name = STREAMS.find((name) => name === write?.executorsOutput);
  if (name) nodeProcess()[name].write(write!.bytes!);
}

/** Called by the worker, before any task runs. */
export function takeOverOutput({ isRelayed, terminals }: OutputPlan): void {
  const { Buffer } = builtIn("buffer");
  STREAMS.forEach((name, index) => {
    const stream = nodeProcess()[name];
    const write = quietWriter(index + 1);
    stream._writev = (chunks, done) => {
      const bytes = Buffer.concat(
        chunks.map(({ chunk, encoding }) => Buffer.from(chunk, encoding)),
      );
      if (isRelayed) post({ executorsOutput: name, bytes });
      else write(bytes);
      done();
    };
    const size = terminals[index];
    if (!size) return;
    const { getColorDepth, hasColors } = builtIn("tty").WriteStream.prototype;
    Object.assign(stream, size, { isTTY: true, getColorDepth, hasColors });
    addCursorMethods(stream);
  });
}

function post(write: RelayedWrite): void {
  builtIn("worker_threads").parentPort!.postMessage(write);
}

/** Returns the function that writes to a descriptor. Output that cannot be written is dropped. */
function quietWriter(descriptor: number): (bytes: Uint8Array) => void {
  const write = blockingWriter(descriptor);
  return (bytes) => {
    try {
      write(bytes);
    } catch {
      // The reader has gone, which must not fail the task.
    }
  };
}

/** Progress bars call these on any stream that says it is a terminal. */
function addCursorMethods(stream: NodeJS.WriteStream): void {
  const { clearLine, clearScreenDown, cursorTo, moveCursor, getWindowSize } =
    builtIn("tty").WriteStream.prototype;
  Object.assign(stream, {
    clearLine,
    clearScreenDown,
    cursorTo,
    moveCursor,
    getWindowSize,
  });
}
