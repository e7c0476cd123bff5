// Plays the programs of many seeds, and shrinks those that break a law.

import * as fc from "fast-check";
import { programOf } from "./generator/mod.ts";

const MAX_SHRINK_MS = 60_000;

const parameters = (seed) => ({ seed, numRuns: 1, unbiased: true });

export async function planOf(plans, seed) {
  const [plan] = await fc.sample(plans, parameters(seed));
  return plan;
}

/** Yields each seed with what its program breaks. `player` is one of `players.ts`. */
export async function* playAll(plans, player, seeds) {
  const { batchSize = 1 } = player;
  const playSeed = async (seed) => {
    const plan = await planOf(plans, seed);
    try {
      return [seed, await player(programOf(plan), plan.schedule)];
    } catch (cause) {
      throw new Error(`Cannot play seed ${seed}:\n${programOf(plan)}`, {
        cause,
      });
    }
  };
  for (let at = 0; at < seeds.length; at += batchSize) {
    yield* await Promise.all(seeds.slice(at, at + batchSize).map(playSeed));
  }
}

/** The text of the smallest program that can be had from the seed's and breaks the same law. */
export async function shrink(plans, player, seed, finding) {
  let smallest = { ...finding, plan: await planOf(plans, seed) };
  const deadline = performance.now() + MAX_SHRINK_MS;
  /** Many plans differ only in what their programs leave out. */
  const tried = new Map();
  const holds = fc.asyncProperty(plans, async (plan) => {
    const program = programOf(plan);
    if (performance.now() > deadline) return true;
    if (!tried.has(program)) {
      const findings = await player(program, plan.schedule);
      tried.set(program, findings.find(({ law }) => law === finding.law));
    }
    const same = tried.get(program);
    if (same) smallest = { ...same, plan };
    return !same;
  });
  // It fails by design, and has left its last failure in `smallest`.
  await fc.assert(holds, parameters(seed)).catch(() => {});
  const { rule, law, detail, plan } = smallest;
  return [
    `// Rule ${rule} is broken: ${law}.`,
    ...detail.split("\n").slice(0, 8).map((line) => `// ${line}`),
    `// Shrunk from seed ${seed}, with schedule ${plan.schedule}.`,
    programOf(plan),
  ].join("\n");
}
