// A task can fail after its future has an outcome, as when the rollback of a
// cancelled task fails. The future cannot carry that error, so `onError` is told.

import type { Job } from "./job.ts";

/** What an interrupted wait throws: ours, that of `fetch`, and that of a task which was cancelled along with this one. */
const INTERRUPTIONS = ["InterruptedError", "AbortError", "CancellationError"];

/** Passes on an error that the job's future cannot take, unless the error only says that the task was interrupted. */
export function reportLateFailure(job: Job, error: unknown): void {
  if (isInterruption(error)) return;
  // A reader that is leaving a stream waits for this, as it would for a generator.
  if (job.options.stream?.closeFailed(error)) return;
  job.owner.report(
    job.options.submitter?.addFrames?.(error) ?? error,
    job.future,
  );
}

function isInterruption(error: unknown): boolean {
  try {
    return INTERRUPTIONS.includes((error as Error | undefined)?.name!);
  } catch {
    // A task may throw anything, such as a revoked proxy.
    return false;
  }
}
