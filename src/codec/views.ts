// What the codec has to know about typed arrays, `DataView` and `Buffer`.

import { is } from "../platform/mod.ts";
import { BUFFER_MARK, VIEW_NAMES } from "./format.ts";
import { newNodeBuffer } from "./node_buffer.ts";
import { malformed } from "./reader.ts";

const { DataView, Reflect, Uint8Array } = globalThis;

type ViewClass = new (
  buffer: ArrayBufferLike,
  offset: number,
  length?: number,
) => object;
const VIEW_CLASSES: ViewClass[] = VIEW_NAMES.map((name) =>
  Reflect.get(globalThis, name)
);

/** The view that the parts of a VIEW describe. */
export function newView(
  kind: number,
  buffer: unknown,
  offset: unknown,
  length: unknown,
): object {
  const View = VIEW_CLASSES[kind];
  // Given anything but a buffer, the constructor would allocate one.
  if (
    !View || !is.isAnyArrayBuffer(buffer) || typeof offset !== "number" ||
    (length !== undefined && typeof length !== "number")
  ) throw malformed("a typed array has parts of the wrong kind");
  const count = length as number | undefined;
  return offset % 1 === BUFFER_MARK
    ? newNodeBuffer(buffer, offset, count)
    : new View(buffer, offset, count);
}

/** Whether the buffer still reaches to the end of the view. */
export function isInBounds(view: ArrayBufferView): boolean {
  try {
    if (view instanceof DataView) view.byteLength;
    else Uint8Array.prototype.at.call(view, 0);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether a view follows the size of its buffer. No property tells, so this resizes the buffer by
 * one item, and then restores it.
 */
export function tracksLength(view: ArrayBufferView): boolean {
  const buffer = view.buffer as ArrayBuffer & { growable?: boolean };
  if (!buffer.resizable && !buffer.growable) return false;
  const { byteLength } = view;
  const end = view.byteOffset + byteLength;
  const size = buffer.byteLength;
  const step = (view as Uint8Array).BYTES_PER_ELEMENT ?? 1;
  if (end + step <= size) return false;
  // A shared buffer cannot shrink back. A view up to its end is taken to follow it.
  if (buffer.growable) return end === size;
  const canGrow = end + step <= buffer.maxByteLength;
  if (!canGrow && byteLength === 0) return false;
  const trialSize = canGrow ? end + step : end - step;
  const cutOff = new Uint8Array(buffer).slice(trialSize);
  try {
    buffer.resize(trialSize);
  } catch {
    // A WebAssembly memory only grows, and by whole pages.
    return true;
  }
  const tracks = canGrow ? view.byteLength > byteLength : isInBounds(view);
  buffer.resize(size);
  if (!canGrow) new Uint8Array(buffer).set(cutOff, trialSize);
  return tracks;
}
