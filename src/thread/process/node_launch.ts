// Starts the Node.js or Bun that a process thread runs in.

import { builtIn, nodeProcess, runtime } from "../../platform/mod.ts";
import { isCompiledProgram } from "../../platform/compiled_program.ts";
import { LOADER } from "../../platform/program_loader.ts";
import { refusedOption } from "../built_in_factory.ts";
import type { ThreadSpec } from "../thread.ts";
import type { ProcessBoot } from "./inside/process_main.ts";
import { MAIN_NAME, START_DIRECTORY } from "./flags.ts";
import { INTERRUPTS_FD, STDIO } from "./pipes.ts";
import type { ChildProcess, IOType } from "node:child_process";

/** The flags that say what to run, that only one process can have, or whose effect is in the environment already. */
const NOT_INHERITED =
  /^(?:-(?:e|p|pe|i)$|--(?:eval|print|input-type|interactive|cwd|hot)(?:=|$)|--(?:env-file|inspect|test|watch))/;
/** The value of these is code, which may begin with a dash. */
const TAKES_CODE = /^(?:-(?:e|p|pe)|--eval|--print)$/;

/** With these, a subprocess would take itself for the child of `node --test` or `node --watch`. */
const RUNNER_VARIABLES = ["NODE_TEST_CONTEXT", "WATCH_REPORT_DEPENDENCIES"];

/** Throws if this program cannot have such subprocesses. */
export function checkLaunch(
  action: string,
  { memoryLimitMb }: ThreadSpec,
): void {
  if (isCompiledProgram()) {
    throw new TypeError(
      `Cannot ${action}: a compiled program has no ${runtime.name} to run as a subprocess. Use Executors.defaultThreadFactory() with killAfter, which here stops any loop`,
    );
  }
  if (!runtime.canLimitHeap && memoryLimitMb !== undefined) {
    throw refusedOption(
      `memoryLimitMb needs Deno or Node.js, as ${runtime.name} cannot limit a process's heap. Leave it out`,
      memoryLimitMb,
    );
  }
  builtIn("child_process");
}

/** Returns the function that starts the subprocess, which reads its program from its standard input. */
export function launch(
  boot: ProcessBoot,
  { memoryLimitMb }: ThreadSpec,
): () => ChildProcess {
  const process = nodeProcess();
  // Flags such as `--import ./hooks.js` mean what they did where the program began.
  const hasMoved = process.cwd() !== START_DIRECTORY &&
    builtIn("fs").existsSync(START_DIRECTORY);
  // A task may pass `execArgv` on to a child of its own, which must not run this text.
  const source = `${LOADER}
    process.execArgv.splice(process.execArgv.indexOf("--eval"));
    ${hasMoved ? `process.chdir(${JSON.stringify(process.cwd())});` : ""}
    start(JSON.parse(process.getBuiltinModule("node:fs").readFileSync(0, "utf8")))
      .serveProcess(${JSON.stringify(boot)});`;
  const args = [
    ...inheritedFlags(process.execArgv),
    ...memoryLimitMb === undefined
      ? []
      : [`--max-old-space-size=${memoryLimitMb}`],
    "--eval",
    source,
    // As `process.argv[1]`, for a preload that looks for the main module's folder.
    builtIn("path").resolve(
      START_DIRECTORY,
      process.argv[1] ?? "_",
      "..",
      MAIN_NAME,
    ),
  ];
  const env = { ...process.env };
  for (const name of RUNNER_VARIABLES) delete env[name];
  return () =>
    builtIn("child_process").spawn(process.execPath, args, {
      env,
      cwd: hasMoved ? START_DIRECTORY : undefined,
      stdio: STDIO.map(toNodeKind),
    });
}

/** The host's flags that a subprocess should have too, such as the loader of tsx. */
function inheritedFlags(flags: readonly string[]): string[] {
  let isInherited = true;
  const inherited = flags.filter((word, index) => {
    const isValue = TAKES_CODE.test(flags[index - 1] ?? "")
      ? !word.startsWith("--")
      : !word.startsWith("-");
    if (!isValue) isInherited = !NOT_INHERITED.test(word);
    return isInherited;
  });
  // Bun would otherwise read `.env` into the environment that it is given.
  return runtime.readsEnvFile ? [...inherited, "--no-env-file"] : inherited;
}

/** Unless a pipe is overlapped, Windows lets no one write to it while a read is waiting. */
function toNodeKind(kind: typeof STDIO[number], fd: number): IOType {
  const isTwoWay = fd === INTERRUPTS_FD;
  return isTwoWay && runtime.system === "windows" ? "overlapped" : kind;
}
