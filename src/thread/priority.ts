import { checkInteger, wrongValue } from "../base/check.ts";
import { builtIn, runtime } from "../platform/mod.ts";
import type { PermissionOptionsObject } from "./permissions.ts";

export const NORMAL_PRIORITY = 5;

/** What priorities 1 to 10 add to the niceness of the thread that makes the factory. */
const NICENESS_STEPS = [19, 14, 10, 5, 0, -4, -8, -12, -16, -20];
const [LEAST_NICE, NICEST] = [-20, 19];

/**
 * The niceness of threads with this priority, or `undefined` if they inherit the niceness of their
 * creator. Throws if the threads could not be given that niceness.
 */
export function toNiceness(
  action: string,
  priority: number | undefined,
  isWorker: boolean,
  permissions: PermissionOptionsObject | undefined,
): number | undefined {
  if (priority === undefined || priority === NORMAL_PRIORITY) return undefined;
  checkInteger(action, "priority", priority, 1, NICENESS_STEPS.length);
  const refuse = (reason: string) =>
    wrongValue(action, `this priority cannot be had, as ${reason}`, priority);
  if (isWorker && runtime.system !== "linux") {
    throw refuse(
      runtime.system
        ? "only Linux has one for each thread. Use Executors.processThreadFactory()"
        : "a browser has none for its workers. Leave it out",
    );
  }
  const isRaised = priority > NORMAL_PRIORITY;
  if (
    !runtime.maySys("setPriority") || isRaised && !runtime.maySys("getPriority")
  ) {
    throw new Deno.errors.NotCapable(
      `Cannot ${action}: priority ${priority} needs a permission. Run again with --allow-sys=getPriority,setPriority`,
    );
  }
  const sys = permissions?.sys ?? true;
  if (isWorker && (Array.isArray(sys) ? !sys.includes("setPriority") : !sys)) {
    throw refuse(
      'a worker sets its own priority, and its permissions lack sys: ["setPriority"]',
    );
  }
  const os = builtIn("os");
  const own = runtime.maySys("getPriority") ? os.getPriority() : 0;
  const wanted = own + NICENESS_STEPS[priority - 1]!;
  const niceness = Math.max(LEAST_NICE, Math.min(NICEST, wanted));
  if (!isRaised) return niceness;
  // The only way to learn whether the system allows a higher priority is to try it on this thread.
  // Lowering the priority again is never refused.
  try {
    os.setPriority(niceness);
  } catch {
    throw refuse(
      `the system denies this process a niceness of ${niceness}. Give it that right, which on Linux is CAP_SYS_NICE, or lower the other threads instead`,
    );
  }
  os.setPriority(own);
  return niceness;
}
