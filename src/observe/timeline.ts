// What a recording has noted, as both of its outputs read it.

import type { RunStatus } from "../base/realm.ts";

/** One task, or one stolen fork. Times are in milliseconds since the recording began. */
export interface Run {
  readonly name: string;
  /** `undefined` if it never left the queue for a thread. */
  readonly thread: string | undefined;
  /** `NaN` for a stolen fork, which waits in no queue of the pool's. */
  readonly queuedAt: number;
  readonly startedAt: number;
  readonly endedAt: number;
  readonly outcome: RunStatus | "unfinished";
}

export interface Timeline {
  /** The time from which no run has been dropped. */
  readonly from: number;
  readonly to: number;
  /** The names of all threads, including those that ran nothing, in sorted order. */
  readonly threads: readonly string[];
  /** In the order of their starts. */
  readonly runs: readonly Run[];
  /** How many older runs were dropped to make room for these. */
  readonly droppedCount: number;
}

export function isStolen(run: Run): boolean {
  return Number.isNaN(run.queuedAt);
}

/** How many tasks are still waiting at the end of the timeline. */
export function finalQueueDepth({ runs }: Timeline): number {
  const isWaiting = (run: Run) =>
    run.thread === undefined && run.outcome === "unfinished";
  return runs.filter(isWaiting).length;
}

/** The most tasks that waited at once, in each of `count` equal parts of the timeline. */
export function queueDepths(timeline: Timeline, count: number): number[] {
  const { from, to } = timeline;
  const waits = timeline.runs.filter((run) => run.startedAt > run.queuedAt);
  const arrivals = Float64Array.from(waits, (run) => run.queuedAt).sort();
  const departures = Float64Array.from(waits, (run) => run.startedAt).sort();
  let [arrived, departed] = [0, 0];
  const depthAt = (time: number) => {
    while (arrivals[arrived]! <= time) arrived++;
    while (departures[departed]! <= time) departed++;
    return arrived - departed;
  };
  return Array.from({ length: count }, (_, part) => {
    const end = from + (to - from) * (part + 1) / count;
    let most = depthAt(from + (to - from) * part / count);
    while (arrivals[arrived]! < end) {
      most = Math.max(most, depthAt(arrivals[arrived]!));
    }
    return most;
  });
}
