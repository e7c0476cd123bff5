// The seam between the engine and `ref/`: a job whose arguments include refs
// has a `Placement`, which may hold the job back and choose its home.

import type { Job } from "../future/job.ts";
import type { JobRefs } from "../future/job_options.ts";
import type { Prospects } from "../submit/place_refs.ts";
import type { Engine } from "./engine.ts";
import type { Home } from "./home.ts";

export interface Placement extends JobRefs, Prospects {
  /** Whether the job can run in one home only. */
  readonly isPinned: boolean;
  /** That home, once it is known. */
  readonly home: Home | undefined;
  /**
   * The pool has accepted the job for a run, in `home` if the job is part of a broadcast. Returns
   * whether the placement has taken the job.
   */
  arrive(job: Job, engine: Engine, home: Home | undefined): boolean;
  /** The job is about to be sent to `home`. */
  given(home: Home): void;
}

/**
 * Keeps the jobs that come after a broadcast from being placed, while the broadcast waits for kept
 * values.
 */
export interface Gate {
  /**
   * How many jobs the gate holds, at most, apart from those of broadcasts, which take no place in
   * the queue.
   */
  readonly size: number;
  /** How many of those wait behind a broadcast that has yet to be admitted. */
  readonly stuckCount: number;
  /**
   * Returns whether the gate has taken a job that the pool has just accepted. The gate gives such a
   * job to `Engine.resume` later.
   */
  takes(job: Job, home: Home | undefined): boolean;
  /** Resumes the jobs that need not wait any longer. */
  advance(): void;
}

/** Something that lives in a home, and keeps it from being retired. */
export interface Resident {
  readonly id: number;
  /** Whether it is a value that has been made, and that someone may still want. */
  readonly isWanted: boolean;
  /** Whether a task may be using it now. In a home that has no job, that task is a stray. */
  readonly isInUse: boolean;
  /** Whether a task that has yet to end has its turn with the value, perhaps on another thread. */
  readonly isNeeded: boolean;
  /** The home has died with `error`, or is closing in good order. */
  lostHome(error: Error | undefined): void;
}

export function placementOf(job: Job): Placement | undefined {
  return job.options.placement as Placement | undefined;
}

/** Whether the job is a call of a reservation. */
export function isReserved(job: Job): boolean {
  return !!job.options.placement?.isReserved;
}

/** What decides a job's thread, if anything does: its affinity, or the kept values that pin it. */
export type Route = string | number | Prospects | undefined;

export function routeOf(job: Job): Route {
  const placement = placementOf(job);
  return placement?.isPinned ? placement : job.options.affinity;
}
