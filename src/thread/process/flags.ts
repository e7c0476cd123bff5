// The flags that make a subprocess find modules, and behave, as its parent does.

import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { wrongType } from "../../check.ts";
import { PERMISSION_NAMES } from "../permissions.ts";
import { holds } from "./holds.ts";

/** Flags whose value is a file, which may follow as an argument of its own. */
const PATH_FLAGS = ["--cert", "--config", "--import-map", "--lock"];
/** Other flags whose value may do so. */
const VALUE_FLAGS = [
  "--conditions",
  "--location",
  "--min-dep-age",
  "--minimum-dependency-age",
  "--node-modules-linker",
];
/** Flags that have no value, or have it after `=`. So do all that begin with `--unstable-`. */
const PLAIN_FLAGS = [
  "--cached-only",
  "--frozen",
  "--frozen-lockfile",
  "--no-config",
  "--no-lock",
  "--no-npm",
  "--no-remote",
  "--node-modules-dir",
  "--quiet",
  "--v8-flags",
  "--vendor",
];
const LONG_NAMES: Record<string, string> = {
  "-c": "--config",
  "-q": "--quiet",
};

/** For each unstable flag that shows, the member of `Deno` that it adds. */
const UNSTABLE_MEMBERS = {
  cron: "cron",
  kv: "openKv",
  net: "listenDatagram",
  webgpu: "UnsafeWindowSurface",
};

/** Where relative flags were given, whatever `Deno.chdir` does later. */
const START_DIRECTORY = currentDirectory();

/** Each flag as one argument, by its name. */
export type Flags = ReadonlyMap<string, string>;

/** Checks the `denoFlags` option. */
export function checkFlags(action: string, flags: unknown = []): Flags {
  if (!Array.isArray(flags)) {
    throw wrongType(action, "denoFlags must be an array of strings", flags);
  }
  return new Map(flags.map((flag) => {
    const [name, value] = split(typeof flag === "string" ? flag : "");
    const lacksValue = !value && takesValue(name) && name !== "--lock";
    if (isPassedOn(name) && !lacksValue) return [name, join(name, value)];
    throw wrongType(
      action,
      `each of denoFlags must be --unstable-…, ${PLAIN_FLAGS.join(", ")}, or ` +
        `with =value ${[...PATH_FLAGS, ...VALUE_FLAGS].join(", ")}`,
      flag,
    );
  }));
}

/** This program's flags, as far as they can be known. */
export function inheritedFlags(): Flags {
  const shown = Object.entries(UNSTABLE_MEMBERS)
    .filter(([, member]) => member in Deno)
    .map(([feature]) => `--unstable-${feature}`);
  return new Map([
    ...shown.map((flag) => [flag, flag] as const),
    ...parseCommandLine(commandLine(), Deno.args.length),
  ]);
}

/** The flags to pass on from Deno's arguments, of which the last `scriptArgs` are the script's. */
export function parseCommandLine(all: string[], scriptArgs: number): Flags {
  const flags = new Map<string, string>();
  const args = all.slice(0, all.length - scriptArgs);
  for (let i = 0; i < args.length && args[i] !== "--"; i++) {
    let [name, value] = split(args[i]!);
    if (!isPassedOn(name)) continue;
    if (takesValue(name) && !args[i + 1]?.startsWith("-")) value ??= args[++i];
    const earlier = name === "--conditions" && flags.get(name);
    flags.set(name, earlier ? `${earlier},${value}` : join(name, value));
  }
  return flags;
}

/** The directory from which Deno looked for this program's configuration. */
export function mainDirectory(): string {
  // A worker has no main module.
  const main: string | undefined = Deno.mainModule;
  return main?.startsWith("file:")
    ? dirname(fileURLToPath(main))
    : START_DIRECTORY;
}

/** Only Linux shows it, and Deno only to a program with every permission. */
function commandLine(): string[] {
  if (!PERMISSION_NAMES.every((name) => holds(name))) return [];
  try {
    return Deno.readTextFileSync("/proc/self/cmdline").split("\0").slice(1, -1);
  } catch {
    return [];
  }
}

function currentDirectory(): string {
  try {
    return Deno.cwd();
  } catch {
    // It has been deleted, which must not keep the package from loading.
    return ".";
  }
}

function takesValue(name: string): boolean {
  return PATH_FLAGS.includes(name) || VALUE_FLAGS.includes(name);
}

function isPassedOn(name: string): boolean {
  return takesValue(name) || PLAIN_FLAGS.includes(name) ||
    name.startsWith("--unstable-");
}

function split(flag: string): [name: string, value: string | undefined] {
  const [, name = "", value] = /^([^=]*)(?:=(.*))?$/s.exec(flag)!;
  return [name.startsWith("-") ? LONG_NAMES[name] ?? name : name, value];
}

function join(name: string, value: string | undefined): string {
  if (value === undefined) return name;
  const isPath = PATH_FLAGS.includes(name) && !/^[a-z]{2,}:/.test(value);
  return `${name}=${isPath ? resolve(START_DIRECTORY, value) : value}`;
}
