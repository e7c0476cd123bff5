// Starts the Deno that a process thread runs in.

import { isCompiledProgram } from "../../platform/compiled_program.ts";
import { checkDeno } from "../../platform/deno_version.ts";
import { builtIn, runtime } from "../../platform/mod.ts";
import { LOADER } from "../../platform/program_loader.ts";
import { toDataUrl } from "../../platform/worker/server_worker.ts";
import type { ThreadSpec } from "../thread.ts";
import { BROKER_VARIABLE, environment } from "./environment.ts";
import {
  type Flags,
  inheritedFlags,
  MAIN_NAME,
  mainDirectory,
} from "./flags.ts";
import { permissionFlags } from "./grants.ts";
import { holds, query } from "./holds.ts";
import type { ProcessBoot } from "./inside/process_main.ts";
import { STDIO } from "./pipes.ts";
import type { ChildProcess } from "node:child_process";

/** Before this version, `node:net` cannot block on a descriptor that a process has inherited. */
const OLDEST_DENO = "2.7.13";
/**
 * Before this version, a process needs `--allow-run` to kill itself, and so could outlive its
 * program.
 */
const OLDEST_DENO_WITHOUT_RUN = "2.9.0";

/** The method behind `spawn()`, which itself needs `--allow-env`. */
interface Spawnable {
  spawn(options: {
    file: string;
    args: string[];
    envPairs: string[];
    stdio: string[];
  }): void;
}

/** Throws if this program cannot have subprocesses with these permissions. */
export function checkLaunch(action: string, spec: ThreadSpec): void {
  checkDeno("subprocesses", OLDEST_DENO);
  if (runtime.system === "windows") {
    checkDeno("subprocesses on Windows", OLDEST_DENO_WITHOUT_RUN);
  }
  if (isCompiledProgram()) {
    throw new Deno.errors.NotSupported(
      `Cannot ${action}: a compiled program has no deno to run as a subprocess. Use Executors.defaultThreadFactory()`,
    );
  }
  const deno = Deno.execPath();
  if (query("run", deno).state !== "granted") {
    // --allow-run=deno would not do where the deno on the PATH is a link.
    throw new Deno.errors.NotCapable(
      `Cannot ${action}: subprocesses need permission to run this Deno. Run again with --allow-run=${deno}`,
    );
  }
  if (
    spec.restricted && holds("env", BROKER_VARIABLE) &&
    Deno.env.has(BROKER_VARIABLE)
  ) {
    throw new Deno.errors.NotSupported(
      `Cannot ${action}: permissions would have no effect, as the broker of ${BROKER_VARIABLE} decides in their place. Leave them out`,
    );
  }
  // The module is loaded now, so that no pool has to load it in the middle of changing its state.
  builtIn("child_process");
  const flags = permissionFlags(action, spec.permissions);
  if (!flags.includes("--allow-all") && !flags.includes("--allow-run")) {
    checkDeno(
      "subprocesses without a whole --allow-run",
      OLDEST_DENO_WITHOUT_RUN,
    );
  }
}

/**
 * Returns the function that starts a subprocess with the pipes of `pipes.ts`. It uses
 * `node:child_process`, because `Deno.Command` has no pipes beyond the standard three.
 */
export function launch(
  boot: ProcessBoot,
  spec: ThreadSpec,
  givenFlags: Flags,
): () => ChildProcess {
  // Given the exact path of Deno, `node:child_process` takes the arguments for those of Node.js and
  // translates them, which can add `--allow-all`. A "." in the path prevents that.
  const deno = Deno.execPath();
  const { basename, dirname, sep } = builtIn("path");
  const file = [dirname(deno), ".", basename(deno)].join(sep);
  const args = [
    file,
    "run",
    "--no-prompt",
    ...permissionFlags("start thread", spec.permissions),
    ...runtimeFlags(spec, givenFlags),
    ...entry(boot),
  ];
  const { env, run } = spec.permissions ?? {};
  const envPairs = environment(
    Array.isArray(env) ? env : [],
    Array.isArray(run) || args.includes("--allow-run"),
  );

  return () => {
    const child = new (builtIn("child_process")
      .ChildProcess)();
    (child as ChildProcess & Spawnable).spawn({
      file,
      args,
      envPairs,
      stdio: [...STDIO],
    });
    return child;
  };
}

function runtimeFlags({ memoryLimitMb }: ThreadSpec, given: Flags): string[] {
  const flags = new Map([...inheritedFlags(), ...given]);
  if (memoryLimitMb !== undefined) {
    const earlier = flags.get("--v8-flags");
    const limit = `--max-old-space-size=${memoryLimitMb}`;
    flags.set(
      "--v8-flags",
      earlier ? `${earlier},${limit}` : `--v8-flags=${limit}`,
    );
  }
  return [...flags.values()];
}

/**
 * The arguments that say what the subprocess runs. Deno finds its configuration, lockfile and
 * `node_modules` from the path of the main module, so the subprocess is given a main module beside
 * the program's. That file need not exist, because the preloaded module before it never ends. The
 * preloaded module reads the thread's program from stdin, because the program is too long for an
 * argument.
 */
function entry(boot: ProcessBoot): string[] {
  const source = `${LOADER}
    let text = "";
    const bytes = new Uint8Array(65536), decoder = new TextDecoder();
    for (let count; count = Deno.stdin.readSync(bytes);) {
      text += decoder.decode(bytes.subarray(0, count), { stream: true });
    }
    let program;
    try {
      program = JSON.parse(text);
    } catch {
      Deno.exit(1); // The host has gone.
    }
    await start(program).serveProcess(${JSON.stringify(boot)});`;
  return [
    `--preload=${toDataUrl(source)}`,
    builtIn("path").join(mainDirectory(), MAIN_NAME),
  ];
}
