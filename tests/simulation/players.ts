// The ways to play a program. Each takes its text and the seed of its schedule, and gives its findings.

import { fileURLToPath } from "node:url";
import { folder, resultOf, start } from "../support/helpers.ts";
import { inTurn } from "./machine/turns.ts";
import { play } from "./player/play.ts";
import { simulatedWorld } from "./worlds/simulated.ts";

const MAIN = fileURLToPath(new URL("worlds/real_main.ts", import.meta.url));
const CONFIG = fileURLToPath(new URL("../deno.json", import.meta.url));
/** Well beyond the ceilings inside the process, which say more. */
const CEILING_MS = 120_000;

/** The command of each runtime, given where its binary is. */
export const FLAGS = {
  Deno: ["run", "-A", "--config", CONFIG, "--v8-flags=--expose-gc"],
  "Node.js": ["--expose-gc"],
  Bun: ["--expose-gc"],
};

export async function playSimulated(program, schedule) {
  const { history } = await inTurn(async () =>
    play(program, await simulatedWorld(program, schedule))
  );
  return history.findings;
}

/** How many runs are worth having under way. See `machine/turns.ts`. */
playSimulated.batchSize = 24;

/** Each run gets a process, which has to end by itself. `redis` is the connection to a server. */
export function realPlayer({ runtime = "Deno", binary, redis }) {
  return async (program) => {
    await using files = await folder({ "program.js": program, journal: "" });
    const args = [
      ...FLAGS[runtime],
      MAIN,
      "program.js",
      `${files.path}/journal`,
    ];
    if (redis) {
      const queue = crypto.randomUUID();
      args.push(JSON.stringify({ connection: redis, queue }));
    }
    const options = { cwd: files.path, ceilingMs: CEILING_MS };
    const { code, stdout, stderr } = await resultOf(
      start(args, options, binary),
    );
    const [, printed] = /^FINDINGS (.*)/m.exec(stdout) ?? [];
    const findings = JSON.parse(printed ?? "[]");
    if (printed && code === 0) return findings;
    const law = printed
      ? "The process ends by itself"
      : "The process reaches the program's end";
    return [...findings, { rule: 1, law, detail: `Status ${code}. ${stderr}` }];
  };
}
