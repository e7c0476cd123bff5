import { builtIn } from "../../platform/mod.ts";
import { PARTS } from "../../program/process.generated.js";
import {
  addToProgram,
  fetchCore,
  threadProgram,
} from "../../program/program.ts";
import type { OpenChannel } from "../channel/channel.ts";
import type { ThreadSpec } from "../thread.ts";
import { explain, Subprocess } from "./subprocess.ts";
import type { ChildProcess } from "node:child_process";

/** The channel to a subprocess. `prepare` returns the function that spawns it, which may be called again. */
export function processChannel(
  prepare: () => () => ChildProcess,
  { niceness, memoryLimitMb }: ThreadSpec,
): OpenChannel {
  return (onFrame, onEnd) => {
    addToProgram(PARTS);
    const spawn = prepare();
    const start = () => {
      const child = spawn();
      // A subprocess that dies first is reported by its exit.
      child.stdin?.on("error", () => {});
      const sendProgram = () =>
        child.stdin?.end(JSON.stringify(threadProgram()));
      // A bundler that took this program for a page has left the core out, to be fetched.
      const fetching = fetchCore();
      if (fetching) fetching.then(sendProgram, () => child.kill("SIGKILL"));
      else sendProgram();
      if (niceness !== undefined && child.pid !== undefined) {
        setNiceness(child, niceness);
      }
      return child;
    };
    return new Subprocess(
      start,
      onFrame,
      (end) => onEnd({ reason: explain(end, memoryLimitMb), cause: end.error }),
    );
  };
}

/** The host sets the niceness, so the subprocess needs no permission for that. */
function setNiceness(child: ChildProcess, niceness: number): void {
  try {
    builtIn("os").setPriority(child.pid!, niceness);
  } catch (error) {
    child.kill("SIGKILL");
    throw error;
  }
}
