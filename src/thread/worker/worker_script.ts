// The scripts that start a worker. Each declares `serve`, which is given the `FirstMessage`.

import { runtime } from "../../platform/mod.ts";
import {
  inlineLoader,
  inlineParts,
  LOADER,
} from "../../platform/program_loader.ts";
import { PATH_RESOLVER } from "../../platform/worker/page_url.ts";
import { isWebWorker } from "../../platform/worker/server_worker.ts";
import { webWorkerScript } from "../../platform/worker/web_worker.ts";
import { BUILD_ID } from "../../program/build_id.generated.js";
import { CORE, type Parts } from "../../program/core.ts";
import {
  addShareableParts,
  type Program,
  programFolder,
  threadProgram,
} from "../../program/program.ts";
import { workerFileUrl } from "../../program/worker_file.ts";
import type { ThreadSpec } from "../thread.ts";
import { STALE_WORKER } from "./protocol/first_message.ts";

/** What a worker starts from, and the text that it is sent beside that. */
export interface WorkerScript {
  readonly source: string;
  /** Stands in for the source. */
  readonly url?: string | undefined;
  readonly program: Program;
}

/** `first` is code that runs before the worker starts to serve. */
function serving(start: string, first = ""): string {
  return `
function serve({ buildId, threadProgram: program, pageUrl, boot }) {${first}
  ${start}.serveWorker(boot, program.parts);
}`;
}

/** Whether such a worker has to be given the core of the thread's program. */
export function needsCore({ newWorker, workerUrl }: ThreadSpec): boolean {
  return !newWorker && !(runtime.hasScriptPolicy && workerUrl !== undefined);
}

export function scriptFor(spec: ThreadSpec): WorkerScript {
  if (runtime.hasScriptPolicy) return browserScript(spec);
  if (spec.newWorker) return { source: "", program: withoutParts() };
  const url = isWebWorker(spec) && !spec.permissions
    ? workerFileUrl()
    : undefined;
  const source = LOADER + serving("start(program)");
  return { source, url, program: threadProgram(!url) };
}

function browserScript(spec: ThreadSpec): WorkerScript {
  const program = withoutParts();
  if (!needsCore(spec)) return { source: "", url: spec.workerUrl, program };
  if (typeof CORE === "string") {
    const source = `${PATH_RESOLVER}
function serve({ pageUrl, boot }) {
  resolvePathsFrom(pageUrl);
  import(${JSON.stringify(CORE)})
    .then(({ serveWorker }) => serveWorker(boot)).catch(reportError);
}`;
    return { source, program };
  }
  // The parts are code of the script, because a page's policy may forbid `eval`.
  addShareableParts();
  const source = PATH_RESOLVER + inlineLoader(threadProgram().parts) +
    serving("start(program)", "resolvePathsFrom(pageUrl);");
  return { source, program };
}

function withoutParts(): Program {
  return { parts: {}, folder: programFolder() };
}

/** The text of the bundle's file for workers, given the core's parts. */
export function workerFileText(core: Parts): string {
  return webWorkerScript(
    inlineParts(core) + LOADER + serving("start(program, inlined)"),
  );
}

/**
 * The text of the file that `workerUrl` names. The file checks its build's id, because its name has
 * no hash and a cache may keep an old copy.
 */
export function ownFileText(parts: Parts): string {
  const check = `
  if (buildId !== "${BUILD_ID}") throw new Error(${
    JSON.stringify(STALE_WORKER)
  });`;
  return webWorkerScript(
    inlineLoader(parts) + serving("start(program)", check),
  );
}

/** The text of a module that needs no other, and exports what `serve_worker.ts` does. */
export function serveWorkerText(parts: Parts): string {
  return `${inlineLoader(parts)}
const folder = new URL("$thread/", import.meta.url).href;
export const serveWorker = (boot) => start({ parts: {}, folder }).serveWorker(boot);`;
}
