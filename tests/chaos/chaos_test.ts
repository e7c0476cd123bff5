import assert from "node:assert/strict";
import { SHARING } from "../support/kinds.ts";
import { seededRandom } from "../support/random.ts";
import { round } from "./chaos.ts";

for (const kind of SHARING) {
  Deno.test(`amid chaos each future settles once, and no task is lost or run twice (${kind})`, async () => {
    const tallies = [];
    for (let seed = 1; seed <= 6; seed++) {
      tallies.push(await round(seededRandom(seed), kind, 5000));
    }
    const ways = ["returned", "threw", "cancelled"];
    for (const way of kind === "virtual" ? ways : [...ways, "died"]) {
      assert(tallies.some((tally) => tally[way] > 0), `no task ${way}`);
    }
  });
}
