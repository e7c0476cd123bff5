import assert from "node:assert/strict";
import { cp } from "node:fs/promises";
import { basename, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { outputOf } from "../thread/process/support.ts";
import { folder, ROOT, start } from "../support/helpers.ts";

export const { name: NAME, version: VERSION } = config;

/** Copies what is published, and nothing else, into `target`. */
export async function copyPackage(target) {
  for (const entry of config.publish.include) {
    await cp(join(ROOT, entry), join(target, entry), { recursive: true })
      .catch((error) => {
        if (error.code !== "ENOENT") throw error;
      });
  }
}

/** Runs a program, which must succeed. */
export const run = (program, args, cwd, ceilingMs) =>
  outputOf(start(args, { cwd, ceilingMs }, program));

/** Writes what goes to JSR into `target`. */
export const writeRelease = (target) =>
  run(Deno.execPath(), ["task", "--quiet", "release", target], ROOT);

/** What `deno task pack` runs. */
const PACK = [
  "run",
  "-A",
  "-c",
  join(ROOT, "tests/deno.json"),
  join(ROOT, ".ci/pack.ts"),
];

/** A folder whose `app` has `files`, and the package from its tarball. `pack` takes that file's path last. */
export async function installTarball(files, pack = PACK) {
  const manifest = { type: "module", dependencies: { [NAME]: VERSION } };
  const root = await folder({
    ...files,
    "app/package.json": JSON.stringify(manifest),
  });
  const source = join(root.path, "source");
  const tarball = join(root.path, "package.tgz");
  const installed = join(root.path, "app/node_modules", NAME);
  await copyPackage(source);
  await run(Deno.execPath(), [...pack, tarball], source);
  await Deno.remove(source, { recursive: true });
  await Deno.mkdir(installed, { recursive: true });
  await run("tar", ["-xzf", tarball, "--strip-components=1"], installed);
  return root;
}

/** A user's program. Its arguments are the kinds of thread to try, and whether to try a module. */
export const APP = {
  "app/tasks.ts": `
    import { currentTask } from "${NAME}";
    export const whoAmI = (prefix: string) => prefix + currentTask().threadName;`,
  "app/main.ts": `
    import * as lib from "${NAME}";
    const { Executors, task, taskModule } = lib;
    const args = globalThis.Deno?.args ?? process.argv.slice(2);
    const factories = {
      worker: () => Executors.defaultThreadFactory({ name: "worker" }),
      daemon: () => Executors.defaultThreadFactory({ name: "daemon", daemon: true }),
      limited: () => Executors.defaultThreadFactory({ name: "limited", memoryLimitMb: 64 }),
      virtual: () => Executors.virtualThreadFactory({ name: "virtual" }),
      process: () => Executors.processThreadFactory({ name: "process" }),
      "bare worker": () => Executors.privilegedThreadFactory("none"),
      "bare process": () => Executors.processThreadFactory({ permissions: "none" }),
    };
    const results = {};
    for (const kind of args[0].split(",")) {
      const threadFactory = factories[kind]();
      await using pool = Executors.newFixedThreadPool(1, { threadFactory });
      const result = results[kind] = {
        inline: await pool.submit(task((n) => {
          const double = (n) => n * 2;
          return double(n);
        }, 21)),
        timed: await pool.submit(() => "in time", { timeout: 60_000 }),
      };
      if (!kind.endsWith("process")) {
        const counter = new lib.AtomicInteger(1);
        await pool.submit(task((counter) => counter.incrementAndGet(), counter));
        result.shared = counter.get();
      }
      if (kind.endsWith("worker")) {
        await using forks = Executors.newWorkStealingPool(1, { threadFactory: factories[kind]() });
        result.forked = await forks.submit(({ fork }) => fork((n) => {
          const next = (n) => n + 1;
          return next(n);
        }, 1));
        result.mapped = await lib.parallel([1, 2], { executor: pool }).map((n) => {
          const square = (n) => n * n;
          return square(n);
        }).toArray();
      }
      if (args[1] === "module") {
        const tasks = taskModule(import.meta.resolve(args[2]));
        result.module = await pool.submit(tasks.whoAmI("on "));
      }
    }
    console.log(JSON.stringify(results));`,
};

/** The kinds that live in the program's own process. */
export const IN_PROCESS_KINDS = ["worker", "daemon", "limited", "virtual"];

/** Threads that have no permission at all, and the flag that the worker needs. */
export const BARE_KINDS = ["bare worker", "bare process"];
export const BARE_FLAG = "--unstable-worker-options";

/** Starts the program in `root`/app with just these flags, on Deno or else on `runtime`. */
function startApp(root, kinds, options) {
  const { flags = [], module, env, runtime, main = "main.ts" } = options;
  const tasks = main.replace("main", "tasks");
  const args = [...flags, main, kinds.join(), module ? "module" : ""];
  if (!runtime) args.unshift("run", "--no-prompt");
  args.push(`./${basename(tasks)}`);
  return start(args, { cwd: join(root, "app"), env }, runtime);
}

/** Checks that the program fails, with an error that names `flag`. */
export async function assertNeeds(flag, root, kind, options) {
  const { code, stderr } = await startApp(root, [kind], options).output();
  assert.notEqual(code, 0);
  assert.match(new TextDecoder().decode(stderr), new RegExp(flag));
}

/** Runs the program, and checks each task's result. */
export async function assertRuns(root, kinds, options) {
  const { module } = options;
  const { stdout } = await outputOf(startApp(root, kinds, options));
  const expected = kinds.map((kind) => [kind, {
    inline: 42,
    timed: "in time",
    ...!kind.endsWith("process") && { shared: 2 },
    ...kind.endsWith("worker") && { forked: 2, mapped: [1, 4] },
    ...module && { module: `on ${kind}-1` },
  }]);
  assert.deepEqual(JSON.parse(stdout), Object.fromEntries(expected));
}
