import { currentTask } from "@concurrent/executors";
import { delay } from "@std/async/delay";

/** Reports that it has begun, then waits until `ms` is over or it is interrupted. */
export function pause(ms: number): Promise<void> {
  const { signal, report } = currentTask();
  report("pausing");
  return delay(ms, { signal });
}
