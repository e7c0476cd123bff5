import { holds, query } from "./holds.ts";

/** The variables that decide where Deno finds and keeps modules, and how it prints. */
const DENO_VARIABLES = [
  "DENO_AUTH_TOKENS",
  "DENO_CERT",
  "DENO_COMPAT",
  "DENO_CONDITIONS",
  "DENO_DIR",
  "DENO_NO_PACKAGE_JSON",
  "DENO_TLS_CA_STORE",
  "DENO_V8_FLAGS",
  "HOME",
  "HTTPS_PROXY",
  "HTTP_PROXY",
  "JSR_URL",
  "NO_COLOR",
  "NO_PROXY",
  "NPM_CONFIG_REGISTRY",
  "PATH",
  "TZ",
  "XDG_CACHE_HOME",
];

/** Deno refuses to pass these on unless the program may run anything. */
const LOADER_VARIABLE = /^(?:LD|DYLD)_/;

/**
 * The names of the variables that we may read. If only some are granted, they
 * cannot be listed, so Deno's own and those in `named` are tried.
 */
export function readableVariables(named: readonly string[]): string[] {
  return query("env").state === "granted"
    ? Object.keys(Deno.env.toObject())
    : [...DENO_VARIABLES, ...named].filter((name) => holds("env", name));
}

/** The environment of a subprocess, as `NAME=value`: as much of ours as we may read. */
export function environment(named: readonly string[]): string[] {
  const pairs = readableVariables(named)
    .filter((name) => !LOADER_VARIABLE.test(name) || holds("run"))
    .flatMap((name) => {
      const value = Deno.env.get(name);
      return value === undefined ? [] : `${name}=${value}`;
    });
  if (Deno.noColor) pairs.push("NO_COLOR=1");
  return [...pairs, "DENO_NO_UPDATE_CHECK=1"];
}
