// Starts a worker in a browser.

import type { StartedWorker, WorkerPlan } from "./plan.ts";
import { watchWebWorker, webWorkerScript } from "./web_worker.ts";

/**
 * Chromium lets a loop run on for two seconds after `terminate()`, and no browser says when a
 * worker has ended.
 */
const BROWSER_END_MS = 2500;

const BLOB_LOAD_FAILURE =
  "its script could not be loaded. If the page has a content security policy, allow worker-src blob:, or give the thread factory a newWorker or a workerUrl";

/**
 * The last script that a worker was given. It changes only when the thread's program gains a group
 * of parts. No URL is revoked, because a worker may have yet to fetch it.
 */
let last: { script: string; url: string } | undefined;

function toBlobUrl(script: string): string {
  if (last?.script !== script) {
    const blob = new Blob([script], { type: "text/javascript" });
    last = { script, url: URL.createObjectURL(blob) };
  }
  return last.url;
}

export function startPageWorker(plan: WorkerPlan): StartedWorker {
  const url = plan.url ?? toBlobUrl(webWorkerScript(plan.source));
  const loadFailure = plan.url === undefined
    ? BLOB_LOAD_FAILURE
    : `its workerUrl, ${url}, could not be loaded. Check that the site serves that file, and that its content security policy allows it`;
  try {
    const worker = new Worker(url, { type: "module", name: plan.name });
    return watchPageWorker(worker, plan, loadFailure);
  } catch (cause) {
    // Where other browsers send an error event, WebKit throws.
    if ((cause as Error).name === "SecurityError") {
      throw new Error(loadFailure, { cause });
    }
    if (!/Trusted|Sink type/.test(`${cause}`)) throw cause;
    throw new TypeError(
      "the page requires Trusted Types. Give the thread factory a newWorker that makes its URL with your own policy",
      { cause },
    );
  }
}

export function watchPageWorker(
  worker: Worker,
  plan: WorkerPlan,
  loadFailure: string,
): StartedWorker {
  watchWebWorker(worker, plan, loadFailure);
  return {
    postMessage: (message, transfer) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
      setTimeout(
        () => plan.onFailure(new Error("it was terminated")),
        BROWSER_END_MS,
      );
    },
  };
}
