// Runs the main suite against what is published: in a new release, with the tests copied
// beside it. The arguments go to `deno task test`.

import { cp } from "node:fs/promises";
import { join } from "node:path";

async function deno(args: string[], cwd?: string): Promise<number> {
  const command = new Deno.Command(Deno.execPath(), {
    args,
    ...cwd && { cwd },
  });
  return (await command.spawn().status).code;
}

const folder = await Deno.realPath(await Deno.makeTempDir());
try {
  Deno.exitCode = await deno(["task", "--quiet", "release", folder]);
  if (Deno.exitCode === 0) {
    for (const path of [".ci", "deno.json", "docs", "examples", "tests"]) {
      await cp(path, join(folder, path), { recursive: true });
    }
    await Deno.writeTextFile(
      join(folder, "tests/support/source.ts"),
      'export * from "../../src/mod.ts";\n',
    );
    Deno.exitCode = await deno(["task", "test", ...Deno.args], folder);
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
