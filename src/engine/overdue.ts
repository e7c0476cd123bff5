// `shutdownNow()` stops tasks, and leaves threads to clean up in their own time.
// After the timeout of `close`, the clean-up has to stop too. But `close` may reach
// a pool only through a user's service, whose `shutdownNow()` takes no argument and
// passes none on. So the difference is noted here for the length of that call.

let isOverdue = false;

/** Calls `shutdownNow`, for a `close` whose timeout has passed. */
export function shutDownOverdue(executor: { shutdownNow(): unknown }): void {
  const wasOverdue = isOverdue;
  isOverdue = true;
  try {
    executor.shutdownNow();
  } finally {
    isOverdue = wasOverdue;
  }
}

/** Whether the `shutdownNow` that is under way is such a call. */
export function isShutdownOverdue(): boolean {
  return isOverdue;
}
