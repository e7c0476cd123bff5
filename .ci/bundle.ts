// Bundles the package, for `release.ts` and `pack.ts`. A runtime loads a few large
// files much sooner than 350 small ones, on the host and again in each worker.

import { join } from "node:path";
import { rolldown } from "rolldown";
import { PARTS } from "../src/program/core.generated.js";
import { WORKER_FILE } from "../src/program/worker_file.ts";
import { workerFileText } from "../src/thread/worker/worker_script.ts";

/** `src/base/call_site.ts` and `vitePlugin` find the package's own files from this place. */
export const BUNDLE = "src/bundle";

/** Deno caches, vendors and compiles only the files that it sees imported. A bundler drops this line. */
const MENTION = `if (false) import("./${WORKER_FILE}");\n`;

/** V8 keeps a text in two bytes for each character if even one needs that, and then takes milliseconds longer. */
function toAscii(code: string): string {
  return code.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Leaves the text of threads in a file of its own, which a page's bundler can replace. See `src/package.json`. */
const coreApart = {
  name: "core-apart",
  resolveId: (source: string) =>
    source.endsWith("/core.ts") ? { id: "./core.js", external: true } : null,
};

/** Writes the bundle of the package in `source` under `target`. Its entry is `mod.js`. */
export async function writeBundle(
  source: string,
  target: string,
): Promise<void> {
  await using build = await rolldown({
    cwd: source,
    input: "mod.ts",
    // Any other platform would have `import.meta.url` or `process` rewritten.
    platform: "neutral",
    external: /^node:/,
    plugins: [coreApart],
    makeAbsoluteExternalsRelative: false,
    tsconfig: false,
    // The classes of locks are imported both ways, as a thread loads them late.
    checks: { ineffectiveDynamicImport: false },
  });
  const { output } = await build.generate({
    // `src/program/worker_file.ts` knows the bundle by these names.
    chunkFileNames: "executors_[name].js",
    // One file for all that is needed at the start.
    codeSplitting: { groups: [{ name: "main", tags: ["$initial"] }] },
    // The others are hints to a user's own bundler.
    comments: { jsdoc: false },
    minify: {
      compress: false,
      mangle: { keepNames: true },
      codegen: { removeWhitespace: false },
    },
  });
  const folder = join(target, BUNDLE);
  const write = (name: string, code: string) =>
    Deno.writeTextFile(join(folder, name), toAscii(code));
  await Deno.mkdir(folder, { recursive: true });
  for (const file of output) {
    if (file.type !== "chunk") continue;
    await write(file.fileName, file.code + (file.isEntry ? MENTION : ""));
  }
  await write("core.js", `export const CORE = ${JSON.stringify(PARTS)};\n`);
  // V8 then compiles every function at once, and so Deno caches them all.
  await write(
    WORKER_FILE,
    `//# allFunctionsCalledOnLoad\n${workerFileText(PARTS)}\n`,
  );
}
