import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folder, start } from "../support/helpers.ts";
import { MAY_RUN_DENO, outputOf } from "../process/support.ts";
import {
  APP,
  assertNeeds,
  assertRuns,
  BARE_FLAG,
  BARE_KINDS,
  copyPackage,
  IN_PROCESS_KINDS,
  NAME,
  VERSION,
} from "./support.ts";

const run = (program, args, cwd) => outputOf(start(args, { cwd }, program));

/** Tries each kind of thread. `workerFlags` are what a worker needs to load the package. */
async function trySteps(t, root, workerFlags, readable) {
  const step = (name, kinds, flags, module) =>
    t.step(name, () => assertRuns(root, kinds, { flags, module }));
  const workers = IN_PROCESS_KINDS;
  const read = `--allow-read=${readable}`;
  await step("inline tasks on workers", workers, workerFlags);
  await step("module tasks on workers", workers, [read], true);
  await step("inline tasks on subprocesses", ["process"], [MAY_RUN_DENO]);
  const flags = [MAY_RUN_DENO, read];
  await step("module tasks on subprocesses", ["process"], flags, true);
  const bare = [MAY_RUN_DENO, BARE_FLAG, ...workerFlags];
  await step("inline tasks on threads with no permission", BARE_KINDS, bare);
}

Deno.test("from the tarball of deno pack", async (t) => {
  const manifest = { type: "module", dependencies: { [NAME]: VERSION } };
  await using root = await folder({
    ...APP,
    "app/package.json": JSON.stringify(manifest),
  });
  const source = join(root.path, "source");
  const tarball = join(root.path, "package.tgz");
  const installed = join(root.path, "app/node_modules", NAME);
  await copyPackage(source);
  await run(Deno.execPath(), ["pack", "--allow-dirty", "-o", tarball], source);
  await Deno.remove(source, { recursive: true });
  await Deno.mkdir(installed, { recursive: true });
  await run("tar", ["-xzf", tarball, "--strip-components=1"], installed);
  await trySteps(t, root.path, [], ".");
});

Deno.test("from a git clone, through links", async (t) => {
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
  await trySteps(t, root.path, ["--allow-read=../clone"], ".,../clone");
  await t.step(
    "a worker that may not read the clone names the flag",
    () => assertNeeds("--allow-read", root.path, "worker", { flags: [] }),
  );
});
