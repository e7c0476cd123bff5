// A bundle is run from a folder that has nothing else.

import { join } from "node:path";
import * as esbuild from "esbuild";
import { MAY_RUN_DENO } from "../thread/process/support.ts";
import { folder } from "../support/helpers.ts";
import {
  APP,
  assertRuns,
  IN_PROCESS_KINDS,
  installTarball,
  run,
} from "./support.ts";

const ENTRIES = ["main.ts", "tasks.ts"];

const withEsbuild = (options) => async (app, outdir) => {
  await esbuild.build({
    absWorkingDir: app,
    entryPoints: ENTRIES,
    outdir,
    bundle: true,
    format: "esm",
    ...options,
  });
  await esbuild.stop();
};

const BUNDLERS = {
  "deno bundle --minify": (app, outdir) =>
    run(
      Deno.execPath(),
      ["bundle", "--minify", `--outdir=${outdir}`, ...ENTRIES],
      app,
    ),
  "esbuild --keep-names": withEsbuild({ keepNames: true }),
  "esbuild --keep-names --minify": withEsbuild({
    keepNames: true,
    minify: true,
  }),
  "esbuild --keep-names --minify --splitting": withEsbuild({
    keepNames: true,
    minify: true,
    splitting: true,
  }),
  "deno bundle --keep-names --minify --code-splitting": (app, outdir) =>
    run(Deno.execPath(), [
      "bundle",
      "--keep-names",
      "--minify",
      "--code-splitting",
      `--outdir=${outdir}`,
      ...ENTRIES,
    ], app),
  "vite build --ssr": async (app, outDir) => {
    const config = {
      ssr: { noExternal: true },
      build: {
        ssr: true,
        minify: true,
        target: "esnext",
        outDir,
        rollupOptions: { input: ENTRIES },
      },
    };
    const text = `export default ${JSON.stringify(config)};`;
    await Deno.writeTextFile(join(app, "vite.config.js"), text);
    const vite = ["run", "-A", "--no-config", "npm:vite@8.4.4", "build"];
    await run(Deno.execPath(), vite, app);
  },
};

Deno.test(
  "from a bundle",
  { sanitizeOps: false, sanitizeResources: false },
  async (t) => {
    await using source = await installTarball(APP);
    for (const [name, bundle] of Object.entries(BUNDLERS)) {
      await t.step(name, async () => {
        await using root = await folder();
        await bundle(join(source.path, "app"), join(root.path, "app"));
        const main = "main.js";
        await assertRuns(root.path, IN_PROCESS_KINDS, { main });
        const flags = [MAY_RUN_DENO, "--allow-read=."];
        const kinds = ["worker", "virtual", "process"];
        await assertRuns(root.path, kinds, { main, flags, module: true });
      });
    }
  },
);
