import { builtIn, runtime } from "../../platform/mod.ts";
import { START_DIRECTORY } from "./flags.ts";
import { holds, query } from "./holds.ts";

/** Names the socket of a service that decides on permissions in place of the flags. */
export const BROKER_VARIABLE = "DENO_PERMISSION_BROKER_PATH";

/** The variables that decide where Deno finds and keeps modules, and how it prints. */
const DENO_VARIABLES = [
  BROKER_VARIABLE,
  "DENO_AUTH_TOKENS",
  "DENO_CERT",
  "DENO_COMPAT",
  "DENO_CONDITIONS",
  "DENO_DIR",
  "DENO_KV_DEFAULT_PATH",
  "DENO_KV_PATH_PREFIX",
  "DENO_NO_PACKAGE_JSON",
  "DENO_TLS_CA_STORE",
  "DENO_V8_FLAGS",
  "HOME",
  "HTTPS_PROXY",
  "HTTP_PROXY",
  "JSR_URL",
  "NODE_EXTRA_CA_CERTS",
  "NO_COLOR",
  "NO_PROXY",
  "NPM_CONFIG_REGISTRY",
  "PATH",
  "TZ",
  "XDG_CACHE_HOME",
];

/** The variables that do the same on Windows, and those without which Windows' libraries fail. */
const WINDOWS_VARIABLES = [
  "APPDATA",
  "LOCALAPPDATA",
  "PATHEXT",
  "SYSTEMROOT",
  "TEMP",
  "TMP",
  "USERPROFILE",
];

/** The variables that configure Deno's telemetry. */
const TELEMETRY_VARIABLES = [
  ...["DENO", "DENO_CONSOLE", "DENO_METRICS", "DENO_TRACING", "SDK_DISABLED"],
  ...["SERVICE_NAME", "RESOURCE_ATTRIBUTES", "PROPAGATORS"],
  ...["TRACES_SAMPLER", "TRACES_SAMPLER_ARG"],
  ...["METRIC_EXPORT_INTERVAL", "METRIC_EXPORT_TIMEOUT"],
  "EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE",
  ...crossed(["TRACES", "METRICS", "LOGS"], ["_EXPORTER"]),
  ...crossed(["BSP_", "BLRP_"], [
    "SCHEDULE_DELAY",
    "EXPORT_TIMEOUT",
    "MAX_QUEUE_SIZE",
    "MAX_EXPORT_BATCH_SIZE",
  ]),
  ...crossed(
    crossed(["EXPORTER_OTLP_"], ["", "TRACES_", "METRICS_", "LOGS_"]),
    [
      "ENDPOINT",
      "HEADERS",
      "PROTOCOL",
      "TIMEOUT",
      "COMPRESSION",
      "CERTIFICATE",
      "CLIENT_CERTIFICATE",
      "CLIENT_KEY",
    ],
  ),
].map((name) => `OTEL_${name}`);

function crossed(starts: string[], ends: string[]): string[] {
  return starts.flatMap((start) => ends.map((end) => start + end));
}

/**
 * A subprocess does not get these variables, because each names a file, port or channel that a
 * second Deno would empty or take over.
 */
const EXCLUSIVE_VARIABLES = [
  "DENO_AUDIT_PERMISSIONS",
  "DENO_CONNECTED",
  "DENO_SERVE_ADDRESS",
  "DENO_UNSTABLE_CONTROL_SOCK",
  "DENO_UNSTABLE_CRON_SOCK",
  "DENO_WEBGPU_TRACE",
  "NODE_CHANNEL_FD",
  "NODE_UNIQUE_ID",
];

/**
 * Each of these names a file that a subprocess can share. Deno resolves a relative path from the
 * directory in which it starts, so after a `Deno.chdir` the path has to be made absolute.
 */
const PATH_VARIABLES = [
  BROKER_VARIABLE,
  "DENO_CERT",
  "DENO_COVERAGE_DIR",
  "DENO_DIR",
  "NODE_EXTRA_CA_CERTS",
  "SSLKEYLOGFILE",
];

/** Deno refuses to pass these on unless the program may run anything. */
const LOADER_VARIABLE = /^(?:LD|DYLD)_/;

/**
 * The names of the variables that we may read. If only some are granted, they
 * cannot be listed, so Deno's own and those in `named` are tried.
 */
export function readableVariables(named: readonly string[]): string[] {
  if (query("env").state === "granted") return Object.keys(Deno.env.toObject());
  const ofSystem = runtime.system === "windows" ? WINDOWS_VARIABLES : [];
  return [...DENO_VARIABLES, ...ofSystem, ...TELEMETRY_VARIABLES, ...named]
    .filter((name) => holds("env", name));
}

/**
 * The environment of a subprocess, as `NAME=value`: as much of the program's as the program may
 * read. A subprocess that `runsPrograms` gets the `PATH` in any case.
 */
export function environment(
  named: readonly string[],
  runsPrograms: boolean,
): string[] {
  const pairs = readableVariables(named)
    .filter((name) => !LOADER_VARIABLE.test(name) || holds("run"))
    .flatMap((name) => {
      const value = valueToPass(name);
      return value === undefined ? [] : `${name}=${value}`;
    });
  if (runsPrograms && !holds("env", "PATH")) pairs.push(...unreadablePath());
  if (Deno.noColor) pairs.push("NO_COLOR=1");
  return [...pairs, "DENO_NO_UPDATE_CHECK=1"];
}

function valueToPass(name: string): string | undefined {
  const value = Deno.env.get(name);
  if (name === "DENO_AUDIT_PERMISSIONS" && value === "otel") return value;
  if (EXCLUSIVE_VARIABLES.includes(name)) return undefined;
  const hasChangedDirectory = PATH_VARIABLES.includes(name) &&
    Deno.cwd() !== START_DIRECTORY;
  return value && hasChangedDirectory
    ? builtIn("path").resolve(START_DIRECTORY, value)
    : value;
}

let pathPairs: string[] | undefined;

/**
 * Gets the `PATH` for a program that may not read it. Such a program still finds other programs on
 * its `PATH`, and `Deno.Command` passes the variable on, but `node:child_process` does not. So a
 * short-lived Deno that inherits the `PATH` is asked to print it, once. The subprocess gets the
 * variable, but no permission to read it.
 */
function unreadablePath(): string[] {
  if (pathPairs) return pathPairs;
  const source = `console.log("%s", Deno.env.get("PATH") ?? "")`;
  try {
    const { stdout } = new Deno.Command(Deno.execPath(), {
      args: [
        "run",
        "--no-config",
        "--allow-env=PATH",
        `data:text/javascript,${encodeURIComponent(source)}`,
      ],
      // Variables can be replaced, but not removed. These values have no effect.
      env: {
        DENO_AUDIT_PERMISSIONS: runtime.system === "windows"
          ? "NUL"
          : "/dev/null",
        DENO_CONNECTED: "",
        DENO_NO_PACKAGE_JSON: "1",
        DENO_NO_UPDATE_CHECK: "1",
        DENO_V8_FLAGS: "--no-trace-gc",
        LD_LIBRARY_PATH: "",
        LD_PRELOAD: "",
        NODE_OPTIONS: "",
      },
    }).outputSync();
    const path = new TextDecoder().decode(stdout).slice(0, -1);
    if (!path) return [];
    pathPairs = [`PATH=${path}`];
    return pathPairs;
  } catch {
    // Another loader variable is set, so the program cannot run anything either.
    return [];
  }
}
