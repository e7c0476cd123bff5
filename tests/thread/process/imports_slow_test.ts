import assert from "node:assert/strict";
import { resolve } from "node:path";
import { Executors } from "../../../mod.ts";
import { parseCommandLine } from "../../../src/thread/process/flags.ts";
import { MAY_RUN_DENO, printed } from "./support.ts";

const FILES = {
  "app/tasks.js": `export { where } from "lib";`,
  "app/lib.js": `export const where = () => "found";`,
};
const IMPORTS = JSON.stringify({ imports: { lib: "./app/lib.js" } });
const SCOPED = [MAY_RUN_DENO, "--allow-read"];
const main = "app/main.js";
const seesFlags = Deno.build.os === "linux";

const callWhere = (options = {}) => `
  await using pool = newPool(${JSON.stringify(options)});
  const tasks = taskModule(import.meta.resolve("./tasks.js"));
  print(await attempt(() => pool.submit(tasks.where())));`;

Deno.test("the configuration beside the main module is found from another directory", async () => {
  const config = JSON.stringify({ imports: { lib: "./lib.js" } });
  const files = { ...FILES, "app/deno.json": config, "deno.json": "{}" };
  const found = await printed(callWhere(), { files, main, flags: SCOPED });
  assert.equal(found, "found");
});

Deno.test("a package in node_modules is found", async () => {
  const files = {
    ...FILES,
    "app/package.json": `{ "type": "module", "dependencies": { "lib": "1" } }`,
    "app/node_modules/lib/package.json":
      `{ "name": "lib", "version": "1.0.0" }`,
    "app/node_modules/lib/index.js": `exports.where = () => "node_modules";`,
  };
  const found = await printed(callWhere(), { files, main, flags: SCOPED });
  assert.equal(found, "node_modules");
});

for (const flag of ["--config", "--import-map"]) {
  const files = { ...FILES, "other.json": IMPORTS };

  Deno.test(`${flag} is passed on, also after a chdir`, {
    ignore: !seesFlags,
  }, async () => {
    const source = `Deno.chdir("app"); ${callWhere()}`;
    const flags = ["-A", flag, "other.json"];
    assert.equal(await printed(source, { files, main, flags }), "found");
  });

  Deno.test(`denoFlags gives ${flag} where it cannot be seen`, async () => {
    const denoFlags = [`${flag}=other.json`];
    const flags = [...SCOPED, ...denoFlags];
    const source = callWhere({ denoFlags });
    assert.equal(await printed(source, { files, main, flags }), "found");
  });
}

Deno.test("the lockfile is enforced", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () =>
      new Response(FILES["app/lib.js"], {
        headers: { "content-type": "text/javascript" },
      }),
  );
  const lib = `http://127.0.0.1:${server.addr.port}/lib.js`;
  const remote = { [lib]: "0".repeat(64) };
  const files = {
    ...FILES,
    "app/deno.json": JSON.stringify({ imports: { lib } }),
    "app/deno.lock": JSON.stringify({ version: "5", remote }),
  };
  const env = { DENO_DIR: "cache" };
  const error = await printed(callWhere(), { files, main, env });
  assert.match(error, /Integrity check failed|exited with code 10/);
});

Deno.test("unstable features and V8 flags are passed on", async () => {
  const source = `
    await using pool = newPool({ memoryLimitMb: 64 });
    print(await pool.submit(() => [typeof Deno.openKv, typeof gc]));`;
  const given = ["--unstable-kv", "--v8-flags=--expose-gc"];
  const [kv] = await printed(source, { flags: [MAY_RUN_DENO, ...given] });
  assert.equal(kv, "function");
  if (!seesFlags) return;
  const both = await printed(source, { flags: ["-A", ...given] });
  assert.deepEqual(both, ["function", "function"]);
});

Deno.test("only Deno's flags for finding modules are taken from the command line", () => {
  const line = "run -A --watch -c a.json --inspect --lock --no-npm " +
    "--conditions x --conditions=y --preload p.js main.js --config b.json";
  assert.deepEqual([...parseCommandLine(line.split(" ")).values()], [
    `--config=${resolve("a.json")}`,
    "--lock",
    "--no-npm",
    "--conditions=x,y",
  ]);
});

Deno.test("denoFlags takes no permission, script or flag without its value", () => {
  for (const flag of ["-A", "--allow-net", "-P", "x.js", "--config", "", 1]) {
    assert.throws(
      () => Executors.processThreadFactory({ denoFlags: [flag] }),
      /TypeError: Cannot create thread factory: each of denoFlags must be/,
    );
  }
  assert.throws(
    () => Executors.processThreadFactory({ denoFlags: "--no-npm" }),
    /denoFlags must be an array/,
  );
});

Deno.test("options that are unknown, or no object, are refused", () => {
  for (const options of [{ flags: [] }, null, 4, []]) {
    assert.throws(() => Executors.processThreadFactory(options), TypeError);
  }
});
