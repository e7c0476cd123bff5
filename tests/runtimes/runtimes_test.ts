// The package from its tarball, on Node.js and on Bun.

import {
  APP,
  assertRuns,
  installTarball,
  NAME,
  run,
} from "../install/support.ts";
import {
  binaryOf,
  filesIn,
  installPorted,
  runSuites,
  RUNTIMES,
} from "./port.ts";

/** Parts of the names of tests that are about Deno. */
const SKIPPED = [
  "with no permissions",
  "cannot be had",
  "comes from a server",
  // Only a Web Worker's `close()` returns.
  "runs on after its end",
];

/** These test a data structure, are slow, or need a package or `Temporal`. */
const OTHER_FILES = /timer_wheel|deque|memory_order|_slow_test|dates/;

const FOLDERS = ["schedule", "fork_join", "sync", "thread/virtual"];
const FILES = [
  "pool/contract.ts",
  "pool/contract_test.ts",
  "observe/recording_test.ts",
  "pool/priority_test.ts",
  "pool/affinity_test.ts",
  "pool/bind_test.ts",
  "pool/ref/fixtures.ts",
  "pool/ref/keep_test.ts",
  "pool/limited_executor_test.ts",
  "pool/passed_on_test.ts",
  "future/late_failure_test.ts",
  "pool/structured_task_scope_test.ts",
  "future/retry_test.ts",
  "codec/web_values_test.ts",
  "codec/transferred_stream_test.ts",
  "task/borrowing_test.ts",
  "pool/open_streams_test.ts",
  "pool/broadcast_test.ts",
  "task/callback_test.ts",
  "thread/new_worker_test.ts",
  "task/stream_test.ts",
  "task/module_object_test.ts",
  "task/copies_tasks.ts",
  "runtimes/differences.js",
  ...["support", "fixtures", ...FOLDERS].flatMap(filesIn),
];
const SUITES = FILES.filter((file) =>
  /_test|differences/.test(file) && !OTHER_FILES.test(file)
);

for (const [name, { kinds }] of Object.entries(RUNTIMES)) {
  Deno.test(`on ${name}`, async (t) => {
    await using root = await installPorted(FILES, APP, RUNTIMES[name]);
    const runtime = await binaryOf(name, root);

    await t.step(
      "a program runs, and ends",
      () => assertRuns(root.path, kinds, { runtime, module: true }),
    );
    await runSuites(t, { name, runtime, root, skipped: SKIPPED }, SUITES);
  });
}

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

/** The one that docs/support.md names. */
const OLDEST_TYPESCRIPT = "5.7.2";

Deno.test("the types need neither Deno, Temporal, the DOM nor a recent TypeScript", async () => {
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
  const tools = [`typescript@${OLDEST_TYPESCRIPT}`, "@types/node@22.19.0"];
  await run(
    "npm",
    ["install", "--no-audit", "--prefer-offline", ...tools],
    root.path,
  );
  await run("npx", ["tsc", "-p", "app"], root.path);
});
