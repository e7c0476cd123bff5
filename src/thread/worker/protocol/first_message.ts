// How a worker is told what to serve. One that the package starts is listening from its first
// moment. One from `newWorker` may await before it calls `exposeTasks`, and would miss a message
// meanwhile. So it says when it is listening, and only then is it told.

import type { Program } from "../../../program/program.ts";
import type { MessageBoot } from "../../message/messages.ts";
import type { Boot } from "./layout.ts";

/** What a worker posts from `exposeTasks`. */
export const LISTENING = "@concurrent/executors is listening";
/** What a worker posts if its entry ends it after that, before the thread's own guards are in place. */
export const ENDING = "@concurrent/executors is ending";

export interface FirstMessage {
  /** See `BUILD_ID`. A worker whose code comes from a file of its own compares it. */
  readonly buildId: string;
  readonly threadProgram: Program;
  /** See `ThreadSpec.pageUrl`. */
  readonly pageUrl: string | undefined;
  readonly boot: Boot | MessageBoot;
}

/** Completes "Thread … could not start: ". */
export const STALE_WORKER =
  "its file comes from another version of @concurrent/executors than the program does. Build both again, and make sure that no cache serves the old file";
