// Whatever a streamed task returns, behind one interface that can also cut a
// pending read short.

import { wrongType } from "../../base/check.ts";

const { Object, Symbol } = globalThis;

export interface StreamSource {
  readonly isAsync: boolean;
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Ends the source early. It may be called while `next` is pending. */
  close(reason: unknown): unknown;
}

/** The part of a Node.js stream that is used here. */
interface NodeStream {
  pipe?: unknown;
  destroy?(): void;
}

/** Throws a `TypeError` for `action` unless `items` is iterable, or async iterable. */
export function openSource(action: string, items: unknown): StreamSource {
  const object = Object(items);
  // The iterators of web streams and of Node.js streams make `return` wait for a pending `next`.
  if (typeof object.getReader === "function" && "locked" in object) {
    return ofWebStream(object);
  }
  const isAsync = Symbol.asyncIterator in object;
  if (!isAsync && !(Symbol.iterator in object)) {
    const requirement = "the task must be a generator, or return an iterable";
    throw wrongType(action, requirement, items);
  }
  const iterator: Iterator<unknown> | AsyncIterator<unknown> = object
    [isAsync ? Symbol.asyncIterator : Symbol.iterator]();
  return {
    isAsync,
    next: () => iterator.next(),
    close() {
      const stream: NodeStream = object;
      if (typeof stream.pipe === "function") stream.destroy?.();
      return iterator.return?.();
    },
  };
}

function ofWebStream(stream: ReadableStream): StreamSource {
  const reader = stream.getReader();
  return {
    isAsync: true,
    async next() {
      let isLast = true;
      try {
        const result = await reader.read();
        isLast = result.done;
        return result as IteratorResult<unknown>;
      } finally {
        if (isLast) reader.releaseLock();
      }
    },
    close: (reason) =>
      reader.cancel(reason).finally(() => reader.releaseLock()),
  };
}

/** Whether a pending read has failed only because its source was closed. */
export function isPrematureClose(error: unknown): boolean {
  return Object(error).code === "ERR_STREAM_PREMATURE_CLOSE";
}
