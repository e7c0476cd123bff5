import { runtime } from "../../platform/mod.ts";

/**
 * The signals that a subprocess ignores. A terminal or a service manager sends them to every
 * process of a program, but the host has to decide what they mean. If the host ends, the
 * subprocess's watcher ends the subprocess.
 */
export function ignoredSignals(): string[] {
  return runtime.system === "windows"
    ? ["SIGINT", "SIGBREAK"]
    : ["SIGHUP", "SIGINT", "SIGTERM"];
}

/** Windows has no signals, and ends a process with one of these codes instead. */
const SIGNALS_BY_CODE: Record<number, string> = {
  134: "SIGABRT",
  0x80000003: "SIGTRAP",
  0xc0000005: "SIGSEGV",
  0xc000001d: "SIGILL",
  0xc000013a: "SIGINT",
  0xc0000409: "SIGABRT",
};

/** The signal that an exit code stands for, if any. */
export function signalOfCode(code: number | null): string | undefined {
  if (runtime.system !== "windows" || code === null) return undefined;
  return SIGNALS_BY_CODE[code >>> 0];
}
