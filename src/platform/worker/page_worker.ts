// Starts a worker in a browser.

import { startFromBlob } from "./blob_script.ts";
import type { StartedWorker, WorkerPlan } from "./plan.ts";
import { watchWebWorker, webWorkerScript } from "./web_worker.ts";

/** Chromium lets a loop run on for two seconds after `terminate()`, and no browser says when a worker has ended. */
const BROWSER_END_MS = 2500;

const LOAD_FAILURE =
  "its script could not be loaded. If the page has a content security policy, allow worker-src blob:, or give the thread factory a newWorker or a workerUrl";

export function startPageWorker(plan: WorkerPlan): StartedWorker {
  const options = { type: "module", name: plan.name } as const;
  try {
    const worker = plan.url === undefined
      ? startFromBlob(webWorkerScript(plan.source), options)
      : new Worker(plan.url, options);
    return watchPageWorker(worker, plan, LOAD_FAILURE);
  } catch (cause) {
    // Where the others send an error event, WebKit throws.
    if ((cause as Error).name === "SecurityError") {
      throw new Error(LOAD_FAILURE, { cause });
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
