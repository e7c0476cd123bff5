import { nodeProcess } from "./built_in.ts";
import { nodeLikeRuntime } from "./node.ts";
import type { Runtime } from "./runtime.ts";
import { checkVersion } from "./version.ts";

/** In earlier versions, a worker cannot share the program's environment. */
export const OLDEST_BUN = "1.4.0";

export function bunRuntime(): Runtime {
  checkVersion("Bun", nodeProcess().versions["bun"]!, OLDEST_BUN);
  return {
    ...nodeLikeRuntime(),
    name: "Bun",
    canLimitHeap: false,
    readsEnvFile: true,
  };
}
