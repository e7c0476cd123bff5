// A reservation ends only after its tasks. If one of those waits for another reservation,
// and that has a task which waits for the first, neither can ever end. This finds such a
// circle, and fails its newest task.

import { soonWithoutScope } from "../../time/event_loop.ts";
import type { Holder } from "./barrier.ts";
import type { Line } from "./line.ts";
import { byOrder } from "./order.ts";

/** The lines of reservations that may have such a task. Every circle goes through one. */
const suspects = new Set<Line>();
let isScheduled = false;

/** Call when a wait for a reservation has changed, with the reservations of the task that waits. */
export function lookForCircles(lines?: readonly Line[]): void {
  for (const line of lines ?? []) suspects.add(line);
  if (isScheduled || suspects.size === 0) return;
  isScheduled = true;
  soonWithoutScope(() => {
    isScheduled = false;
    for (const line of suspects) breakCircleThrough(line);
  });
}

function breakCircleThrough(start: Line): void {
  const holders = new Map<Line, Holder>();
  let line: Line | undefined = start;
  while (line && !holders.has(line)) {
    const holder: Holder | undefined = line.barrier("reserved").oldestHolder;
    if (holder) holders.set(line, holder);
    line = holder?.waitsFor;
  }
  if (holders.size === 0) suspects.delete(start);
  if (line !== start) return;
  const tasks = [...holders.values()].filter(({ fail }) => fail);
  tasks.sort(byOrder).at(-1)?.fail?.(
    new Error(
      "Cannot run task: it uses one reservation and waits for another value, which is in turn waiting for that reservation to end. " +
        "Reserve all the values that you need first, always in the same order, and use only the Refs that reserve() gives",
    ),
  );
}
