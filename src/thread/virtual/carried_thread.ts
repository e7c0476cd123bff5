import { ThreadHandle, type ThreadSpec } from "../thread.ts";

/**
 * Describes the carriers that a factory's threads run on. Each pool makes its own carriers from
 * this.
 */
export interface CarrierPlan {
  readonly count: number;
  readonly namePrefix: string;
  /** The setup and the teardown are a carrier's, because a carrier is what keeps state. */
  readonly spec: ThreadSpec;
}

/** A virtual thread with no home of its own. Its pool puts each of its tasks on a carrier. */
export class CarriedThread extends ThreadHandle {
  readonly plan: CarrierPlan;

  constructor(name: string, plan: CarrierPlan, spec: ThreadSpec) {
    super(name, spec);
    this.plan = plan;
  }
}
