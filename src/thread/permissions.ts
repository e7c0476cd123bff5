import { checkOptions, wrongType } from "../base/check.ts";
import { runtime } from "../platform/mod.ts";

/**
 * `Deno.PermissionOptions`, for programs that lack the `Deno` namespace too.
 * @internal
 */
export type PermissionOptions = "inherit" | "none" | PermissionOptionsObject;

/**
 * `Deno.PermissionOptionsObject`.
 * @internal
 */
export interface PermissionOptionsObject {
  env?: "inherit" | boolean | string[];
  ffi?: "inherit" | boolean | (string | URL)[];
  import?: "inherit" | boolean | string[];
  net?: "inherit" | boolean | string[];
  read?: "inherit" | boolean | (string | URL)[];
  run?: "inherit" | boolean | (string | URL)[];
  sys?: "inherit" | boolean | string[];
  write?: "inherit" | boolean | (string | URL)[];
}

export const PERMISSION_NAMES = [
  "env",
  "ffi",
  "import",
  "net",
  "read",
  "run",
  "sys",
  "write",
] as const;

/**
 * Returns a copy of `permissions` in which every name has an entry and every
 * path is absolute, or `undefined` if nothing is restricted.
 */
export function checkPermissions(
  action: string,
  permissions: PermissionOptions | undefined,
): PermissionOptionsObject | undefined {
  if (permissions === undefined || permissions === "inherit") return undefined;
  if (!runtime.hasPermissions) {
    const requirement =
      `permissions need Deno, as ${runtime.name} has none for a thread. Leave them out`;
    throw wrongType(action, requirement, permissions);
  }
  const given = permissions === "none" ? {} : permissions;
  checkOptions(action, given, PERMISSION_NAMES);
  return Object.fromEntries(PERMISSION_NAMES.map((name) => {
    const grant = given[name] ?? false;
    if (typeof grant === "boolean" || grant === "inherit") return [name, grant];
    if (Array.isArray(grant) && grant.every(isTarget)) {
      // Deno reads an empty list as "everything" in places.
      return [name, grant.length > 0 && grant.map((item) => pin(name, item))];
    }
    throw wrongType(
      action,
      `permissions.${name} must be a boolean, "inherit" or a list of strings`,
      grant,
    );
  }));
}

/**
 * Makes a path absolute, and copies a URL. Threads start later, and by then the working directory
 * or the URL object may have changed.
 */
function pin(name: string, item: string | URL): string | URL {
  if (item instanceof URL) return new URL(item);
  const isWindows = runtime.system === "windows";
  const isPath = name === "run"
    ? (isWindows ? /[\\/]/ : /\//).test(item)
    : name === "read" || name === "write" || name === "ffi";
  const isAbsolute = (isWindows ? /^(?:[\\/]|[a-z]:)/i : /^\//).test(item);
  return isPath && !isAbsolute ? `${Deno.cwd()}/${item}` : item;
}

function isTarget(item: unknown): boolean {
  return typeof item === "string" && item !== "" || item instanceof URL;
}
