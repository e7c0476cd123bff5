import { IS_PENDING } from "../future/internal_future.ts";
import { Job } from "../future/job.ts";
import type { Clock } from "../time/clock.ts";
import type { WheelEntry } from "./timer_wheel.ts";

/** The date on `clock`, in milliseconds since 1970. */
export function wallNow(clock: Clock): number {
  return clock.wallNow?.() ?? Date.now();
}

/** The job of a task that runs after a delay. It is its own entry in the timer wheel. */
export class DelayedJob extends Job implements WheelEntry {
  deadline = NaN;
  sequence = 0;
  bucket = 0;
  runCount = 0;

  /** Whether the deadline is a date, rather than a reading of the monotonic clock. */
  get followsDate(): boolean {
    return false;
  }

  /** Whether the present run has been told to stop, or its outcome no longer counts. */
  get isGivenUp(): boolean {
    return !this.future[IS_PENDING]();
  }

  /** The time on the clock that the deadline follows. */
  now(): number {
    const { clock } = this.owner;
    return this.followsDate ? wallNow(clock) : clock.now();
  }

  /** Makes the job due now. Call it only while the job has no holder. */
  bringForward(): void {
    this.deadline = this.now();
  }

  protected override ended(): void {
    this.runCount++;
    super.ended();
  }

  override release(): void {
    super.release();
    // The future holds on to its job for `getDelay`, so drop the copied arguments, or they would
    // stay in memory as long as the future.
    if (!this.future[IS_PENDING]()) this.args = undefined;
  }
}

/** The job of a task that runs at a date. */
export class DatedJob extends DelayedJob {
  override get followsDate(): boolean {
    return true;
  }
}
