/** What an interrupted wait throws: ours, that of `fetch`, and that of a task which was cancelled along with this one. */
const INTERRUPTIONS = ["InterruptedError", "AbortError", "CancellationError"];

/** Whether the error only says that a task was interrupted. */
export function isInterruption(error: unknown): boolean {
  try {
    const { name, errors } = Object(error);
    if (name !== "AggregateError") return INTERRUPTIONS.includes(name);
    return errors.length > 0 && errors.every(isInterruption);
  } catch {
    // A task may throw anything, such as a revoked proxy.
    return false;
  }
}
