/**
 * The names of the errors that an interrupted task may meet: from this package's waits, from
 * `fetch`, and from awaiting another task that was cancelled along with it.
 */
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
