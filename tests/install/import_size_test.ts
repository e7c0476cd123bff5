import * as esbuild from "esbuild";
import assert from "node:assert/strict";
import { ROOT } from "../support/helpers.ts";

/** Each module costs an import about 0.2 ms. This is a little above today's count, so that growth is a decision. */
const MAX_MODULES = 383;

Deno.test("importing the package loads a bounded number of modules", {
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ["mod.ts"],
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    external: ["node:*"],
    tsconfigRaw: {},
  });
  await esbuild.stop();
  const loaded = new Set(["mod.ts"]);
  for (const file of loaded) {
    for (const { path, kind, external } of metafile.inputs[file].imports) {
      if (kind === "import-statement" && !external) loaded.add(path);
    }
  }
  assert(loaded.size <= MAX_MODULES, `It loads ${loaded.size}`);
});
