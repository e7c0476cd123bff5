import {
  Executors,
  ManualClock,
  ScheduledThreadPoolExecutor,
} from "../../mod.ts";
import { errorLog } from "../support/helpers.ts";

export const [SECOND, MINUTE, HOUR, DAY] = [1e3, 6e4, 36e5, 864e5];

/**
 * A scheduled pool on a manual clock, with one virtual thread unless told
 * otherwise. `note` is a task that records when it ran.
 */
export function manualPool({ start, patience, ...options } = {}) {
  const clock = new ManualClock({ start, patience });
  const { errors, futures, onError } = errorLog();
  const pool = new ScheduledThreadPoolExecutor({
    corePoolSize: 1,
    threadFactory: Executors.virtualThreadFactory(),
    clock,
    onError,
    ...options,
  });
  const times = [];
  return {
    clock,
    pool,
    errors,
    futures,
    times,
    note: () => void times.push(clock.now()),
    async [Symbol.asyncDispose]() {
      pool.shutdownNow();
      await pool.awaitTermination();
    },
  };
}
