import { builtIn, runtime } from "./mod.ts";

/** On Windows, a path with a drive would also pass for a URL. */
const WINDOWS_PATH = /^(?:[a-z]:[\\/]|\\\\)/i;

/** The URL of a module that is named by an absolute URL or an absolute path. */
export function toAbsoluteUrl(name: string): string | undefined {
  const isPath = runtime.system === "windows"
    ? WINDOWS_PATH.test(name)
    : runtime.system !== undefined && name.startsWith("/");
  if (isPath) return builtIn("url").pathToFileURL(name).href;
  return URL.canParse(name) ? new URL(name).href : undefined;
}
