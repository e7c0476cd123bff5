import assert from "node:assert/strict";
import { join } from "node:path";
import { installTarball, NAME } from "../install/support.ts";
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
