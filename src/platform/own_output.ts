// The standard output and error of a worker or a subprocess on Node.js and Bun.
// Left alone, these streams keep what a pipe cannot take at once, and lose it when
// the thread ends.

import { builtIn, nodeProcess, runtime } from "./mod.ts";
import { blockingWriter } from "./own_process.ts";

export const STREAMS = ["stdout", "stderr"] as const;
export type StreamName = typeof STREAMS[number];

/**
 * Whether a process's own streams keep output in that way. On Windows they write at once, and in
 * the console's encoding.
 */
export const BUFFERS_OUTPUT: boolean = runtime.name !== "Deno" &&
  runtime.system !== "windows";

/**
 * Has the stream hand each write over before it returns: to its descriptor, unless `write` is
 * given.
 */
export function writeThrough(
  name: StreamName,
  write: (bytes: Uint8Array) => void = quietWriter(STREAMS.indexOf(name) + 1),
): void {
  const { Buffer } = builtIn("buffer");
  const stream = nodeProcess()[name];
  stream._write = (chunk, encoding, done) => {
    write(Buffer.from(chunk, encoding));
    done();
  };
  stream._writev = (chunks, done) => {
    write(Buffer.concat(
      chunks.map(({ chunk, encoding }) => Buffer.from(chunk, encoding)),
    ));
    done();
  };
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
