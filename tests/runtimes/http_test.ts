// A real framework's app gives a client the same answers from a pool as it does directly.

import assert from "node:assert/strict";
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { installTarball, run } from "../install/support.ts";
import { binaryOf } from "./port.ts";

const dependencies = Object.fromEntries(
  Object.entries(config.imports).filter(([name]) => name.includes("hono")),
);

const read = (name) =>
  Deno.readTextFileSync(new URL(`http/${name}`, import.meta.url));

Deno.test("a Hono app answers alike from a pool", async (t) => {
  await using root = await installTarball({
    "package.json": JSON.stringify({ dependencies }),
    "app/app.js": read("app.js"),
    "app/compare.js": read("compare.js"),
  });
  await run("npm", ["install", "--no-audit", "--prefer-offline"], root.path);
  const commands = {
    Deno: [Deno.execPath(), "run", "-A", "--node-modules-dir=manual"],
    "Node.js": [await binaryOf("Node.js", root)],
    Bun: [await binaryOf("Bun", root)],
  };
  for (const [name, [program, ...flags]] of Object.entries(commands)) {
    await t.step(`on ${name}`, async () => {
      const cwd = join(root.path, "app");
      const { stdout } = await run(program, [...flags, "compare.js"], cwd);
      const expected = { count: 196, differences: [], fetched: [2100, 2100] };
      assert.deepEqual(JSON.parse(stdout), expected);
    });
  }
});
