// Runs Deno's own suites on Node.js and on Bun, which `npx` fetches, with each
// use of `Deno` rewritten. No global `Deno` is defined, so a use of it in the
// package fails.

import * as esbuild from "esbuild";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { installTarball, NAME, run } from "../install/support.ts";
import { CEILING_MS, resultOf, ROOT, start } from "../support/helpers.ts";

const USING_HELPERS = "using_helpers.js";

export const RUNTIMES = {
  "Node.js": {
    package: "node@24.21.0",
    flags: ["--expose-gc"],
    kinds: ["worker", "daemon", "limited", "virtual"],
    skipped: [],
  },
  "Node.js 22": {
    package: "node@22.23.3",
    flags: [
      "--expose-gc",
      "--disable-warning=ExperimentalWarning",
      `--import=./${USING_HELPERS}`,
    ],
    kinds: ["worker", "daemon", "limited", "virtual"],
    skipped: [],
    lacksUsing: true,
  },
  Bun: {
    package: "bun@1.5.0",
    flags: ["--expose-gc"],
    kinds: ["worker", "daemon", "virtual"],
    // These have a memory limit.
    skipped: ["node worker", "out of memory", "has let go of it"],
  },
};

export const filesIn = (folder) =>
  readdirSync(join(ROOT, "tests", folder)).map((name) => `${folder}/${name}`);

const builtIn = (name) => `process.getBuiltinModule("node:${name}")`;
const FOR_DENO = {
  test: "defineTest",
  exit: "process.exit",
  inspect: `${builtIn("util")}.inspect`,
  memoryUsage: "process.memoryUsage",
  stat: `${builtIn("fs")}.promises.stat`,
  readTextFileSync: `((path) => ${builtIn("fs")}.readFileSync(path, "utf8"))`,
  writeTextFileSync: `${builtIn("fs")}.writeFileSync`,
  removeSync: `${builtIn("fs")}.rmSync`,
  makeTempDirSync: `(() => ${builtIn("fs")}.mkdtempSync("./temp"))`,
};

const RUN_PROGRAM = `
  export function runProgram(source, { flags = [], env } = {}) {
    const main = 'import * as lib from "${NAME}";' + source;
    const args = process.versions.bun ? [] : ["--input-type=module"];
    const { status, stdout, stderr } = ${builtIn("child_process")}.spawnSync(
      process.execPath,
      [...flags, ...args, "-e", main],
      { env: { ...process.env, ...env }, encoding: "utf8", timeout: CEILING_MS, killSignal: "SIGKILL" },
    );
    return { code: status, stdout: stdout.trim(), stderr: stderr.trim() };
  }`;

function port(source) {
  return source
    .replace(/\bDeno\.(\w+)(?=\()/g, (use, name) => FOR_DENO[name] ?? use)
    .replaceAll("globalThis.close()", "process.exit()")
    .replaceAll("globalThis.name", `${builtIn("worker_threads")}.threadName`)
    .replace(/^export async function runProgram.*?^}/ms, RUN_PROGRAM)
    .replace(/\baddEventListener\(\s*"unload"/g, `process.on("exit"`)
    .replace(
      /"\.\.\/\.\.\/(src\/.*)\.ts"/g,
      `"../../node_modules/${NAME}/$1.js"`,
    );
}

/** Installs the package, `others`, and a port of each of the `files` under `tests`. */
export async function installPorted(files, others, { lacksUsing } = {}) {
  const sources = { ...others };
  for (const file of [...files, "runtimes/adapter.js"]) {
    const source = Deno.readTextFileSync(join(ROOT, "tests", file));
    sources[`app/tests/${file}`] = port(source);
  }
  const root = await installTarball({
    ...lacksUsing ? await withoutUsing(sources) : sources,
    "app/docs/support.md": Deno.readTextFileSync(join(ROOT, "docs/support.md")),
    "app/mod.ts": `export * from "${NAME}";`,
  });
  if (lacksUsing) {
    const install = ["install", "--no-audit", "--prefer-offline", "--prefix=."];
    await run("npm", [...install, `esbuild@${esbuild.version}`], root.path);
  }
  return root;
}

const LOWERING = { supported: { using: false }, format: "esm", loader: "ts" };

/** Compiles `using` away, as a user of Node.js 22 has to, and does so for the programs that tests write too. */
async function withoutUsing(sources) {
  const lower = async ([path, source]) => {
    const prepared = source.replace(
      /(const main = )('import.* \+ source);/,
      `$1${builtIn("module")}.createRequire(import.meta.url)("esbuild")
        .transformSync($2, ${JSON.stringify(LOWERING)}).code;`,
    );
    if (!/\busing\b/.test(source)) return [path, prepared];
    return [path, (await esbuild.transform(prepared, LOWERING)).code];
  };
  try {
    // An inline task that has `using` finds the compiler's helpers as globals of its thread.
    const { code } = await esbuild.transform("{ using _ = null; }", LOWERING);
    return {
      ...Object.fromEntries(
        await Promise.all(Object.entries(sources).map(lower)),
      ),
      [`app/${USING_HELPERS}`]:
        `${code}Object.assign(globalThis, { __using, __callDispose });`,
    };
  } finally {
    await esbuild.stop();
  }
}

/** The binary itself is started, so that a hang is killed at the ceiling. */
export async function binaryOf(name, root) {
  const find = ["-y", RUNTIMES[name].package, "-p", "process.execPath"];
  return (await run("npx", find, root.path)).stdout;
}

/** Runs each suite as a step, without the tests whose names match one of `skipped`. */
export async function runSuites(
  t,
  { name, runtime, root, skipped = [] },
  suites,
) {
  const cwd = join(root.path, "app");
  const env = { SKIP: ["^$", ...skipped, ...RUNTIMES[name].skipped].join("|") };
  for (const suite of suites) {
    await t.step(suite, async () => {
      const args = [
        ...RUNTIMES[name].flags,
        "tests/runtimes/adapter.js",
        `tests/${suite}`,
      ];
      const { code, stdout, stderr } = await resultOf(
        start(args, { cwd, env, ceilingMs: 6 * CEILING_MS }, runtime),
      );
      const results = [...stdout.matchAll(/^RESULT (.*)/gm)]
        .map((match) => JSON.parse(match[1]));
      const failures = results.filter(({ error }) => error)
        .map(({ name, error }) => `${name}: ${error}`);
      assert(failures.length === 0, failures.join("\n"));
      assert(
        code === 0,
        `Status ${code} after "${results.at(-1)?.name}"\n${stderr}`,
      );
      assert(results.length > 0);
    });
  }
}
