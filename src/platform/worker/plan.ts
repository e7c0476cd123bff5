import type { Transferable } from "../types.ts";

/** What a worker is to be. */
export interface WorkerPlan {
  readonly name: string;
  /**
   * The text of a module that declares `serve`, which is called with the first message. It can call
   * `tellParent`.
   */
  readonly source: string;
  /** For a Web Worker: the URL of a file that stands in for the source. */
  readonly url?: string | undefined;
  /** The user's own way to start it, which stands in for the source and the URL. */
  readonly newWorker?: (() => unknown) | undefined;
  readonly daemon?: boolean;
  readonly memoryLimitMb?: number | undefined;
  readonly permissions?: object | undefined;
  /** Whether it gets the process's command-line flags, such as its loaders. Defaults to true. */
  readonly inheritsFlags?: boolean;
  /** Told if the worker cannot load, or is ended by the runtime. */
  onFailure(cause: Error, kind?: FailureKind): void;
  /** Told of what the worker posts to its parent. */
  readonly onMessage: ((message: never) => void) | undefined;
}

/**
 * Only `node:worker_threads` tells the first two apart from other endings. The last is no
 * ending: in a browser, a worker runs on after an error that it has not caught.
 */
export type FailureKind = "out of memory" | "clean exit" | "uncaught error";

/** A worker of either kind. */
export interface StartedWorker {
  postMessage(message: unknown, transfer: Transferable[]): void;
  /** See {@linkcode Runtime.canStopLoops}. */
  terminate(): void;
}
