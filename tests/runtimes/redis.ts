// The Redis suite on another runtime, and that runtime together with Deno.

import assert from "node:assert/strict";
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { tasks, test } from "../distributed/support/rig.ts";
import { run } from "../install/support.ts";
import { ROOT } from "../support/helpers.ts";
import { binaryOf, filesIn, installPorted, runSuites } from "./port.ts";

/** That one runs Deno's type checker. */
const SUITES = filesIn("distributed").filter((file) =>
  file.endsWith("_test.ts") && !file.endsWith("types_test.ts")
);

const FILES = [
  ...SUITES,
  ...["distributed/support", "distributed/stored", "support"].flatMap(filesIn),
  "observe/sdk.ts",
  "task/money.ts",
];

const dependencies = Object.fromEntries(
  Object.entries(config.imports)
    .filter(([name]) => /^(bullmq|ioredis|@opentelemetry)/.test(name)),
);

const CLIENT = `
  import * as bullmq from "bullmq";
  import { Executors, taskModule } from "./mod.ts";
  const tasks = taskModule(import.meta.resolve("./tests/distributed/support/tasks.ts"));
  const options = JSON.parse(process.argv[2]);
  await using cluster = Executors.newDistributedExecutor({ ...options, bullmq, modules: { tasks } });
  const echoed = await cluster.submit(tasks.echo(new Map([[1n, new Uint8Array(1e5).fill(7)]])));
  console.log(String(echoed.get(1n).at(-1)));`;

async function install() {
  const root = await installPorted(FILES, {
    "package.json": JSON.stringify({ dependencies }),
    "app/client.mjs": CLIENT,
    "app/docs/distributed.md": Deno.readTextFileSync(
      join(ROOT, "docs/distributed.md"),
    ),
  });
  const flags = ["--no-audit", "--prefer-offline", "--legacy-peer-deps"];
  await run("npm", ["install", ...flags], root.path);
  return root;
}

export function testRedisOn(name) {
  Deno.test(`the Redis suite on ${name}`, async (t) => {
    await using root = await install();
    const runtime = await binaryOf(name, root);
    await runSuites(t, { name, runtime, root }, SUITES);
  });

  test(`Deno and ${name} run each other's jobs`, async (rig) => {
    const root = rig.stack.use(await install());
    const [runtime, app] = [await binaryOf(name, root), join(root.path, "app")];
    const main = join(app, "tests/distributed/support/node_main.ts");
    await rig.spawnNode({}, [runtime, main]);
    const value = [new Set(["naïve 🧵"]), new Float64Array(1e4).fill(0.5)];
    assert.deepEqual(await rig.client().submit(tasks.echo(value)), value);

    const options = { connection: rig.redis.connection, queue: "for-deno" };
    rig.node(options);
    const args = ["client.mjs", JSON.stringify(options)];
    assert.equal((await run(runtime, args, app)).stdout, "7");
  });
}
