import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { percentile, scaled, sleep, times } from "../harness/measure.ts";
import { each, type Section, type Turn } from "../harness/section.ts";

const HOST = "127.0.0.1";
const CLIENTS = 16;
/** A turn of the usual length would hold too few requests for a percentile. */
const MIN_TURN_MS = 1500;
const NAMES = ["main thread", "executors", "deno serve --parallel"] as const;

function configFlags(): string[] {
  const given = JSON.parse(Deno.env.get("BENCH_DENO_FLAGS") ?? "[]");
  const own = fileURLToPath(import.meta.resolve("../deno.json"));
  return given.length > 0 ? given : [`--config=${own}`];
}

function freePort(): number {
  using listener = Deno.listen({ hostname: HOST, port: 0 });
  return listener.addr.port;
}

/** Starts the server, and resolves to its address once it answers. */
async function start(name: typeof NAMES[number]): Promise<string> {
  const port = freePort();
  const server = new Deno.Command(Deno.execPath(), {
    args: [
      "serve",
      "-Aq",
      "--unstable-no-legacy-abort",
      ...configFlags(),
      ...name === "deno serve --parallel" ? ["--parallel"] : [],
      `--host=${HOST}`,
      `--port=${port}`,
      fileURLToPath(import.meta.resolve("../pools/http_server.ts")),
      name === "executors" ? "pool" : "direct",
    ],
    env: { DENO_JOBS: "2" },
    stdin: "null",
    stdout: "null",
  }).spawn();
  addEventListener("unload", () => server.kill("SIGKILL"));
  const origin = `http://${HOST}:${port}`;
  while (!await get(`${origin}/health`).catch(() => "")) await sleep(20);
  return origin;
}

async function get(url: string): Promise<string> {
  return await (await fetch(url)).text();
}

function load(origin: string): Turn {
  return async (ms) => {
    const start = performance.now();
    const end = start + Math.max(ms, scaled(MIN_TURN_MS));
    const latencies: number[] = [];
    let pageCount = 0;
    const browse = async () => {
      do {
        assert((await get(`${origin}/page`)).startsWith("<h1>/page</h1>"));
        pageCount++;
      } while (performance.now() < end);
    };
    const probe = async () => {
      do {
        const asked = performance.now();
        assert.equal(await get(`${origin}/health`), "ok");
        latencies.push(performance.now() - asked);
        await sleep(5);
      } while (performance.now() < end);
    };
    await Promise.all([probe(), ...times(CLIENTS, browse)]);
    return [
      pageCount * 1000 / (performance.now() - start),
      percentile(latencies, 50),
      percentile(latencies, 99),
    ];
  };
}

export default {
  title: "An HTTP server",
  conclusion:
    `A pool keeps a server responsive, because cheap requests no longer wait
    behind expensive ones. If only throughput matters, \`deno serve --parallel\`
    is enough.`,
  method: `${CLIENTS} clients ask for a page that \`markdown-it\` renders, while
    another asks for a cheap route every 5 ms. With \`executors\`, the page's
    \`Request\` and \`Response\` cross to a pool, and the main thread answers the cheap
    route. \`deno serve --parallel\` has two threads too. The clients run in another
    process on the same cores, and a turn takes at least ${MIN_TURN_MS} ms.`,
  trials: [{
    rows: [
      ["Pages", "pages/s"],
      ["The cheap route, median", "ms"],
      ["The cheap route, 99th percentile", "ms"],
    ],
    contenders: each(NAMES, async (name) => load(await start(name))),
  }],
} satisfies Section;
