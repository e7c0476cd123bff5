// The last step of the release workflow, from a clean checkout to a user's program.

import assert from "node:assert/strict";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { folder, ROOT, start } from "../support/helpers.ts";
import { outputOf } from "../thread/process/support.ts";
import { serveEmptyRegistry } from "./registry.ts";
import {
  APP,
  assertRuns,
  copyPackage,
  IN_PROCESS_KINDS,
  NAME,
  run,
  VERSION,
} from "./support.ts";

async function cleanCheckout(path) {
  await copyPackage(path);
  for (
    const entry of [".ci", ".gitignore", "tests/deno.json", "tests/deno.lock"]
  ) {
    await cp(join(ROOT, entry), join(path, entry), { recursive: true });
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  await run("git", ["init", "--quiet"], path);
  await run("git", ["add", "--all"], path);
  await run("git", [...author, "commit", "--quiet", "--message=test"], path);
}

Deno.test("what `deno task publish` sends from a clean checkout runs for its users", async () => {
  const imports = { [NAME]: `jsr:${NAME}@${VERSION}` };
  await using root = await folder({
    ...APP,
    "app/deno.json": JSON.stringify({ imports }),
  });
  const checkout = join(root.path, "checkout");
  const published = join(root.path, "published");
  await cleanCheckout(checkout);
  await using registry = serveEmptyRegistry(published);
  const env = {
    JSR_URL: `http://127.0.0.1:${registry.addr.port}/`,
    NO_PROXY: "127.0.0.1",
  };

  const publish = ["task", "publish", "--token=test", "--no-provenance"];
  await outputOf(start(publish, { cwd: checkout, env, ceilingMs: 180_000 }));
  assert.equal((await run("git", ["status", "--short"], checkout)).stdout, "");

  const readme = await Deno.readTextFile(join(published, "README.md"));
  assert.match(readme, new RegExp(`deno add jsr:${NAME}`));
  assert.doesNotMatch(readme, /not published|clone it/);
  await assertRuns(root.path, [...IN_PROCESS_KINDS, "process"], {
    flags: ["-A"],
    module: true,
    env: { ...env, DENO_DIR: join(root.path, "cache") },
  });
});
