// The published bundle has the core of the thread's program as a file too. Deno caches the
// compiled code of a file, and not that of a text, so a worker starts sooner from there.

import { runtime } from "../platform/mod.ts";

export const WORKER_FILE = "executors_worker.js";

const IN_BUNDLE = /\/src\/bundle\/executors_\w+\.js$/;

/**
 * The URL of `WORKER_FILE`, if this code runs from the bundle as it was published, and a worker may
 * load the file without a prompt for permission.
 */
export function workerFileUrl(): string | undefined {
  const own = import.meta.url;
  if (!runtime.hasPermissions || !IN_BUNDLE.test(own)) return undefined;
  const url = new URL(own.replace(/[^/]+$/, WORKER_FILE));
  const port = url.port || (url.protocol === "https:" ? 443 : 80);
  const { state } = Deno.permissions.querySync(
    url.protocol === "file:"
      ? { name: "read", path: url }
      : { name: "import", host: `${url.hostname}:${port}` },
  );
  return state === "granted" ? url.href : undefined;
}
