import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";
import { each, row, type Section, type Turn } from "../harness/section.ts";

const NAMES = ["executors", "Comlink", "workerpool"] as const;
const ISOLATING = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

function bundle(): string {
  const folder = Deno.makeTempDirSync();
  addEventListener(
    "unload",
    () => Deno.removeSync(folder, { recursive: true }),
  );
  const entries = ["page", "page_echo", "page_comlink", "page_workerpool"].map((
    name,
  ) => `pools/${name}.js`);
  const { success } = new Deno.Command(Deno.execPath(), {
    args: [
      "bundle",
      "-q",
      "--platform=browser",
      `--outdir=${folder}`,
      ...entries,
    ],
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error("The page could not be bundled");
  Deno.writeTextFileSync(
    `${folder}/index.html`,
    '<script type="module" src="./page.js"></script>',
  );
  return folder;
}

async function open(
  name: string,
  size: number,
  isIsolated: boolean,
): Promise<Turn> {
  const folder = bundle();
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const { pathname } = new URL(request.url);
      const type = pathname.endsWith(".js") ? "text/javascript" : "text/html";
      const body = await Deno.readFile(folder + pathname).catch(() => null);
      return new Response(body, {
        headers: { ...isIsolated && ISOLATING, "content-type": type },
      });
    },
  );
  const browser = await puppeteer.launch({
    executablePath: "/usr/bin/chromium",
    args: Deno.uid() === 0 ? ["--no-sandbox"] : [],
  });
  addEventListener("unload", () => browser.process()?.kill("SIGKILL"));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.addr.port}/index.html`);
  return (ms) =>
    page.evaluate(`main(${JSON.stringify(name)}, ${size}, ${ms})`) as Promise<
      number
    >;
}

export default {
  title: "In a browser",
  conclusion:
    `On a cross-origin isolated page, tiny tasks run many times faster than with
    Comlink or workerpool. An ordinary page has no shared memory, and loses most
    of that lead.`,
  method:
    `Each contender loads the same page in a headless Chromium of its own, and
    has two workers. Tiny tasks are submitted 1,000 at a time.`,
  trials: [true, false].map((isIsolated) =>
    row(
      `Tiny tasks, ${isIsolated ? "isolated" : "ordinary"} page`,
      "tasks/s",
      each(NAMES, (name) => open(name, 1000, isIsolated)),
    )
  ),
} satisfies Section;
