// Deno transfers an `ArrayBuffer` by leaving its memory in a table of the process,
// under a number. Such a handle can be sent through shared memory, and whichever
// thread presents it first has the buffer, the sender included.
//
// Each handle must be presented exactly once, or its memory is never freed.

import { denoCore } from "./deno.ts";
import { is } from "./mod.ts";

const { ArrayBuffer } = globalThis;
const { serialize, deserialize } = denoCore ?? {};

/** The value that the buffers are sent with. `null` where that does not work as expected. */
let carrier: Uint8Array | null | undefined;

/** Whether this runtime has handles. */
export function hasHandles(): boolean {
  if (carrier !== undefined) return carrier !== null;
  try {
    carrier = serialize!(0);
    const trial = new ArrayBuffer(1);
    const [back] = fromHandles(toHandles([trial]));
    if (trial.detached && is.isArrayBuffer(back) && back.byteLength === 1) {
      return true;
    }
  } catch {
    // Without handles, buffers are transferred in messages.
  }
  carrier = null;
  return false;
}

/** Detaches buffers, none of which may be listed twice or be impossible to transfer. */
export function toHandles(buffers: readonly ArrayBuffer[]): number[] {
  // Deno replaces each item of the list.
  const list: unknown[] = buffers.slice();
  serialize!(0, { transferredArrayBuffers: list });
  return list as number[];
}

export function fromHandles(handles: readonly number[]): ArrayBuffer[] {
  const list: unknown[] = handles.slice();
  carrier ??= serialize!(0);
  deserialize!(carrier, { transferredArrayBuffers: list });
  return list as ArrayBuffer[];
}
