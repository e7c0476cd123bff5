import { run as parse } from "./parse.ts";

export { parse };

/** How many nodes of a syntax tree have this type. */
export function count(tree: unknown, type: string): number {
  if (typeof tree !== "object" || tree === null) return 0;
  let sum = Number(Reflect.get(tree, "type") === type);
  for (const child of Object.values(tree)) sum += count(child, type);
  return sum;
}
