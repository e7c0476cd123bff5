// Where the package was called from, as stacks tell it.

import { builtIn } from "../platform/mod.ts";

/** Room for the package's own frames, above those of its caller. */
export const OWN_FRAMES = 12;

/** Where the package's files are, as stacks show it. A user's bundle has no such folder. */
export const OWN_FOLDER: string | undefined =
  /^(?:file:\/\/)?(.*\/)(?:base\/call_site\.[jt]s|bundle\/\w+\.js)$/.exec(
    import.meta.url,
  )?.[1];

const FRAME_FILE =
  /(?:\(|at (?:async )?)((?:file:\/|\/|[A-Za-z]:[\\/]).*):\d+:\d+\)?$/;

/** The stack below `callee`, with `extra` frames beyond the usual limit. */
export function captureStack(
  callee: (...args: never) => unknown,
  extra: number,
): { stack: string } {
  const site = { stack: "" };
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", limit + extra);
  Error.captureStackTrace(site, callee);
  Reflect.set(Error, "stackTraceLimit", limit);
  return site;
}

/** The URL of the folder of the nearest local file on the stack that is not the package's. */
export function callerFolder(): string | undefined {
  const { stack } = captureStack(callerFolder, OWN_FRAMES);
  for (const frame of `${stack}`.split("\n")) {
    const file = FRAME_FILE.exec(frame)?.[1];
    if (!file || file.includes("$thread")) continue;
    const url = file.startsWith("file:")
      ? file
      : builtIn("url").pathToFileURL(file).href;
    if (!OWN_FOLDER || !url.includes(OWN_FOLDER)) return new URL(".", url).href;
  }
  return undefined;
}
