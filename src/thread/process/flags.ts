// The flags that make a subprocess find modules, and behave, as its parent does.

import { wrongType } from "../../base/check.ts";
import { builtIn, nodeProcess, runtime } from "../../platform/mod.ts";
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
  "--seed",
];
/** Flags that have no value, or have it after `=`. The same holds for every `--unstable-` flag. */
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
  "--sloppy-imports",
  "--unsafely-ignore-certificate-errors",
  "--use-env-proxy",
  "--v8-flags",
  "--vendor",
];
/** Flags that are not passed on, and whose value must not be taken for the script. */
const OTHER_VALUE_FLAGS = [
  "--cpu-prof-dir",
  "--cpu-prof-interval",
  "--cpu-prof-name",
  "--ext",
  "--filter",
  "--host",
  "--import",
  "--inspect-publish-uid",
  "--log-level",
  "--port",
  "--preload",
  "--require",
];
/** Flags whose values add up when they are repeated. */
const LIST_FLAGS = ["--conditions", "--v8-flags"];
/** Subcommands that give their script all that follows it. */
const SCRIPT_COMMANDS = ["eval", "run", "serve", "watch", "x"];
/** Subcommands that take files among their flags, and the script's arguments after `--`. */
const FILE_COMMANDS = ["bench", "repl", "test"];
const LONG_NAMES: Record<string, string> = {
  "-c": "--config",
  "-L": "--log-level",
  "-q": "--quiet",
};

/** For each unstable flag that a program can detect, the member of `Deno` that the flag adds. */
const UNSTABLE_MEMBERS = {
  cron: "cron",
  kv: "openKv",
  net: "listenDatagram",
  webgpu: "UnsafeWindowSurface",
};

/** The name of a subprocess's main module, which does not exist. */
export const MAIN_NAME = "$executors$thread.js";

/** The directory from which paths in flags are resolved, whatever `Deno.chdir` does later. */
export const START_DIRECTORY: string = currentDirectory();
/** Read as the package loads, because setting `process.title` overwrites the command line. */
const COMMAND_LINE = commandLine();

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
    ...parseCommandLine(COMMAND_LINE),
  ]);
}

/**
 * The flags to pass on from Deno's arguments. `Deno.args` cannot say where the
 * script's own begin, as a program may change it.
 */
export function parseCommandLine(line: readonly string[]): Flags {
  const flags = new Map<string, string>();
  const args = [...line];
  let command: string | undefined;
  for (
    let arg = args.shift();
    arg !== undefined && arg !== "--";
    arg = args.shift()
  ) {
    if (!/^-./.test(arg)) {
      const isCommand = command === undefined && SCRIPT_COMMANDS.includes(arg);
      command ??= arg;
      if (isCommand || FILE_COMMANDS.includes(command)) continue;
      break;
    }
    // In -Aqc, each letter is a flag. What follows one that has a value is that value.
    const [, first, rest] = /^(-[^-])([^=].*)$/s.exec(arg) ?? [];
    if (first && hasValue(split(first)[0])) arg = `${first}=${rest}`;
    else if (first) {
      args.unshift(`-${rest}`);
      arg = first;
    }

    let [name, value] = split(arg);
    if (hasValue(name) && !args[0]?.startsWith("-")) value ??= args.shift();
    if (!isPassedOn(name)) continue;
    const earlier = LIST_FLAGS.includes(name) && flags.get(name);
    flags.set(name, earlier ? `${earlier},${value}` : join(name, value));
  }
  return flags;
}

/** The directory from which Deno looked for this program's configuration. */
export function mainDirectory(): string {
  // A worker has no main module.
  const main: string | undefined = Deno.mainModule;
  return main?.startsWith("file:")
    ? builtIn("path").dirname(builtIn("url").fileURLToPath(main))
    : START_DIRECTORY;
}

/**
 * Deno's own arguments, or none if they cannot be read. Only Linux shows them, and Deno lets only a
 * program with every permission read them.
 */
function commandLine(): string[] {
  try {
    if (runtime.system !== "linux") return [];
    if (!PERMISSION_NAMES.every((name) => holds(name))) return [];
    return Deno.readTextFileSync("/proc/self/cmdline").split("\0").slice(1, -1);
  } catch {
    return [];
  }
}

function currentDirectory(): string {
  try {
    return runtime.hasPermissions ? Deno.cwd() : nodeProcess().cwd();
  } catch {
    // The directory has been deleted, which must not keep the package from loading.
    return ".";
  }
}

function takesValue(name: string): boolean {
  return PATH_FLAGS.includes(name) || VALUE_FLAGS.includes(name);
}

function hasValue(name: string): boolean {
  return takesValue(name) || OTHER_VALUE_FLAGS.includes(name);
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
  return `${name}=${
    isPath ? builtIn("path").resolve(START_DIRECTORY, value) : value
  }`;
}
