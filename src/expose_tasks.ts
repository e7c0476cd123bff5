import { wrongType } from "./base/check.ts";
import { oncePerRealm } from "./base/copies.ts";
import { realm } from "./base/realm.ts";
import { findParent } from "./platform/parent.ts";
import { BUILD_ID } from "./program/build_id.generated.js";
import { exposedModules } from "./task/exposed_modules.ts";
import {
  ENDING,
  type FirstMessage,
  LISTENING,
  STALE_WORKER,
} from "./thread/worker/protocol/first_message.ts";

const ACTION = "expose tasks";

/**
 * Makes the calling worker a thread for a pool, and gives names to the task modules that it has
 * imported. Call it in the entry that a thread factory's `newWorker` starts. A bundler builds
 * that entry as it does any worker's, so the modules can import packages, WebAssembly and assets.
 *
 * Called again, or on any other thread, it only adds the modules.
 *
 * @example worker.ts
 * ```ts
 * import { exposeTasks } from "@concurrent/executors";
 * import * as path from "node:path/posix";
 *
 * exposeTasks({ path });
 * ```
 *
 * @example The program
 * ```ts ignore
 * import { Executors, taskModule } from "@concurrent/executors";
 *
 * const threadFactory = Executors.defaultThreadFactory({
 *   newWorker: () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
 * });
 * await using pool = Executors.newFixedThreadPool(2, { threadFactory });
 * const path = taskModule<typeof import("node:path/posix")>({ exposed: "path" });
 * console.log(await pool.submit(path.join("a", "b")));
 * ```
 *
 * @param modules Each module, under the name by which `taskModule({ exposed })` finds it.
 * @throws {TypeError} If one of them is not a module, as a single function or a promise is not.
 */
export function exposeTasks(modules: Readonly<Record<string, object>>): void {
  for (const [name, module] of checkedEntries(modules)) {
    exposedModules.set(name, module);
  }
  const worker = oncePerRealm("exposing worker", { isListening: false });
  if (worker.isListening || realm.depth > 0) return;
  worker.isListening = true;
  listenForPool();
}

function checkedEntries(modules: unknown): [string, object][] {
  if (typeof modules !== "object" || !modules || Array.isArray(modules)) {
    throw wrongType(
      ACTION,
      "modules must be an object, as in { images }",
      modules,
    );
  }
  const entries = Object.entries(modules);
  for (const [name, module] of entries) {
    if (typeof module === "object" && module && !(module instanceof Promise)) {
      continue;
    }
    const requirement =
      `"${name}" must be a module, as import * as ${name} gives, or an object of functions`;
    throw wrongType(ACTION, requirement, module);
  }
  return entries;
}

function listenForPool(): void {
  const parent = findParent();
  parent?.listen((message) => {
    if (!("buildId" in Object(message))) return false;
    serve(message as FirstMessage).catch(parent.fail);
    return true;
  });
  parent?.beforeSilentEnd(() => parent.tell(ENDING));
  parent?.tell(LISTENING);
}

async function serve({ buildId, boot }: FirstMessage): Promise<void> {
  if (buildId !== BUILD_ID) throw new Error(STALE_WORKER);
  const { serveWorker } = await import("./serve_worker.ts");
  return serveWorker(boot);
}
