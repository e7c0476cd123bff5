import { task } from "../../mod.ts";
import { turn } from "../support/helpers.ts";

/** Where sharing differs: another thread, and this event loop. */
export const PLACES = ["Web Worker", "virtual"];

export const sharedInts = (count) =>
  new Int32Array(new SharedArrayBuffer(count * 4));

export const times = (count, make) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Runs `fn(...args, i, context)` as `count` tasks, and resolves with their results. */
export function runAll(pool, count, fn, ...args) {
  return Promise.all(times(count, (i) => pool.submit(task(fn, ...args, i))));
}

/** Whether `promise` is still pending after the event loop has turned twice. */
export async function isPending(promise) {
  let pending = true;
  const settle = () => pending = false;
  promise.then(settle, settle);
  await turn();
  await turn();
  return pending;
}

/** Submits a task that calls `report`, and resolves with `{ future }` once it has. */
export function started(pool, fn, ...args) {
  return new Promise((resolve, reject) => {
    const onProgress = () => resolve({ future });
    const future = pool.submit(task(fn, ...args), { onProgress });
    future.then(undefined, reject);
  });
}

/** A seeded source of integers below a bound. */
export function seeded(seed) {
  return (bound) => {
    seed = Math.imul(seed, 1664525) + 1013904223 | 0;
    return (seed >>> 8) % bound;
  };
}
