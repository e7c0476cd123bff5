import { checkInteger, checkOptions } from "../base/check.ts";
import { monotonicNow } from "../time/clock.ts";
import type { Run, Timeline } from "./timeline.ts";
import { toSvg } from "./timeline_svg.ts";
import { toTraceEvents } from "./trace_events.ts";

const DEFAULT_MAX_EVENTS = 100_000;
const MOST_EVENTS = 2 ** 24;
/** A run has three times: when it was queued, started and ended. */
const TIMES = 3;

/** The options of `record`. */
export interface RecordOptions {
  /**
   * How many tasks the recording holds, from 1 to 2 ** 24. The oldest are dropped to make room.
   * Defaults to 100,000.
   */
  maxEvents?: number | undefined;
}

/**
 * When each task of a pool waited and ran. It can be read while it runs, and after it is disposed
 * of. Tasks that went to the rejection policy are left out.
 */
export interface Recording extends Disposable {
  /**
   * Exports what has been recorded so far, for Perfetto or Chrome.
   *
   * @returns An object in the Trace Event Format, to be saved with `JSON.stringify`. Each run is a
   * complete event (`"X"`), timed in microseconds since the recording began.
   */
  toTrace(): { traceEvents: object[] };
  /**
   * Draws what has been recorded so far, with a lane for each thread and the queue's depth below.
   *
   * @returns The text of an SVG file that is 960 pixels wide. It has at most 256 lanes. Beyond
   * that, threads that are never busy at once share a lane, and the rest are left out.
   */
  toSvg(): string;
}

/** A pool, as a recording sees it. */
export interface RecordedPool {
  readonly name: string;
  threadNames(): string[];
  /** Up to `limit` tasks that are running or waiting, with times on `monotonicNow`. */
  unfinished(now: number, limit: number): Run[];
  /** Makes the pool stop reporting runs to the recording. */
  stop(): void;
}

/** Keeps the latest runs in columns, as an object for each would slow a small task by half. */
export class Recorder implements Recording {
  readonly #maxEvents: number;
  readonly #title: string;
  readonly #startedAt = monotonicNow();
  readonly #threadsAtStart: string[];
  readonly #names: string[] = [];
  readonly #threads: (string | undefined)[] = [];
  readonly #outcomes: Run["outcome"][] = [];
  #times = new Float64Array(TIMES * 1024);
  #next = 0;
  #count = 0;
  /** When the most recently dropped run ended. */
  #droppedUntil = 0;
  /** The pool, and then what it was like when the recording stopped. */
  #source: RecordedPool | Timeline;

  constructor(pool: RecordedPool, options: RecordOptions | undefined) {
    const action = "record pool";
    checkOptions(action, options, ["maxEvents"]);
    const { maxEvents = DEFAULT_MAX_EVENTS } = options ?? {};
    this.#maxEvents = checkInteger(
      action,
      "maxEvents",
      maxEvents,
      1,
      MOST_EVENTS,
    );
    this.#title = pool.name;
    this.#threadsAtStart = pool.threadNames();
    this.#source = pool;
  }

  /** Notes a {@linkcode Run}, whose times are on `monotonicNow`. */
  add(
    name: string,
    thread: string | undefined,
    queuedAt: number,
    startedAt: number,
    endedAt: number,
    outcome: Run["outcome"],
  ): void {
    // The run ended before the recording began, and the host has only now heard of it.
    if (endedAt < this.#startedAt) return;
    const index = this.#next;
    const at = index * TIMES;
    if (this.#count++ >= this.#maxEvents) {
      this.#droppedUntil = this.#times[at + 2]!;
    } else if (at === this.#times.length) {
      const times = new Float64Array(Math.min(4 * at, TIMES * this.#maxEvents));
      times.set(this.#times);
      this.#times = times;
    }
    this.#next = index + 1 === this.#maxEvents ? 0 : index + 1;
    this.#names[index] = name;
    this.#threads[index] = thread;
    this.#outcomes[index] = outcome;
    this.#times[at] = queuedAt;
    this.#times[at + 1] = startedAt;
    this.#times[at + 2] = endedAt;
  }

  toTrace(): { traceEvents: object[] } {
    return { traceEvents: toTraceEvents(this.#timeline(), this.#title) };
  }

  toSvg(): string {
    return toSvg(this.#timeline(), this.#title);
  }

  [Symbol.dispose](): void {
    const pool = this.#source;
    if (!("stop" in pool)) return;
    this.#source = this.#timeline();
    pool.stop();
    this.#names.length = 0;
    this.#threads.length = 0;
    this.#outcomes.length = 0;
    this.#times = new Float64Array();
  }

  #timeline(): Timeline {
    const pool = this.#source;
    if (!("stop" in pool)) return pool;
    const [origin, now, times] = [this.#startedAt, monotonicNow(), this.#times];
    const ended = this.#names.map((name, i): Run => ({
      name,
      thread: this.#threads[i],
      queuedAt: times[i * TIMES]!,
      startedAt: times[i * TIMES + 1]!,
      endedAt: times[i * TIMES + 2]!,
      outcome: this.#outcomes[i]!,
    }));
    const runs = ended.concat(pool.unfinished(now, this.#maxEvents))
      .map((run) => ({
        ...run,
        queuedAt: run.queuedAt - origin,
        startedAt: run.startedAt - origin,
        endedAt: run.endedAt - origin,
      }))
      .sort((a, b) => a.startedAt - b.startedAt || b.endedAt - a.endedAt);
    const threads = new Set([...this.#threadsAtStart, ...pool.threadNames()]);
    let to = runs.length > 0 ? 0 : now - origin;
    for (const { thread, endedAt } of runs) {
      if (thread !== undefined) threads.add(thread);
      to = Math.max(to, endedAt);
    }
    const { compare } = new Intl.Collator("en", { numeric: true });
    return {
      from: Math.min(to, Math.max(0, this.#droppedUntil - origin)),
      to,
      threads: [...threads].sort(compare),
      runs,
      droppedCount: this.#count - ended.length,
    };
  }
}
