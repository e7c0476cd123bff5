import type { Instant } from "../platform/types.ts";
import { FutureTask } from "../future/future_task.ts";
import type { ScheduledFuture } from "../schedule/types.ts";
import type { Task } from "../task/types.ts";
import { monotonicNow } from "../time/clock.ts";
import {
  type Duration,
  isInstant,
  toEpochMillis,
  toMillis,
} from "../time/duration.ts";
import type { RemoteJob } from "./remote_job.ts";

/** The future of a job that waits in Redis for its time. */
export class DelayedTask<T> extends FutureTask<T>
  implements ScheduledFuture<T> {
  readonly #dueAt: number;
  #remote: RemoteJob | undefined;

  constructor(task: Task<T>, delay: number) {
    super(task);
    this.#dueAt = monotonicNow() + delay;
  }

  get runCount(): number {
    return this.#remote?.finished ? 1 : 0;
  }

  follow(remote: RemoteJob | undefined): void {
    this.#remote = remote;
  }

  getDelay(): number {
    return this.#dueAt - monotonicNow();
  }

  isPeriodic(): boolean {
    return false;
  }

  [Symbol.dispose](): void {
    this.cancel();
  }
}

/** How many milliseconds are left until the delay is over or the date has come. Never negative. */
export function toDelay(
  action: string,
  delay: Duration | Date | Instant,
): number {
  const ms = isInstant(delay)
    ? toEpochMillis(action, "date", delay) - Date.now()
    : toMillis(action, "delay", delay);
  return Math.max(0, ms);
}
