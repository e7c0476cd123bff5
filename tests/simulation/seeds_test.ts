// The package keeps the six rules, in the programs of these seeds.

import assert from "node:assert/strict";
import { RedisServer } from "../distributed/support/redis.ts";
import { binaryOf } from "../runtimes/port.ts";
import { range, ROOT } from "../support/helpers.ts";
import { plan, REAL_KINDS, THREAD_KINDS } from "./generator/mod.ts";
import { playSimulated, realPlayer } from "./players.ts";
import { playAll, shrink } from "./search.ts";

const firstSeeds = (count) => range(count).map((i) => i + 1);

async function assertPasses(kinds, player, seeds) {
  const plans = plan(kinds);
  for await (const [seed, [finding]] of playAll(plans, player, seeds)) {
    if (finding) assert.fail(await shrink(plans, player, seed, finding));
  }
}

Deno.test("simulated threads keep the rules", () =>
  assertPasses(THREAD_KINDS, playSimulated, firstSeeds(1000)));

for (const runtime of ["Deno", "Node.js", "Bun"]) {
  Deno.test(`real threads keep the rules on ${runtime}`, async () => {
    const binary = runtime === "Deno"
      ? undefined
      : await binaryOf(runtime, { path: ROOT });
    const player = realPlayer({ runtime, binary });
    await assertPasses(REAL_KINDS, player, firstSeeds(20));
  });
}

Deno.test("wrappers over Redis keep the rules", async () => {
  await using redis = await RedisServer.start();
  const player = realPlayer({ redis: redis.connection });
  await assertPasses(["redis"], player, firstSeeds(8));
});
