// Why a pool is being shut down. Until the timeout of a `close` has passed, the pool can wait for
// slow readers of its streams. After that, the threads' clean-up has to stop too, whereas a plain
// `shutdownNow()` lets the clean-up take as long as it needs. And a pool that `await using` has
// closed says so when it refuses a task. But `close` may reach a pool only through a user's
// service, whose `shutdown()` and `shutdownNow()` take no argument and pass none on. So the cause
// is noted here for the length of those calls.

type Cause = "call" | "close with timeout" | "timeout" | "disposal";

let cause: Cause = "call";

function during<T>(state: Cause, call: () => T): T {
  const before = cause;
  cause = state;
  try {
    return call();
  } finally {
    cause = before;
  }
}

/** Calls `close`, for `await using`. */
export function closeForDisposal(
  executor: { close(): Promise<void> },
): Promise<void> {
  return during("disposal", () => executor.close());
}

/** Whether the `shutdown` that is under way comes from `closeForDisposal`. */
export function isDisposal(): boolean {
  return cause === "disposal";
}

/** Calls `shutdown`, for a `close` that has a timeout. */
export function shutDownWithTimeout(executor: { shutdown(): unknown }): void {
  during("close with timeout", () => executor.shutdown());
}

/** Calls `shutdownNow`, for a `close` whose timeout has passed. */
export function shutDownOverdue(executor: { shutdownNow(): unknown }): void {
  during("timeout", () => executor.shutdownNow());
}

/** Whether the `shutdown` that is under way is a call of `shutDownWithTimeout`. */
export function hasShutdownTimeout(): boolean {
  return cause === "close with timeout";
}

/** Whether the `shutdownNow` that is under way is a call of `shutDownOverdue`. */
export function isShutdownOverdue(): boolean {
  return cause === "timeout";
}
