// A reservation ends only after the tasks that use it. If a task of reservation A waits for
// reservation B, and a task of B waits for A, neither reservation can ever end. This file finds
// such a circle, and fails the newest task in it.

import { soonWithoutAsyncContext } from "../../time/event_loop.ts";
import type { Barrier, Holder } from "./barrier.ts";
import { byOrder } from "./order.ts";

/**
 * The barriers of the reservations that may have a task which waits for another reservation. Every
 * circle goes through one of these barriers.
 */
const suspects = new Set<Barrier>();
let isScheduled = false;

/** Call when a wait for a reservation has changed, with the reservations of the task that waits. */
export function lookForCircles(barriers?: readonly Barrier[]): void {
  for (const barrier of barriers ?? []) suspects.add(barrier);
  if (isScheduled || suspects.size === 0) return;
  isScheduled = true;
  soonWithoutAsyncContext(() => {
    isScheduled = false;
    for (const barrier of suspects) breakCircleThrough(barrier);
  });
}

function breakCircleThrough(start: Barrier): void {
  const holders = new Map<Barrier, Holder>();
  let barrier: Barrier | undefined = start;
  while (barrier && !holders.has(barrier)) {
    const holder: Holder | undefined = barrier.oldestHolder;
    if (holder) holders.set(barrier, holder);
    barrier = holder?.waitsFor;
  }
  if (holders.size === 0) suspects.delete(start);
  if (barrier !== start) return;
  const tasks = [...holders.values()].filter(({ fail }) => fail);
  tasks.sort(byOrder).at(-1)?.fail?.(
    new Error(
      "Cannot run task: it uses one reservation and waits for another value, which is in turn waiting for that reservation to end. " +
        "Reserve all the values that you need first, always in the same order, and use only the Refs that reserve() gives",
    ),
  );
}
