// The program of a worker. It is reached through `thread_main.ts` when a worker runs the text
// that its host has sent, and is imported directly when the worker has the package as its own code.

import { FORK_JOIN_URL, ownModules } from "./task/load_export.ts";
import { REF_VALUES_URL, shareableLoader, tasks } from "./task/ref_values.ts";
import type { MessageBoot } from "./thread/message/messages.ts";
import type { Boot } from "./thread/worker/protocol/layout.ts";

/** Tells the thread how to load what its host may ask for later. */
export function registerOwnModules(): void {
  ownModules.set(FORK_JOIN_URL, () => import("./fork_join/thread_main.ts"));
  ownModules.set(REF_VALUES_URL, () => Promise.resolve(tasks));
  shareableLoader.load = () => import("./sync/shareables.ts");
}

/** `parts` are those of the text that it runs. They are absent if it loads its own code. */
export async function serveWorker(
  boot: Boot | MessageBoot,
  parts?: Record<string, string>,
): Promise<void> {
  registerOwnModules();
  if ("isMessageBoot" in boot) {
    const { serve } = await import("./thread/message/inside/message_main.ts");
    return serve(boot);
  }
  const { serve } = await import("./thread/worker/inside/worker_main.ts");
  // Awaited, this would be a frame of every task's stack.
  return serve(boot, parts);
}
