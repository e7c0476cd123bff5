// A task module with a package, a WebAssembly file and a lazy import, under each bundler.

import * as esbuild from "esbuild";
import assert from "node:assert/strict";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { createServer } from "vite";
import { installTarball, NAME, run } from "../install/support.ts";
import {
  BROWSERS,
  buildApp,
  installedPlugin,
  ISOLATING,
  launch,
  runPage,
  serve,
} from "./support.ts";

/** A module whose export `answer` returns 7. */
const WASM = Uint8Array.fromHex(
  "0061736d010000000105016000017f03020100070a0106616e7377657200000a0601040041070b",
);

const WASM_URL = 'const wasmUrl = new URL("./answer.wasm", import.meta.url);';

const filesWith = (main) => ({
  "app/index.html": '<script type="module" src="./main.js"></script>',
  "app/node_modules/doubler/package.json": '{ "main": "index.js" }',
  "app/node_modules/doubler/index.js": "exports.twice = (n) => 2 * n;",
  "app/node_modules/widget/package.json":
    '{ "type": "module", "main": "index.js" }',
  "app/node_modules/widget/index.js": "document.title = 'widget';",
  "app/state.js":
    "export const state = { count: 0 }; export const bump = () => ++state.count;",
  "app/lazy.js":
    `import { twice } from "doubler"; export const six = () => twice(3);`,
  "app/tasks.js": `
    import { currentTask } from "${NAME}";
    import { twice } from "doubler";
    import { state } from "./state.js";
    ${WASM_URL}
    export async function run(counter) {
      const { instance } = await WebAssembly.instantiateStreaming(fetch(wasmUrl));
      return {
        twice: twice(instance.exports.answer()),
        lazy: (await import("./lazy.js")).six(),
        status: (await fetch("/index.html")).status,
        isNamed: currentTask().threadName === "tasks-1",
        setups: state.count,
        counted: (counter?.incrementAndGet() ?? 1) === 1,
      };
    }`,
  "app/worker.js": `
    import { exposeTasks } from "${NAME}";
    import * as state from "./state.js";
    import * as tasks from "./tasks.js";
    exposeTasks({ state, tasks });`,
  "app/main.js": `
    import "widget";
    import { AtomicInteger, Executors, task, taskModule } from "${NAME}";
    ${main}
    globalThis.main = async () => {
      const threadFactory = Executors.defaultThreadFactory({ name: "tasks", setup: state.bump(), ...options });
      const pool = Executors.newFixedThreadPool(1, { threadFactory });
      const counter = crossOriginIsolated && globalThis.SharedArrayBuffer ? new AtomicInteger() : undefined;
      const result = await pool.submit(tasks.run(counter), { timeout: 20_000 });
      const inline = await pool.submit(task((n) => n + 1, 1));
      await pool.close();
      return { ...result, inline };
    };`,
});

const EXPECTED = {
  twice: 14,
  lazy: 6,
  status: 200,
  isNamed: true,
  setups: 1,
  counted: true,
  inline: 2,
};

const WAYS = {
  newWorker: filesWith(`
    const options = { newWorker: () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }) };
    const state = taskModule({ exposed: "state" });
    const tasks = taskModule({ exposed: "tasks" });`),
  "the plugin": filesWith(`
    const options = {};
    const state = taskModule(new URL("./state.js", import.meta.url));
    const tasks = taskModule(import.meta.resolve("./tasks"));`),
};

async function install(files) {
  const root = await installTarball(files);
  await Deno.writeFile(join(root.path, "app/answer.wasm"), WASM);
  return {
    ...root,
    app: join(root.path, "app"),
    dist: join(root.path, "app/dist"),
  };
}

async function assertWorks(dist, names = ["Chromium"]) {
  for (const name of names) {
    await using launched = await launch(name);
    for (const headers of [ISOLATING, {}]) {
      await using server = serve(dist, headers);
      assert.deepEqual(
        await runPage(launched.browser, server.url),
        EXPECTED,
        name,
      );
    }
  }
}

const VENDOR_CHUNK = {
  rollupOptions: {
    output: {
      manualChunks: (id) => id.includes("node_modules") ? "vendor" : undefined,
    },
  },
};

for (const [way, files] of Object.entries(WAYS)) {
  const pluginsOf = async (root) =>
    way === "newWorker" ? [] : [await installedPlugin(root)];

  Deno.test(`under Vite, with ${way}`, async (t) => {
    await using root = await install(files);
    const builds = {
      "as it comes": [{}, Object.keys(BROWSERS)],
      "with a vendor chunk": [{ build: VENDOR_CHUNK }],
      "with relative URLs, and no inlined asset": [{
        base: "./",
        build: { assetsInlineLimit: 0 },
      }],
    };
    for (const [name, [config, browsers]] of Object.entries(builds)) {
      await t.step(`a build ${name}`, async () => {
        await buildApp(root, { plugins: await pluginsOf(root), ...config });
        await assertWorks(root.dist, browsers);
      });
    }

    await t.step(
      "the dev server, whose workers get `define` and an edit",
      async () => {
        const vite = await createServer({
          root: root.app,
          configFile: false,
          logLevel: "error",
          plugins: await pluginsOf(root),
          define: { __FACTOR__: "3" },
          optimizeDeps: { include: [NAME, "doubler", "widget"] },
          server: { host: "127.0.0.1", port: 0 },
        });
        await using _closing = { [Symbol.asyncDispose]: () => vite.close() };
        await vite.listen();
        await using launched = await launch("Chromium");
        const page = await launched.browser.newPage();
        await page.goto(vite.resolvedUrls.local[0]);
        const result = () => page.evaluate(() => globalThis.main());
        assert.deepEqual(await result(), EXPECTED);

        const reloaded = page.waitForNavigation();
        await Deno.writeTextFile(
          join(root.app, "lazy.js"),
          "export const six = () => 20 * __FACTOR__;",
        );
        await reloaded;
        assert.deepEqual(await result(), { ...EXPECTED, lazy: 60 });
      },
    );
  });
}

Deno.test("under webpack, with newWorker", async () => {
  const config = { mode: "production", entry: "./main.js", performance: false };
  await using root = await install({
    ...WAYS.newWorker,
    "package.json": "{}",
    "app/build.cjs": `require("webpack")(${
      JSON.stringify(config)
    }, (error, stats) =>
      console.log(error ?? stats.toString("errors-warnings")));`,
  });
  await run("npm", [
    "install",
    "--no-audit",
    "--prefer-offline",
    "webpack@5.114.5",
  ], root.path);
  const { stdout } = await run(
    "npx",
    ["-y", "node@24.21.0", "build.cjs"],
    root.app,
    120_000,
  );
  assert.match(stdout, /^(webpack .*compiled successfully.*)?$/);
  await Deno.writeTextFile(
    join(root.dist, "index.html"),
    '<script src="./main.js"></script>',
  );
  await assertWorks(root.dist);
});

Deno.test("under esbuild, with newWorker and its file as a second entry", async () => {
  const files = { ...WAYS.newWorker };
  files["app/tasks.js"] = files["app/tasks.js"].replace(
    WASM_URL,
    'import wasmUrl from "./answer.wasm";',
  );
  await using root = await install(files);
  for (const splitting of [false, true]) {
    await esbuild.build({
      absWorkingDir: root.app,
      entryPoints: ["main.js", "worker.js"],
      bundle: true,
      minify: true,
      format: "esm",
      splitting,
      loader: { ".wasm": "file" },
      outdir: "dist",
    }).finally(esbuild.stop);
    await copyFile(join(root.app, "index.html"), join(root.dist, "index.html"));
    await assertWorks(root.dist);
  }
});

Deno.test("the plugin gives task modules the page's plugins, and warns of a URL that it cannot follow", async () => {
  await using root = await install({
    "app/index.html": WAYS.newWorker["app/index.html"],
    "app/tasks.js": 'export { answer } from "virtual:answer";',
    "app/public/plain.js": "export const same = (value) => value;",
    "app/main.js": `import { Executors, taskModule as load } from "${NAME}";
      const url = import.meta.resolve("/tasks.js");
      globalThis.other = (name) => [load(name), load("https://example.com/a.js"), load({ exposed: "a" })];
      const pool = Executors.newFixedThreadPool(1);
      const { same } = load(import.meta.resolve("/plain.js"));
      globalThis.main = async () => await pool.submit(same(await pool.submit(load(url).answer())));`,
  });
  const virtual = {
    name: "virtual",
    resolveId: (id) => id === "virtual:answer" ? "\0answer" : null,
    load: (id) => id === "\0answer" ? "export const answer = () => 42;" : null,
  };
  const warnings = [];
  await buildApp(root, {
    plugins: [await installedPlugin(root), virtual],
    build: {
      rollupOptions: { onwarn: ({ message }) => warnings.push(message) },
    },
  });
  assert.equal(warnings.length, 1, warnings.join("\n"));
  assert.match(warnings[0], /main\.js calls taskModule\(name\).*newWorker/);
  await using server = serve(root.dist, {});
  await using launched = await launch("Chromium");
  assert.equal(await runPage(launched.browser, server.url), 42);
});

Deno.test("with the plugin, a module forks itself, and a virtual thread shares the page's state", async () => {
  await using root = await install({
    "app/index.html": WAYS.newWorker["app/index.html"],
    "app/state.js": WAYS.newWorker["app/state.js"],
    "app/tasks.js": `import { currentTask, taskModule } from "${NAME}";
      import { state } from "./state.js";
      export const count = () => state.count;
      export const seven = () => 7;
      export const forking = () => currentTask().fork(taskModule(import.meta.url).seven());`,
    "app/main.js": `import { Executors, taskModule } from "${NAME}";
      import { bump } from "./state.js";
      const tasks = taskModule(import.meta.resolve("./tasks.js"));
      globalThis.main = async () => {
        bump();
        return [
          await Executors.newWorkStealingPool(1).submit(tasks.forking()),
          await Executors.newVirtualThreadPerTaskExecutor().submit(tasks.count()),
        ];
      };`,
  });
  await buildApp(root);
  await using server = serve(root.dist, ISOLATING);
  await using launched = await launch("Chromium");
  assert.deepEqual(await runPage(launched.browser, server.url), [7, 1]);
});

const STARTING_PAGE = {
  "app/index.html": WAYS.newWorker["app/index.html"],
  "app/worker.js": `import { exposeTasks } from "${NAME}";
    exposeTasks({ tasks: { answer: () => 42 } });`,
  "app/main.js": `import { Executors, taskModule } from "${NAME}";
    import workerFile from "./worker.js?worker&url";
    const trusted = () => trustedTypes.createPolicy("workers", { createScriptURL: (url) => url }).createScriptURL(workerFile);
    const OPTIONS = {
      "own file": { workerUrl: "/executors-worker.js" },
      trusted: { newWorker: () => new Worker(trusted(), { type: "module" }) },
      missing: { newWorker: () => new Worker("/missing.js", { type: "module" }) },
    };
    globalThis.main = async (...hows) => {
      const results = [];
      for (const how of hows) {
        const threadFactory = Executors.defaultThreadFactory(OPTIONS[how]);
        await using pool = Executors.newFixedThreadPool(1, { threadFactory, onError() {} });
        const future = pool.submit(how === "trusted" ? taskModule({ exposed: "tasks" }).answer() : () => 42);
        if (how === "stopped") pool.shutdownNow();
        results.push(await future.then(String, String));
      }
      return results.join("; ");
    };`,
};

/** Passes for a `RegExp` that matches only the first path that `pattern` does. */
function once(pattern) {
  let hasMatched = false;
  return { test: (path) => !hasMatched && (hasMatched = pattern.test(path)) };
}

Deno.test("a page's workers start, or say why they cannot", async (t) => {
  await using root = await install(STARTING_PAGE);
  const inEachBrowser = async (body) => {
    for (const name of Object.keys(BROWSERS)) {
      await using launched = await launch(name);
      await t.step(
        `${name}, ${body.name}`,
        () =>
          body(async (headers, missing, ...hows) => {
            await using server = serve(root.dist, headers, missing);
            return await runPage(launched.browser, server.url, ...hows);
          }),
      );
    }
  };
  const RECOVERS = /^ThreadDeathError.*could not start.*; 42$/;

  await buildApp(root, { plugins: [] });
  await inEachBrowser(async function withoutPlugin(runWith) {
    assert.match(
      await runWith({}, once(/core\.generated/), "plain", "plain"),
      RECOVERS,
    );
    assert.match(await runWith({}, undefined, "stopped"), /CancellationError/);
    assert.match(
      await runWith({}, undefined, "missing"),
      /newWorker names.*second entry/,
    );
    const policy = {
      "Content-Security-Policy": "require-trusted-types-for 'script'",
    };
    assert.match(
      await runWith(policy, undefined, "plain", "trusted"),
      /Trusted Types.*newWorker.*; 42$|^42; 42$/,
    );
  });

  await buildApp(root);
  const file = join(root.dist, "executors-worker.js");
  const current = await Deno.readTextFile(file);
  await inEachBrowser(async function withPlugin(runWith) {
    assert.match(
      await runWith({}, once(/serve_worker/), "plain", "plain"),
      RECOVERS,
    );
    await Deno.writeTextFile(file, current);
    assert.equal(await runWith({}, /serve_worker/, "own file"), "42");
    await Deno.writeTextFile(file, current.replace(/buildId !== "/, "$&old"));
    assert.match(
      await runWith({}, undefined, "own file"),
      /another version.*cache/,
    );
  });
});

Deno.test("a server build has its task module", async () => {
  await using root = await installTarball({
    "app/tasks.ts": "export const double = (n: number) => 2 * n;",
    "app/main.js": `import { Executors, taskModule } from "${NAME}";
      const pool = Executors.newFixedThreadPool(2);
      console.log(String(await pool.submit(taskModule(import.meta.resolve("./tasks.ts")).double(21))));
      await pool.close();`,
  });
  await buildApp(root, { build: { ssr: "main.js" } });
  const args = ["-y", "node@24.21.0", "dist/main.js"];
  assert.equal((await run("npx", args, join(root.path, "app"))).stdout, "42");
});

Deno.test("a worker whose entry throws while it boots loses no task", async () => {
  await using root = await install({
    "app/index.html": WAYS.newWorker["app/index.html"],
    "app/worker.js": `import { exposeTasks } from "${NAME}";
      exposeTasks({ tasks: { one: () => 1 } });
      addEventListener("message", () => { throw new Error("boom"); });`,
    "app/main.js": `import { Executors, taskModule } from "${NAME}";
      globalThis.main = async (hostIsLate) => {
        function newWorker() {
          const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
          // This keeps the error from the pool until the worker has run a task.
          if (hostIsLate) worker.addEventListener("error", (event) => {
            event.stopImmediatePropagation();
            event.preventDefault();
            futures[0].then(() => worker.dispatchEvent(new ErrorEvent("error", event)));
          }, { once: true });
          return worker;
        }
        const errors = [];
        const threadFactory = Executors.defaultThreadFactory({ newWorker });
        const pool = Executors.newFixedThreadPool(1, { threadFactory, onError: (error) => errors.push(error) });
        const futures = [1, 2].map(() => pool.submit(taskModule({ exposed: "tasks" }).one()));
        const results = await Promise.all(futures.map((future) => future.then(String, String)));
        await pool.close();
        return [...results, ...errors].join("; ");
      };`,
  });
  await buildApp(root, { plugins: [] });
  await using server = serve(root.dist, ISOLATING);
  await using launched = await launch("Chromium");
  const run = (hostIsLate) => runPage(launched.browser, server.url, hostIsLate);
  assert.match(await run(true), /^1; 1; [^;]*boom$/);
  // Either side may win this race.
  assert.match(
    await run(false),
    /^((1|[^;]*could not start[^;]*boom)(; |$)){2}/,
  );
});
