// Remembers which streams have come with a value, for code that has only the value.

import type { ProxyEnd } from "./proxy_end.ts";

const { Error, Object, WeakMap } = globalThis;

const streamsOfValues = new WeakMap<object, readonly ProxyEnd[]>();

export function noteReceived(
  value: unknown,
  streams: readonly ProxyEnd[],
): void {
  if (Object(value) === value) streamsOfValues.set(value as object, streams);
}

export function receivedWith(value: unknown): readonly ProxyEnd[] | undefined {
  return streamsOfValues.get(value as object);
}

/** Cancels the streams of a value from another thread, which the package drops before its user has seen it. */
export function discardValue(value: unknown): void {
  for (const stream of receivedWith(value) ?? []) {
    stream.cut(unreachableError());
  }
}

/** As `discardValue`, for an error. `retryIf` or `onError` may have seen it, so a stream that is being read stays open. */
export function discardError(error: unknown): void {
  for (const stream of receivedWith(error) ?? []) {
    if (stream.use === "unlocked") stream.cut(unreachableError());
  }
}

function unreachableError(): Error {
  return new Error("The stream was cancelled, because no one can get it");
}
