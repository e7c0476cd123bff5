// The task modules that a worker's own entry has imported, by the names that it gave them.

import { oncePerRealm } from "../base/copies.ts";

const PREFIX = "exposed:";

export const exposedModules: Map<string, object> = oncePerRealm(
  "exposed modules",
  new Map(),
);

/** The text that identifies an exposed module wherever other modules have their URL. */
export function exposedUrl(name: string): string {
  return PREFIX + name;
}

/** The module for a URL from `exposedUrl`, or `undefined` for any other URL. Throws if this thread lacks it. */
export function exposedModuleAt(url: string): object | undefined {
  if (!url.startsWith(PREFIX)) return undefined;
  const name = url.slice(PREFIX.length);
  const module = exposedModules.get(name);
  if (module) return module;
  const remedy = exposedModules.size > 0
    ? `Add it to exposeTasks() in the worker's entry, which has: ${
      [...exposedModules.keys()].join(", ")
    }`
    : "Give the thread factory a newWorker whose entry calls exposeTasks(). To run it on the caller's own thread, pass the module as the second argument of taskModule()";
  throw new TypeError(
    `Cannot run task: no module is exposed as "${name}" on this thread. ${remedy}`,
  );
}
