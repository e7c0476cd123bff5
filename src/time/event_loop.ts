import { withoutAsyncContext } from "../platform/async_context.ts";
import { startImmediate } from "../platform/timers.ts";
import { monotonicNow } from "./clock.ts";

/**
 * How long the library may keep the host in microtasks before it lets timers
 * and I/O run.
 */
export const TIME_SLICE_MS = 1;

/**
 * Calls `callback` once timers and I/O have had a turn, and returns the
 * function that calls it off. Fake timers do not hold it up.
 */
export function afterTurn(callback: () => void): () => void {
  return startImmediate(callback);
}

const resolved = Promise.resolve();

/** `queueMicrotask` at a third of its cost. */
export function soon(callback: () => void): void {
  resolved.then(callback);
}

/**
 * As `soon`, for work of a pool's own, which must neither see nor keep the context of whoever set
 * it off.
 */
export function soonWithoutAsyncContext(callback: () => void): void {
  withoutAsyncContext(() => soon(callback));
}

/** `runShortly` is told the time on `monotonicNow`, and must not throw. */
export interface ShortWork {
  runShortly(now: number): void;
}

let waiting: (ShortWork | (() => void))[] = [];
let scheduled = false;
/** When the current run of callbacks began. Unset by a turn of the event loop. */
let sliceStart: number | undefined;

/**
 * Calls `work`, which must not throw, in a microtask, or later if such calls
 * have used up a time slice. They are made in the order of their arrival, and
 * with no caller's `AsyncLocalStorage` values.
 */
export function runShortly(work: ShortWork | (() => void)): void {
  waiting.push(work);
  if (scheduled) return;
  scheduled = true;
  soon(runWaiting);
}

/** Whether any callback of {@linkcode runShortly} has yet to run. */
export function hasShortWork(): boolean {
  return scheduled;
}

let batch: typeof waiting = [];
let next = 0;

function runWaiting(): void {
  withoutAsyncContext(runBatch);
}

function runBatch(): void {
  if (sliceStart === undefined) {
    sliceStart = monotonicNow();
    afterTurn(() => sliceStart = undefined);
  }
  if (next === batch.length) [batch, waiting, next] = [waiting, [], 0];
  while (next < batch.length) {
    const now = monotonicNow();
    if (now - sliceStart > TIME_SLICE_MS) return void afterTurn(runWaiting);
    const work = batch[next++]!;
    if (typeof work === "function") work();
    else work.runShortly(now);
  }
  [batch, next] = [[], 0];
  scheduled = waiting.length > 0;
  if (scheduled) soon(runWaiting);
}
