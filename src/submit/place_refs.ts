import { type RefEntry, RefHandle } from "../codec/ref_handle.ts";
import type { JobOptions, JobRefs } from "../future/job_options.ts";
import type { JobOwner } from "../future/job_owner.ts";
import type { CopiedArguments } from "../task/call.ts";

/** What is behind a ref. It makes placements, so that a program without refs needs none of their code. */
export interface PlacingEntry extends RefEntry {
  place(
    args: CopiedArguments,
    options: JobOptions,
    owner: JobOwner | undefined,
    earlier: JobRefs | undefined,
  ): JobRefs;
}

/** Throws if the refs among `args` cannot be used. `owner` is absent if the executor that will run the job is not yet known. */
export function placeRefs(
  args: CopiedArguments,
  options: JobOptions,
  owner: JobOwner | undefined,
  earlier: JobRefs | undefined,
): JobRefs {
  const entry = RefHandle.entryOf(args.refs![0]!) as PlacingEntry;
  return entry.place(args, options, owner, earlier);
}
