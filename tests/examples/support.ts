import { ROOT, start } from "../support/helpers.ts";

/** Runs an example, which may read. Gives its exit code, and its output untrimmed. */
export async function runExample(name, args, flags = [], cwd = ROOT) {
  const file = `${ROOT}examples/${name}.ts`;
  const { code, stdout, stderr } = await start(
    ["run", "--no-prompt", "--allow-read", ...flags, file, ...args],
    { cwd },
  ).output();
  const text = (bytes) => new TextDecoder().decode(bytes);
  return { code, stdout: text(stdout), stderr: text(stderr) };
}
