// A subprocess has what its program has, no more and no less.

import assert from "node:assert/strict";
import { resolve } from "node:path";
import { parseCommandLine } from "../../../src/thread/process/flags.ts";
import { folder } from "../../support/helpers.ts";
import { MAY_RUN_DENO, printed } from "./support.ts";

/** For each of `all`, the factory's error or "made". Permissions are only asked about. */
const made = (flags, all, env = {}) =>
  printed(
    `print(await Promise.all(${JSON.stringify(all)}.map((permissions) =>
      attempt(() => newPool({ permissions }).close().then(() => "made")))));`,
    { flags: [MAY_RUN_DENO, ...flags], env },
  );

for (const name of ["net", "import"]) {
  Deno.test(`a ${name} host that may lead to a denied address is refused`, async () => {
    const cases = [
      ["", "127.0.0.9", "localhost:80", "127.0.0.1:80"],
      ["=localhost:80,127.0.0.2", "127.0.0.1", "localhost:80", "127.0.0.2:80"],
      ["=127.9:80,localhost:80", "127.0.0.9", "127.9:80", "localhost:80"],
      ["=127.0.0.1:80,127.0.0.2", "127.0.0.1", "127.0.0.1:80", "127.0.0.2:80"],
      ["=127.0.0.1,127.0.1.1", "127.0.0.0/24", "127.0.0.1:80", "127.0.1.1:80"],
    ];
    await Promise.all(cases.map(async ([allowed, denied, ...hosts]) => {
      const [refused, accepted] = await made(
        [`--allow-${name}${allowed}`, `--deny-${name}=${denied}`],
        hosts.map((host) => ({ [name]: [host] })),
      );
      const reason = `^NotCapable.*(--deny-${name}|deny no part of it)`;
      assert.match(refused, new RegExp(reason), hosts[0]);
      assert.equal(accepted, "made");
    }));
  });
}

Deno.test("a program with a denial of imports passes on no host by name", async () => {
  const source = `
    await using pool = newPool();
    print(await pool.submit(() =>
      Deno.permissions.querySync({ name: "import", host: "esm.sh:443" }).state));`;
  const flags = [MAY_RUN_DENO, "--allow-import", "--deny-import=127.0.0.1"];
  assert.equal(await printed(source, { flags }), "prompt");
});

Deno.test("relative permissions stay where the factory was made, for workers too", async () => {
  const source = `
    const permissions = { read: ["data"], write: ["./data"], run: ["data/file"] };
    const factories = [Executors.processThreadFactory, Executors.defaultThreadFactory]
      .map((make) => make({ permissions }));
    const paths = ["data/file", "other/data/file"].map(Deno.realPathSync);
    Deno.chdir("other");
    const probe = (paths) => paths.map((path) => ["read", "write", "run"].filter((name) =>
      Deno.permissions.querySync({ name, path, command: path }).state === "granted"));
    print(await Promise.all(factories.map(async (threadFactory) => {
      await using pool = Executors.newFixedThreadPool(1, { threadFactory });
      const [own, other] = await pool.submit(task(probe, paths));
      return [own.includes("read"), own.includes("run"), other];
    })));`;
  const files = { "data/file": "", "other/data/file": "" };
  const flags = ["-A", "--unstable-worker-options"];
  const expected = [true, true, []];
  assert.deepEqual(await printed(source, { files, flags }), [
    expected,
    expected,
  ]);
});

Deno.test("the program keeps its audit log, its address and its cache", async () => {
  const source = `
    Deno.env.get("AUDITED");
    const home = Deno.cwd();
    Deno.chdir("other");
    await using pool = newPool();
    const [address, cache] = await pool.submit(() =>
      ["DENO_SERVE_ADDRESS", "DENO_DIR"].map((name) => Deno.env.get(name)));
    const log = Deno.readTextFileSync("../audit.log");
    print([log.includes("AUDITED"), [...Deno.readDirSync(".")].length, address, cache.replace(home, "~")]);`;
  const env = {
    DENO_AUDIT_PERMISSIONS: "audit.log",
    DENO_SERVE_ADDRESS: "tcp:127.0.0.1:0",
    DENO_DIR: "cache",
  };
  const files = { "other/file": "" };
  assert.deepEqual(await printed(source, { env, files }), [
    true,
    1,
    null,
    "~/cache",
  ]);
});

Deno.test("permissions are refused where a broker would overrule them", async () => {
  const error = await printed(`
    Deno.env.set("DENO_PERMISSION_BROKER_PATH", "broker.sock");
    print(await attempt(() => newPool({ permissions: "none" })));`);
  assert.match(error, /^NotSupported.*DENO_PERMISSION_BROKER_PATH/);
});

Deno.test("the script's arguments are no flags, and joined short flags are", () => {
  const config = `--config=${resolve("a.json")}`;
  const cases = {
    "run -A main.js --config b.json": [],
    "-A main.js run --no-npm": [],
    "run -A test --no-npm": [],
    "run -A - --no-npm": [],
    "eval --no-npm 1 --no-lock": ["--no-npm"],
    "serve --port 80 -L info --no-npm main.js -q": ["--no-npm"],
    "test a.js --no-npm b.js -q -- --no-lock": ["--no-npm", "--quiet"],
    "run -Aqc a.json main.js": ["--quiet", config],
    "-q run -Aca.json main.js": ["--quiet", config],
    "run -R=cq -Ec=a.json main.js": [config],
    "run --v8-flags=--a --v8-flags=--b main.js": ["--v8-flags=--a,--b"],
  };
  for (const [line, flags] of Object.entries(cases)) {
    assert.deepEqual(
      [...parseCommandLine(line.split(" ")).values()],
      flags,
      line,
    );
  }
});

Deno.test("flags outlast a new process title", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  const source = `
    process.title = "x".repeat(200);
    await using pool = newPool();
    print(await pool.submit(() => typeof gc));`;
  const flags = ["-A", "--v8-flags=--expose-gc"];
  assert.equal(await printed(source, { flags }), "function");
});

Deno.test("a program is found on a PATH that neither side may read", async () => {
  await using bin = await folder({ tool: "#!/bin/sh\necho ran" });
  await Deno.chmod(`${bin.path}/tool`, 0o755);
  const env = { PATH: bin.path, DENO_AUDIT_PERMISSIONS: `${bin.path}/log` };
  const cases = [[`${MAY_RUN_DENO},tool`, { run: ["tool"] }], ["--allow-run"]];
  for (const [flag, permissions] of cases) {
    const source = `
      await attempt(() => Deno.env.get("AUDITED"));
      await using pool = newPool(${JSON.stringify({ permissions })});
      print(await pool.submit(() => [
        new TextDecoder().decode(new Deno.Command("tool").outputSync().stdout),
        Deno.permissions.querySync({ name: "env", variable: "PATH" }).state,
      ]));`;
    assert.deepEqual(await printed(source, { flags: [flag], env }), [
      "ran\n",
      "prompt",
    ]);
    assert.match(await Deno.readTextFile(`${bin.path}/log`), /AUDITED/);
  }
});

Deno.test("each granted kind of sys is inherited", async () => {
  const kinds = ["getegid", "getPriority", "setPriority", "userInfo"];
  const source = `
    await using pool = newPool();
    print(await pool.submit(task((kinds) => kinds.filter((kind) =>
      Deno.permissions.querySync({ name: "sys", kind }).state === "granted"),
      ${JSON.stringify([...kinds, "uid"])})));`;
  const flags = [MAY_RUN_DENO, `--allow-sys=${kinds}`];
  assert.deepEqual(await printed(source, { flags }), kinds);
});
