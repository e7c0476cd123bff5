import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { installTarball, NAME, run, writeRelease } from "../install/support.ts";
import { ROOT } from "../support/helpers.ts";
import {
  BROWSERS,
  buildApp,
  ISOLATING,
  launch,
  runPage,
  serve,
} from "./support.ts";

const read = (path) => Deno.readTextFileSync(join(ROOT, path));
const filesOf = (folder) =>
  Object.fromEntries(
    [...Deno.readDirSync(join(ROOT, folder))].map((
      { name },
    ) => [`app/${name}`, read(`${folder}/${name}`)]),
  );

/** The contract that every executor keeps, with a page's stand-ins for what it imports. */
const CONTRACT = read("tests/pool/contract.ts")
  .replace("node:assert/strict", "./assert.js")
  .replace(/^.*"node:async_hooks";$/m, "")
  .replace("../../mod.ts", NAME)
  .replace("../support/services.ts", "./services.js")
  .replaceAll(/\.\.\/support\/\w+\.ts/g, "./support.js")
  .replace('"node:path/posix"', 'import.meta.resolve("./tasks.ts")')
  .replaceAll("Deno.test", "defineTest");

Deno.test("in browsers, from a production build of the tarball", async (t) => {
  await using root = await installTarball({
    ...filesOf("tests/browser/app"),
    "app/contract.js": CONTRACT,
    "app/services.js": read("tests/support/services.ts")
      .replace("../../mod.ts", NAME),
    "app/index.html": '<script type="module" src="./main.js"></script>',
  });
  await buildApp(root);
  const dist = join(root.path, "app/dist");

  for (const name of Object.keys(BROWSERS)) {
    await using launched = await launch(name);
    for (
      const [page, headers] of Object.entries({
        isolated: ISOLATING,
        ordinary: {},
      })
    ) {
      await t.step(
        `${name} keeps the contract on an ${page} page`,
        async () => {
          await using server = serve(dist, headers);
          const results = await runPage(
            launched.browser,
            server.url,
            "runTests",
          );
          const failures = results.filter(({ error }) => error).map((
            { name, error },
          ) => `${name}: ${error}`);
          assert(failures.length === 0, failures.join("\n"));
          assert(results.length > 150, `Only ${results.length} tests ran`);
        },
      );

      await t.step(
        `${name} says what a policy forbids on an ${page} page`,
        async () => {
          await using server = serve(dist, {
            ...headers,
            "Content-Security-Policy": "default-src 'self'",
          });
          const [refused] = await runPage(
            launched.browser,
            server.url,
            "tryPolicy",
            false,
          );
          assert.match(refused, /could not start.*content security policy/i);
          const [joined, inline] = await runPage(
            launched.browser,
            server.url,
            "tryPolicy",
            true,
          );
          assert.equal(joined, "a/b");
          assert.match(inline, /content security policy forbids.*taskModule/);
        },
      );
    }
  }
});

Deno.test("the Mandelbrot page draws every tile, and cancels stale ones on a zoom", async () => {
  await using root = await installTarball(filesOf("examples/browser"));
  await buildApp(root);
  await using server = serve(join(root.path, "app/dist"), {});
  await using launched = await launch("Chromium");
  const page = await launched.browser.newPage();
  await page.goto(server.url);
  await page.$eval("canvas", (canvas) => {
    const { left, top } = canvas.getBoundingClientRect();
    for (const [x, y] of [[360, 270], [384, 288]]) {
      canvas.dispatchEvent(
        new MouseEvent("click", { clientX: left + x, clientY: top + y }),
      );
    }
  });
  await page.waitForFunction(() =>
    /^Drew 48 tiles/.test(document.querySelector("output").value)
  );
  assert.match(
    await page.$eval("output", ({ value }) => value),
    /cancelled [1-9]/,
  );
  const path = Deno.env.get("SCREENSHOT");
  if (path) await page.screenshot({ path });
});

const SMALL_PROGRAM = {
  "app/tasks.ts": "export const double = (n: number) => 2 * n;",
  "app/main.js": `import { Executors, taskModule } from "${NAME}";
    const pool = Executors.newFixedThreadPool(2);
    console.log(String(await pool.submit(taskModule(import.meta.resolve("./tasks.ts")).double(21))));
    await pool.close();`,
};

const FETCHING_PAGE = {
  "app/index.html": '<script type="module" src="./main.js"></script>',
  "app/tasks.ts": SMALL_PROGRAM["app/tasks.ts"],
  "app/main.js": `import { Executors, taskModule } from "${NAME}";
    const { double } = taskModule(import.meta.resolve("./tasks.ts"));
    globalThis.main = async (how) => {
      const workerUrl = how === "own file" ? "/executors-worker.js" : undefined;
      const threadFactory = Executors.defaultThreadFactory({ workerUrl });
      await using pool = Executors.newFixedThreadPool(1, { threadFactory, onError() {} });
      const future = pool.submit(double(21));
      if (how === "stopped") pool.shutdownNow();
      return await future.then(String, String);
    };`,
};

Deno.test("a page fetches its workers' code when it starts the first", async () => {
  await using root = await installTarball(FETCHING_PAGE);
  await buildApp(root);
  const dist = join(root.path, "app/dist");
  for (const name of Object.keys(BROWSERS)) {
    await using launched = await launch(name);
    for (const headers of [ISOLATING, {}]) {
      await using whole = serve(dist, headers);
      await using broken = serve(dist, headers, /core\.generated/);
      const runOn = ({ url }, how) => runPage(launched.browser, url, how);
      assert.equal(await runOn(whole, "plain"), "42");
      assert.match(await runOn(whole, "stopped"), /CancellationError/);
      assert.match(
        await runOn(broken, "plain"),
        /ThreadDeathError.*could not start.*core\.generated/,
      );
      assert.equal(await runOn(broken, "own file"), "42");
    }
  }
});

Deno.test("a server build has its task module", async () => {
  await using root = await installTarball(SMALL_PROGRAM);
  await buildApp(root, { build: { ssr: "main.js" } });
  const { stdout } = await run(
    "npx",
    ["-y", "node@24.21.0", "dist/main.js"],
    join(root.path, "app"),
  );
  assert.equal(stdout, "42");
});

/** The gzipped sizes of the scripts that a page loads at its start, and of the text that its threads run, if that is apart. */
async function sizesOf(config, install = installTarball) {
  await using root = await install(SMALL_PROGRAM);
  const input = join(root.path, "app/main.js");
  const { output } = await buildApp(root, {
    build: { write: false, rollupOptions: { input } },
    ...config,
  });
  const loaded = new Set([
    output.find((chunk) => chunk.facadeModuleId === input),
  ]);
  for (const { imports } of loaded) {
    for (const name of imports) {
      loaded.add(output.find(({ fileName }) => fileName === name));
    }
  }
  const sizeOf = (chunks) =>
    chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  const fetched = output.filter((chunk) =>
    !loaded.has(chunk) && chunk.fileName.includes("core.generated")
  );
  const sizes = { start: sizeOf([...loaded]), threads: sizeOf(fetched) };
  console.log("Bytes, gzipped:", sizes);
  return sizes;
}

// The bounds are a little above today's sizes, so that growth is a decision.

Deno.test("what a program with one fixed pool loads stays small", async () => {
  const { start, threads } = await sizesOf({});
  assert(start <= 110_000);
  assert(threads > 0 && threads <= 57_000);
});

Deno.test("what that program does not use is dropped without the plugin's help", async () => {
  const { start } = await sizesOf({ plugins: [] });
  assert(start <= 165_000);
});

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

Deno.test("with the plugin, a page from the release is as small as one from the source", async () => {
  const [source, release] = [
    await sizesOf({}),
    await sizesOf({}, installRelease),
  ];
  assert(release.start <= 1.1 * source.start);
  assert(release.threads > 0 && release.threads <= 1.1 * source.threads);
});
