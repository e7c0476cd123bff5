// A reservation ends only after its tasks. If one of those waits for another reservation,
// and that has a task which waits for the first, neither can ever end. This finds such a
// circle, and fails its newest task.

import { soonWithoutAsyncContext } from "../../time/event_loop.ts";
import type { Barrier, Holder } from "./barrier.ts";
import { byOrder } from "./order.ts";

/** The barriers of the reservations that may have such a task. Every circle goes through one. */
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
