// The standard output and error of a worker on Node.js and Bun.
//
// These runtimes pass a worker's output to the host a piece at a time, and drop
// what is left when the worker is terminated. So the worker writes it itself.
// Under `node --test` it cannot: the host reports to the test runner through the
// same pipe, and a line in the middle of a report would corrupt it. There the
// worker posts each write whole, and the host makes it. The same goes for a console
// on Windows, which would take the worker's bytes for those of its own code page.

import { builtIn, nodeProcess, runtime } from "../../../platform/mod.ts";
import {
  type StreamName,
  STREAMS,
  writeThrough,
} from "../../../platform/own_output.ts";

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
  readonly executorsOutput: StreamName;
  readonly bytes: Uint8Array;
}

/** Called by the host. */
export function planOutput(): OutputPlan {
  const process = nodeProcess();
  const hasWindowsConsole = runtime.system === "windows" &&
    STREAMS.some((name) => process[name].isTTY);
  return {
    isRelayed: hasWindowsConsole ||
      process.env["NODE_TEST_CONTEXT"] !== undefined,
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
  STREAMS.forEach((name, index) => {
    const stream = nodeProcess()[name];
    const relay = (bytes: Uint8Array) => post({ executorsOutput: name, bytes });
    writeThrough(name, isRelayed ? relay : undefined);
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
