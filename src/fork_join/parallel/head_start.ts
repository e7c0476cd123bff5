import { explainCapture } from "../../task/compile.ts";
import { monotonicNow } from "../../time/clock.ts";
import type { Kernel } from "./kernel.ts";

/** Handing out work that takes less than this would gain nothing. */
const BUDGET_MS = 2;
/** The first batch of a loop that has run before is sized to take this long. */
const FIRST_BATCH_MS = 0.1;

/** How far the caller's own thread got. */
export interface Progress {
  readonly done: number;
  readonly state: unknown;
}

/**
 * Starts on the caller's thread, which finishes a small input before any other
 * could have begun. Whether an input is small depends on the function, so this
 * times it.
 */
export function headStart(
  kernel: Kernel,
  items: ArrayLike<unknown>,
  state: unknown,
): Progress {
  const { length } = items;
  if (length === 0 || kernel.msPerItem > BUDGET_MS) return { done: 0, state };
  let batch = kernel.msPerItem && Math.floor(FIRST_BATCH_MS / kernel.msPerItem);
  let done = 0;
  const startedAt = monotonicNow();
  try {
    for (;;) {
      const to = Math.min(done + Math.max(1, batch), length);
      state = kernel.step(items, done, to, 0, state);
      batch = done = to;
      const ms = monotonicNow() - startedAt;
      kernel.msPerItem = ms / done;
      const msLeft = (length - done) * kernel.msPerItem;
      if (done === length || ms > BUDGET_MS && msLeft > BUDGET_MS) break;
    }
  } catch (error) {
    throw explainCapture(error);
  }
  return { done, state };
}
