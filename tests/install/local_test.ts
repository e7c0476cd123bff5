import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as lib from "../../mod.ts";
import { folder, ROOT, runProgram, start } from "../support/helpers.ts";
import { MAY_RUN_DENO, outputOf } from "../thread/process/support.ts";
import {
  APP,
  assertRuns,
  BARE_FLAG,
  BARE_KINDS,
  copyPackage,
  IN_PROCESS_KINDS,
  installTarball,
  NAME,
  run,
  VERSION,
  writeRelease,
} from "./support.ts";

/** Tries each kind of thread. */
async function trySteps(t, root, readable) {
  const step = (name, kinds, flags, module) =>
    t.step(name, () => assertRuns(root, kinds, { flags, module }));
  const workers = IN_PROCESS_KINDS;
  const read = `--allow-read=${readable}`;
  await step("inline tasks on workers", workers, []);
  await step("module tasks on workers", workers, [read], true);
  await step("inline tasks on subprocesses", ["process"], [MAY_RUN_DENO]);
  const flags = [MAY_RUN_DENO, read];
  await step("module tasks on subprocesses", ["process"], flags, true);
  const bare = [MAY_RUN_DENO, BARE_FLAG];
  await step("inline tasks on threads with no permission", BARE_KINDS, bare);
}

/** Each export, with the name that it gives itself. */
const namesOf = (lib) =>
  Object.entries({ ...lib, ...lib.Executors })
    .map(([key, value]) => `${key}: ${value.name}`).sort();

Deno.test("from the tarball of deno task pack", async (t) => {
  await using root = await installTarball({
    ...APP,
    "app/names.js": `import * as lib from "${NAME}";
      const names = (${namesOf})(lib);
      console.log(JSON.stringify({ url: import.meta.resolve("${NAME}"), names }));`,
  });
  await trySteps(t, root.path, ".");
  await t.step(
    "it loads the bundle, in which all exports have their names",
    async () => {
      const app = join(root.path, "app");
      const { stdout } = await run(Deno.execPath(), ["run", "names.js"], app);
      const { url, names } = JSON.parse(stdout);
      assert.match(url, /src\/bundle\/mod\.js$/);
      assert.deepEqual(names, namesOf(lib));
    },
  );
});

Deno.test("from the tarball of plain deno pack", async (t) => {
  await using root = await installTarball(APP, ["pack", "--allow-dirty", "-o"]);
  await trySteps(t, root.path, ".");
});

Deno.test("from a clone's release, through links", async (t) => {
  const imports = { [NAME]: `jsr:${NAME}@${VERSION}` };
  await using root = await folder({
    ...APP,
    "app/deno.json": JSON.stringify({ imports, links: ["../release"] }),
  });
  await writeRelease(join(root.path, "release"));
  await trySteps(t, root.path, ".,../release");
});

Deno.test("from a git clone's source, through links", async (t) => {
  const imports = { [NAME]: `jsr:${NAME}@${VERSION}` };
  await using root = await folder({
    ...APP,
    "app/deno.json": JSON.stringify({ imports, links: ["../clone"] }),
  });
  const origin = join(root.path, "origin");
  await copyPackage(origin);
  const author = ["-c", "user.name=test", "-c", "user.email=test@localhost"];
  await run("git", ["init"], origin);
  await run("git", ["add", "."], origin);
  await run("git", [...author, "commit", "--no-gpg-sign", "-m", "All"], origin);
  await run("git", ["clone", pathToFileURL(origin).href, "clone"], root.path);
  await trySteps(t, root.path, ".,../clone");
  await t.step("there is nothing to lock", async () => {
    await run(Deno.execPath(), ["install"], join(root.path, "app"));
    assert(!existsSync(join(root.path, "app/deno.lock")));
  });
});

Deno.test("a server whose pool has closed with its module is told so", async () => {
  const { stdout, stderr } = await runProgram(`
    await using pool = lib.Executors.newFixedThreadPool(1);
    const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
    const onError = (error) => new Response(error.message);
    const server = Deno.serve({ ...options, onError }, () => pool.submit(() => 1));
    pool.awaitTermination().then(async () => {
      const response = await fetch("http://127.0.0.1:" + server.addr.port);
      console.log(await response.text());
      await server.shutdown();
    });`);
  assert.match(stdout, /`await using` does that.*server.*const/, stderr);
});

Deno.test("the demo downloads nothing, and warns of nothing", async () => {
  await using cache = await folder();
  const args = ["task", "--quiet", "demo", "examples"];
  const env = { DENO_DIR: cache.path };
  const { stderr } = await outputOf(start(args, { cwd: ROOT, env }));
  assert.equal(stderr, "");
  const npm = join(cache.path, "npm");
  assert.deepEqual(existsSync(npm) ? readdirSync(npm) : [], []);
});
