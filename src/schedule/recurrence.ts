// When a periodic task runs next. Nothing here reads a clock.

import { wrongType, wrongValue } from "../base/check.ts";
import { toEpochMillis } from "../time/duration.ts";
import type { Trigger } from "./types.ts";

const MINUTE_MS = 60_000;
/** No time zone repeats more than two hours, so both passes together last at most four. */
const LONGEST_REPEAT_MS = 4 * 60 * MINUTE_MS;

/** The deadlines of one periodic task. `undefined` means that there are no more. */
export interface Recurrence {
  /** Whether its times are dates, rather than readings of the monotonic clock. */
  readonly followsDate: boolean;
  /** Whether its deadlines stay as they are, whenever the runs end. */
  readonly isFixed: boolean;
  first(now: number): number | undefined;
  /** Asked when the run that was due at `previous` has ended. */
  next(now: number, previous: number): number | undefined;
}

export function fixedRate(
  initialDelay: number,
  period: number,
  skipsMissed: boolean,
): Recurrence {
  let origin = 0;
  let count = 0;
  // Multiply, because a running sum would accumulate the rounding error of a fractional period.
  const deadline = () => origin + count * period;
  return {
    followsDate: false,
    isFixed: true,
    first: (now) => origin = now + initialDelay,
    next(now) {
      count++;
      if (skipsMissed && deadline() <= now) {
        count = Math.max(count, Math.floor((now - origin) / period));
        if (deadline() <= now) count++;
      }
      return deadline();
    },
  };
}

export function fixedDelay(initialDelay: number, delay: number): Recurrence {
  return {
    followsDate: false,
    isFixed: false,
    first: (now) => now + initialDelay,
    next: (now) => now + delay,
  };
}

export function onTrigger(action: string, trigger: Trigger): Recurrence {
  if (typeof trigger?.nextRun !== "function") {
    const requirement =
      "trigger must have a nextRun(after) method, as a Cron of the croner package does";
    throw wrongType(action, requirement, trigger);
  }
  const dateAfter = (time: number) => firstDateAfter(action, trigger, time);
  return {
    followsDate: true,
    isFixed: true,
    first: dateAfter,
    // The clock may have been set back during the run, and no date is run twice.
    next: (now, previous) => dateAfter(Math.max(now, previous)),
  };
}

/**
 * The trigger's first date after `time`.
 *
 * When daylight saving ends, an hour of local time happens twice. Asked during
 * the second pass, a trigger that works in local time may answer with a date in
 * the first, as croner 9 and 10 do. Such a trigger is asked again from the end
 * of each following minute, until its answer lies ahead.
 */
function firstDateAfter(
  action: string,
  trigger: Trigger,
  time: number,
): number | undefined {
  const name = "the result of trigger.nextRun(after)";
  const ask = (after: number) => {
    const date = trigger.nextRun(new Date(after));
    return date === null ? undefined : toEpochMillis(action, name, date);
  };
  const answer = ask(time);
  if (answer === undefined || answer > time) return answer;

  // One millisecond short of the minute, so that a date on the minute is found.
  let after = (Math.floor(time / MINUTE_MS) + 1) * MINUTE_MS - 1;
  for (; after <= answer + LONGEST_REPEAT_MS; after += MINUTE_MS) {
    const later = ask(after);
    if (later === undefined || later > after) return later;
  }
  const limit = new Date(time).toISOString();
  const requirement = `${name} must be null or later than ${limit}`;
  throw wrongValue(action, requirement, new Date(answer));
}

/** Delays each deadline by up to `jitter`. The delays do not add up. */
export function withJitter(plain: Recurrence, jitter: number): Recurrence {
  let planned: number | undefined;
  const delayed = (deadline: number | undefined) => {
    planned = deadline;
    return deadline === undefined
      ? undefined
      : deadline + Math.random() * jitter;
  };
  return {
    ...plain,
    first: (now) => delayed(plain.first(now)),
    next: (now) => delayed(plain.next(now, planned!)),
  };
}
