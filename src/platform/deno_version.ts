import { runtime } from "./mod.ts";
import { isBefore } from "./version.ts";

/** Whether this is a Deno that is older than `version`, such as "2.7.6". */
export function isDenoBefore(version: string): boolean {
  return runtime.name === "Deno" && isBefore(Deno.version.deno, version);
}

/** Throws if this Deno is too old for `threads`, which would hang or die on it. */
export function checkDeno(threads: string, oldest: string): void {
  if (!isDenoBefore(oldest)) return;
  throw new Deno.errors.NotSupported(
    `Cannot create thread factory: ${threads} need Deno ${oldest} or later, received ${Deno.version.deno}. Run deno upgrade, or use Executors.virtualThreadFactory()`,
  );
}

/**
 * Whether posting a port through a closed port checks that the posted port can be transferred, and
 * leaves it usable.
 */
export const CAN_TRY_PORTS: boolean = runtime.name === "Deno" &&
  !isDenoBefore("2.7.14");
