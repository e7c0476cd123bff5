// A pool ends differently if its `close` has a timeout. Until that has passed, it can wait
// for slow readers of its streams. After that, the threads' clean-up has to stop too, which
// `shutdownNow()` alone leaves to its own time. But `close` may reach a pool only through
// a user's service, whose `shutdown()` and `shutdownNow()` take no argument and pass none
// on. So the difference is noted here for the length of those calls.

let timeout: "none" | "ahead" | "passed" = "none";

function during(state: typeof timeout, call: () => unknown): void {
  const before = timeout;
  timeout = state;
  try {
    call();
  } finally {
    timeout = before;
  }
}

/** Calls `shutdown`, for a `close` that has a timeout. */
export function shutDownWithTimeout(executor: { shutdown(): unknown }): void {
  during("ahead", () => executor.shutdown());
}

/** Calls `shutdownNow`, for a `close` whose timeout has passed. */
export function shutDownOverdue(executor: { shutdownNow(): unknown }): void {
  during("passed", () => executor.shutdownNow());
}

/** Whether the `shutdown` that is under way is a call of `shutDownWithTimeout`. */
export function hasShutdownTimeout(): boolean {
  return timeout === "ahead";
}

/** Whether the `shutdownNow` that is under way is a call of `shutDownOverdue`. */
export function isShutdownOverdue(): boolean {
  return timeout === "passed";
}
