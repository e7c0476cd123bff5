import assert from "node:assert/strict";
import { Executors } from "../../../mod.ts";
import { folder, MOD_URL, resultOf, start } from "../../support/helpers.ts";
import { systemHas } from "../../support/supported.ts";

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

/** What a program has printed. It must succeed. */
export async function outputOf(child) {
  const { code, stdout, stderr } = await resultOf(child);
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

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
    return false;
  }
}

/** What the error says of a subprocess that was killed from outside. */
export const KILLED = systemHas("Signals")
  ? /killed by SIGKILL/
  : /exited with code 1/;
