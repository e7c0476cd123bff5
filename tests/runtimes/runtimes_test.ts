// The package from its tarball, on Node.js and on Bun, which `npx` fetches. The
// suites are Deno's own, with each use of `Deno` rewritten. No global `Deno` is
// defined, so a use of it in the package fails.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import {
  APP,
  assertRuns,
  installTarball,
  NAME,
  run,
} from "../install/support.ts";
import { resultOf, ROOT, start } from "../support/helpers.ts";

const RUNTIMES = {
  "Node.js": {
    package: "node@24.21.0",
    flags: ["--expose-gc"],
    kinds: ["worker", "daemon", "limited", "virtual"],
    skipped: [],
  },
  Bun: {
    package: "bun@1.5.0",
    flags: ["--expose-gc"],
    kinds: ["worker", "daemon", "virtual"],
    // These have a memory limit.
    skipped: ["node worker", "out of memory", "has let go of it"],
  },
};

/** Parts of the names of tests that are about Deno. */
const SKIPPED = [
  "subprocess",
  "with no permissions",
  "cannot be had",
  "comes from a server",
  // Only a Web Worker's `close()` returns.
  "runs on after its end",
];

/** These test a data structure, are slow, or need a package or `Temporal`. */
const OTHER_FILES = /timer_wheel|deque|_slow_test|dates/;

const FOLDERS = ["schedule", "fork_join", "sync", "thread/virtual"];
const filesIn = (folder) =>
  readdirSync(join(ROOT, "tests", folder)).map((name) => `${folder}/${name}`);
const FILES = [
  "pool/contract.ts",
  "pool/contract_test.ts",
  "observe/recording_test.ts",
  "pool/priority_test.ts",
  "pool/affinity_test.ts",
  "pool/bind_test.ts",
  "pool/broadcast_test.ts",
  "task/callback_test.ts",
  "task/stream_test.ts",
  "task/module_object_test.ts",
  "task/copies_tasks.ts",
  "runtimes/adapter.js",
  "runtimes/differences.js",
  ...["support", "fixtures", ...FOLDERS].flatMap(filesIn),
];
const SUITES = FILES.filter((file) =>
  /_test|differences/.test(file) && !OTHER_FILES.test(file)
);

const builtIn = (name) => `process.getBuiltinModule("node:${name}")`;
const FOR_DENO = {
  test: "defineTest",
  exit: "process.exit",
  inspect: `${builtIn("util")}.inspect`,
  memoryUsage: "process.memoryUsage",
  stat: `${builtIn("fs")}.promises.stat`,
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

const install = () =>
  installTarball({
    ...APP,
    "app/mod.ts": `export * from "${NAME}";`,
    ...Object.fromEntries(FILES.map((file) => [
      `app/tests/${file}`,
      port(Deno.readTextFileSync(join(ROOT, "tests", file))),
    ])),
  });

for (const [name, { flags, kinds, ...about }] of Object.entries(RUNTIMES)) {
  Deno.test(`on ${name}`, async (t) => {
    await using root = await install();
    const cwd = join(root.path, "app");
    // The binary itself is started, so that a hang is killed at the ceiling.
    const find = ["-y", about.package, "-p", "process.execPath"];
    const { stdout: runtime } = await run("npx", find, root.path);

    await t.step(
      "a program runs, and ends",
      () => assertRuns(root.path, kinds, { runtime, module: true }),
    );
    const env = { SKIP: [...SKIPPED, ...about.skipped].join("|") };
    for (const suite of SUITES) {
      await t.step(suite, async () => {
        const args = [...flags, "tests/runtimes/adapter.js", `tests/${suite}`];
        const { code, stdout, stderr } = await resultOf(
          start(args, { cwd, env }, runtime),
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
  });
}

Deno.test("an old Node.js is refused with the version needed", async () => {
  await using root = await installTarball({
    "app/main.mjs": `import "${NAME}";`,
  });
  await assert.rejects(
    run("npx", ["-y", "node@20.19.0", "main.mjs"], join(root.path, "app")),
    /needs Deno, Node.js 24 or Bun/,
  );
});

const TYPED = `
  import { Executors, task, type Duration } from "${NAME}";
  const timeout: Duration = { seconds: 1 };
  const pool = Executors.newScheduledThreadPool(1);
  export const n: number = await pool.submit(task((n) => n * 2, 21), { timeout });
  pool.schedule(() => 1, new Date());
  pool.submit(() => 1, { transfer: [new ArrayBuffer(1)] });
  // @ts-expect-error
  pool.submit(() => 1, { transfer: [1] });
  // @ts-expect-error
  pool.schedule(() => 1, true);
  // @ts-expect-error
  Executors.defaultThreadFactory({ permissions: 1 });`;

Deno.test("the types need neither Deno, Temporal nor the DOM", async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2024",
    lib: ["es2024", "esnext.disposable"],
    types: ["node"],
    typeRoots: ["../node_modules/@types"],
  };
  await using root = await installTarball({
    "package.json": "{}",
    "app/main.ts": TYPED,
    "app/tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const tools = ["typescript@5.9.3", "@types/node@24.9.0"];
  await run(
    "npm",
    ["install", "--no-audit", "--prefer-offline", ...tools],
    root.path,
  );
  await run("npx", ["tsc", "-p", "app"], root.path);
});
