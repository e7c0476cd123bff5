// A timeline in the Trace Event Format, which Perfetto and Chrome open.

import {
  finalQueueDepth,
  isStolen,
  queueDepths,
  type Run,
  type Timeline,
} from "./timeline.ts";

const PID = 1;
const QUEUE_TRACK = 0;
const MAX_DEPTH_POINTS = 1000;

const toMicros = (ms: number) => Math.round(ms * 1e6) / 1e3;

/** One row of the viewer, whose events must be apart or lie inside each other. */
interface Track {
  readonly tid: number;
  /** The ends of the events that are open, outermost first. */
  readonly ends: number[];
}

export function toTraceEvents(timeline: Timeline, title: string): object[] {
  const metadata = (kind: string, tid: number, args: object) =>
    events.push({ name: kind, ph: "M", pid: PID, tid, ts: 0, args });
  const events: object[] = [];
  metadata("process_name", QUEUE_TRACK, { name: title });
  let lastTid = QUEUE_TRACK;
  const newTrack = (name: string): Track => {
    metadata("thread_name", ++lastTid, { name });
    return { tid: lastTid, ends: [] };
  };
  const tracks = new Map(timeline.threads.map((one) => [one, [newTrack(one)]]));

  for (const run of timeline.runs) {
    const { name, thread } = run;
    const ts = toMicros(Math.max(0, run.startedAt));
    const common = { name, pid: PID, ts, args: argsOf(run) };
    if (thread === undefined) {
      events.push({
        ...common,
        cat: "queue",
        ph: "i",
        s: "p",
        tid: QUEUE_TRACK,
      });
      continue;
    }
    const end = Math.max(ts, toMicros(run.endedAt));
    // Stolen forks that await can overlap on one thread.
    const own = tracks.get(thread)!;
    let track = own.find((track) => fits(track, ts, end));
    if (!track) {
      track = newTrack(`${thread} (${own.length + 1})`);
      own.push(track);
    }
    track.ends.push(end);
    const cat = isStolen(run) ? "stolen fork" : "task";
    const dur = toMicros((end - ts) / 1000);
    events.push({ ...common, cat, ph: "X", tid: track.tid, dur });
  }
  return events.concat(depthEvents(timeline));
}

function argsOf(run: Run): object {
  const { outcome, queuedAt, startedAt } = run;
  if (isStolen(run)) return { outcome, stolen: true };
  return { outcome, waitMicros: toMicros(Math.max(0, startedAt - queuedAt)) };
}

function fits({ ends }: Track, start: number, end: number): boolean {
  while (ends.at(-1)! <= start) ends.pop();
  return end <= (ends.at(-1) ?? Infinity);
}

/** A viewer holds a counter's last value, so the last point is the depth at the timeline's end. */
function depthEvents(timeline: Timeline): object[] {
  const { from, to, runs } = timeline;
  if (runs.length === 0) return [];
  const count = Math.min(runs.length, MAX_DEPTH_POINTS);
  const depths = [...queueDepths(timeline, count), finalQueueDepth(timeline)];
  return depths.flatMap((depth, i) =>
    depth === depths[i - 1] ? [] : {
      name: "queue",
      ph: "C",
      pid: PID,
      tid: QUEUE_TRACK,
      ts: toMicros(from + (to - from) * i / count),
      args: { depth },
    }
  );
}
