// The seam between the engine and `pool/ref/`: a job whose arguments include refs
// has a `Placement`, which may hold the job back and choose its realm.

import { type RefEntry, RefHandle } from "../../codec/ref_handle.ts";
import type { Job } from "../../future/job.ts";
import type { JobOptions } from "../../future/job_options.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { CopiedArguments } from "../../task/call.ts";
import type { Engine } from "./engine.ts";
import type { Realm } from "./realm.ts";

export interface Placement {
  /** Whether the job can run in one realm only. */
  readonly isPinned: boolean;
  /** That realm, once it is known. */
  readonly realm: Realm | undefined;
  /** Whether a pinned job would have its thread at once. */
  readonly isIdle: boolean;
  /** Whether the host has to know which realm runs the job, so that no worker may claim it by itself. */
  readonly needsRealm: boolean;
  /** The pool has accepted the job for a run, in `realm` if it is a broadcast's. Returns whether this has taken it. */
  arrive(job: Job, engine: Engine, realm: Realm | undefined): boolean;
  /** The job is about to be sent to `realm`. */
  given(realm: Realm): void;
  /** The future is done, or was refused. */
  release(): void;
}

/** Something that lives in a realm, and keeps it from being retired. */
export interface Resident {
  readonly id: number;
  /** The realm has died with `error`, or is closing in good order. */
  lostRealm(error: Error | undefined): void;
}

/** What is behind a ref. It makes placements, so that a program without refs needs none of their code. */
export interface PlacingEntry extends RefEntry {
  place(
    args: CopiedArguments,
    options: JobOptions,
    owner: JobOwner | undefined,
    earlier: Placement | undefined,
  ): Placement;
}

/** Throws if the refs among `args` cannot be used. `owner` is absent if the executor that will run the job is not yet known. */
export function placeRefs(
  args: CopiedArguments,
  options: JobOptions,
  owner: JobOwner | undefined,
  earlier: Job | undefined,
): Placement {
  const entry = RefHandle.entryOf(args.refs![0]!) as PlacingEntry;
  return entry.place(args, options, owner, earlier && placementOf(earlier));
}

export function placementOf(job: Job): Placement | undefined {
  return job.options.placement as Placement | undefined;
}

/** What decides a job's thread, if anything does: its affinity, or the placement that pins it. */
export type Route = string | number | Placement | undefined;

export function routeOf(job: Job): Route {
  const placement = placementOf(job);
  return placement?.isPinned ? placement : job.options.affinity;
}
