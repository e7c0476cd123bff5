// Makes the tarball for npm from the package in the current folder. It is that of
// `deno pack`, with the bundle added for Deno, Node.js and Bun. A user's bundler still
// gets the single files, so that it can leave out those that a program does not use.
//
// The only argument is the path of the tarball, which defaults to executors.tgz.

import { join, resolve } from "node:path";
import { OLDEST_BUN } from "../src/platform/bun.ts";
import { OLDEST_NODE } from "../src/platform/node.ts";
import { BUNDLE, writeBundle } from "./bundle.ts";

/** No module imports it, so `deno pack` leaves it out. */
const FETCHED_CORE = "src/program/fetched_core.js";

async function run(program: string, args: string[]): Promise<void> {
  const command = new Deno.Command(program, { args, stderr: "piped" });
  const { success, stderr } = await command.output();
  if (success) return;
  throw new Error(
    `Cannot pack: ${program} failed. ${new TextDecoder().decode(stderr)}`,
  );
}

async function addBundle(folder: string): Promise<void> {
  await writeBundle(Deno.cwd(), folder);
  await Deno.copyFile(FETCHED_CORE, join(folder, FETCHED_CORE));

  const path = join(folder, "package.json");
  const manifest = JSON.parse(await Deno.readTextFile(path));
  const { types, ...others } = manifest.exports["."];
  // The first condition that holds is taken. Bundlers have "module", and all three runtimes "node".
  manifest.exports["."] = {
    types,
    module: "./mod.js",
    node: `./${BUNDLE}/mod.js`,
    ...others,
  };
  // In an installed package, a bundler reads this here, and not in `src/package.json`.
  manifest.sideEffects = false;
  manifest.browser = {
    "./src/program/core.js": `./${FETCHED_CORE}`,
    [`./${BUNDLE}/core.js`]: `./${FETCHED_CORE}`,
  };
  manifest.engines = { node: `>=${OLDEST_NODE}`, bun: `>=${OLDEST_BUN}` };
  await Deno.writeTextFile(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

const tarball = resolve(Deno.args[0] ?? "executors.tgz");
const work = await Deno.makeTempDir();
try {
  const plain = join(work, "plain.tgz");
  await run(Deno.execPath(), ["pack", "--allow-dirty", "-o", plain]);
  await run("tar", ["-xzf", plain, "-C", work]);
  await addBundle(join(work, "package"));
  await run("tar", ["-czf", tarball, "-C", work, "package"]);
} finally {
  await Deno.remove(work, { recursive: true });
}
console.log(tarball);
