// The entry of the program that runs in every worker and subprocess. Nothing
// imports this file: `deno task build` turns it into the text that
// `program/program.ts` gives to threads. What is behind an `import()` costs a
// thread nothing until it is called.

import { registerOwnModules } from "./serve_worker.ts";
import type { ProcessBoot } from "./thread/process/inside/process_main.ts";

export { serveWorker } from "./serve_worker.ts";

export async function serveProcess(boot: ProcessBoot): Promise<void> {
  registerOwnModules();
  const { serve } = await import("./thread/process/inside/process_main.ts");
  await serve(boot);
}
