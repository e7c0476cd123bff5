// The entry of the program that runs in every worker and subprocess. Nothing
// imports this file: `deno task build` turns it into the text that
// `program/program.ts` gives to threads. What is behind an `import()` costs a
// thread nothing until it is called.

import { FORK_JOIN_URL, ownModules } from "./task/load_export.ts";
import { REF_VALUES_URL, shareableLoader, tasks } from "./task/ref_values.ts";
import type { MessageBoot } from "./thread/message/messages.ts";
import type { ProcessBoot } from "./thread/process/inside/process_main.ts";
import type { Boot } from "./thread/worker/protocol/layout.ts";

ownModules.set(FORK_JOIN_URL, () => import("./fork_join/thread_main.ts"));
ownModules.set(REF_VALUES_URL, () => Promise.resolve(tasks));
shareableLoader.load = () => import("./sync/shareables.ts");

export async function serveWorker(
  boot: Boot | MessageBoot,
  parts: Record<string, string>,
): Promise<void> {
  if ("isMessageBoot" in boot) {
    return (await import("./thread/message/inside/message_main.ts")).serve(
      boot,
    );
  }
  const { serve } = await import("./thread/worker/inside/worker_main.ts");
  // Awaited, this would be a frame of every task's stack.
  return serve(boot, parts);
}

export async function serveProcess(boot: ProcessBoot): Promise<void> {
  const { serve } = await import("./thread/process/inside/process_main.ts");
  await serve(boot);
}
