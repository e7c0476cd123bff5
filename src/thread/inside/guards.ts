// Keeps task code from ending its thread, or the program, in silence.

/** Thrown by `Deno.exit`, which must not return, once the thread has ended. */
class ThreadExit extends Error {}

/** Sends errors that no task caught to `report`, instead of letting them end the thread. */
export function catchStrayErrors(report: (error: unknown) => void): void {
  const handle = (event: Event, error: unknown) => {
    event.preventDefault();
    if (!(error instanceof ThreadExit)) report(error);
  };
  addEventListener("error", (event) => handle(event, event.error));
  addEventListener(
    "unhandledrejection",
    (event) => handle(event, event.reason),
  );
}

/**
 * A Web Worker has no exit event, so the calls that end one are replaced by
 * calls of `onExit`. `process.exit` goes through `Deno.exit`.
 */
export function interceptExits(onExit: (call: string) => void): void {
  globalThis.close = () => onExit("close()");
  Deno.exit = (code = 0) => {
    onExit(`exit(${code})`);
    throw new ThreadExit("The thread has exited");
  };
}
