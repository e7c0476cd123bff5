import { FutureTask } from "../future/future_task.ts";
import type { Task } from "../task/types.ts";
import { monotonicNow } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import type { Ticket } from "./ticket.ts";

/** The future of a job that waits in Redis for its time. */
export class DelayedTask<T> extends FutureTask<T> {
  readonly #dueAt: number;
  #ticket: Ticket | undefined;

  constructor(task: Task<T>, delay: number) {
    super(task);
    this.#dueAt = monotonicNow() + delay;
  }

  get runCount(): number {
    return this.#ticket?.started ? 1 : 0;
  }

  follow(ticket: Ticket | undefined): void {
    this.#ticket = ticket;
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

export function toDelay(
  action: string,
  delay: Duration | Date | Temporal.Instant,
): number {
  const date = delay instanceof Date
    ? delay.getTime()
    : delay instanceof Temporal.Instant
    ? delay.epochMilliseconds
    : undefined;
  return toMillis(
    action,
    "delay",
    date === undefined ? delay as Duration : date - Date.now(),
  );
}
