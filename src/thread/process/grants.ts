// The permission flags of a subprocess. Deno can say whether something is
// allowed, but cannot list what is. So nothing is passed on that this thread has
// not just been told that it holds, whole.

import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../describe.ts";
import { PERMISSION_NAMES } from "../permissions.ts";
import { DENO_VARIABLES } from "./environment.ts";
import { mainDirectory } from "./flags.ts";
import { holds, type Name, query, SCOPE_KEYS } from "./holds.ts";

/** Deno lets a program import from these unless a flag says otherwise. */
const DEFAULT_IMPORT_HOSTS = [
  "cdn.jsdelivr.net:443",
  "deno.land:443",
  "esm.sh:443",
  "gist.githubusercontent.com:443",
  "jsr.io:443",
  "raw.esm.sh:443",
  "raw.githubusercontent.com:443",
];

const SYS_KINDS = [
  "cpus",
  "gid",
  "homedir",
  "hostname",
  "loadavg",
  "networkInterfaces",
  "osRelease",
  "osUptime",
  "statfs",
  "systemMemoryInfo",
  "uid",
];

/** Throws if `wanted` asks for more than this thread has. Without it, all is inherited. */
export function permissionFlags(
  action: string,
  wanted: Deno.PermissionOptionsObject | undefined,
): string[] {
  const grants = PERMISSION_NAMES.map((name) =>
    [name, grantOf(action, name, wanted?.[name] ?? "inherit")] as const
  );
  if (grants.every(([, grant]) => grant === true)) return ["--allow-all"];
  return grants.flatMap(([name, grant]) => {
    if (grant === true) return `--allow-${name}`;
    // The subprocess has to load this package, whatever else it may not.
    if (name === "import") grant = [...grant, ...held(name, packageHosts())];
    if (grant.length === 0) return name === "import" ? "--deny-import" : [];
    const list = [...new Set(grant)].map((item) => item.replaceAll(",", ",,"));
    return `--allow-${name}=${list.join()}`;
  });
}

/** Everything, or a list of scopes. */
function grantOf(
  action: string,
  name: Name,
  wanted: boolean | "inherit" | readonly (string | URL)[],
): true | string[] {
  if (wanted === false) return [];
  if (typeof wanted === "object") {
    return wanted.flatMap((item) => {
      const scope = item instanceof URL ? fileURLToPath(item) : item;
      const scopes = SCOPE_KEYS[name] === "path"
        ? heldWithin(name, resolve(scope))
        : held(name, [scope]);
      if (scopes.length > 0) return scopes;
      throw beyondParent(action, name, scope);
    });
  }
  if (holds(name)) return true;
  if (wanted === true) throw beyondParent(action, name);
  return likelyScopes(name);
}

/** Of a permission that is held in part, the parts that can be guessed. */
function likelyScopes(name: Name): string[] {
  switch (name) {
    case "env":
      return held(name, DENO_VARIABLES);
    case "import":
      return held(name, DEFAULT_IMPORT_HOSTS);
    case "net":
      return [];
    case "run":
      return held(name, [Deno.execPath()]);
    case "sys":
      return held(name, SYS_KINDS);
  }
  const { url } = import.meta;
  const places = [Deno.cwd(), mainDirectory()];
  if (url.startsWith("file:")) places.push(dirname(fileURLToPath(url)));
  return [...new Set(places)].flatMap((path) => {
    if (!holds(name, path)) return heldBelow(name, path);
    while (dirname(path) !== path && holds(name, dirname(path))) {
      path = dirname(path);
    }
    return path;
  });
}

function heldWithin(name: Name, path: string): string[] {
  return holds(name, path) ? [path] : heldBelow(name, path);
}

/** The entries of a directory that are held, around those that are denied. */
function heldBelow(name: Name, directory: string): string[] {
  const isGranted = (name: Name) => query(name, directory).state === "granted";
  if (!isGranted(name) || !isGranted("read")) return [];
  try {
    return [...Deno.readDirSync(directory)]
      .filter((entry) => !entry.isSymlink)
      .flatMap((entry) => heldWithin(name, join(directory, entry.name)));
  } catch {
    return [];
  }
}

function held(name: Name, scopes: readonly string[]): string[] {
  // A flag would read a comma as two scopes, of which neither was asked about.
  return scopes.filter((scope) => !scope.includes(",") && holds(name, scope));
}

function packageHosts(): string[] {
  const { hostname, port, protocol } = new URL(import.meta.url);
  if (!protocol.startsWith("http")) return [];
  return [`${hostname}:${port || (protocol === "https:" ? 443 : 80)}`];
}

function beyondParent(action: string, name: Name, scope?: string): Error {
  const flag = `--allow-${name}${scope === undefined ? "" : `=${scope}`}`;
  return new Deno.errors.NotCapable(
    `Cannot ${action}: permissions.${name} must not exceed what this program has, received ${
      describe(scope ?? true)
    }. Ask for less, or run with ${flag} and deny no part of it`,
  );
}
