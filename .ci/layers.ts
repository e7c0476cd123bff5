// Fails if imports, of types too, lead from a folder of `src` back to that folder.
// A folder counts together with the folders inside it. It also fails if code outside
// `platform/` asks which runtime it is on, in place of asking for a capability.

import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const IMPORT = /(?:from|import) ?\(?"(\.[^"]+)"/g;
const RUNTIME_TEST = /\bisBrowser\b|runtime\.name [!=]==|"(?:Deno|Bun)" in /;

function* filesUnder(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* filesUnder(join(folder, name));
    else if (name.endsWith(".ts")) yield join(folder, name);
  }
}

/** For each folder, the folders that it imports, each with the imports that do so. */
const edges = new Map<string, Map<string, string[]>>();
let testsRuntime = false;

for (const file of filesUnder(SOURCE)) {
  const code = Deno.readTextFileSync(file).replace(/^ *(\/?\*|\/\/).*/gm, "");
  const name = relative(SOURCE, file);
  if (!name.startsWith("platform") && RUNTIME_TEST.test(code)) {
    testsRuntime = true;
    console.error(
      `${name} asks which runtime it is on. Add a capability to platform/runtime.ts`,
    );
  }
  for (const [, specifier] of code.matchAll(IMPORT)) {
    const paths = [file, join(dirname(file), specifier!)]
      .map((path) => relative(SOURCE, path));
    const [from, to] = paths.map((path) => path.split("/")[0]!);
    if (from === to) continue;
    const targets = edges.get(from!) ?? new Map<string, string[]>();
    targets.set(to!, [...targets.get(to!) ?? [], paths.join(" -> ")]);
    edges.set(from!, targets);
  }
}

function reaches(from: string, to: string, seen = new Set<string>()): boolean {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return [...edges.get(from)?.keys() ?? []]
    .some((next) => reaches(next, to, seen));
}

let isCyclic = false;
for (const [from, targets] of edges) {
  for (const [to, imports] of targets) {
    if (!reaches(to, from)) continue;
    isCyclic = true;
    console.error(
      `${from} -> ${to}: ${imports.slice(0, 3).join(", ")} (${imports.length})`,
    );
  }
}
if (isCyclic || testsRuntime) Deno.exit(1);
console.log(`No import cycle joins two of the ${edges.size} folders.`);
