import assert from "node:assert/strict";
import { join } from "node:path";
import { folder, start } from "../support/helpers.ts";
import { MAY_RUN_DENO, outputOf } from "../thread/process/support.ts";
import { LOOPBACK, serveRegistry } from "./registry.ts";
import {
  APP,
  assertNeeds,
  assertRuns,
  BARE_FLAG,
  BARE_KINDS,
  IN_PROCESS_KINDS,
  NAME,
  VERSION,
  writeRelease,
} from "./support.ts";

Deno.test("as a jsr: package", async (t) => {
  const imports = { [NAME]: `jsr:${NAME}@${VERSION}` };
  await using root = await folder({
    ...APP,
    "app/deno.json": JSON.stringify({ imports }),
  });
  await writeRelease(join(root.path, "package"));
  await using registry = await serveRegistry(join(root.path, "package"));
  const env = {
    JSR_URL: `http://127.0.0.1:${registry.addr.port}/`,
    DENO_DIR: join(root.path, "cache"),
    NO_PROXY: "127.0.0.1",
  };
  const step = (name, kinds, flags, module) =>
    t.step(name, () => assertRuns(root.path, kinds, { flags, module, env }));

  const workers = IN_PROCESS_KINDS;
  await step("inline tasks on workers need no flag", workers, []);
  const read = "--allow-read=tasks.ts";
  await step("a module task needs only to be read", workers, [read], true);
  await t.step("without that, the error names the flag", () => {
    const options = { flags: [], module: true, env };
    return assertNeeds("--allow-read", root.path, "worker", options);
  });

  // Both variables are this test's own. The real registry and cache need neither.
  const run = [MAY_RUN_DENO, `--allow-env=${Object.keys(env)}`];
  await step("inline tasks on subprocesses need to run Deno", ["process"], run);
  const runAndRead = [...run, "--allow-read=."];
  await step("so does a module task there", ["process"], runAndRead, true);
  const bare = [...run, BARE_FLAG];
  await step("threads with no permission can load it", BARE_KINDS, bare);

  const hide = new URL("../platform/hide_internals.js", import.meta.url);
  await step("workers start without Deno's internals", workers, [
    `--preload=${hide}`,
  ]);

  await t.step(
    "a task module on another host loads through a local one",
    async () => {
      await using other = Deno.serve(
        LOOPBACK,
        () =>
          new Response("export const where = () => 'remote';", {
            headers: { "content-type": "text/javascript" },
          }),
      );
      const url = `http://127.0.0.1:${other.addr.port}/tasks.js`;
      const cwd = join(root.path, "app");
      await Deno.writeTextFile(
        join(cwd, "local.js"),
        `export * from "${url}";`,
      );
      await Deno.writeTextFile(
        join(cwd, "remote.js"),
        `
      import { Executors, taskModule } from "${NAME}";
      await using pool = Executors.newFixedThreadPool(1);
      for (const url of ["${url}", import.meta.resolve("./local.js")]) {
        console.log(await pool.submit(taskModule(url).where()).catch(({ message }) => message));
      }`,
      );
      const { stdout } = await outputOf(
        start(["run", "-A", "remote.js"], { cwd, env }),
      );
      assert.match(
        stdout,
        /^Importing .* blocked\. JSR packages cannot import[^]*\nremote$/,
      );
    },
  );
});

const STACK_PROGRAM = `
  import { Executors } from "${NAME}";
  await using pool = Executors.newFixedThreadPool(1);
  const inTask = await pool.submit(() => new Error().stack);
  try {
    pool.submit(1);
  } catch ({ stack }) {
    console.log(JSON.stringify({ inTask, onHost: stack }));
  }`;

for (const vendor of [false, true]) {
  Deno.test(`as a jsr: package, with no registry at run time${vendor ? ", from vendor" : ""}`, async (t) => {
    const imports = { [NAME]: `jsr:${NAME}@${VERSION}` };
    await using root = await folder({
      ...APP,
      "app/stack.js": STACK_PROGRAM,
      "app/typed.ts": `import { Executors } from "${NAME}";
        // @ts-expect-error: the size is a number
        export const open = () => Executors.newFixedThreadPool("2");`,
      "app/deno.json": JSON.stringify({ imports, vendor }),
    });
    await writeRelease(join(root.path, "package"));
    const asked = [];
    const registry = await serveRegistry(join(root.path, "package"), asked);
    const host = `127.0.0.1:${registry.addr.port}`;
    const env = {
      JSR_URL: `http://${host}/`,
      DENO_DIR: join(root.path, "cache"),
      NO_PROXY: "127.0.0.1",
    };
    const deno = (...args) =>
      outputOf(start(args, { cwd: join(root.path, "app"), env }));
    // JSR's own host needs no flag.
    const mayImport = `--allow-import=${host}`;
    try {
      await t.step("a program fetches the bundle, and no source", async () => {
        await deno("run", "--no-prompt", "stack.js");
        const sources = asked.filter((path) => path.endsWith(".ts"));
        assert.deepEqual(sources, [`/${NAME}/${VERSION}/mod.ts`]);
      });
      if (!vendor) {
        await t.step(
          "its types are those of the source",
          () => deno("check", "typed.ts"),
        );
      }
      await deno("install", "--entrypoint", "stack.js");
    } finally {
      await registry.shutdown();
    }
    if (vendor) await Deno.remove(env.DENO_DIR, { recursive: true });

    await t.step("every kind of worker runs", () => {
      const flags = ["--cached-only", mayImport, BARE_FLAG];
      return assertRuns(root.path, [...IN_PROCESS_KINDS, "bare worker"], {
        flags,
        env,
      });
    });
    await t.step(
      "a worker starts from its file, and stacks have their names",
      async () => {
        const { stdout } = await deno(
          "run",
          "--no-prompt",
          "--cached-only",
          mayImport,
          "stack.js",
        );
        const { inTask, onHost } = JSON.parse(stdout);
        assert.match(inTask, /TaskRunner.*executors_worker\.js/);
        assert.match(onHost, /checkTask[^]*ThreadPoolExecutor\.submit/);
      },
    );
  });
}
