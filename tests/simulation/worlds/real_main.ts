// Plays one program in the real world, and prints its findings as JSON.
//
//   RUNTIME real_main.ts PROGRAM JOURNAL [REDIS SETTINGS]

import { readFileSync } from "node:fs";
import process from "node:process";
import { play } from "../player/play.ts";
import { RealWorld } from "./real.ts";

const [program, journal, redis] = process.argv.slice(2);
const world = new RealWorld(journal);
if (redis) {
  const { Cluster } = await import("./cluster.ts");
  world.cluster = new Cluster(JSON.parse(redis));
}
const { history } = await play(readFileSync(program, "utf8"), world);
const { findings } = history;
console.log(`FINDINGS ${JSON.stringify(findings)}`);
// Otherwise the process has to end by itself.
if (findings.length > 0) process.exit();
