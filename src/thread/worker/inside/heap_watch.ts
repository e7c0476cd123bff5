// When a worker reaches its heap limit, Deno unwinds the code that is running
// and raises the limit, but mostly forgets to end the worker or tell anyone.
// The task would never settle. The raised limit is the only trace.

import { waitAsync } from "../../../base/atomics.ts";
import { IS_DENO } from "../../../platform/mod.ts";

const LOOK_EVERY_MS = 250;

/** Calls `onExhausted` soon after this worker has run out of heap. */
export async function watchHeap(onExhausted: () => void): Promise<void> {
  // Node.js ends the worker, and tells its host.
  if (!IS_DENO) return;
  const { getHeapStatistics } = await import("node:v8");
  const limit = getHeapStatistics().heap_size_limit;
  const word = new Int32Array(new SharedArrayBuffer(4));
  const look = (): void => {
    if (getHeapStatistics().heap_size_limit > limit) return onExhausted();
    // Not a timer: the code that was unwound may have been Deno's loop over those.
    const { value } = waitAsync(word, 0, 0, LOOK_EVERY_MS);
    (value as Promise<unknown>).then(look);
  };
  look();
}
