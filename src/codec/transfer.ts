// Takes the objects of a transfer list from their owner: all of them, or none.
// Deno detaches what comes before an item that it refuses, so it is never asked
// to transfer a list that has not been checked.

import { describe } from "../base/describe.ts";
import { CAN_TRY_PORTS } from "../platform/deno_version.ts";
import { is, runtime } from "../platform/mod.ts";

const { ArrayBuffer, Map, Set, TypeError, Uint8Array } = globalThis;
const { structuredClone } = globalThis;
const { isArrayBuffer } = is;

const GRAPHICS = ["OffscreenCanvas", "ImageBitmap", "VideoFrame"];
const WASM_PAGE_BYTES = 65536;
const KINDS = "be an ArrayBuffer, an open MessagePort or an unlocked stream";
const DETACHABLE =
  "not be the memory of a WebAssembly module, of a native add-on or of pooled Buffers (leave it out to have it copied)";

let closedPort: MessagePort | undefined;

/**
 * Transfers the objects now, although they may be sent much later. Returns what each has become.
 * Streams are only checked, because a `Handover` takes them, listed or not.
 */
export function transferAll(
  transfer: readonly Transferable[],
  action: string,
): Map<unknown, Transferable> {
  const refuse = (item: Transferable, requirement: string) =>
    new TypeError(
      `Cannot ${action}: transfer[${
        transfer.lastIndexOf(item)
      }] must ${requirement}, received ${describe(item)}`,
    );
  const listed = new Set<unknown>();
  const buffers: ArrayBuffer[] = [];
  const others: Transferable[] = [];
  const mayBeWasm: ArrayBuffer[] = [];
  for (const item of transfer) {
    const unmet = unmetRequirement(item, listed);
    if (unmet) throw refuse(item, unmet);
    if (!isArrayBuffer(item)) others.push(item);
    else (item.byteLength % WASM_PAGE_BYTES ? buffers : mayBeWasm).push(item);
  }

  // Only trying tells whether whole pages are a WebAssembly memory, so they go first. (A trial that
  // cannot succeed, `transfer(2 ** 53 - 1)`, tells too, but takes 7 ms of garbage collection.) Once
  // a buffer has been transferred, the call can no longer be refused, and a memory that stays with
  // its module is copied.
  const transferred = new Map<unknown, Transferable>();
  for (const buffer of mayBeWasm.reverse().concat(buffers)) {
    try {
      // `structuredClone` takes 15 µs for the same.
      transferred.set(buffer, buffer.transfer());
    } catch {
      if (transferred.size === 0) throw refuse(buffer, DETACHABLE);
      transferred.set(buffer, new Uint8Array(new Uint8Array(buffer)).buffer);
    }
  }
  for (const item of others) {
    if (item instanceof MessagePort || isGraphic(item)) {
      transferred.set(item, structuredClone(item, { transfer: [item] }));
    }
  }
  return transferred;
}

/** Adds `item` and its parts to `listed`. */
function unmetRequirement(
  item: Transferable,
  listed: Set<unknown>,
): string | undefined {
  if (ArrayBuffer.isView(item)) return "be a view's .buffer";
  const parts = transferredParts(item);
  if (!parts) return KINDS;
  for (const part of parts) {
    if (listed.has(part) || (part as ArrayBuffer).detached) {
      return "not be transferred twice";
    }
    listed.add(part);
  }
  if (runtime.isUntransferable(item)) {
    return isArrayBuffer(item) ? DETACHABLE : KINDS;
  }
}

/** What transferring `item` takes from its owner, if it can be transferred. */
function transferredParts(item: unknown): unknown[] | undefined {
  if (isArrayBuffer(item) || isGraphic(item)) return [item];
  try {
    if (item instanceof MessagePort) {
      // On such a runtime, the check below would use the port up.
      if (!CAN_TRY_PORTS) return [item];
      // A closed port checks a transfer list, and then transfers nothing.
      closedPort ??= newClosedPort();
      closedPort.postMessage(undefined, [item]);
      return [item];
    }
    const streams = item instanceof TransformStream
      ? [item.readable, item.writable]
      : [item];
    return streams.every(isUnlockedStream) ? streams : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it is one of a browser's transferable images. */
function isGraphic(item: unknown): boolean {
  return runtime.canTransferGraphics && GRAPHICS.some((name) => {
    const Class = Reflect.get(globalThis, name);
    return Class && item instanceof Class;
  });
}

function isUnlockedStream(item: unknown): boolean {
  return (item instanceof ReadableStream || item instanceof WritableStream) &&
    !item.locked;
}

function newClosedPort(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.close();
  port2.close();
  return port1;
}
