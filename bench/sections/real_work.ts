import { fileURLToPath } from "node:url";
import { duration, load, scaled } from "../harness/measure.ts";
import { each, row, type Section, type Turn } from "../harness/section.ts";
import { POOLS, THREADS } from "../pools/contenders.ts";
import {
  javaScriptFiles,
  markdownDocuments,
  mixedFiles,
} from "../tasks/inputs.ts";

const LOOP = "plain loop";
/** What this machine's two cores can give, when nothing is sent between them. */
const LIMIT = "two processes";
const PEERS = ["executors", "piscina", "postMessage"] as const;

type Name = typeof LOOP | typeof PEERS[number];
type TaskFile = { run(input: string): unknown };

/** Imports what the contender needs, and gives the function that does the whole job. */
async function open(name: Name, module: string, inputs: string[]) {
  if (name === LOOP) {
    const { run } = await load<TaskFile>(module);
    return () => inputs.map((input) => run(input));
  }
  const call = (await POOLS[name]())(THREADS, module).caller("run");
  return () => Promise.all(inputs.map((input) => call(input)));
}

/** Two processes that each do half of the job. Each turn gives the time of the slower. */
function inTwoProcesses(module: string, all: string[], cold: boolean): Turn {
  const source = `
    const inputs = await new Response(Deno.stdin.readable).json();
    let start = performance.now();
    const { run } = await import(Deno.args[0]);
    inputs.map((input) => run(input));
    for (let pass = 0; pass < ${cold ? 0 : 4}; pass++) {
      start = performance.now();
      inputs.map((input) => run(input));
    }
    console.log(String(performance.now() - start));`;
  const config = fileURLToPath(new URL("../deno.json", import.meta.url));
  const runHalf = async (half: number) => {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["eval", `--config=${config}`, source, module],
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    await Response.json(all.filter((_, i) => i % 2 === half)).body!.pipeTo(
      child.stdin,
    );
    return Number(await new Response(child.stdout).text());
  };
  return async () => Math.max(...await Promise.all([0, 1].map(runHalf)));
}

/** A cold and a warm row, for the `run` of a file in `tasks/`. */
function job(label: string, file: string, read: () => Promise<string[]>) {
  const module = import.meta.resolve(`../tasks/${file}`);
  const contenders = (cold: boolean) =>
    each([LOOP, ...PEERS, LIMIT], async (name) => {
      const all = await read();
      const inputs = all.slice(0, scaled(all.length));
      if (name === LIMIT) return inTwoProcesses(module, inputs, cold);
      const check = async (results: unknown[]) => {
        const { isDeepStrictEqual } = await import("node:util");
        const { run } = await load<TaskFile>(module);
        for (let i = 0; i < inputs.length; i += 50) {
          const [actual, expected] = structuredClone([
            results[i],
            run(inputs[i]!),
          ]);
          if (!isDeepStrictEqual(actual, expected)) {
            throw new Error(`${name} gave a wrong result at ${i}`);
          }
        }
      };
      if (cold) {
        const run = async () => (await open(name, module, inputs))();
        return () => duration({ run, check })(0);
      }
      const run = await open(name, module, inputs);
      await check(await run());
      return duration<unknown[]>({ run });
    });
  return [
    row(`${label}, cold`, "ms", contenders(true), { cold: true, rounds: 3 }),
    row(`${label}, warm`, "ms", contenders(false)),
  ];
}

export default {
  title: "Real work",
  conclusion:
    `A short job in a new process gains little or nothing from a pool, because
    each thread loads and compiles the task's library anew. A warm pool does
    better, but copying a large result can cost more than a second core gains.
    So let a task return what you need of a syntax tree, and not the tree.`,
  method: `Each document or file is one task, and all are submitted at once.
    \`markdown-it\` renders the manual in \`bun-types\`, cut at its headings into
    about 5,000 documents. \`acorn\` parses the JavaScript files of \`bullmq\` and
    \`ioredis\`, and returns the trees. \`fflate\` compresses those files and the
    manual's pages. Cold includes every import and the start of the threads. Warm
    follows one whole job and the warm-up. Every fiftieth result of a process's
    first job is checked. The two processes each do half of the job and return
    nothing, which shows the most that this machine can give.`,
  trials: [
    ...job("Render Markdown", "markdown.ts", markdownDocuments),
    ...job("Parse JavaScript", "parse.ts", javaScriptFiles),
    ...job("Compress files", "compress.ts", mixedFiles),
  ],
} satisfies Section;
