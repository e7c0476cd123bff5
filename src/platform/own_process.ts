// What a subprocess needs to know about being one.

import { builtIn, nodeProcess, runtime } from "./mod.ts";
import type { Socket } from "node:net";

/** The calls that concern the whole process, taken before a task can replace them. */
export interface OwnProcess {
  exit(code: number): void;
  killSelf(): void;
  ignore(signal: string): void;
}

export function ownProcess(): OwnProcess {
  if (runtime.name === "Deno") {
    const { exit, kill, pid } = Deno;
    return {
      exit,
      killSelf: () => kill(pid, "SIGKILL"),
      ignore: (signal) =>
        Deno.addSignalListener(signal as Deno.Signal, () => {}),
    };
  }
  const process = nodeProcess();
  const kill = process.kill.bind(process);
  return {
    exit: process.exit.bind(process),
    killSelf: () => kill(process.pid, "SIGKILL"),
    ignore: (signal) => process.on(signal, () => {}),
  };
}

/** Reads a descriptor that the process has inherited. */
export function inheritedSocket(fd: number): Socket {
  const net = builtIn("net");
  return runtime.name === "Bun"
    ? net.connect({ fd } as never)
    : new net.Socket({ fd });
}

/** Whether `blockingWriter` works on a pipe that the process has inherited. */
export const CAN_BLOCK_ON_PIPES: boolean = runtime.name !== "Deno" ||
  runtime.system !== "windows";

/** Returns the function that writes all of a chunk to a descriptor, and blocks until it has. */
export function blockingWriter(fd: number): (chunk: Uint8Array) => void {
  const { writeSync } = builtIn("fs");
  const { wait } = Atomics;
  const word = new Int32Array(new SharedArrayBuffer(4));
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      try {
        at += writeSync(fd, chunk, at, chunk.length - at);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
        wait(word, 0, 0, 1);
      }
    }
  };
}

/** The same as `inheritedSocket(fd)` and `killSelf()`, as text for a worker of the subprocess. */
export function workerSnippets(
  fd: number,
): { imports: string; socket: string; killSelf: string } {
  return {
    imports: 'import net from "node:net";',
    socket: runtime.name === "Bun"
      ? `net.connect({ fd: ${fd} })`
      : `new net.Socket({ fd: ${fd} })`,
    killSelf: runtime.name === "Deno"
      ? 'Deno.kill(Deno.pid, "SIGKILL")'
      : 'process.kill(process.pid, "SIGKILL")',
  };
}
