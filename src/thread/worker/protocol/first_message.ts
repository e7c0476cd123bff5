// How a worker is told what to serve. A worker that the package starts is listening from its first
// moment. A worker from `newWorker` may await something before it calls `exposeTasks`, and would
// miss a message meanwhile. So such a worker says when it is listening, and only then does the host
// send the first message.

import type { Program } from "../../../program/program.ts";
import type { MessageBoot } from "../../message/messages.ts";
import type { Boot } from "./layout.ts";

/** What a worker posts from `exposeTasks`. */
export const LISTENING = "@concurrent/executors is listening";
/**
 * What a worker posts if its entry ends the worker after `exposeTasks`, but before the thread's own
 * guards against exits are in place.
 */
export const ENDING = "@concurrent/executors is ending";

export interface FirstMessage {
  /** See `BUILD_ID`. A worker whose code comes from a file compares this with the file's own id. */
  readonly buildId: string;
  readonly threadProgram: Program;
  /** See `ThreadSpec.pageUrl`. */
  readonly pageUrl: string | undefined;
  readonly boot: Boot | MessageBoot;
}

/** Completes "Thread … could not start: ". */
export const STALE_WORKER =
  "its file comes from another version of @concurrent/executors than the program does. Build both again, and make sure that no cache serves the old file";
