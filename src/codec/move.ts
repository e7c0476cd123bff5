// Takes the objects of a transfer list from their owner: all of them, or none.
// Deno detaches what comes before an item that it refuses, so it is never asked
// to move a list that has not been checked.

import { CAN_TRY_PORTS } from "../platform/deno_version.ts";
import { describe } from "../base/describe.ts";
import { is, runtime } from "../platform/mod.ts";
import { type MovedStream, moveStream } from "./moved_stream.ts";

const { ArrayBuffer, Map, Set, TypeError, Uint8Array } = globalThis;
const { structuredClone } = globalThis;
const { isArrayBuffer } = is;

const WASM_PAGE_BYTES = 65536;
const KINDS = "be an ArrayBuffer, an open MessagePort or an unlocked stream";
const DETACHABLE =
  "not be the memory of a WebAssembly module, of a native add-on or of pooled Buffers (leave it out to have it copied)";

let closedPort: MessagePort | undefined;

/** Moves the objects now, although they may be sent much later. Returns what each has become. */
export function move(
  transfer: readonly Transferable[],
  action: string,
): Map<unknown, Transferable | MovedStream> {
  const refuse = (item: Transferable, requirement: string) =>
    new TypeError(
      `Cannot ${action}: transfer[${
        transfer.lastIndexOf(item)
      }] must ${requirement}, received ${describe(item)}`,
    );
  const listed = new Set<unknown>();
  const buffers: ArrayBuffer[] = [];
  const others: Transferable[] = [];
  const doubtful: ArrayBuffer[] = [];
  for (const item of transfer) {
    const unmet = unmetRequirement(item, listed);
    if (unmet) throw refuse(item, unmet);
    if (!isArrayBuffer(item)) others.push(item);
    else (item.byteLength % WASM_PAGE_BYTES ? buffers : doubtful).push(item);
  }

  // Only trying tells whether whole pages are a WebAssembly memory, so they go
  // first. (A trial that cannot succeed, `transfer(2 ** 53 - 1)`, tells too, but
  // takes 7 ms of garbage collection.) Once one has moved, the call can no
  // longer be refused, and a memory that stays with its module is copied.
  const moved = new Map<unknown, Transferable | MovedStream>();
  for (const buffer of doubtful.reverse().concat(buffers)) {
    try {
      // `structuredClone` takes 15 µs for the same.
      moved.set(buffer, buffer.transfer());
    } catch {
      if (moved.size === 0) throw refuse(buffer, DETACHABLE);
      moved.set(buffer, new Uint8Array(new Uint8Array(buffer)).buffer);
    }
  }
  for (const item of others) {
    moved.set(
      item,
      item instanceof MessagePort
        ? structuredClone(item, { transfer: [item] })
        : moveStream(item as ReadableStream),
    );
  }
  return moved;
}

/** Adds `item` and its parts to `listed`. */
function unmetRequirement(
  item: Transferable,
  listed: Set<unknown>,
): string | undefined {
  if (ArrayBuffer.isView(item)) return "be a view's .buffer";
  const parts = movedParts(item);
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

/** What moving `item` takes from its owner, if it can be moved. */
function movedParts(item: unknown): unknown[] | undefined {
  if (isArrayBuffer(item)) return [item];
  try {
    if (item instanceof MessagePort) {
      // There the check below would use the port up.
      if (!CAN_TRY_PORTS) return [item];
      // A closed port checks a transfer list, and then moves nothing.
      (closedPort ??= newClosedPort()).postMessage(undefined, [item]);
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
