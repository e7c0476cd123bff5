// Measures this package beside its peers. `--help` says how.

import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { describeMachine } from "./harness/machines.ts";
import { renderSection, writeSection } from "./harness/page.ts";
import { runTrial, type Settings } from "./harness/rounds.ts";
import { loadSection } from "./harness/section.ts";

/** Each is a file in `sections/`. */
const SECTIONS = [
  "real-work",
  "http",
  "pools",
  "many-cores",
  "task-size",
  "start-up",
  "values",
  "codec",
  "features",
  "talking",
  "refs",
  "limits",
  "browser",
  "priority",
  "timers",
  "fork-join",
  "parallel-arrays",
  "shared-state",
  "subprocesses",
  "redis",
  "node",
];

/** The file whose `imports` name the peers. Its lock file lies beside it. */
const CONFIG = new URL("deno.json", import.meta.url);

const USAGE = `Usage: deno task bench:report [options] [section ...]

Measures the sections, or all of them, and rewrites them in docs/performance.md.
Sections: ${SECTIONS.join(", ")}

  --rounds N     take the median of N rounds in every row

These print, and write nothing:

  --quick        run each row for a moment, to see that it works
  --package DIR  measure the release or the checkout in DIR
  --rows TEXT    measure only the rows whose label has TEXT`;

function readOptions() {
  try {
    const { values, positionals } = parseArgs({
      args: Deno.args,
      allowPositionals: true,
      options: {
        rounds: { type: "string" },
        quick: { type: "boolean", default: false },
        package: { type: "string" },
        rows: { type: "string" },
        help: { type: "boolean" },
      },
    });
    if (values.help) {
      console.log(USAGE);
      Deno.exit();
    }
    const wrong = positionals.find((name) => !SECTIONS.includes(name));
    if (wrong !== undefined) throw new Error(`There is no section "${wrong}"`);
    if (!/^[1-9]\d*$/.test(values.rounds ?? "1")) {
      throw new Error(
        `--rounds must be a positive integer, received "${values.rounds}"`,
      );
    }
    // `deno task` leaves the folder that it was called in.
    const entry = values.package === undefined
      ? undefined
      : resolve(Deno.env.get("INIT_CWD") ?? ".", values.package, "mod.ts");
    if (entry) Deno.statSync(entry);
    return {
      ...values,
      entry,
      names: positionals.length ? positionals : SECTIONS,
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    Deno.exit(2);
  }
}

/** Flags under which the package's name stands for the module `entry`. */
function flagsFor(entry: string, folder: string): string[] {
  const { imports, compilerOptions } = JSON.parse(
    Deno.readTextFileSync(CONFIG),
  );
  imports["@concurrent/executors"] = pathToFileURL(entry).href;
  const config = join(folder, "deno.json");
  Deno.writeTextFileSync(config, JSON.stringify({ imports, compilerOptions }));
  Deno.copyFileSync(new URL("deno.lock", CONFIG), join(folder, "deno.lock"));
  return [`--config=${config}`];
}

/** Writes what would be published, and returns its entry. */
function writeRelease(folder: string): string {
  const target = join(folder, "release");
  const { success } = new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "release", target],
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error("The release could not be written");
  return join(target, "mod.ts");
}

/** Compiles the JDK's trials into `folder`, and says whether that could be done. */
function compileJava(folder: string): boolean {
  const source = fileURLToPath(import.meta.resolve("./pools/JdkTrial.java"));
  try {
    const args = ["-d", folder, source];
    if (
      new Deno.Command("javac", { args, stderr: "inherit" }).outputSync()
        .success
    ) return true;
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  console.error("Leaving out the JDK, which needs Java 17");
  return false;
}

const { names, quick, entry, rounds, rows } = readOptions();
const folder = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
const denoFlags = flagsFor(entry ?? writeRelease(folder), folder);
let hasJava: boolean | undefined;

async function report(name: string): Promise<void> {
  const section = await loadSection(name);
  const trials = section.trials.filter((trial) =>
    trial.rows.some(([label]) => label.includes(rows ?? ""))
  );
  if (trials.length === 0) return;
  if (trials.some(({ contenders }) => "jdk" in contenders)) {
    hasJava ??= compileJava(folder);
  }
  const settings: Settings = {
    quick,
    rounds: rounds ? Number(rounds) : undefined,
    denoFlags,
    classPath: hasJava ? folder : undefined,
  };
  const start = performance.now();
  const results = [];
  for (const trial of trials) {
    const index = `${section.trials.indexOf(trial)}`;
    results.push(await runTrial(trial, [name, index], settings));
  }
  const text = renderSection(name, { ...section, trials }, results, settings);
  console.log(`${text}\n`);
  console.error(
    `${name} took ${Math.round((performance.now() - start) / 1000)} s\n`,
  );
  if (!quick && !entry && rows === undefined) await writeSection(name, text);
}

console.log(`Measuring on ${describeMachine()}.\n`);
for (const name of names) {
  await report(name).catch((error) => {
    console.error(`Cannot measure ${name}, which stays as it was: ${error}\n`);
    Deno.exitCode = 1;
  });
}
