// The permission flags of a subprocess. Deno can say whether one thing is allowed, but cannot list
// all that is allowed. So a permission or a scope is passed on only if Deno has just confirmed that
// this thread holds it, with no part denied.

import { wrongType } from "../../base/check.ts";
import { describe } from "../../base/describe.ts";
import { builtIn } from "../../platform/mod.ts";
import { PERMISSION_NAMES } from "../permissions.ts";
import { mayLeadToDenial } from "./addresses.ts";
import { readableVariables } from "./environment.ts";
import { mainDirectory, START_DIRECTORY } from "./flags.ts";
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

/**
 * The flags that take the default hosts away. Only a list of allowed hosts does so, and a bare
 * `--deny-import` does not.
 */
const NO_IMPORTS = [
  "--allow-import=none.invalid",
  "--deny-import=none.invalid",
];

/** How many entries of one directory are passed on, because a command line has a limited length. */
const MAX_ENTRIES = 500;

/**
 * For a host without a port, a subnet or a wildcard, Deno answers "granted" even
 * if a part is denied. So only these can be taken from a partial permission.
 */
const EXACT_ADDRESS = /^(?:\[.+\]|[^:/*]+):\d+$|^unix:/;
const EXACT_SCOPES: Partial<Record<Name, RegExp>> = {
  env: /^[^*]+$/,
  import: EXACT_ADDRESS,
  net: EXACT_ADDRESS,
};

/**
 * The kinds that `--allow-sys=` takes. A query knows more kinds, but Deno would refuse to start
 * with those in the flag.
 */
const SYS_KINDS = [
  "cpus",
  "getegid",
  "getPriority",
  "gid",
  "homedir",
  "hostname",
  "loadavg",
  "networkInterfaces",
  "osRelease",
  "osUptime",
  "setPriority",
  "statfs",
  "systemMemoryInfo",
  "uid",
  "userInfo",
];

/** Throws if `wanted` asks for more than this thread has. Without `wanted`, all is inherited. */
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
    // A task module may import this package, whatever else it may not.
    if (name === "import") grant = [...grant, ...packageHosts()];
    if (grant.length === 0) return name === "import" ? NO_IMPORTS : [];
    return `--allow-${name}=${[...new Set(grant)].join()}`;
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
      const text = item instanceof URL
        ? builtIn("url").fileURLToPath(item)
        : item;
      const isPath = SCOPE_KEYS[name] === "path";
      const scope = isPath ? builtIn("path").resolve(text) : text;
      const scopes = isPath ? heldWithin(name, scope) : held(name, [scope]);
      if (scopes.length > 0) return scopes;
      throw refusal(action, name, scope);
    });
  }
  if (holds(name)) return true;
  if (wanted === true) throw refusal(action, name);
  return likelyScopes(name);
}

/** Of a permission that is held in part, the parts that can be guessed. */
function likelyScopes(name: Name): string[] {
  switch (name) {
    case "env":
      return held(name, readableVariables([]));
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
  const places = [Deno.cwd(), START_DIRECTORY, mainDirectory(), "/tmp"];
  if (url.startsWith("file:")) {
    places.push(builtIn("path").dirname(builtIn("url").fileURLToPath(url)));
  }
  const tops = places.flatMap((place) => [
    climb(place, (path) => holds(name, path)),
    climb(place, (path) => query(name, path).state === "granted"),
  ]);
  return [...new Set(tops)].flatMap((path) => heldWithin(name, path));
}

/** The highest directory that is reached from `path` through those that pass `test`. */
function climb(path: string, test: (path: string) => boolean): string {
  const parent = builtIn("path").dirname(path);
  return parent !== path && test(parent) ? climb(parent, test) : path;
}

function heldWithin(name: Name, path: string): string[] {
  if (!fitsFlag(path)) return [];
  return holds(name, path) ? [path] : heldBelow(name, path);
}

/** The entries of a directory that are held, around those that are denied. */
function heldBelow(name: Name, directory: string): string[] {
  const isGranted = (name: Name) => query(name, directory).state === "granted";
  if (!isGranted(name) || !isGranted("read")) return [];
  try {
    return [...Deno.readDirSync(directory)]
      .filter((entry) => !entry.isSymlink)
      .slice(0, MAX_ENTRIES)
      .flatMap((entry) =>
        heldWithin(name, builtIn("path").join(directory, entry.name))
      );
  } catch {
    return [];
  }
}

function held(name: Name, scopes: readonly string[]): string[] {
  const single = scopes.filter(fitsFlag);
  if (holds(name)) return single;
  return single.filter((scope) =>
    isExact(name, scope) && holds(name, scope) && !mayLeadToDenial(name, scope)
  );
}

/** Deno would split a scope with a comma into two scopes, neither of which has been checked. */
function fitsFlag(scope: string): boolean {
  return !scope.includes(",");
}

function isExact(name: Name, scope: string): boolean {
  return EXACT_SCOPES[name]?.test(scope) ?? true;
}

/**
 * The host that this package came from. The program has loaded the package from that host, so the
 * host's address cannot be denied.
 */
function packageHosts(): string[] {
  const { hostname, port, protocol } = new URL(import.meta.url);
  if (!protocol.startsWith("http")) return [];
  const host = `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`;
  return holds("import", host) ? [host] : [];
}

function refusal(action: string, name: Name, scope?: string): Error {
  const subject = `permissions.${name}`;
  if (scope !== undefined && !fitsFlag(scope)) {
    const requirement = `Deno's flags need each of ${subject} without commas`;
    return wrongType(action, requirement, scope);
  }
  if (scope !== undefined && !isExact(name, scope)) {
    const form = name === "env"
      ? "a name without a wildcard"
      : "one host with its port";
    const requirement =
      `as this program lacks a whole --allow-${name}, each of ${subject} must be ${form}`;
    return wrongType(action, requirement, scope);
  }
  if (
    scope !== undefined && holds(name, scope) && mayLeadToDenial(name, scope)
  ) {
    return new Deno.errors.NotCapable(
      `Cannot ${action}: ${subject} must not lead to an address that this program is denied, received ${
        describe(scope)
      }. A subprocess cannot be given the program's --deny-${name}, so name an IP address that is not denied, or run without that flag`,
    );
  }
  const flag = `--allow-${name}${scope === undefined ? "" : `=${scope}`}`;
  return new Deno.errors.NotCapable(
    `Cannot ${action}: ${subject} must not exceed what this program has, received ${
      describe(scope ?? true)
    }. Ask for less, or run with ${flag} and deny no part of it`,
  );
}
