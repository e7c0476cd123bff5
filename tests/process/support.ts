import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { Executors } from "../../mod.ts";
import { CEILING_MS, MOD_URL } from "../support/helpers.ts";

export const MAY_RUN_DENO = `--allow-run=${Deno.execPath()}`;

/** A pool of one subprocess. */
export function newPool(options = {}, poolOptions = {}) {
  const threadFactory = Executors.processThreadFactory(options);
  return Executors.newFixedThreadPool(1, { threadFactory, ...poolOptions });
}

/** What a test's program begins with. `attempt` gives a value, or an error as text. */
export const PRELUDE = `
import { Executors, task, taskModule } from ${JSON.stringify(MOD_URL)};
const newPool = (options, size = 1) => Executors.newFixedThreadPool(size, {
  threadFactory: Executors.processThreadFactory(options),
});
const attempt = async (body) => {
  try { return await body(); } catch (error) { return String(error); }
};
const print = (value) => console.log(JSON.stringify(value));
`;

/** A temporary folder with these files, which is removed with its scope. */
export async function folder(files = {}) {
  const path = await Deno.realPath(await Deno.makeTempDir());
  for (const [name, text] of Object.entries(files)) {
    await Deno.mkdir(dirname(join(path, name)), { recursive: true });
    await Deno.writeTextFile(join(path, name), text);
  }
  const remove = () => Deno.remove(path, { recursive: true });
  return { path, [Symbol.asyncDispose]: remove };
}

/** Starts a program, which is killed at the ceiling. */
export function start(args, options, program = Deno.execPath()) {
  const child = new Deno.Command(program, {
    args,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    ...options,
    env: { NO_COLOR: "1", ...options.env },
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), CEILING_MS);
  child.status.then(() => clearTimeout(timer));
  return child;
}

/** What a program has printed. It must succeed. */
export async function outputOf(child) {
  const { code, ...streams } = await child.output();
  const [stdout, stderr] = [streams.stdout, streams.stderr]
    .map((bytes) => new TextDecoder().decode(bytes).trim());
  assert.equal(code, 0, `${stdout}\n${stderr}`);
  return { stdout, stderr };
}

/** Runs `source` as `main` among `files`, and returns the value that it prints. */
export async function printed(
  source,
  { flags = ["-A"], files = {}, env = {}, main = "main.js" } = {},
) {
  await using dir = await folder({ ...files, [main]: PRELUDE + source });
  const args = ["run", "--no-prompt", ...flags, main];
  const { stdout } = await outputOf(start(args, { cwd: dir.path, env }));
  return JSON.parse(stdout);
}
