// The command `deno task simulate`. It exits with 1 if any run breaks a rule.

import { parseArgs } from "node:util";
import { RedisServer } from "../distributed/support/redis.ts";
import { binaryOf } from "../runtimes/port.ts";
import { range, ROOT } from "../support/helpers.ts";
import { plan, REAL_KINDS, THREAD_KINDS } from "./generator/mod.ts";
import { FLAGS, playSimulated, realPlayer } from "./players.ts";
import { playAll, shrink } from "./search.ts";

const USAGE = `deno task simulate [options]
  --seed N        the first seed (1)
  --runs K        how many seeds, counting up (1000)
  --threads KIND  only one of ${
  THREAD_KINDS.join(", ")
}; or redis, which is always real
  --real RUNTIME  real threads, on ${Object.keys(FLAGS).join(", ")}
  --shrink M      how many failures of each law to shrink and print (1)
  --law TEXT      shrink only the failures of laws that contain this text
  --replay FILE   play a printed program, with the schedule that it names`;

function fail(message) {
  console.error(`Cannot simulate: ${message}\n\n${USAGE}`);
  Deno.exit(2);
}

function readOptions() {
  const names = ["seed", "runs", "threads", "real", "shrink", "law", "replay"];
  const options = Object.fromEntries(
    names.map((name) => [name, { type: "string" }]),
  );
  try {
    return parseArgs({ args: Deno.args, options }).values;
  } catch (error) {
    fail(error.message);
  }
}

function toCount(name, text, least) {
  const count = Number(text);
  if (/^\d+$/.test(text) && count >= least && count < 2 ** 31) return count;
  fail(`--${name} must be a whole number from ${least}, received "${text}"`);
}

function checkChoice(name, text, choices) {
  if (text === undefined || choices.includes(text)) return;
  fail(`--${name} must be one of ${choices.join(", ")}, received "${text}"`);
}

async function replay(player, path) {
  const program = await Deno.readTextFile(path);
  const [, schedule = 0] = /with schedule (\d+)/.exec(program) ?? [];
  const findings = await player(program, Number(schedule));
  for (const { rule, law, detail } of findings) {
    console.log(`Rule ${rule} is broken: ${law}. ${detail}`);
  }
  return findings.length > 0 ? 1 : 0;
}

/** Returns how many runs have failed. */
async function search(
  plans,
  player,
  { firstSeed, runs, shrinkCount, lawPart },
) {
  const seedsByLaw = new Map();
  let failedCount = 0;
  const seeds = range(runs).map((offset) => firstSeed + offset);
  for await (const [seed, findings] of playAll(plans, player, seeds)) {
    if (findings.length > 0) failedCount++;
    for (const [law, [finding]] of Map.groupBy(findings, ({ law }) => law)) {
      const count = seedsByLaw.getOrInsert(law, []).push(seed);
      if (count > shrinkCount || !law.includes(lawPart)) continue;
      console.log(`${await shrink(plans, player, seed, finding)}\n`);
    }
  }
  for (const [law, seeds] of seedsByLaw) {
    console.log(`${law}: ${seeds.length} runs, seeds ${seeds.slice(0, 8)}`);
  }
  return failedCount;
}

async function main() {
  const { seed = "1", runs = "1000", shrink = "1", ...given } = readOptions();
  checkChoice("threads", given.threads, [...THREAD_KINDS, "redis"]);
  checkChoice("real", given.real, Object.keys(FLAGS));
  const usesRedis = given.threads === "redis";
  const { real: runtime = usesRedis ? "Deno" : undefined } = given;
  if (usesRedis && runtime !== "Deno") {
    fail(`--threads redis needs --real Deno, received "${runtime}"`);
  }
  const kinds = runtime ? REAL_KINDS : THREAD_KINDS;
  if (given.threads === "page" && runtime) {
    fail(`--threads page is always simulated, received --real ${runtime}`);
  }
  const limits = {
    firstSeed: toCount("seed", seed, 0),
    runs: toCount("runs", runs, 1),
    shrinkCount: toCount("shrink", shrink, 0),
    lawPart: given.law ?? "",
  };

  await using redis = usesRedis ? await RedisServer.start() : undefined;
  const binary = runtime && runtime !== "Deno"
    ? await binaryOf(runtime, { path: ROOT })
    : undefined;
  const player = runtime
    ? realPlayer({ runtime, binary, redis: redis?.connection })
    : playSimulated;
  const plans = plan(given.threads ? [given.threads] : kinds);
  const total = given.replay ? 1 : limits.runs;
  const failedCount = given.replay
    ? await replay(player, given.replay)
    : await search(plans, player, limits);
  console.log(`${total - failedCount} passed, ${failedCount} failed`);
  return failedCount > 0 ? 1 : 0;
}

Deno.exit(await main());
