import { fileURLToPath } from "node:url";
import { lines } from "../harness/lines.ts";
import { each, row, type Section, type Turn } from "../harness/section.ts";

const NODE = "node@24.21.0";

function onNode(contender: "executors" | "piscina", trial: string): Turn {
  const library = contender === "piscina" ? contender : "@concurrent/executors";
  const main = fileURLToPath(import.meta.resolve("../pools/node_trial.js"));
  const child = new Deno.Command("npx", {
    args: ["-y", NODE, main, contender, import.meta.resolve(library), trial],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [input, output] = [child.stdin.getWriter(), lines(child.stdout)];
  return async (ms) => {
    await input.write(new TextEncoder().encode(`${ms}\n`));
    const { value } = await output.next();
    if (!value) throw new Error(`${contender} has ended on Node.js`);
    return Number(value);
  };
}

const both = (trial: string) =>
  each(["executors", "piscina"], (name) => onNode(name, trial));

export default {
  title: "On Node.js",
  conclusion: `On Node.js too, a small task costs far less than in piscina.`,
  method: `The pools run on \`${NODE}\` from npm, and are set up as on Deno.`,
  trials: [
    row("5,000 tiny tasks at once", "tasks/s", both("tiny")),
    row("The same, with a small object in and out", "tasks/s", both("object")),
    row("One at a time, mean round trip", "µs", both("trip")),
  ],
} satisfies Section;
