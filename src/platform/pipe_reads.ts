import { runtime } from "./mod.ts";
import type { Socket } from "node:net";

interface PipeHandle {
  readStart?(): void;
  readStop?(): void;
}

/**
 * Call before the process at the other end of a pipe is ended, and call the result once it
 * has exited. Deno on Windows panics if a pipe breaks just as a read of it begins
 * (tokio-rs/mio#1819), so no read begins meanwhile. `pause()` would go on reading into a buffer.
 */
export function suspendReads(pipe: Socket): () => void {
  const isAtRisk = runtime.name === "Deno" && runtime.system === "windows";
  const handle = (): PipeHandle | undefined =>
    isAtRisk ? Reflect.get(pipe, "_handle") : undefined;
  handle()?.readStop?.();
  return () => handle()?.readStart?.();
}
