// What a page with one fixed pool fetches before its first result.

import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { installTarball, NAME, writeRelease } from "../install/support.ts";
import { buildApp, launch, runPage, serve } from "./support.ts";

const pageWith = (factoryOptions, module) => ({
  "app/index.html": '<script type="module" src="./main.js"></script>',
  "app/tasks.ts": "export const double = (n: number) => 2 * n;",
  "app/worker.ts": `import { exposeTasks } from "${NAME}";
    import * as tasks from "./tasks.ts";
    exposeTasks({ tasks });`,
  "app/main.js": `import { Executors, taskModule } from "${NAME}";
    const threadFactory = Executors.defaultThreadFactory(${factoryOptions});
    const pool = Executors.newFixedThreadPool(2, { threadFactory });
    globalThis.main = async () => await pool.submit(taskModule(${module}).double(21));`,
});

const BY_URL = pageWith("", 'import.meta.resolve("./tasks.ts")');
const EXPOSED = pageWith(
  '{ newWorker: () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }) }',
  '{ exposed: "tasks" }',
);
const WITHOUT_PLUGIN = { plugins: [], worker: { format: "es" } };

/** As a user's bundler gets the package from JSR: with no condition that leads to its source. */
async function installRelease(files) {
  const root = await installTarball(files);
  const installed = join(root.path, "app/node_modules", NAME);
  await Deno.remove(installed, { recursive: true });
  await writeRelease(installed);
  const manifest = { name: NAME, type: "module", exports: "./mod.js" };
  await Deno.writeTextFile(
    join(installed, "package.json"),
    JSON.stringify(manifest),
  );
  await Deno.rename(join(installed, "mod.ts"), join(installed, "mod.js"));
  return root;
}

/** The gzipped bytes of the scripts that Chromium asks for, on an ordinary page. */
async function fetchedBytes(files, config, install = installTarball) {
  await using root = await install(files);
  await buildApp(root, config);
  const dist = join(root.path, "app/dist");
  await using server = serve(dist, {});
  await using launched = await launch("Chromium");
  assert.equal(await runPage(launched.browser, server.url), 42);
  const scripts = [...server.asked].filter((path) => path.endsWith(".js"))
    .map((path) => Deno.readTextFileSync(dist + path));
  // This is in the text of threads, and in no code.
  assert(!scripts.some((script) => script.includes('"thread_main.js":')));
  const bytes = scripts.reduce(
    (sum, script) => sum + gzipSync(script).length,
    0,
  );
  console.log(`${bytes} bytes, gzipped, in ${scripts.length} scripts`);
  return bytes;
}

// The bounds are a little above today's sizes, so that growth is a decision.

Deno.test("with the plugin, a page shares its code with its workers, from the release too", async () => {
  const bytes = await fetchedBytes(BY_URL, {});
  assert(bytes <= 125_000);
  assert(await fetchedBytes(BY_URL, {}, installRelease) <= 1.1 * bytes);
});

Deno.test("with newWorker and no plugin, a page fetches no text for threads, from the release either", async () => {
  assert(await fetchedBytes(EXPOSED, WITHOUT_PLUGIN) <= 157_000);
  assert(
    await fetchedBytes(EXPOSED, WITHOUT_PLUGIN, installRelease) <= 275_000,
  );
});
