import type { PERMISSION_NAMES } from "../permissions.ts";

export type Name = typeof PERMISSION_NAMES[number];

/** What a descriptor calls its scope. */
export const SCOPE_KEYS: Record<Name, string> = {
  env: "variable",
  ffi: "path",
  import: "host",
  net: "host",
  read: "path",
  run: "command",
  sys: "kind",
  write: "path",
};

/** Whether this thread has a permission, or a scope of it, with no part denied. */
export function holds(name: Name, scope?: string): boolean {
  const { state, partial } = query(name, scope);
  return state === "granted" && !partial;
}

/** Never prompts. */
export function query(name: Name, scope?: string): Deno.PermissionStatus {
  const descriptor = { name, [SCOPE_KEYS[name]]: scope };
  return Deno.permissions.querySync(descriptor as Deno.PermissionDescriptor);
}
