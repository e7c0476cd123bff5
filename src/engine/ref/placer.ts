import { wrongType } from "../../base/check.ts";
import type { RefHandle } from "../../codec/ref_handle.ts";
import type { JobOptions } from "../../future/job_options.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { Placer } from "../../submit/place_refs.ts";
import { Engine } from "../engine.ts";
import { otherPoolError } from "./kept_turn.ts";
import { KeptUse } from "./kept_use.ts";
import { RefPlacement } from "./ref_placement.ts";
import { entryOf } from "./ref_state.ts";

const ACTION = "submit task";

/** Checks the refs of a submission, and makes its placement. */
export const placer: Placer = {
  place(args, options, owner, earlier) {
    // A job that is passed from one executor to another was submitted to the first.
    const isPassedOn = earlier instanceof RefPlacement && !earlier.isReleased;
    check(args.refs!, options, owner, isPassedOn);
    if (!isPassedOn) return new RefPlacement(args);
    return earlier.args === args
      ? earlier
      : new RefPlacement(args, earlier.order);
  },

  check,

  prospectsOf(refs) {
    const use = new KeptUse(refs);
    return use.isPinned ? use : undefined;
  },
};

function check(
  refs: readonly RefHandle[],
  { affinity }: JobOptions,
  owner: JobOwner | undefined,
  isPassedOn = false,
): void {
  for (const handle of refs) {
    const { state, line, isResult, order } = entryOf(handle);
    if (!isPassedOn && order === undefined) state.check(ACTION);
    if (line && affinity !== undefined) {
      const requirement =
        "affinity must not be given, because a kept value decides the task's thread";
      throw wrongType(ACTION, requirement, affinity);
    }
    if (!owner || !line && !isResult) continue;
    if (!(owner instanceof Engine)) {
      throw new TypeError(
        `Cannot ${ACTION}: a kept value needs a pool's thread, and this executor has none. Submit the task to the pool, or pass await ref.get()`,
      );
    }
    if ((line?.value.engine ?? owner) !== owner) throw otherPoolError();
  }
}
