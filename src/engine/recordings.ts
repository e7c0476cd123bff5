import type { StolenRun } from "../base/realm.ts";
import { IS_PENDING } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import {
  Recorder,
  type Recording,
  type RecordOptions,
} from "../observe/recording.ts";
import type { Run } from "../observe/timeline.ts";
import { type Target, targetName, targetOf } from "../task/call.ts";
import { monotonicNow } from "../time/clock.ts";
import type { Engine } from "./engine.ts";
import { likelyStart } from "./metrics.ts";

/**
 * Tells a pool's recordings what becomes of its jobs. The pool has this object only while a
 * recording is under way.
 */
export class Recordings {
  readonly #recorders: Recorder[] = [];
  /** Stands in for the time of a job that was queued untimed, before the first recording. */
  readonly #since = monotonicNow();
  #lastTarget: Target | undefined;
  #lastName = "";

  /** `onStop` is called when the recording is disposed of. */
  static start(
    engine: Engine,
    options: RecordOptions | undefined,
    onStop?: () => void,
  ): Recording {
    const recordings = engine.recordings ?? new Recordings();
    const recorders = recordings.#recorders;
    const recorder: Recorder = new Recorder({
      name: engine.name,
      threadNames: () => [...engine.threads.live].map((one) => one.thread.name),
      unfinished: (now, limit) => recordings.#unfinished(engine, now, limit),
      stop() {
        recorders.splice(recorders.indexOf(recorder), 1);
        if (recorders.length === 0) engine.recordings = undefined;
        onStop?.();
      },
    }, options);
    recorders.push(recorder);
    engine.recordings = recordings;
    return recorder;
  }

  /** A job has ended, on `thread` or else in the queue. */
  ended(
    job: Job,
    thread: string | undefined,
    startedAt: number,
    endedAt: number,
    failed: boolean,
  ): void {
    const name = this.#nameOf(job);
    const queuedAt = job.queuedAt ?? this.#since;
    const outcome = job.status(failed);
    for (const recorder of this.#recorders) {
      recorder.add(name, thread, queuedAt, startedAt, endedAt, outcome);
    }
  }

  stole(
    thread: string,
    [name, ms, outcome]: StolenRun,
    startedAt: number,
  ): void {
    for (const recorder of this.#recorders) {
      recorder.add(name, thread, NaN, startedAt, startedAt + ms, outcome);
    }
  }

  #unfinished(engine: Engine, now: number, limit: number): Run[] {
    const toRun = (job: Job, thread?: string, startedAt = now): Run => ({
      name: this.#nameOf(job),
      thread,
      queuedAt: job.queuedAt ?? this.#since,
      startedAt,
      endedAt: now,
      // A job whose future is done already, as after a cancel, may still be running.
      outcome: job.future[IS_PENDING]() ? "unfinished" : job.status(true),
    });
    const runs = new Map<Job, Run>();
    for (const pooled of engine.threads.live) {
      const job = pooled.currentJob;
      if (!job) continue;
      runs.set(job, toRun(job, pooled.thread.name, likelyStart(pooled, job)));
    }
    for (const job of engine.dispatcher.queuedJobs().slice(0, limit)) {
      if (!runs.has(job)) runs.set(job, toRun(job));
    }
    return [...runs.values()].slice(0, limit);
  }

  #nameOf(job: Job): string {
    const target = targetOf(job.future.task);
    if (target === this.#lastTarget) return this.#lastName;
    this.#lastTarget = target;
    this.#lastName = targetName(target);
    return this.#lastName;
  }
}
