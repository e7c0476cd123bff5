// The package from its tarball, in programs that are started or packaged in unusual ways.

import assert from "node:assert/strict";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { installTarball, NAME, run } from "../install/support.ts";
import { resultOf, start } from "../support/helpers.ts";
import { binaryOf } from "./port.ts";

const IMPORT = `import { Executors, taskModule } from "${NAME}";`;

/** A program that prints what `task` gives on a thread from this factory, or why that is refused. */
const program = (factory, task, before = "") =>
  `${IMPORT}
  async function main() {
    ${before};
    const threadFactory = Executors.${factory}();
    const pool = Executors.newFixedThreadPool(1, { threadFactory });
    return await pool.submit(${task}).finally(() => pool.close());
  }
  main().then(console.log, (error) => console.log(error.message));`;

const FILES = {
  "app/worker.js": program("defaultThreadFactory", "() => 'ran'"),
  "app/process.js": program("processThreadFactory", "() => 'ran'"),
  "app/moved.js": program(
    "processThreadFactory",
    "() => [process.env.COLOUR, globalThis.isHooked, process.cwd().endsWith('data')].join()",
    "process.chdir('data')",
  ),
  "app/path.js": program(
    "defaultThreadFactory",
    "taskModule(process.getBuiltinModule('node:module').createRequire(import.meta.url).resolve('./data/a #1.cjs')).read()",
  ),
  "app/data/a #1.cjs":
    `Object.defineProperty(exports, "__esModule", { value: true });
    exports.default = { text: "ran", read() { return this.text; } };`,
  "app/secret.js": program("processThreadFactory", "() => process.env.SECRET"),
  "app/argv.js": program(
    "processThreadFactory",
    "() => `${process.execArgv.includes('--eval')} ${process.argv[1]}`",
  ),
  "app/.env": "SECRET=read",
  "app/app.env": "COLOUR=green",
  "app/hook.js": "globalThis.isHooked = true;",
  "app/noisy.js": `import { parentPort } from "node:worker_threads";
    parentPort?.postMessage({ "watch:import": [] });`,
  "app/dom.js": `
    const value = { userAgent: "Mozilla/5.0 jsdom", hardwareConcurrency: 2 };
    Object.defineProperty(globalThis, "navigator", { value });
    globalThis.window = globalThis;
    globalThis.Worker ??= class {};`,
  "app/sea.json": JSON.stringify({ main: "sea.cjs", output: "sea.blob" }),
};

/** What Node.js looks for in its own executable, to learn whether a program is in it. */
const SEA_FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

Deno.test("unusual programs", async (t) => {
  await using root = await installTarball(FILES);
  const cwd = join(root.path, "app");
  const node = await binaryOf("Node.js", root);
  const bun = await binaryOf("Bun", root);
  const prints = async (expected, binary, args, env) => {
    const { stdout, stderr } = await resultOf(
      start(args, { cwd, env }, binary),
    );
    assert.equal(stderr, "");
    assert.match(stdout, expected);
  };

  await t.step("the runtime is recognized under a simulated DOM", async () => {
    await prints(/^ran$/, node, ["--import=./dom.js", "worker.js"]);
    const flags = ["run", "-A", "--preload=./dom.js"];
    await prints(/^ran$/, Deno.execPath(), [...flags, "worker.js"]);
  });

  await t.step(
    "a subprocess has the program's relative flags after a chdir",
    async () => {
      const flags = ["--env-file=app.env", "--import", "./hook.js"];
      await prints(/^green,true,true$/, node, [...flags, "moved.js"]);
      const env = { NODE_OPTIONS: "--import ./hook.js" };
      await prints(/^,true,true$/, node, ["moved.js"], env);
      const bunFlags = ["--env-file=app.env", "--preload", "./hook.js"];
      await prints(/^green,true,true$/, bun, [...bunFlags, "moved.js"]);
    },
  );

  await t.step(
    "a subprocess is not disturbed by what others post from its workers",
    () => {
      const env = {
        NODE_OPTIONS: "--import=./noisy.js",
        WATCH_REPORT_DEPENDENCIES: "1",
      };
      return prints(/^ran$/, node, ["process.js"], env);
    },
  );

  await t.step(
    "a task module may be a path, and a compiled default object",
    async () => {
      for (const binary of [node, bun]) {
        await prints(/^ran$/, binary, [
          "path.js",
        ]);
      }
      await prints(/^ran$/, Deno.execPath(), ["run", "-A", "path.js"]);
    },
  );

  await t.step(
    "a subprocess gets no flag of the program's own, nor its value",
    async () => {
      await prints(/^ran$/, node, [
        "--inspect-publish-uid",
        "http",
        "process.js",
      ]);
      await prints(/^ran$/, bun, ["--cwd", "data", "../process.js"]);
      for (const binary of [node, bun]) {
        await prints(/^false .*app.\$executors\$thread\.js$/, binary, [
          "argv.js",
        ]);
      }
      await prints(/^undefined$/, bun, ["--env-file", "app.env", "secret.js"]);
    },
  );

  await t.step(
    "a compiled Bun program has workers, and is refused subprocesses",
    async () => {
      const compiled = async (main) => {
        await run(bun, ["build", "--compile", main, "--outfile=compiled"], cwd);
        return join(cwd, "compiled");
      };
      await prints(/^ran$/, await compiled("worker.js"), []);
      await prints(
        /^Cannot .* compiled program has no Bun/,
        await compiled("process.js"),
        [],
      );
    },
  );

  await t.step(
    "a single executable of Node.js is refused subprocesses",
    async () => {
      const bundle = ["--bundle", "--platform=node", "--outfile=sea.cjs"];
      await run("npx", ["-y", "esbuild@0.28.2", "process.js", ...bundle], cwd);
      await run(node, ["--experimental-sea-config", "sea.json"], cwd);
      const executable = join(cwd, "single");
      await copyFile(node, executable);
      const inject = [
        executable,
        "NODE_SEA_BLOB",
        "sea.blob",
        "--sentinel-fuse",
        SEA_FUSE,
      ];
      await run("npx", ["-y", "postject@1.0.0-alpha.6", ...inject], cwd);
      const { stdout } = await run(executable, [], cwd);
      assert.match(stdout, /^Cannot .* compiled program has no Node.js/);
    },
  );

  await t.step(
    "the oldest versions work, and older ones are told what they need",
    async () => {
      const manifest = join(cwd, "node_modules", NAME, "package.json");
      const { engines } = JSON.parse(await Deno.readTextFile(manifest));
      for (const [name, older] of [["node", "20.19.0"], ["bun", "1.3.14"]]) {
        const oldest = engines[name].replace(">=", "");
        for (const main of ["worker.js", "process.js"]) {
          const { stdout } = await run(
            "npx",
            ["-y", `${name}@${oldest}`, main],
            cwd,
          );
          assert.equal(stdout, "ran");
        }
        await assert.rejects(
          run("npx", ["-y", `${name}@${older}`, "worker.js"], cwd),
          new RegExp(`needs \\S+ ${oldest} or later, received ${older}`),
        );
      }
    },
  );
});
