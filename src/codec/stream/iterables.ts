// Which objects are streams. Any other is data, even if it can be iterated.

import { is } from "../../platform/mod.ts";

/** Marks an async iterator of this package's that is no generator. @ignore */
export const IS_STREAM: unique symbol = Symbol.for(
  "@concurrent/executors.stream",
);

/** Whether an object that can be iterated is a generator, a readable stream of Node.js, or one of ours. */
export function isStreamIterable(value: object): boolean {
  if (!(Symbol.asyncIterator in value)) return false;
  const { pipe, read } = value as { pipe?: unknown; read?: unknown };
  return IS_STREAM in value || is.isGeneratorObject(value) ||
    typeof pipe === "function" && typeof read === "function";
}

export function isWebStream(
  value: object,
): value is ReadableStream | WritableStream {
  // Deno loads its streams when one of these globals is first read.
  return "locked" in value &&
    (value instanceof ReadableStream || value instanceof WritableStream);
}

/** What an iterable that is a stream arrives as. Unlike a stream's own iterator, it can be left while a read is pending. */
export class StreamIterator
  implements AsyncIterableIterator<unknown>, AsyncDisposable {
  readonly #reader: ReadableStreamDefaultReader;
  #hasFailed = false;

  constructor(stream: ReadableStream) {
    this.#reader = stream.getReader();
    this.#reader.closed.catch(() => this.#hasFailed = true);
  }

  get [IS_STREAM](): true {
    return true;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#reader.read() as Promise<IteratorResult<unknown>>;
  }

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    await this.#leave(undefined);
    return { done: true, value };
  }

  async throw(error: unknown): Promise<never> {
    await this.#leave(error);
    throw error;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#leave(undefined);
  }

  /** A stream that has failed would reject the cancel, which a generator would not. */
  async #leave(reason: unknown): Promise<void> {
    if (!this.#hasFailed) await this.#reader.cancel(reason);
  }
}
