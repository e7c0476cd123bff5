import { wrongType } from "../check.ts";
import { TimeUnit } from "./time_unit.ts";

/**
 * Throws if the argument after a duration is a `TimeUnit`, as it is in Java.
 * It would pass for empty options, and five hours would become 5 ms.
 */
export function refuseUnit(action: string, argument: unknown): void {
  if (!(argument instanceof TimeUnit)) return;
  const example = `{ ${argument.toString().toLowerCase()}: 5 }`;
  const requirement = `a duration carries its own unit, as in ${example}`;
  throw wrongType(action, requirement, argument.toString());
}
