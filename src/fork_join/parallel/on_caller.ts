import { monotonicNow } from "../../time/clock.ts";
import { afterTurn } from "../../time/event_loop.ts";
import { explainFailure, type Kernel } from "./kernel.ts";

/** Handing out work that takes less than this would gain nothing. */
const BUDGET_MS = 2;
/** The first batch of a loop that has run before is sized to take this long. */
const FIRST_BATCH_MS = 0.1;
/**
 * The first batch is also limited to this share of the items, because they may cost more than the
 * items of the last call did.
 */
const FIRST_BATCH_SHARE = 1 / 8;

/** How far the caller's own thread got. */
export interface Progress {
  readonly done: number;
  readonly state: unknown;
}

/**
 * Starts on the caller's thread, which finishes a small input before another thread could have
 * begun. Whether an input is small depends on the function, so the work is timed.
 */
export function startOnCaller(
  kernel: Kernel,
  items: ArrayLike<unknown>,
  state: unknown,
): Progress {
  const isSkipped = items.length === 0 || kernel.msPerItem > BUDGET_MS;
  return isSkipped ? { done: 0, state } : runSlice(kernel, items, state, 0);
}

/** Runs at least one item, and stops soon after the budget is spent. */
function runSlice(
  kernel: Kernel,
  items: ArrayLike<unknown>,
  state: unknown,
  from: number,
): Progress {
  const { length } = items;
  let done = from;
  let batch = Math.min(batchOf(kernel), (length - from) * FIRST_BATCH_SHARE);
  const startedAt = monotonicNow();
  try {
    for (;;) {
      const to = Math.min(done + Math.max(1, Math.floor(batch)), length);
      state = kernel.step(items, done, to, 0, state);
      done = to;
      const ms = monotonicNow() - startedAt;
      kernel.msPerItem = ms / (done - from);
      const msLeft = (length - done) * kernel.msPerItem;
      if (done === length || ms > BUDGET_MS && msLeft > BUDGET_MS) break;
      batch = Math.max(done - from, batchOf(kernel));
    }
  } catch (error) {
    throw explainFailure(error);
  }
  return { done, state };
}

function batchOf({ msPerItem }: Kernel): number {
  return msPerItem && FIRST_BATCH_MS / msPerItem;
}

/**
 * Goes on after `startOnCaller` for as long as an item takes less than `breakEvenMs`,
 * below which copying it costs more than other threads save. Timers and I/O get
 * a turn between slices. With `Infinity`, it goes on to the end.
 */
export async function continueOnCaller(
  kernel: Kernel,
  items: ArrayLike<unknown>,
  progress: Progress,
  breakEvenMs: number,
  signal: AbortSignal | undefined,
): Promise<Progress> {
  // Wait for two slow slices in a row, because one may be due to the JIT compiler or the garbage
  // collector.
  for (let slowSlices = 0; progress.done < items.length;) {
    slowSlices = kernel.msPerItem < breakEvenMs ? 0 : slowSlices + 1;
    if (slowSlices === 2 || kernel.msPerItem > 100 * breakEvenMs) break;
    await new Promise<void>((resolve) => afterTurn(resolve));
    signal?.throwIfAborted();
    progress = runSlice(kernel, items, progress.state, progress.done);
  }
  return progress;
}
