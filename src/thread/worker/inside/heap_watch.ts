// Holds a worker to its `memoryLimitMb` where the runtime does not.
//
// When a worker reaches its heap limit, Deno unwinds the code that is running
// and raises the limit, but mostly forgets to end the worker or tell anyone.
// The task would never settle. The raised limit is the only trace.
//
// Beside `--max-old-space-size`, V8 gives every worker that size in place of its
// own, on Deno and Node.js alike. The worker then has to measure its heap itself.

import { waitAsync } from "../../../base/atomics.ts";
import { builtIn } from "../../../platform/mod.ts";

const LOOK_EVERY_MS = 250;
const MB = 1024 * 1024;
/** The spaces of the young generation, which no limit counts. */
const YOUNG_SPACE = /^new_/;

/** Calls `onExhausted` soon after this worker has outgrown its limit. */
export function watchHeap(limitMb: number, onExhausted: () => void): void {
  const { getHeapStatistics } = builtIn("v8");
  const runtimeLimit = getHeapStatistics().heap_size_limit;
  const word = new Int32Array(new SharedArrayBuffer(4));
  const look = (): void => {
    const wasRaised = getHeapStatistics().heap_size_limit > runtimeLimit;
    if (wasRaised || keepsMoreThan(limitMb * MB)) return onExhausted();
    // This is not a timer, because the code that was unwound may have been Deno's loop over its
    // timers.
    const { value } = waitAsync(word, 0, 0, LOOK_EVERY_MS);
    (value as Promise<unknown>).then(look);
  };
  look();
}

function keepsMoreThan(bytes: number): boolean {
  return oldGenerationBytes() > bytes && collectGarbage() &&
    oldGenerationBytes() > bytes;
}

function oldGenerationBytes(): number {
  return builtIn("v8").getHeapSpaceStatistics()
    .filter((space) => !YOUNG_SPACE.test(space.space_name))
    .reduce((sum, space) => sum + space.space_used_size, 0);
}

let gc: unknown = Reflect.get(globalThis, "gc");

/**
 * Returns false if it could not get `gc`. The `--expose-gc` flag belongs to the whole process, so
 * another worker may have cleared the flag just after this worker set it.
 */
function collectGarbage(): boolean {
  if (typeof gc !== "function") {
    builtIn("v8").setFlagsFromString("--expose-gc");
    gc = builtIn("vm").runInNewContext("globalThis.gc");
    builtIn("v8").setFlagsFromString("--no-expose-gc");
  }
  if (typeof gc !== "function") return false;
  gc();
  return true;
}
