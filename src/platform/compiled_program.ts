import { builtIn, nodeProcess, runtime } from "./mod.ts";

/** Where a program from `bun build --compile` has its files. */
const BUN_FILES = /^(?:\/\$bunfs|B:[\\/]~BUN)[\\/]/;

/**
 * Whether this process's executable is the program itself, and would run that again in place of a
 * given script.
 */
export function isCompiledProgram(): boolean {
  if (runtime.name === "Deno") return Deno.build.standalone;
  if (runtime.name === "Bun") {
    const { isStandaloneExecutable, main } = Reflect.get(globalThis, "Bun");
    return isStandaloneExecutable ?? BUN_FILES.test(main);
  }
  const process = nodeProcess();
  const isElectron = "electron" in process.versions &&
    !process.env["ELECTRON_RUN_AS_NODE"];
  return isElectron || "pkg" in process || builtIn("sea").isSea();
}
