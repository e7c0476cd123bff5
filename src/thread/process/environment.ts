import { holds, query } from "./holds.ts";

/** The variables that decide where Deno finds and keeps modules, and how it prints. */
export const DENO_VARIABLES: readonly string[] = [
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
 * The environment of a subprocess: as much of ours as we may read. If that is
 * only some variables, Deno's own and those in `named` are looked for.
 */
export function environment(named: readonly string[]): Record<string, string> {
  const readable = query("env").state === "granted"
    ? Object.entries(Deno.env.toObject())
    : [...DENO_VARIABLES, ...named]
      .filter((name) => holds("env", name))
      .map((name) => [name, Deno.env.get(name)] as const);
  const variables: Record<string, string> = { DENO_NO_UPDATE_CHECK: "1" };
  for (const [name, value] of readable) {
    if (value === undefined) continue;
    if (!LOADER_VARIABLE.test(name) || holds("run")) variables[name] = value;
  }
  return variables;
}
