// Finds the streams of a value that is not encoded, such as a virtual thread's result, or
// one that cannot be sent.

import { is } from "../../platform/mod.ts";
import { mapItems, setItems } from "../contents.ts";
import { isResponse, streamOfBody } from "../web/body.ts";
import { isWebStream } from "./iterables.ts";

const { Object, Set } = globalThis;

/** A stream is near the top of a result, and a large result must not be walked whole. */
const MAX_SEARCHED = 256;

/** The streams and responses that `root` is or holds. It never throws. */
export function streamsIn(root: unknown): object[] {
  const streams: object[] = [];
  const found = new Set([root]);
  // A set's iterator reaches what is added meanwhile.
  for (const value of found) {
    if (typeof value !== "object" || !value) continue;
    try {
      if (isResponse(value) || isWebStream(value)) streams.push(value);
      else {
        for (const part of partsOf(value)) {
          if (found.size === MAX_SEARCHED) break;
          if (typeof part === "object") found.add(part);
        }
      }
    } catch {
      // A proxy or a getter of the user's has thrown.
    }
  }
  return streams;
}

function partsOf(value: object): unknown[] {
  if (ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return value.slice(0, MAX_SEARCHED);
  if (Symbol.toStringTag in value && value instanceof TransformStream) {
    return [value.readable, value.writable];
  }
  if (is.isMap(value)) return mapItems(value);
  if (is.isSet(value)) return setItems(value);
  return Object.values(Object.getOwnPropertyDescriptors(value))
    .map((field) => field.value);
}

/** Cancels a readable stream, or a response's body, that no one will get. It leaves any other value alone, and never throws. */
export function cancelIfStream(value: unknown): void {
  if (typeof value !== "object" || !value) return;
  try {
    const stream = isResponse(value) ? streamOfBody(value) : value;
    if (stream && isWebStream(stream) && "cancel" in stream) {
      stream.cancel().catch(() => {});
    }
  } catch {
    // A proxy or a getter of the user's has thrown.
  }
}
