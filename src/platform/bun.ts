import { nodeRuntime } from "./node.ts";
import type { Runtime } from "./runtime.ts";

export function bunRuntime(): Runtime {
  return { ...nodeRuntime(), name: "Bun", canLimitHeap: false };
}
