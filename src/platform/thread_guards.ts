// Keeps task code from ending its thread, or the program, in silence.

import { denoInternals } from "./deno.ts";
import { nodeProcess, runtime } from "./mod.ts";

const IS_DENO = runtime.name === "Deno";
const { Object } = globalThis;

/** Thrown by an `exit`, which must not return, once the thread has ended. */
class ThreadExit extends Error {
  readonly #brand = true;

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(error: unknown): boolean {
    return Object(error) === error && #brand in (error as object);
  }
}

/**
 * Sends errors that no task caught, and no module's own handler took, to
 * `report`, instead of letting them end the thread.
 */
export function catchStrayErrors(report: (error: unknown) => void): void {
  if (runtime.isBrowser) return catchEvents(report);
  if (!IS_DENO) return catchProcessErrors(report);
  const dispatch = dispatchEvent.bind(globalThis);

  // A listener of ours would run before those that modules add later. Deno
  // announces both kinds of error through this method.
  globalThis.dispatchEvent = (event) => {
    const isRejection = event?.type === "unhandledrejection";
    if (!isRejection && event?.type !== "error") return dispatch(event);
    let error = isRejection
      ? (event as PromiseRejectionEvent).reason
      : (event as ErrorEvent).error;
    try {
      if (!ThreadExit.is(error) && dispatch(event) && isRejection) {
        denoInternals?.nodeProcessUnhandledRejectionCallback?.(event);
      }
      if (event.defaultPrevented) return false;
    } catch (thrown) {
      error = thrown;
    }
    event.preventDefault();
    if (!ThreadExit.is(error)) report(error);
    return false;
  };
}

function catchEvents(report: (error: unknown) => void): void {
  const take = (event: Event, error: unknown) => {
    const isHandled = event.defaultPrevented;
    event.preventDefault();
    if (!isHandled) report(error);
  };
  addEventListener("error", (event) => take(event, event.error));
  addEventListener("unhandledrejection", (event) => take(event, event.reason));
}

function catchProcessErrors(report: (error: unknown) => void): void {
  const process = nodeProcess();
  const isAlone = (event: string) => process.listenerCount(event) === 1;
  // With `--unhandled-rejections=strict`, a rejection comes as both events.
  let wasRejectionThrown = false;
  process.on("uncaughtException", (error, origin) => {
    wasRejectionThrown = origin === "unhandledRejection";
    if (isAlone("uncaughtException") && !ThreadExit.is(error)) report(error);
  });
  // The runtime would do the same, but wrap a reason that is no error.
  process.on("unhandledRejection", (reason) => {
    const isNews = !wasRejectionThrown;
    wasRejectionThrown = false;
    if (!isNews || !isAlone("unhandledRejection")) return;
    process.emit("uncaughtException", reason as Error);
  });
}

/**
 * Exporters and loggers flush from the exit listeners of `process`, which a
 * worker runs when it ends by itself, but not when it is terminated. A Web
 * Worker has none.
 */
export function runExitListeners(report: (error: unknown) => void): void {
  if (runtime.prefersWebWorkers) return;
  const process = nodeProcess();
  const listeners = process.rawListeners("exit");
  process.removeAllListeners("exit");
  for (const listener of listeners) {
    try {
      listener.call(process, 0);
    } catch (error) {
      if (!ThreadExit.is(error)) report(error);
    }
  }
}

/**
 * A Web Worker has no exit event, so the calls that end one are replaced by
 * calls of `onExit`. On Deno, `process.exit` goes through `Deno.exit`.
 */
export function interceptExits(onExit: (call: string) => void): void {
  if (runtime.prefersWebWorkers) globalThis.close = () => onExit("close()");
  if (runtime.isBrowser) return;
  (IS_DENO ? Deno : nodeProcess()).exit = (code: unknown = 0) => {
    onExit(`exit(${code})`);
    throw new ThreadExit("The thread has exited");
  };
}
